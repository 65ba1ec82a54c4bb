import { expect, it } from 'vitest';
import { applyFix, diagnosticsOf, FIX_CASES } from './fixCases';

it.each(FIX_CASES.map((each) => [each.name, each] as const))('writes %s', async (_, fixCase) => {
  const files = await applyFix(fixCase);
  expect((await diagnosticsOf(fixCase, files)).map(({ message }) => message)).toEqual([]);
  const changed = Object.entries(files).filter(([path, text]) => text !== fixCase.files[path]);
  expect(changed.map(([path, text]) => `=== ${path}\n${text.replaceAll('\r\n', '␍\n')}`).join('')).toMatchSnapshot();
});
