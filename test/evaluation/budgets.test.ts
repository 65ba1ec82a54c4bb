import { expect, it } from 'vitest';
import { Stopped } from '../../server/src/csharp/evaluation/notes';
import { loadSourceAnalyzer } from '../support/sourceAnalyzer';
import { evaluateMethod, programOf } from './support';

const [TOO_LONG, TOO_DEEP, TOO_BIG] = [/runs too long/, /too deep/, /string grows too long/];
/** A tenth of the real budget, which keeps the tests quick. */
const STEPS = 150_000;

async function evaluate(body: string, n: unknown) {
  const source = `using System; using System.Linq; using System.Text; using System.Collections.Generic;
    static class Program { static object M(int n) { ${body} } }`;
  return evaluateMethod(programOf(await loadSourceAnalyzer(), source), 'M', [n], STEPS)!;
}

it.each([
  ['an empty loop', 'while (true) { }', TOO_LONG],
  ['a counter that wraps', 'for (byte i = 0; i < 300; i++) n++; return n;', TOO_LONG],
  ['a loop that catches all', 'for (;;) try { n /= 0 * n; } catch { }', TOO_LONG],
  ['an endless iterator', 'IEnumerable<int> All() { while (true) yield return 1; } return All().First();', TOO_LONG],
  ['recursion', 'return M(n + 1);', TOO_DEEP],
  ['recursion through a lambda', 'Func<int, int> f = null; f = x => f(x) + 1; return f(0);', TOO_DEEP],
  ['recursion that forks', 'int F(int x) => x == 0 ? 1 : F(x - 1) + F(x - 1); return F(60);', TOO_LONG],
  ['a string that doubles', 'var s = "ab"; while (true) s += s;', TOO_BIG],
  ['a string that is replaced into itself', 'var s = "aa"; while (true) s = s.Replace("a", s);', TOO_BIG],
  ['a builder that doubles', 'var b = new StringBuilder("a"); while (true) b.Append(b.ToString());', TOO_BIG],
  ['a list that grows', 'var all = new List<int>(); while (true) all.Add(n);', TOO_LONG],
  ['a list that doubles', 'var all = new List<int> { 1 }; while (true) all.AddRange(all);', TOO_LONG],
  ['a list that grows at its start', 'var all = new List<int>(); while (true) all.Insert(0, n);', TOO_LONG],
  ['a table that grows', 'var all = new Dictionary<int, int>(); while (true) all[n++] = n;', TOO_LONG],
  [
    'a query that doubles',
    'var q = Enumerable.Range(0, 9); while (n++ < 60) q = q.Concat(q); return q.Count();',
    TOO_LONG,
  ],
  [
    'an empty query that doubles',
    'var q = new int[0].Where(x => true); while (n++ < 60) q = q.Concat(q); return q.Count();',
    TOO_LONG,
  ],
])('gives up on %s', { timeout: 120_000 }, async (_, body, reason) => {
  const { run, outcome } = await evaluate(body, 1);
  expect(outcome).toBeInstanceOf(Stopped);
  expect((outcome as Stopped).why.reason).toMatch(reason);
  expect(run.spent).toBeLessThan(STEPS * 1.1);
});

it.each([
  ['a counter', 'var sum = 0; for (var i = 0; i < n; i++) sum += i; return sum;'],
  ['a string', 'var s = "a"; while (n-- > 0) s += s; return s;'],
  ['a list', 'var all = new List<int>(); while (true) { if (n-- == 0) break; all.Add(n); } return all.Count;'],
])('settles %s in a loop of unknown length within a few passes', async (_, body) => {
  const { run, outcome } = await evaluate(body, undefined);
  expect(outcome).toMatchObject({ kind: 'unknown' });
  expect(run.spent).toBeLessThan(500);
});

it('does not compare all of two tuples that have doubled again and again', async () => {
  const body = 'object a = 1, b = 1; while (n++ < 60) { a = (a, a); b = (b, b); } return a.Equals(b);';
  expect((await evaluate(body, 1)).outcome).toMatchObject({ kind: 'unknown' });
});
