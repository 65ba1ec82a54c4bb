import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { contributes } from '../../package.json';

it('the manual has every command and setting of the manifest', () => {
  const manual = readFileSync('docs/editor.md', 'utf8');
  const settings = Object.entries(contributes.configuration.properties);
  const expected = [
    ...contributes.commands.map(({ title }) => `| ${title} |`),
    ...settings.flatMap(([name, setting]) => [
      `| \`${name}\` | \`${JSON.stringify(setting.default).replaceAll('"', '')}\` |`,
      ...('enum' in setting ? setting.enum : []).map((value) => `\`${value}\``),
    ]),
  ];
  expect(expected.filter((text) => !manual.includes(text))).toEqual([]);
});
