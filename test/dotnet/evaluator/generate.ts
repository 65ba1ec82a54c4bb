// Writes seeded methods, one to a line, with the arguments to call them with.
import { Random } from '../generator/random';
import { BRANCHES, INPUTS, LEAVES, OPENING, PARAMETERS, PRELUDE, RESULTS, WORDS } from './grammar';

export interface Method {
  /** The statements between the common opening and the common `return`. */
  body: string;
  /** The parameters that the evaluator is not told in its second run. The rows differ only in these. */
  hidden: string[];
  rows: unknown[][];
}

const ROWS = 5;

export function generate(seed: number, count: number): Method[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    let names = 0;
    const expand = (sort: string, depth: number): string => {
      const word = WORDS[sort];
      const isLeaf = !BRANCHES[sort] || depth <= 0 || random.chance(sort === 'statement' ? 55 : 25);
      const own = String(names++);
      return random
        .pick(word ?? (isLeaf ? LEAVES : BRANCHES)[sort])
        .replace(/(?<=\w)@/g, own)
        .replace(/#([a-z]+)/g, (_, inner: string) =>
          expand(inner, word ? depth : sort === 'statement' && isLeaf ? 1 + random.below(2) : depth - 1),
        );
    };
    const body = Array.from({ length: 1 + random.below(3) }, () => expand('statement', 2)).join(' ');
    const hidden = random.some(Object.keys(PARAMETERS), 1 + random.below(3));
    const inputs = Object.entries(INPUTS) as [string, unknown[]][];
    const fixed = inputs.map(([, values]) => random.pick(values));
    const row = () => inputs.map(([name, values], at) => (hidden.includes(name) ? random.pick(values) : fixed[at]));
    return { body, hidden, rows: Array.from({ length: ROWS }, row) };
  });
}

/** The method at each index is called `M` and that index. */
export function sourceOf(methods: readonly Pick<Method, 'body'>[]): string {
  const parameters = Object.entries(PARAMETERS).map(([name, type]) => `${type} ${name}`);
  const result = `(${RESULTS.join(', ')})`;
  const lines = methods.map(
    ({ body }, index) =>
      `public static object M${index}(${parameters.join(', ')}) { unchecked { ${OPENING} ${body.replaceAll('RESULT', result)} return ${result}; } }`,
  );
  return `${PRELUDE}\npublic static class Program {\n${lines.join('\n')}\n}`;
}
