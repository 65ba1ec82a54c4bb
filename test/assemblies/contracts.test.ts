// Compiled classes go through the rules for source, and what their code does is unknown.
import { describe, expect, it } from 'vitest';
import { byHintPath, game, loading, open } from './support';

const HARBOUR = byHintPath('Harbour', 'Harbour.Ferries', 'Harbour.Legacy');
const inHarbour = (data: unknown, ...program: Parameters<typeof loading>) =>
  open({ ...HARBOUR, ...loading(...program) }, data);

describe('a compiled class', () => {
  it('is chosen by its attributes, and its members are checked', async () => {
    const { types, problems } = await inHarbour(
      [
        { kind: 'tug', Name: 'a', pull_kn: 3 },
        { kind: 'tug', Name: 'b', pull_kn: 'much' },
        { kind: 'tanker', Cargo: 1, Call: 'C' },
        { kind: 'tnaker', Name: 'd' },
        { kind: 'tanker', Name: 'e', Draught: 4 },
      ],
      'List<Vessel>',
    );
    expect([types['/0'], types['/2']]).toEqual(['Harbour.Tug', 'Harbour.Tanker']);
    expect(problems).toEqual([
      'error invalid-value /1/pull_kn',
      'error missing-member /2',
      'error unknown-type /3/kind',
      'warning unknown-member /4/Draught',
    ]);
  });

  it('has the names of its enums', async () => {
    const options = 'new JsonSerializerOptions { Converters = { new JsonStringEnumConverter<Cargo>() } }';
    const data = ['Gas', 'default', 'Coal'].map((Cargo) => ({ Name: 'a', Cargo }));
    expect((await inHarbour(data, 'Tanker[]', options)).problems).toEqual(['error invalid-value /2/Cargo']);
  });

  it('keeps its nullable annotations, and the defaults of its parameters', async () => {
    const options =
      'new JsonSerializerOptions { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true }';
    expect((await inHarbour({ Name: null, Flag: null }, 'Tug', options)).problems).toEqual([
      'error invalid-value /Name',
    ]);
    expect((await inHarbour([{ Number: 1 }, {}], 'Berth[]', options)).problems).toEqual(['error missing-member /1']);
  });

  it('takes a class of the program as its type argument, also in a nested class', async () => {
    const data = { Items: [{ Size: 1 }], Next: { After: 'x', Last: { Size: 'y' } } };
    const { types, problems } = await inHarbour(
      data,
      'Page<Box>',
      'null',
      'class Box { public int Size { get; set; } }',
    );
    expect(types['/Items/0']).toBe('Box');
    expect(problems).toEqual(['error invalid-value /Next/After', 'error invalid-value /Next/Last/Size']);
  });

  it('passes its members on to a class of the program, through an alias and another assembly', async () => {
    const own = 'using Base = Harbour.Ferries.Ramp; class Own : Base { }';
    const { problems } = await inHarbour({ Reach: 'far', Berth: { Number: 'one' } }, 'Own', 'null', own);
    expect(problems).toEqual(['error invalid-value /Reach', 'error invalid-value /Berth/Number']);
  });

  it('is unusable where its source would be', async () => {
    expect((await inHarbour({}, 'Quay')).problems).toEqual(['error unusable-type ']);
  });

  it('has its data contract, with private members and the namespace of its assembly', async () => {
    const map = {
      serializer: 'datacontract',
      assemblies: 'lib/*.dll',
      documents: [{ files: 'data.json', root: 'Paper[]' }],
    };
    const data = [{ __type: 'permit:urn:harbour', no: 1, Days: 2 }, {}, { __type: 'permit:#Harbour.Customs', no: 1 }];
    const { types, problems } = await open({ ...HARBOUR, 'known-types.json': JSON.stringify(map) }, data);
    expect(types['/0']).toBe('Harbour.Customs.Permit');
    expect(problems).toEqual(['error missing-member /1', 'error unknown-type /2/__type']);
  });

  it('is named by a hint, also an internal one, and through the assembly that forwards it', async () => {
    const hints = ['Dungeon.Sword, Dungeon', 'Dungeon.Curse, Dungeon', 'Dungeon.Swrod, Dungeon', 'Mod.Axe, Mod'];
    const { types, problems, diagnostics } = await open(
      game('Item[]'),
      hints.map(($type) => ({ $type })),
    );
    expect([types['/0'], types['/1']]).toEqual(['Dungeon.Sword', 'Dungeon.Curse']);
    expect(problems).toEqual(['error unknown-type /2/$type']);
    expect(diagnostics[0].fixes()[0].title).toContain('Dungeon.Sword, Dungeon');

    const files = { ...HARBOUR, ...game('Crane', { assemblies: 'lib/*.dll' }) };
    const moved = await open(files, { $type: 'Harbour.Gantry, Harbour.Legacy' });
    expect([moved.types[''], moved.problems]).toEqual(['Harbour.Gantry', []]);
  });
});

describe('a hint where any object may stand', () => {
  it.each([
    ['newtonsoft', { $type: 'Dungeon.Sword, Dungeon' }],
    ['servicestack', { __type: 'Dungeon.Sword, Dungeon' }],
    ['generic', { $type: 'Dungeon.Sword' }],
    ['generic', { $type: 'Sword' }],
    ['generic', { __type: 'Sword:#Dungeon' }],
  ])('names a compiled class for %s: %j', async (serializer, hint) => {
    const { types, problems } = await open(game('object', { serializer }), hint);
    expect([types[''], problems]).toEqual(['Dungeon.Sword', []]);
  });
});

describe('compiled code', () => {
  it('in a converter gives presumed classes, and only likely findings', async () => {
    const data = [
      { type: 'sos', Sent: 'now', Souls: 3 },
      { type: 'greeting', Sent: 'now', Wrods: 'hi' },
      { type: 'other', Anything: [] },
    ];
    const { types, problems, diagnostics } = await inHarbour(data, 'Signal[]');
    expect([types['/0'], types['/1']]).toEqual(['Harbour.Distress', 'Harbour.Greeting']);
    expect(problems).toEqual(['warning unknown-member /1/Wrods']);
    expect(diagnostics[0].message).toMatch(/probably/i);
  });

  it('in the converter of a member does too', async () => {
    const { types, problems } = await open(game('Shop'), { Offer: { type: 'sword', Weight: 1, Damage: 2 } });
    expect([types['/Offer'], problems]).toEqual(['Dungeon.Sword', []]);
  });

  it('in a converter counts where the settings have it, or are not in sight, and for its own type only', async () => {
    const data = { At: '54 10', Height: 'tall' };
    const options = 'new JsonSerializerOptions { Converters = { new PositionConverter() } }';
    expect((await inHarbour(data, 'Buoy')).problems).toEqual([
      'error invalid-value /At',
      'error invalid-value /Height',
    ]);
    expect((await inHarbour(data, 'Buoy', options)).problems).toEqual(['error invalid-value /Height']);
    const files = { ...HARBOUR, ...game('Buoy', { serializer: 'system-text-json', assemblies: 'lib/*.dll' }) };
    expect((await open(files, data)).problems).toEqual(['error invalid-value /Height']);
  });

  it('in a constructor may have put something into any member', async () => {
    const data = {
      title: 'a',
      Kind: 'room',
      Reward: { Heals: 1 },
      Loot: [{ $type: 'Dungeon.Potion, Dungeon' }],
      Light: { Lumen: 'dim' },
    };
    const { types, problems } = await open(game('Room'), data);
    expect([types['/Loot/0'], problems]).toEqual(['Dungeon.Potion', ['error invalid-value /Light/Lumen']]);
  });

  it('may also have left a member empty, so a fault in what would fill it is no error', async () => {
    const { problems } = await open(game('Room'), {
      title: 'a',
      Loot: [{ $type: 'Dungeon.Potion, Dungeon', Heals: 'x' }],
    });
    expect(problems).toEqual(['warning invalid-value /Loot/0/Heals']);
  });

  it('sets nothing where the constructor is empty', async () => {
    const { problems } = await open(game('Chest'), { Holds: { Heals: 1 }, Spare: [] });
    expect(problems).toEqual(['error missing-hint /Holds', 'warning unknown-member /Spare']);
  });

  it('is not what the compiler writes for a record', async () => {
    const map = { serializer: 'newtonsoft', sources: '*.cs', documents: [{ files: 'data.json', root: 'Trip' }] };
    const files = { ...HARBOUR, 'A.cs': 'class A { }', 'known-types.json': JSON.stringify(map) };
    expect((await open(files, { Miles: 1, Boat: { Name: 'a' } })).problems).toEqual(['error missing-hint /Boat']);
  });
});

describe("the program's own code", () => {
  it('chooses among compiled classes in a converter', async () => {
    const converter = `class Cranes : JsonConverter<Crane> {
      public override bool CanConvert(Type type) => type.IsAbstract && typeof(Crane).IsAssignableFrom(type);
      public override Crane Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
        var value = JsonElement.ParseValue(ref reader);
        return value.GetProperty("is").GetString() switch { "gantry" => value.Deserialize<Gantry>(options), _ => throw new JsonException() };
      }
    }`;
    const options = 'new JsonSerializerOptions { Converters = { new Cranes() } }';
    const { types, problems } = await inHarbour(
      [{ is: 'gantry', Rails: 'two' }, { is: 'jib' }],
      'Crane[]',
      options,
      converter,
    );
    expect(types['/0']).toBe('Harbour.Gantry');
    expect(problems).toEqual(['error invalid-value /0/Rails', 'error unknown-type /1/is']);
  });

  it.each([
    ['constant', 'tag switch { Harbour.Ferries.Tags.Tug => typeof(Gantry), _ => throw new JsonException() }', 'pulls'],
    ['enum member', 'Enum.Parse<Cargo>(tag) == Cargo.Gas ? typeof(Gantry) : throw new JsonException()', 'Gas'],
    [
      'enum',
      'value.GetProperty("is").Deserialize<Cargo>() is Cargo.Gas ? typeof(Gantry) : throw new JsonException()',
      2,
    ],
    ['name of a class', 'Type.GetType($"Harbour.{tag}, Harbour")', 'Gantry'],
  ])('chooses by a compiled %s', async (_, chosen, tag) => {
    const converter = `class Cranes : JsonConverter<Crane> {
      public override Crane Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) {
        var value = JsonElement.ParseValue(ref reader);
        var tag = value.GetProperty("is").ToString();
        return (Crane)value.Deserialize(${chosen});
      }
    }`;
    const options = 'new JsonSerializerOptions { Converters = { new Cranes() } }';
    const { problems, hoverOver } = await inHarbour([{ is: tag, Rails: 'two' }], 'Crane[]', options, converter);
    expect(problems).toEqual(['error invalid-value /0/Rails']);
    expect(await hoverOver('is')).not.toMatch(/fallback|presumed/i);
  });

  it('may have a member with the name of a compiled class', async () => {
    const own =
      'class Rope : Unseen.Base { } static class Roles { public static JsonSerializerOptions For(object role) => new(); }';
    const { problems } = await inHarbour({ Name: 'a', pull_kn: [] }, 'Tug', 'Roles.For(Rope.Tug)', own);
    expect(problems).toEqual(['error invalid-value /pull_kn']);
  });

  it('adds its own class to those that a compiled base lists', async () => {
    const options = `new JsonSerializerOptions { TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { info => {
      if (info.Type == typeof(Vessel)) info.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(typeof(Raft), "raft"));
    } } } }`;
    const data = ['raft', 'tug', 'yacht'].map((kind) => ({ kind, Name: 'a' }));
    const { types, problems } = await inHarbour(data, 'Vessel[]', options, 'class Raft : Vessel { }');
    expect([types['/0'], types['/1']]).toEqual(['Raft', 'Harbour.Tug']);
    expect(problems).toEqual(['error unknown-type /2/kind']);
  });
});

describe('a map', () => {
  it('adjusts a compiled class as it does one from source', async () => {
    const data = [{ $type: 'Dungeon.Sword, Dungeon', Damage: 'x', Edge: 'y' }];
    const { problems } = await open(game('Item[]', { types: { Sword: { members: { Edge: 'int' } } } }), data);
    expect(problems).toEqual(['error invalid-value /0/Damage', 'error invalid-value /0/Edge']);
  });

  it.each([
    ['describes it under a short name', { types: { Position: 'string' } }],
    ['calls it external', { external: ['Harbour.Position'] }],
  ])("keeps the last word on a package's class where it %s", async (_, rest) => {
    const map = JSON.stringify({ sources: '*.cs', documents: [{ files: 'data.json', root: 'Mark' }], ...rest });
    const program = loading('Mark', 'null', 'class Mark { public Position At { get; set; } }');
    expect((await open({ ...HARBOUR, ...program }, { At: '1 2' })).problems).toEqual(['error invalid-value /At']);
    expect((await open({ ...HARBOUR, ...program, 'known-types.json': map }, { At: '1 2' })).problems).toEqual([]);
  });
});
