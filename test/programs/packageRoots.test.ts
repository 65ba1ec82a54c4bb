// A map can only say `any` for a type from a package, so all loads of such types look alike to it.
import { expect, it } from 'vitest';
import { filesOf, findingsFor, TEXT_JSON } from './program';

const CODE = `${TEXT_JSON} class Replies : JsonConverter<Vendor.Reply> {
  public override void Write(Utf8JsonWriter writer, Vendor.Reply value, JsonSerializerOptions options) { }
  public override Vendor.Reply Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
    new Vendor.Reply(JsonElement.ParseValue(ref reader).GetProperty("status").GetInt32());
}
static class Program { static object Read() => JsonSerializer.Deserialize<Vendor.Reply>(
  File.ReadAllText("reply.json"), new JsonSerializerOptions { Converters = { new Replies() } }); }`;

it("a converter for a package's type faults only the file that its load names", async () => {
  const map = { serializer: 'system-text-json', sources: ['*.cs'], documents: [{ files: ['data/*'], root: 'any' }] };
  const files = {
    ...filesOf({ name: '', code: CODE, files: {} }),
    'known-types.json': JSON.stringify(map),
    'data/reply.json': '{ "code": 1 }',
    'data/other.json': '{ "code": 1 }',
  };
  const found = await findingsFor(files, ['data/reply.json', 'data/other.json']);
  expect(found.map(({ problems }) => problems.map(({ severity }) => severity))).toEqual([['error'], []]);
});
