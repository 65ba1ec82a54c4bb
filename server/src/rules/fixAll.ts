// Applies every safe fix in a file, again and again until none is left.
import { parseJson } from '../json/parse';
import { applyEdits, type TextEdit } from '../json/textEdit';
import { isBroken } from '../json/tree';
import type { BoundDocument } from '../resolver/analysis';
import { resolveWith } from '../resolver/resolveWith';
import { RULE_LIMITS } from './limits';
import { diagnose } from './diagnose';

type Edits = readonly TextEdit[];

export interface FixedText {
  readonly text: string;
  readonly count: number;
}

/** A file that loads is never made to throw, as moving a hint first would if the subtype refuses the members. */
export function fixAll(document: BoundDocument): FixedText {
  const all = settle(document, compatibleFixes);
  if (throws(document) || !throws(all.document)) return { text: all.document.tree.text, count: all.count };
  const careful = settle(document, harmlessFixes);
  return { text: careful.document.tree.text, count: careful.count };
}

function settle(
  start: BoundDocument,
  choose: (document: BoundDocument) => Edits[],
): { document: BoundDocument; count: number } {
  let [document, count] = [start, 0];
  for (let round = 0; round < RULE_LIMITS.rounds; round++) {
    const fixes = choose(document);
    if (fixes.length === 0) break;
    count += fixes.length;
    document = withFixes(document, fixes);
  }
  return { document, count };
}

function withFixes(document: BoundDocument, fixes: readonly Edits[]): BoundDocument {
  const tree = parseJson(applyEdits(document.tree.text, fixes.flat()), { lines: document.tree.roots.length > 1 });
  return { ...document, tree, resolution: resolveWith(document.binding, document.uri, tree) };
}

/** Whether a file has more errors after some edits to it. */
export function addsErrors(document: BoundDocument, edits: Edits): boolean {
  const errorsIn = ({ resolution }: BoundDocument): number =>
    resolution.problems.filter(({ effect }) => effect === 'throws').length;
  return errorsIn(withFixes(document, [edits])) > errorsIn(document);
}

function throws({ resolution }: BoundDocument): boolean {
  return resolution.problems.some(({ effect }) => effect === 'throws');
}

/** Halves the fixes until it has found those that leave the file loading. */
function harmlessFixes(document: BoundDocument): Edits[] {
  const accepted: Edits[][] = [];
  const pending = [compatibleFixes(document)];
  for (let trials = 0, next = pending.pop(); next && trials < RULE_LIMITS.trials; trials++, next = pending.pop()) {
    if (!throws(withFixes(document, [...accepted.flat(), ...next]))) accepted.push(next);
    else if (next.length > 1) pending.push(next.slice(next.length >> 1), next.slice(0, next.length >> 1));
  }
  return accepted.flat();
}

/** The safe fixes that do not touch one another; the rest wait for the next round. */
function compatibleFixes(document: BoundDocument): Edits[] {
  // Where the structure is in doubt, so is every fix.
  if (document.resolution.withEmbedded().some(({ tree }) => tree.flaws.some(isBroken))) return [];
  const accepted: Edits[] = [];
  const isTouched = new Uint8Array(document.tree.text.length + 1);
  for (const diagnostic of diagnose(document)) {
    const edits = diagnostic
      .fixes()
      .find((fix) => fix.isSafe)
      ?.edits()[0].edits;
    if (!edits || edits.some(({ start, end }) => isTouched.subarray(start, end + 1).includes(1))) continue;
    for (const { start, end } of edits) isTouched.fill(1, start, end + 1);
    accepted.push(edits);
  }
  return accepted;
}
