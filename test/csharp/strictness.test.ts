// Attributes that make a reader stricter or more lenient than its options.
import { describe, test } from 'vitest';
import { checkResolution } from '../serializers/markers';

const read = (serializer: string, code: string, root: string, marked: string, options = {}) =>
  checkResolution({ serializer, options, sources: ['*.cs'] }, root, marked, { 'Model.cs': code });

describe('JsonKnownTypes', () => {
  const pets = (attributes: string, rest = '') => `
    using Newtonsoft.Json; using JsonKnownTypes;
    [JsonConverter(typeof(JsonKnownTypesConverter<Pet>))] ${attributes} public class Pet {}
    public class Cat : Pet {}
    [JsonKnownThisType("hound")] public class Dog : Pet {} ${rest}`;
  const named = '[JsonDiscriminator(Name = "t")]';

  test('needs the tag in the place of a subclass too', () =>
    read(
      'newtonsoft',
      pets(named),
      'Cat[]',
      `
      [{ "t": "Cat" },
    // ^ Cat by property
       { "t": "hound" },
    //        ^^^^^^^ throws incompatible-type
       {}]
    // ^ throws missing-hint`,
    ));

  test.each(['Pet', 'Cat'])('builds the fallback in the place of %s', (root) =>
    read(
      'newtonsoft',
      pets(`${named} [JsonKnownTypeFallback(typeof(Cat))]`),
      root,
      `
       {}
    // ^ Cat by fallback`,
    ),
  );

  test.each(['Pet', 'Cat'])('leaves %s unchecked when code names the key', (root) =>
    read(
      'newtonsoft',
      pets('', 'class Setup { object Settings() => new JsonDiscriminatorSettings { DiscriminatorFieldName = "k" }; }'),
      root,
      `
       { "k": "Cat" }
    // ^ nothing`,
    ),
  );
});

describe('unknown members', () => {
  test("Json.NET's setting is inherited, until a subclass has a [JsonObject] of its own", () =>
    read(
      'newtonsoft',
      `using Newtonsoft.Json;
       [JsonObject(MissingMemberHandling = MissingMemberHandling.Error)] public class Strict {}
       public class Heir : Strict {}
       [JsonObject] public class Rebel : Strict {}
       public class All { public Heir A; public Rebel B; }`,
      'All',
      `
      { "A": { "q": 1 },
    //         ^^^ throws unknown-member
        "B": { "q": 1 } }
    //         ^^^ loses unknown-member`,
    ));

  test("System.Text.Json's is not inherited", () =>
    read(
      'system-text-json',
      `using System.Text.Json.Serialization;
       [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow), JsonDerivedType(typeof(Heir), "h")]
       public class Strict {}
       public class Heir : Strict {}`,
      'Strict[]',
      `
      [{ "q": 1 },
    //   ^^^ throws unknown-member
       { "$type": "h", "q": 1 }]
    //                 ^^^ loses unknown-member`,
    ));

  test.each([
    ['newtonsoft', '[Newtonsoft.Json.JsonObject(MissingMemberHandling = MissingMemberHandling.Ignore)]'],
    ['system-text-json', '[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]'],
  ])('a lenient class overrules a strict %s', (serializer, attribute) =>
    read(
      serializer,
      `${attribute} public class Lenient {}`,
      'Lenient',
      `
       { "q": 1 }
    //   ^^^ loses unknown-member`,
      { unknownMembers: 'error' },
    ),
  );
});
