import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { filesOf, rulesPage } from '../../scripts/rulesPage';
import { RULES } from '../../server/src/rules';
import { diagnoseAll, withFix } from '../support/applyFixes';

it.each(Object.values(RULES))(
  'the example of $code raises it alone, and its fix clears it',
  async ({ code, manual: { example } }) => {
    const files = filesOf(example);
    const diagnostics = await diagnoseAll(files);
    expect(diagnostics.map((each) => each.code)).toEqual([code]);
    const fixes = diagnostics[0].fixes();
    if (example.fix === undefined) expect(fixes).toEqual([]);
    else
      expect(
        await diagnoseAll(
          await withFix(
            files,
            fixes.find(({ title }) => title === example.fix)!,
          ),
        ),
      ).toEqual([]);
  },
);

it('docs/rules.md is what `npm run docs` writes', async () => {
  expect(readFileSync('docs/rules.md', 'utf8')).toBe(await rulesPage());
});
