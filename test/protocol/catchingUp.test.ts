// While a large program follows an edit, requests are answered from the state before it.
import { expect, it } from 'vitest';
import { COOKBOOK, SOUP } from '../support/cookbook';
import { modern, serve } from './serve';

const PADDING = Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`Other${at}.cs`, `class Other${at} { }`]));
const lineOf = (text: string, part: string) => text.split('\n').findIndex((line) => line.includes(part));

it('answers a hover at once, with links into the present text, and then follows the edit', async () => {
  const client = await serve({ ...PADDING, 'Code.cs': COOKBOOK, 'recipes/soup.json': SOUP }, modern);
  const hover = async () =>
    (await client.request('textDocument/hover', client.at('recipes/soup.json', SOUP.indexOf('Degrees')))).contents
      .value;
  await client.open('recipes/soup.json');
  await client.codes('recipes/soup.json').toEqual([]);
  await client.open('Code.cs', 'csharp');

  const text = `\n\nclass Added { }\n${COOKBOOK.replace('int Degrees', 'bool Degrees')}`;
  const { result } = await client.together(() => Promise.all([client.change('Code.cs', { text }), hover()]));
  const [, early] = await result;
  expect(early).toContain('Degrees: int');
  expect(early).toContain(`Code.cs#L${lineOf(text, 'bool Degrees') + 1},`);
  await expect.poll(hover, { timeout: 30_000 }).toContain('Degrees: bool');
});
