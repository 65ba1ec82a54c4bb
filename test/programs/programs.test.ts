import { describe, expect, it } from 'vitest';
import { GROUPS } from './groups';
import { filesOf, findingsFor, withMap } from './program';

describe.each(Object.entries(GROUPS))('%s', (_, programs) => {
  it.each(programs.map((each) => [each.name, each] as const))('%s', { timeout: 30_000 }, async (_, program) => {
    const found = await findingsFor(await withMap(filesOf(program)), Object.keys(program.files));
    for (const [index, [path, [, expected]]] of Object.entries(program.files).entries()) {
      const { builds, problems } = found[index];
      const said = `${path}: ${problems.map(({ message }) => message).join(' ')}`;
      const places = problems.map(({ severity, pointer }) => `${severity} ${pointer}`);
      if ('throws' in expected)
        expect(
          places.filter((each) => each !== `warning ${expected.throws}`),
          said,
        ).toEqual([`error ${expected.throws}`]);
      else if ('loses' in expected) expect(places, said).toEqual([`warning ${expected.loses}`]);
      else
        expect({ builds, places }, said).toEqual({ builds: 'builds' in expected ? expected.builds : '', places: [] });
    }
  });
});
