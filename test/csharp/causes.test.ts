// Settings and attributes that decide what is read, and messages that name them as the cause.
import { expect, test } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { open } from './support';

const TOOLS = 'namespace N; public abstract class Tool { } public class Saw : Tool { public int Teeth { get; set; } }';
const SAW = '{ "$type": "N.Saw", "Teeth": 1 }';
const marked = (setting: string, type: string) =>
  `${TOOLS} public class Root { [JsonProperty(${setting} = TypeNameHandling.Auto)] public ${type} A { get; set; } }`;
const OFF = { typeNames: false };
const SKIPPED = 'error `$type` is skipped while TypeNameHandling is off';
const LAP = 'public class Root { public Root A { get; set; } public Lap B { get; set; } } public record Lap(Root A);';
const NOTE = '#nullable enable\npublic record Root(string A, string? B, int C = 0);';

test.each<[string, string, object, string, string[]]>([
  ['newtonsoft', `${TOOLS} public class Root { public Tool A; }`, OFF, `{ "A": ${SAW} }`, [SKIPPED]],
  ['newtonsoft', marked('TypeNameHandling', 'Tool'), OFF, `{ "A": ${SAW} }`, []],
  ['newtonsoft', marked('TypeNameHandling', 'Tool[]'), OFF, `{ "A": [${SAW}] }`, [SKIPPED]],
  ['newtonsoft', marked('ItemTypeNameHandling', 'Tool[]'), OFF, `{ "A": [${SAW}] }`, []],
  ['newtonsoft', marked('ItemTypeNameHandling', 'Tool[][]'), OFF, `{ "A": [[${SAW}]] }`, [SKIPPED]],
  [
    'newtonsoft',
    marked('ItemTypeNameHandling', 'Tool[]').replace('Root {', 'Root { public Root(Tool[] a) { }'),
    OFF,
    `{ "A": [${SAW}] }`,
    [SKIPPED],
  ],
  ['newtonsoft', 'public class Root { public int A; }', OFF, '{ "$type": "Gone, Old", "A": 1 }', []],
  [
    'newtonsoft',
    'public class Root { [JsonProperty("$type")] public string A; }',
    OFF,
    '{ "$type": "x" }',
    ['warning `$type` is taken as metadata'],
  ],
  [
    'newtonsoft',
    'public class Root { Root() { } public Root(Root a) { } public int A; }',
    { nonPublicConstructors: true },
    '{ "A": 1 }',
    [],
  ],
  [
    'newtonsoft',
    'public class Root { Root() { } public Root(Root a) { } public int A; }',
    {},
    '{ "A": 1 }',
    ['goes to the parameter a of the constructor of Root'],
  ],
  [
    'newtonsoft',
    'public record Root(Root A);',
    {},
    '{ "$id": "1", "A": { "$ref": "1" } }',
    ['warning The object with the `$id` "1" takes constructor arguments'],
  ],
  [
    'newtonsoft',
    'public class Root { public object A; }',
    { runtime: 'netframework' },
    '{ "A": { "$type": "System.Object, System.Private.CoreLib" } }',
    ['error System.Object exists, but in the assembly mscorlib'],
  ],
  [
    'newtonsoft',
    'public class Root { public IList<int> A; }',
    {},
    '{ "A": { "$type": "<>z__ReadOnlyArray`1[[System.Int32]], App", "$values": [] } }',
    ['collection expression'],
  ],
  [
    'system-text-json',
    LAP,
    { preserveReferences: true },
    '{ "$id": "1", "B": { "$id": "2", "A": { "$ref": "1" } } }',
    ['error `$ref` is inside an object'],
  ],
  ['system-text-json', LAP, { preserveReferences: true }, '{ "$id": "1", "B": { "A": { "$ref": "1" } } }', []],
  ['system-text-json', NOTE, { respectNullable: true }, '{ "A": null, "B": null }', ['error This cannot be null']],
  ['system-text-json', NOTE.replace('enable', 'disable'), { respectNullable: true }, '{ "A": null }', []],
  ['system-text-json', NOTE, { requiredParameters: true }, '{ "A": "x" }', ['`B`']],
  [
    'system-text-json',
    'public record Root(int ISBN, int URLValue);',
    { namingPolicy: 'camelCase' },
    '{ "isbn": 1, "urlValue": 2 }',
    [],
  ],
  [
    'newtonsoft',
    'public class Root { public Root(int a) { } [JsonIgnore, JsonProperty("x")] public int A; public int[] X; }',
    {},
    '{ "x": 1 }',
    ['warning `x` is dropped'],
  ],
  ['system-text-json', 'public class Root { public int A; }', { includeFields: true }, '{ "A": 1 }', []],
  [
    'system-text-json',
    'public abstract class Root { }',
    {},
    '{ "$type": "x" }',
    ['error `$type` is not read, as Root itself lists no derived type'],
  ],
  [
    'system-text-json',
    '[JsonSubtypes.KnownSubType(typeof(Leaf), "x")] public abstract class Root { } class Leaf : Root { }',
    {},
    '{ "kind": "x" }',
    ['Its [KnownSubType] is for another serializer'],
  ],
  [
    'system-text-json',
    'public class Root { [JsonProperty("b")] public int A { get; set; } }',
    {},
    '{ "b": 1 }',
    ['The [JsonProperty] on A is for another serializer'],
  ],
])('%s: %s %j %s', async (serializer, code, options, json, expected) => {
  const found = diagnose(await open(code, serializer, 'Root', json, options));
  expect(found.map(({ severity, message }) => `${severity} ${message}`)).toEqual(
    expected.map((part) => expect.stringContaining(part)),
  );
});
