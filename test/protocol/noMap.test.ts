import { expect, it } from 'vitest';
import { BAD_SOUP, kitchen, kitchenMap, lineOf, SOUP } from '../support/kitchen';
import { edited, modern, serve } from './serve';

const soup = 'recipes/soup.json';

it.each<[string, object]>([
  ['no map', {}],
  ['a map', { 'known-types.json': kitchenMap }],
])('turns the JSON red when a case label changes in an unsaved converter, with %s', async (_, map) => {
  const client = await serve({ ...kitchen, ...map, [soup]: SOUP });
  await client.open(soup);
  await client.codes(soup).toEqual([]);
  await client.open('Steps.cs', 'csharp');
  await client.change('Steps.cs', { text: kitchen['Steps.cs'].replace('case "heat"', 'case "warm"') });
  await client.codes(soup).toEqual(['unknown-type']);
  expect(client.diagnostics(soup)?.[0].severity).toBe(1);
  await client.change('Steps.cs', { text: kitchen['Steps.cs'] });
  await client.codes(soup).toEqual([]);
});

it('goes from hover to fix, and invents no map', async () => {
  const client = await serve({ ...kitchen, [soup]: BAD_SOUP, 'other.json': '{ "__type": "Otter:#Zoo" }' }, modern);
  await client.open(soup);
  await client.codes(soup).toEqual(['unknown-type']);
  const { contents } = await client.request('textDocument/hover', client.at(soup, BAD_SOUP.indexOf('heat')));
  expect(contents.value).toContain(`in StepConverter ([Steps.cs:${lineOf('Steps.cs', 'case "heat"')}](`);
  expect(contents.value).toContain(`${client.uri('Cookbook.cs')}#L${lineOf('Cookbook.cs', 'Deserialize')},`);
  expect(await client.request('knownTypes/status', { uri: client.uri(soup) })).toEqual({
    kind: 'unmapped',
    root: 'Recipe',
    serializer: 'system-text-json',
    certainty: 'loaded',
    coverage: { values: 9, checked: 7, percent: 77 },
  });
  const [action] = await client.actions(soup, BAD_SOUP.indexOf('stirr'));
  const { edit } = await client.request('codeAction/resolve', action);
  expect(edited(BAD_SOUP, edit.documentChanges[0].edits)).toBe(SOUP);
  await client.open('other.json');
  expect(await client.actions('other.json', 14)).toEqual([]);
});

it('follows the setting', async () => {
  const client = await serve({ ...kitchen, [soup]: BAD_SOUP });
  const set = (discover: boolean) =>
    client.notify('workspace/didChangeConfiguration', { settings: { knownTypes: { discover } } });
  await client.open(soup);
  await client.codes(soup).toEqual(['unknown-type']);
  await set(false);
  await client.codes(soup).toEqual([]);
  await set(true);
  await client.codes(soup).toEqual(['unknown-type']);
});

it('checks closed files on demand', async () => {
  const client = await serve({ ...kitchen, [soup]: BAD_SOUP });
  const outcome = await client.request('workspace/executeCommand', { command: 'knownTypes.server.checkWorkspace' });
  expect(outcome.message).toBe('1 error and 0 warnings in 1 file.');
});

it('reads untitled text as the type that is picked', async () => {
  const client = await serve(kitchen);
  const uri = 'untitled:Untitled-1';
  const codes = () =>
    expect.poll(
      () =>
        client.published
          .findLast((each) => each.uri === uri)
          ?.diagnostics.map(({ code, severity }) => [code, severity]),
      {
        timeout: 30_000,
      },
    );
  await client.notify('textDocument/didOpen', {
    textDocument: { uri, languageId: 'json', version: 1, text: '{ "steps": [{ "op": "boil" }] }' },
  });
  const { roots } = await client.request('knownTypes/readAsChoices', { uri });
  expect(roots[0]).toEqual({ root: 'Recipe', fits: true });
  expect(await client.request('knownTypes/readAs', { uri, root: 'Recipe' })).toBeNull();
  await codes().toEqual([['unknown-type', 1]]);
  await client.request('knownTypes/readAs', { uri });
  // Now only its fit speaks for the root.
  await codes().toEqual([['unknown-type', 2]]);
});

it('outlines by type where the editor has no outline, or when asked', async () => {
  const text = SOUP.replace('"degrees"', '"name": "Boil", "degrees"');
  const client = await serve(
    { ...kitchen, [soup]: text },
    { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } },
  );
  const symbols = () => client.request('textDocument/documentSymbol', { textDocument: { uri: client.uri(soup) } });
  const expected = [{ name: 'steps', detail: 'List<Step>', children: [{ name: 'Heat "Boil"' }, { name: 'Stir' }] }];
  await client.open(soup, 'plaintext');
  expect(await symbols()).toMatchObject(expected);
  await client.open(soup, 'json');
  expect(await symbols()).toBeNull();
  await client.notify('workspace/didChangeConfiguration', { settings: { knownTypes: { outline: 'always' } } });
  expect(await symbols()).toMatchObject(expected);
});
