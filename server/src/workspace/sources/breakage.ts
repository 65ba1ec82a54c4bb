// Tells the faults that came with an edit to the C# from those that were there, and puts them on a declaration.
import { spanInFile } from '../../json/embedded';
import { NO_NODE } from '../../json/tree';
import type { Origin } from '../../model/declaration';
import { addToGroup } from '../../model/groups';
import type { Type } from '../../model/types';
import type { BoundDocument } from '../../resolver/analysis';
import type { Problem } from '../../resolver/problem';
import { findingsIn, type Diagnostic } from '../../rules/diagnose';
import { contractFix } from '../../rules/fixes/contractFix';
import { ownerOf, respellEverywhere } from '../../rules/fixes/everyFile';
import { rewriteFixes } from '../../rules/fixes/hints';
import { respell } from '../../rules/fixes/nearestType';
import { fixesInCode, type Fix } from '../../rules/rule';
import { counted } from '../../rules/wording';
import { Census, type Tally } from './census';
import { renamingOf, successorOf, type Before, type Renaming } from './renamings';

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
  /** The class that a hint named before the edit. */
  readonly successor: Type | undefined;
}

/** An edit to the C#, with what held before it. */
interface Culprit extends Before {
  readonly uri: string;
  /** The data files that it has broken. */
  readonly files: Set<string>;
}

export class Blame {
  /** The kinds of fault that have been seen without an edit to the C#. */
  private readonly innocent = new Set<string>();
  /** The other kinds. One that is mended stays here, as an Undo of its fix brings it back. */
  private readonly culprits = new Map<string, Culprit>();
  private faults: ReadonlySet<string> = new Set();
  private before: Before = { members: new Map(), sources: new Map() };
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
    const byPlace = new Map<string, [Origin, Blamed][]>();
    for (const [kind, { sample, ...tally }] of faults) {
      const culprit = sample && this.culpritOf(kind, tally, edited);
      if (!sample || !culprit) {
        if (!this.culprits.has(kind)) this.innocent.add(kind);
        continue;
      }
      for (const uri of tally.files) culprit.files.add(uri);
      this.culprits.set(kind, culprit);
      const { document, problem } = sample;
      const diagnostic = diagnosticOf(document, problem);
      const [renamed, successor] = [renamingOf(problem, culprit), successorOf(problem, culprit, sources)];
      const declared =
        renamed?.member?.origin ?? successor?.declaration?.origins[0] ?? declarationOf(document, problem);
      const top: Origin = { uri: culprit.uri, start: 0, end: 1, source: 'code' };
      const origin = declared && sources.has(declared.uri) ? declared : top;
      if (diagnostic)
        addToGroup(byPlace, `${origin.uri} ${origin.start}`, [
          origin,
          { ...tally, ...sample, diagnostic, renamed, successor },
        ]);
    }
    this.faults = new Set(faults.keys());
    this.before = { members: new Map([...this.before.members, ...members]), sources };
    for (const uri of files) this.countedFiles.add(uri);
    return [...byPlace.values()].map((group) =>
      report(
        group[0][0],
        group.map(([, blamed]) => blamed),
      ),
    );
  }

  /** A fault that returns to the files which had it is the old edit's. In another file, someone has typed it. */
  private culpritOf(kind: string, { files }: Tally, edited: string | undefined): Culprit | undefined {
    const known = this.culprits.get(kind);
    const isBack = [...files].some((uri) => known?.files.has(uri));
    if (isBack && (edited === undefined || this.faults.has(kind))) return known;
    return edited === undefined ? undefined : { ...this.before, uri: edited, files: new Set() };
  }
}

function report({ uri, start, end }: Origin, group: readonly Blamed[]): Breakage {
  const [{ diagnostic, document, renamed, problem, successor }] = group;
  const count = group.reduce((sum, each) => sum + each.count, 0);
  const files = counted(new Set(group.flatMap((each) => [...each.files])).size, 'file');
  const fixes = (): Fix[] => [
    ...respellingsFor(group),
    ...(successor && problem.code === 'unknown-type' ? contractFix(problem, document, successor) : []),
    ...fixesInCode(renamed?.member?.keepName?.(renamed.from)),
  ];
  return {
    uri,
    start,
    end,
    scope: document.binding.map.uri,
    code: diagnostic.code,
    severity: group.some((each) => each.diagnostic.severity === 'error') ? 'error' : 'warning',
    message: `This edit breaks ${counted(count, 'value')} in ${files}: ${diagnostic.message}`,
    pointer: '',
    related: [
      {
        uri: document.uri,
        start: diagnostic.start,
        end: diagnostic.end,
        message: count > 1 ? 'The first of them' : 'The value that it breaks',
      },
    ],
    fixes,
  };
}

/** A member of a base class is broken in each subclass, and one fix mends them all. */
function respellingsFor(group: readonly Blamed[]): Fix[] {
  const byTitle = new Map<string, Fix[]>();
  for (const { problem, document, renamed, diagnostic, successor } of group) {
    const rewrites =
      successor && problem.code === 'unknown-type'
        ? rewriteFixes(problem, document, (like) => respell(like, successor), false)
        : diagnostic.fixes();
    const ofRule = rewrites.filter(({ inOtherFile }) => inOtherFile);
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
