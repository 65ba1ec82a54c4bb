// What a rule is: it puts one kind of problem into words, offers its fixes, and documents itself.
import { editInFile } from '../json/embedded';
import type { FileEdit, TextEdit } from '../json/textEdit';
import type { JsonTree, Span } from '../json/tree';
import { isOutlineUri } from '../model/assemblyDisk';
import type { Repair } from '../model/faults';
import type { RuleCode } from '../model/ruleCodes';
import type { BoundDocument } from '../resolver/analysis';
import type { Problem } from '../resolver/problem';

export type ProblemOf<Code extends RuleCode> = Extract<Problem, { code: Code }>;

export interface Rule<Code extends RuleCode> {
  readonly code: Code;
  readonly manual: RuleManual;
  describe(problem: ProblemOf<Code>, document: BoundDocument): Description;
  /** Best first. */
  fixes(problem: ProblemOf<Code>, document: BoundDocument): Fix[];
}

export interface RuleManual {
  readonly summary: string;
  readonly explanation: string;
  readonly example: {
    /** The map without its `documents`. */
    readonly map: object;
    /** The C# that the map's `sources` find. */
    readonly source?: string;
    readonly root: string;
    readonly json: string;
    /** The title of the fix that the page shows at work. */
    readonly fix?: string;
  };
}

export interface Description {
  /** In the problem's own tree. */
  readonly span: Span;
  readonly message: string;
  readonly related?: readonly Related[];
}

export interface Related extends Span {
  readonly uri: string;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** A safe fix rests on nothing guessed or assumed, and drops no data, so it may be applied in bulk. */
  readonly isSafe: boolean;
  /** Worked out on demand, as most fixes are only ever listed. */
  edits(): FileEdit[];
  /** For a fix across the workspace: the same change in any file that the map binds. */
  readonly inOtherFile?: (document: BoundDocument) => TextEdit[];
  /** Its edits are to JSON in a C# string, and so change no type. */
  readonly isInLiteral?: boolean;
  /** The fix is not offered while any file has this. */
  readonly wouldBreak?: Reliance;
}

/** Something in data files that rests on a type as it is now. */
export interface Reliance {
  /** Equal keys mean the same thing. */
  readonly key: string;
  /** A file without this text, and without escapes, need not be analysed. */
  readonly word: string;
  isIn(document: BoundDocument): boolean;
}

/** A fix within the data file. The edits are to the text of `tree`, which may be embedded in a string. */
export function fixInData(
  document: BoundDocument,
  tree: JsonTree,
  title: string,
  edits: () => TextEdit[],
  isSafe = false,
): Fix {
  return { title, isSafe, edits: () => editsInData(document, tree, edits()) };
}

/** The fixes that make changes to the C#. None can be made to a compiled class. */
export function fixesInCode(changes: readonly Repair[] = []): Fix[] {
  const possible = changes.filter(({ edits }) => !edits.some(({ uri }) => isOutlineUri(uri)));
  return possible.map(({ title, edits }) => ({ title, isSafe: false, edits: () => [...edits] }));
}

export function editsInData(document: BoundDocument, tree: JsonTree, edits: readonly TextEdit[]): FileEdit[] {
  return [{ uri: document.uri, edits: edits.map((edit) => editInFile(tree, edit)) }];
}

/** All the edits of a fix, one entry for each file. `others` gives the files that the same map binds. */
export async function editsOf(fix: Fix, others: () => AsyncIterable<BoundDocument>): Promise<FileEdit[]> {
  const edits = fix.edits();
  const done = new Set(edits.map(({ uri }) => uri));
  if (fix.inOtherFile) {
    for await (const other of others())
      if (!done.has(other.uri)) edits.push({ uri: other.uri, edits: fix.inOtherFile(other) });
  }
  return mergeByFile(edits);
}

/** Two changes may each ask for the same `using`, so equal edits count once. */
export function mergeByFile(fileEdits: readonly FileEdit[]): FileEdit[] {
  const byFile = new Map<string, { create?: boolean; edits: Map<string, TextEdit> }>();
  for (const { uri, edits, create } of fileEdits) {
    const merged = byFile.get(uri) ?? { create, edits: new Map<string, TextEdit>() };
    for (const edit of edits) merged.edits.set(`${edit.start} ${edit.end} ${edit.text}`, edit);
    if (merged.edits.size > 0) byFile.set(uri, merged);
  }
  return [...byFile].map(([uri, { create, edits }]) => ({
    uri,
    edits: [...edits.values()],
    ...(create && { create }),
  }));
}
