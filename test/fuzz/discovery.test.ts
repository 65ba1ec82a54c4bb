// Fuzzes the search for a file's root: whatever lies beside a program must neither stop it nor change its own files.
import fc from 'fast-check';
import { expect } from 'vitest';
import { proposeMap } from '../../server/src/init';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { kitchen, SOUP } from '../support/kitchen';
import { ROOT, uriOf } from '../support/memoryFileSystem';
import { fuzzAsync, soup } from './fuzz';

const program = {
  ...kitchen,
  'Inbox.cs': `using Newtonsoft.Json; using Newtonsoft.Json.Linq; using System.Collections.Generic; namespace Kitchen;
    public class Note { public string Name; public List<Note> Steps; public object Op;
      static Dictionary<string, Note[]> Read(string text) => JsonConvert.DeserializeObject<Dictionary<string, Note[]>>(text);
      static Note From(JObject json) => new() { Name = (string)json["name"] }; }`,
  'recipes/soup.json': SOUP,
};

const word = fc.constantFrom('name', 'steps', 'op', 'heat', 'stirr', '$type', '$values', 'Kitchen.Note', 'type', '');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(word, fc.integer(), fc.constantFrom(null, true)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(word, tie('value'), { maxKeys: 3 }),
  ),
}));
const stray = fc.oneof(
  fc.constant('[["a","b"],["c"],["d","e"]]'),
  { weight: 8, arbitrary: value.map((each) => JSON.stringify(each)) },
  soup(...'{}[],:', '"name"', '"steps"', '"op"', '"$type"', '1'),
);

fuzzAsync(
  'any JSON may lie beside a program',
  fc.array(stray, { minLength: 20, maxLength: 20 }),
  async (texts) => {
    const strays = texts.map((text, at) => [`${at % 2 ? 'recipes' : 'notes'}/${at}.json`, text]);
    const { workspace } = openWorkspace({ ...program, ...Object.fromEntries(strays) });
    for (const uri of await workspace.boundFiles()) diagnose(await workspace.analyse(uri));
    expect(await workspace.analyse(uriOf('recipes/soup.json'))).toMatchObject({ grounds: 'path' });
    expect((await proposeMap(workspace, ROOT)).text).toContain('"Recipe"');
  },
  15,
);
