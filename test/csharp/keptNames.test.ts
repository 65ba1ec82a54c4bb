import { expect, it } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { KEPT_NAMES, withKeptName } from './keptNames';
import { open } from './support';

it.each(KEPT_NAMES)('$serializer: $code', async (each) => {
  const fixed = await withKeptName(each);
  if (each.brings === undefined) return expect(fixed).toBeUndefined();
  expect(fixed).toContain(each.brings);
  expect(diagnose(await open({ 'Model.cs': fixed }, each.serializer, each.root, each.json))).toEqual([]);
});
