import { expect, it } from 'vitest';
import { applyFix, diagnosticsOf, FIX_CASES } from './fixCases';

it.each(FIX_CASES.map((each) => [each.name, each] as const))('writes %s', async (_, fixCase) => {
  const files = await applyFix(fixCase);
  expect((await diagnosticsOf(fixCase, files)).map(({ message }) => message)).toEqual([]);
  const changed = Object.entries(files).filter(([path, text]) => text !== fixCase.files[path]);
  expect(changed.map(([path, text]) => `=== ${path}\n${text.replaceAll('\r\n', '␍\n')}`).join('')).toMatchSnapshot();
});

it.each(FIX_CASES.map((each) => [each.name, each] as const))(
  'writes %s alike when lines end in CR',
  async (_, fixCase) => {
    const withCr = (files: Record<string, string>) =>
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/\r?\n/g, '\r')]));
    expect(withCr(await applyFix({ ...fixCase, files: withCr(fixCase.files) }))).toEqual(
      withCr(await applyFix(fixCase)),
    );
  },
);
