// A fix leaves the workspace better than it found it, and a safe one rests on nothing assumed.
import { describe, expect, it } from 'vitest';
import { diagnose } from '../../server/src/rules/diagnose';
import { fixAll } from '../../server/src/rules/fixAll';
import { sdk } from '../csharp/projectCases';
import { open } from '../csharp/support';
import { diagnoseAll, offeredFixes, withFix } from '../support/applyFixes';
import { resolveText } from '../support/fixture';

const mapOf = (serializer: string, root: string) =>
  JSON.stringify({ serializer, sources: ['**/*.cs'], documents: [{ files: ['*.json'], root }] });
const titlesIn = async (files: Record<string, string>) =>
  (await offeredFixes(files, 'a.json')).map(({ title }) => title);

describe('a fix to a type', () => {
  const port = {
    'known-types.json': mapOf('datacontract', 'List<Ship>'),
    'Port.cs': `using System.Runtime.Serialization; namespace Port;
      [DataContract, KnownType(typeof(Tug)), KnownType(typeof(Tow<Tug>))] public class Ship { }
      [DataContract] public class Tug : Ship { }
      [DataContract] public class Tow<T> : Ship { }`,
  };

  it('does not take a contract from the hints of its own file', async () => {
    const titles = await titlesIn({ ...port, 'a.json': '[{ "__type": "Tugg:#Port" }, { "__type": "Tug:#Port" }]' });
    expect(titles).toContain('Change to "Tug:#Port"');
    expect(titles.filter((title) => title.startsWith('Map'))).toEqual([]);
  });

  it('does not add a member that another file gives a value of another kind', async () => {
    const files = { ...port, 'a.json': '[{ "Decks": 1 }]' };
    const title = 'Add "Decks" to Ship in Port.cs';
    expect(await titlesIn({ ...files, 'b.json': '[{ "Decks": 2 }]' })).toContain(title);
    expect(await titlesIn({ ...files, 'b.json': '[{ "Decks": "many" }]' })).not.toContain(title);
  });

  it('does not write a class into another assembly than the hint names', async () => {
    const files = {
      'known-types.json': mapOf('newtonsoft', 'Ship'),
      'Port.csproj': sdk(),
      'Port.cs': 'namespace Port; public abstract class Ship { }',
    };
    expect(await titlesIn({ ...files, 'a.json': '{ "$type": "Port.Tug, Port" }' })).toContain('Write class Tug : Ship');
    expect(await titlesIn({ ...files, 'a.json': '{ "$type": "Port.Tug, Mods" }' })).toEqual([
      'Mark Port.Tug as external',
    ]);
  });
});

describe('a new class', () => {
  const fleet = {
    'known-types.json': mapOf('datacontract', 'Ship'),
    'Ship.cs': `using System.Runtime.Serialization;
namespace Port;
[DataContract, KnownType(typeof(Tug)), KnownType(typeof(Liner))] public abstract class Ship { }
[DataContract] public abstract class Carrier : Ship { [DataMember] public int Seats; [DataMember] public Berth Home; }
[DataContract] public class Liner : Carrier { }
[DataContract] public class Berth { [DataMember] public int Number; }
[DataContract] public class Hand { [DataMember] public string Name; }
public enum Fuel { Oil, Gas }
`,
    'Tug.cs': `using System.Runtime.Serialization;
using Engine.Math;
namespace Port;
[DataContract] public sealed class Tug : Ship
{
    [DataMember] public Hand[] Crew; [DataMember] public Fuel Fuel; [DataMember] public double Knots; [DataMember] public Vector At;
}`,
  };

  async function written(members: string, title: string) {
    const files = { ...fleet, 'a.json': `{ "__type": "Ferry:#Port", ${members} }` };
    const fixes = (await offeredFixes(files, 'a.json')).filter((fix) => fix.title.startsWith('Write'));
    expect(fixes[0].title).toBe(title);
    const fixed = await withFix(files, fixes[0]);
    expect((await diagnoseAll(fixed)).map(({ message }) => message)).toEqual([]);
    return fixed['Ship.cs'];
  }
  const membersIn = (code: string) => [...code.matchAll(/public (\S+ \w+) \{ get/g)].map(([, member]) => member);

  it('types its members as its relatives do, and is no subclass of a sealed one', async () => {
    const code = await written(
      '"Crew": [], "Fuel": 1, "Knots": 9, "At": { "x": 1 }, "Guests": [{ "Name": "Ada" }]',
      'Write class Ferry : Ship',
    );
    expect(membersIn(code)).toEqual(['Hand[] Crew', 'Fuel Fuel', 'double Knots', 'Vector At', 'List<Hand> Guests']);
    expect(code).toContain('using Engine.Math;');
  });

  it('extends the class that has its members already', async () => {
    const code = await written('"Seats": 9, "Home": { "Number": 2 }, "Cars": 3', 'Write class Ferry : Carrier');
    expect(membersIn(code)).toEqual(['int Cars']);
  });

  it('brings a class for a value that fits none, where `object` would lose it', async () => {
    const code = await written('"Ramp": { "Width": 3, "Motor": { "Watts": 9 } }', 'Write class Ferry : Ship');
    expect(membersIn(code)).toEqual(['FerryRamp Ramp', 'int Width', 'FerryRampMotor Motor', 'int Watts']);
  });
});

describe('--fix', () => {
  it.each([
    ['a binder', { 'Names.cs': 'class Names : Newtonsoft.Json.Serialization.DefaultSerializationBinder { }' }, 0],
    ['a package of that name', { 'Port.csproj': sdk('<ItemGroup><Reference Include="Old" /></ItemGroup>') }, 0],
    ['nothing that could load it', {}, 1],
  ])('and the assembly of a hint, in a program with %s', async (_, more, count) => {
    const document = await open(
      { 'Port.csproj': sdk(), 'Tug.cs': 'class Tug { }', ...more },
      'newtonsoft',
      'object',
      '{ "$type": "Tug, Old" }',
    );
    expect(diagnose(document)[0].fixes()[0].title).toBe('Change to "Tug, Port"');
    expect(fixAll(document).count).toBe(count);
  });

  it('does not write an assembly that is guessed from a namespace', async () => {
    const fixedWith = async (stated: object) => {
      const types = { 'Port.Tug': { formerNames: ['Port.Pusher, Boats'], ...stated } };
      return fixAll(await resolveText({ serializer: 'newtonsoft', types }, 'Tug', '{ "$type": "Port.Pusher, Boats" }'))
        .count;
    };
    expect([await fixedWith({}), await fixedWith({ assembly: 'Boats' })]).toEqual([0, 1]);
  });

  it.each([
    ['datacontract', 'DateTime', '"2020-01-02T03:04:05Z"'],
    ['system-text-json', 'DateTimeOffset?', '"2020-01-02 03:04:05"'],
    ['system-text-json', 'TimeSpan', '"PT1H"'],
  ])('leaves the format of a time to the user: %s, %s', async (serializer, root, json) => {
    const document = await resolveText({ serializer }, root, json);
    expect(diagnose(document).flatMap((each) => each.fixes())).toMatchObject([{ isSafe: false }]);
  });

  it('moves only the hints that leave a loading file loading', async () => {
    const types = { Ship: { knownTypes: ['Tug'] }, Tug: { extends: 'Ship', members: { Pull: 'int' } } };
    const late = (pull: string) => `{ "Pull": ${pull}, "__type": "Tug:#" }`;
    const document = await resolveText(
      { serializer: 'datacontract', types },
      'Ship[]',
      `[${late('1')}, ${late('"much"')}]`,
    );
    expect(fixAll(document)).toEqual({ count: 1, text: `[{ "__type": "Tug:#", "Pull": 1 }, ${late('"much"')}]` });
  });
});
