import fc from 'fast-check';
import { beforeAll, expect } from 'vitest';
import { OWN_FAULT } from '../../server/src/csharp/evaluation/entries';
import { Stopped } from '../../server/src/csharp/evaluation/notes';
import type { SourceAnalyzer } from '../../server/src/model/sources';
import { generate, sourceOf } from '../dotnet/evaluator/generate';
import { fuzz } from '../fuzz/fuzz';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';
import { evaluateMethod, programOf } from './support';

let analyzer: SourceAnalyzer;
beforeAll(async () => void (analyzer = await loadSourceAnalyzer()));

const STRAYS = '( ) { } [ ] , ; . ? : => = " $" < > .. null default new out ref i s list map case x'.split(' ');

/** Emptied brackets and swapped words mostly still parse, and so reach the evaluator with what no compiler would pass. */
function mangled(body: string, changes: [kind: number, at: number, other: number][]) {
  const tokens: string[] = body.match(/"[^"]*"|'.'|\w+|[-+=<>&|?!]+|\S/g) ?? [];
  for (const [kind, seed, other] of changes) {
    const at = seed % (tokens.length || 1);
    const next = (pattern: RegExp, from: number) =>
      tokens.findIndex((each, index) => index >= from && pattern.test(each));
    const [word, open] = [next(/^[\w"']/, at), next(/^[([]$/, at)];
    if (kind === 0) tokens.splice(at, 1 + (other % 3));
    else if (kind === 1) tokens.splice(at, 0, STRAYS[other % STRAYS.length]);
    else if (kind <= 3 && word >= 0) tokens[word] = tokens[next(/^[\w"']/, other % tokens.length)] ?? 'null';
    else if (open >= 0) tokens.splice(open + 1, Math.max(0, next(/^[()[\]]$/, open + 1) - open - 1));
  }
  return tokens.join(' ');
}

fuzz(
  'mangled code gives a result or a reason, and no fault of ours',
  fc.tuple(fc.nat(), fc.array(fc.tuple(fc.nat(5), fc.nat(), fc.nat()), { minLength: 1, maxLength: 3 }), fc.boolean()),
  ([seed, changes, isTold]) => {
    const [{ body, rows }] = generate(seed, 1);
    const source = mangled(body, changes);
    const args = rows[0].map((arg) => (isTold ? arg : undefined));
    const outcome = evaluateMethod(programOf(analyzer, sourceOf([{ body: source }])), 'M0', args)?.outcome;
    expect(outcome instanceof Stopped ? outcome.why.reason : '', source).not.toContain(OWN_FAULT);
  },
  600,
);
