// A sample binds to the entry point that reads it, with nothing typed and with the map that `init` writes.
import { expect, it } from 'vitest';
import { findingsFor, withMap } from '../programs/program';
import { filesOf, pathOf } from './case';
import { FRAMEWORK_CASES } from './cases';

it.each(FRAMEWORK_CASES.map((each) => [each.name, each] as const))('%s', { timeout: 30_000 }, async (_, each) => {
  const paths = each.samples.map((_, index) => pathOf(index));
  for (const files of [filesOf(each), await withMap(filesOf(each))]) {
    const found = await findingsFor(files, paths);
    for (const [index, [json, expected]] of each.samples.entries()) {
      const { builds, problems } = found[index];
      const about = `${json}\n${problems.map(({ message }) => message).join('\n')}\n${files['known-types.json'] ?? ''}`;
      if ('builds' in expected)
        expect.soft({ builds, problems: problems.length }, about).toEqual({ ...expected, problems: 0 });
      else {
        const place = 'throws' in expected ? expected.throws : 'loses' in expected ? expected.loses : '';
        expect
          .soft([...new Set(problems.map(({ pointer }) => pointer.slice(0, place.length)))], about)
          .toEqual([place]);
      }
    }
  }
});
