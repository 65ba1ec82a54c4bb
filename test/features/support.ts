// What the feature tests share: a small map, and a fixture opened at its cursor.
import { openFixture } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

export const schoolMap = (serializer = 'datacontract') => `
  === known-types.json
  { "serializer": "${serializer}", "documents": [{ "files": ["*.json"], "root": "Person[]" }], "types": {
    "School.Person": { "assembly": "School", "members": { "Name": "string" }, "knownTypes": ["Student", "Teacher"] },
    "School.Student": { "assembly": "School", "extends": "Person", "members": { "Level": "Level", "Id": { "type": "int", "required": true } } },
    "School.Teacher": { "assembly": "School", "extends": "Person", "members": { "Notes": "Json<Person>" } },
    "School.Cook": { "assembly": "School", "extends": "Person" },
    "School.Level": { "enum": ["Low", "High"] } } }`;

export const mailMap = `
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Letter" }], "types": {
    "Letter": { "members": { "topic": "string", "body": "Body", "move": "Move", "note": "Note" } },
    "Body": { "abstract": true, "resolveBy": "sibling", "discriminator": "topic", "knownTypes": [{ "type": "Ping", "tag": "p" }] },
    "Move": { "abstract": true, "resolveBy": "wrapper", "knownTypes": ["Ping"] },
    "Note": { "abstract": true, "resolveBy": "shape", "knownTypes": ["Ping", "Pong"] },
    "Ping": { "members": { "n": "int", "loud": "bool" } },
    "Pong": { "members": { "n": "int", "late": "bool" } } } }`;

export async function atCursor(source: string) {
  const fixture = openFixture(source);
  const { path, offset } = fixture.cursor!;
  const analysis = await fixture.workspace.analyse(uriOf(path));
  const marked = (note: string) =>
    fixture.markers
      .filter((marker) => marker.note === note)
      .map(({ path: file, start, end }) => ({ uri: uriOf(file), start, end }));
  return {
    ...fixture,
    path,
    offset,
    analysis,
    marked,
    documents: fixture.workspace.documentsOf(uriOf('known-types.json')),
  };
}
