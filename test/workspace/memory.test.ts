// Nothing holds on to a program once an edit has outdated it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { GROUPS } from '../programs/groups';
import { filesOf } from '../programs/program';
import { answersFor } from '../support/answers';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

it('lets go of the program before an edit', async () => {
  const kept = [];
  for (const program of [...GROUPS.registries, ...GROUPS.converters]) {
    const { workspace } = openWorkspace({ ...filesOf(program), 'Other.cs': 'class Other { }' });
    const programNow = async () => {
      for (const path of Object.keys(program.files)) await answersFor(workspace, uriOf(path));
      return new WeakRef((await (await workspace.unmapped.folders())[0].linked()).program!);
    };
    const before = await programNow();
    workspace.setDocument(uriOf('Other.cs'), 'class Another { }');
    await programNow();
    kept.push({ name: program.name, workspace, before });
  }
  await nextTurn();
  collectGarbage();
  expect(kept.filter(({ before }) => before.deref()).map(({ name }) => name)).toEqual([]);
});
