// Applies every safe fix in a file, again and again until none is left.
import { parseJson } from '../json/parse';
import { applyEdits, type TextEdit } from '../json/textEdit';
import type { FlawKind } from '../json/tree';
import type { BoundDocument } from '../resolver/analysis';
import { resolve } from '../resolver/resolve';
import { diagnose } from './diagnose';

/** Each round can uncover the next level of nesting. */
const MOST_ROUNDS = 200;

/** Where the structure is in doubt, so is every fix. */
const BROKEN: ReadonlySet<FlawKind> = new Set([
  'unclosed-string',
  'unclosed-comment',
  'unclosed-container',
  'missing-comma',
  'missing-colon',
  'missing-value',
  'unexpected-character',
]);

export interface FixedText {
  readonly text: string;
  readonly count: number;
}

export function fixAll(document: BoundDocument): FixedText {
  const { reader, root, entry } = document.binding;
  const lines = document.tree.roots.length > 1;
  let current = document;
  let count = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const fixes = compatibleFixes(current);
    if (fixes.length === 0) break;
    count += fixes.length;
    const tree = parseJson(applyEdits(current.tree.text, fixes.flat()), { lines });
    current = { ...current, tree, resolution: resolve(tree, reader, root, entry.at) };
  }
  return { text: current.tree.text, count };
}

/** The safe fixes that do not touch one another; the rest wait for the next round. */
function compatibleFixes(document: BoundDocument): (readonly TextEdit[])[] {
  if (document.resolution.withEmbedded().some(({ tree }) => tree.flaws.some(({ kind }) => BROKEN.has(kind)))) return [];
  const accepted: (readonly TextEdit[])[] = [];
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
