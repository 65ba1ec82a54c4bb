// Tells the faults that came with an edit to the C# from those that were there, and puts them on a declaration.
import { spanInFile } from '../../json/embedded';
import { NO_NODE } from '../../json/tree';
import type { MemberDeclaration, Origin } from '../../model/declaration';
import { addToGroup } from '../../model/groups';
import type { BoundDocument } from '../../resolver/analysis';
import type { Problem } from '../../resolver/problem';
import { findingsIn, type Diagnostic } from '../../rules/diagnose';
import { memberNamesOf, ownerOf, respellEverywhere } from '../../rules/fixes/everyFile';
import type { Fix } from '../../rules/rule';
import { counted } from '../../rules/wording';
import { Census, type Tally } from './census';

export interface Breakage extends Diagnostic {
  readonly uri: string;
  /** The map or folder whose files its fixes reach. */
  readonly scope: string;
}

interface Blamed extends Tally {
  readonly document: BoundDocument;
  readonly problem: Problem;
  readonly diagnostic: Diagnostic;
  readonly renamed: Renaming | undefined;
}

interface Renaming {
  readonly from: string;
  readonly to: string;
  /** An enum's members have none. */
  readonly member: MemberDeclaration | undefined;
}

export class Blame {
  /** The kinds of fault that have been seen without an edit to the C#. */
  private readonly innocent = new Set<string>();
  /** The other kinds, each with the C# file that had just been edited. */
  private readonly culprits = new Map<string, string>();
  /** Of each type, when it last had no blame. */
  private readonly formerMembers = new Map<string, readonly string[]>();
  /** The faults of a file that is counted for the first time were there before. */
  private readonly countedFiles = new Set<string>();

  newCensus(): Census {
    return new Census((kind, uri) => this.countedFiles.has(uri) && !this.innocent.has(kind));
  }

  /** `edited` is the C# file that was typed in since the last census. `sources` has the text of the open ones. */
  judge(
    { faults, members, files }: Census,
    edited: string | undefined,
    sources: ReadonlyMap<string, string>,
  ): Breakage[] {
    for (const kind of this.culprits.keys()) if (!faults.has(kind)) this.culprits.delete(kind);
    const byPlace = new Map<string, [Origin, Blamed][]>();
    const blamedTypes = new Set<string | undefined>();
    for (const [kind, { sample, ...tally }] of faults) {
      const culprit = this.culprits.get(kind) ?? edited;
      if (!sample || culprit === undefined) {
        this.innocent.add(kind);
        continue;
      }
      this.culprits.set(kind, culprit);
      blamedTypes.add(ownerOf(sample.problem)?.name);
      const diagnostic = diagnosticOf(sample.document, sample.problem);
      const renamed = this.renamingOf(sample.problem);
      const declared = renamed?.member?.origin ?? declarationOf(sample.document, sample.problem);
      const top: Origin = { uri: culprit, start: 0, end: 1, source: 'code' };
      const origin = declared && sources.has(declared.uri) ? declared : top;
      if (diagnostic)
        addToGroup(byPlace, `${origin.uri} ${origin.start}`, [origin, { ...tally, ...sample, diagnostic, renamed }]);
    }
    for (const [type, names] of members) if (!blamedTypes.has(type)) this.formerMembers.set(type, names);
    for (const uri of files) this.countedFiles.add(uri);
    return [...byPlace.values()].map((group) =>
      report(
        group[0][0],
        group.map(([, blamed]) => blamed),
      ),
    );
  }

  /** Only where one name has gone, and one has come. */
  private renamingOf(problem: Problem): Renaming | undefined {
    const owner = ownerOf(problem);
    const former = owner && this.formerMembers.get(owner.name);
    if (!owner || !former) return undefined;
    const present = memberNamesOf(owner);
    const gone = former.filter((name) => !present.includes(name));
    const come = present.filter((name) => !former.includes(name));
    if (gone.length !== 1 || come.length !== 1) return undefined;
    if (gone[0].toLowerCase() !== problem.tree.content(problem.node).toLowerCase()) return undefined;
    const member =
      owner.kind === 'class' ? [...owner.members.values()].find(({ name }) => name === come[0]) : undefined;
    return { from: gone[0], to: come[0], member: member?.declaration };
  }
}

function report({ uri, start, end }: Origin, group: readonly Blamed[]): Breakage {
  const [{ diagnostic, document, renamed }] = group;
  const values = counted(
    group.reduce((sum, { count }) => sum + count, 0),
    'value',
  );
  const files = counted(new Set(group.flatMap((each) => [...each.files])).size, 'file');
  const fixes = (): Fix[] => [
    ...respellingsFor(group),
    ...(renamed?.member?.keepName?.(renamed.from) ?? []).map(({ title, edits }) => ({
      title,
      isSafe: false,
      edits: () => [...edits],
    })),
  ];
  return {
    uri,
    start,
    end,
    scope: document.binding.map.uri,
    code: diagnostic.code,
    severity: group.some((each) => each.diagnostic.severity === 'error') ? 'error' : 'warning',
    message: `This edit breaks ${values} in ${files}: ${diagnostic.message}`,
    pointer: '',
    related: [{ uri: document.uri, start: diagnostic.start, end: diagnostic.end, message: 'The first of them' }],
    fixes,
  };
}

/** A member of a base class is broken in each subclass, and one fix mends them all. */
function respellingsFor(group: readonly Blamed[]): Fix[] {
  const byTitle = new Map<string, Fix[]>();
  for (const { problem, document, renamed, diagnostic } of group) {
    const ofRule = diagnostic.fixes().filter(({ inOtherFile }) => inOtherFile);
    for (const fix of [...respellEverywhere(problem, document, renamed?.to), ...ofRule])
      addToGroup(byTitle, fix.title, fix);
  }
  // No file is the fix's own, so each is edited as it is when the fix is picked.
  return [...byTitle].map(([title, fixes]) => ({
    title,
    isSafe: false,
    edits: () => [],
    inOtherFile: (other) => fixes.flatMap((fix) => fix.inOtherFile?.(other) ?? []),
  }));
}

/** Undefined when its rule is turned off. */
function diagnosticOf(document: BoundDocument, { tree, node }: Problem): Diagnostic | undefined {
  const { start } = spanInFile(tree, tree.span(node));
  return findingsIn(document)
    .find(({ around }) => around.start === start)
    ?.word();
}

function declarationOf({ resolution }: BoundDocument, problem: Problem): Origin | undefined {
  if (problem.code === 'by-code') return problem.evidence.reader.origin;
  if (problem.code === 'missing-member') return problem.members[0].declaration.origin;
  const key = problem.tree === resolution.tree ? problem.tree.keyOf(problem.node) : NO_NODE;
  const type =
    ownerOf(problem) ?? ('named' in problem ? problem.named : 'place' in problem ? problem.place.type : undefined);
  return type?.declaration?.origins[0] ?? resolution.memberAt(key)?.declaration.origin;
}
