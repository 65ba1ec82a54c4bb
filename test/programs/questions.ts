// Ways of reading that people come to without a converter.
import { PLANTS, reading, tagged } from './families';
import { CONTRACTS, JSON_NET, TEXT_JSON, type SmallProgram } from './program';

export const QUESTIONS: SmallProgram[] = [
  {
    name: 'each class is tried with strict settings',
    code: `${JSON_NET}${PLANTS} ${reading(
      'Try<Fern>(text) ?? Try<Moss>(text) ?? throw new InvalidDataException()',
      `static Plant Try<T>(string text) where T : Plant {
        try { return JsonConvert.DeserializeObject<T>(text, new JsonSerializerSettings { MissingMemberHandling = MissingMemberHandling.Error }); }
        catch (JsonSerializationException) { return null; } }`,
    )}`,
    files: { 'good.json': ['{ "Depth": 2 }', { builds: 'Moss' }], 'bad.json': ['{ "Height": 3 }', { throws: '' }] },
  },
  {
    name: 'the text is read twice, first for its header',
    code: `${TEXT_JSON}${PLANTS} record Header(int Sort); ${reading(
      'JsonSerializer.Deserialize(text, JsonSerializer.Deserialize<Header>(text).Sort switch { 1 => typeof(Fern), 2 => typeof(Moss), _ => throw new InvalidDataException() })',
    )}`,
    files: {
      'good.json': ['{ "Sort": 2, "Depth": 2 }', { builds: 'Moss' }],
      'bad.json': ['{ "Sort": 3 }', { throws: '/Sort' }],
    },
  },
  {
    name: 'a payload that is declared as a string is an object',
    code: `${JSON_NET} public class Parcel { public string Body; } ${reading('JsonConvert.DeserializeObject<Parcel>(text)')}`,
    files: {
      'good.json': ['{ "Body": "{}" }', { builds: 'Parcel' }],
      'bad.json': ['{ "Body": {} }', { throws: '/Body' }],
    },
  },
  {
    name: 'a loop picks the class of each item by an enum',
    code: `${JSON_NET}${PLANTS} enum Sort { Leafy, Soft } ${reading(
      'Sorted(JArray.Parse(text)).ToList()',
      `static IEnumerable<Plant> Sorted(JArray all) { foreach (JObject item in all) switch (item["is"].ToObject<Sort>()) {
        case Sort.Leafy: yield return item.ToObject<Fern>(); break; case Sort.Soft: yield return item.ToObject<Moss>(); break; default: throw new InvalidDataException(); } }`,
    )}`,
    files: tagged('is', 0, 'Soft', 7),
  },
  {
    name: "hints are in another service's namespace",
    code: `${CONTRACTS} [DataContract] public class Plant { }
      [DataContract(Name = "fern", Namespace = "urn:seeds")] public class Fern : Plant { [DataMember] public int Fronds; }
      [DataContract(Name = "moss", Namespace = "urn:seeds")] public class Moss : Plant { [DataMember] public int Depth; }
      ${reading('new DataContractJsonSerializer(typeof(List<Plant>), [typeof(Fern), typeof(Moss)]).ReadObject(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)))')}`,
    files: tagged('__type', 'fern:urn:seeds', 'moss:urn:seeds', 'reed:urn:seeds'),
  },
  {
    name: 'a class reads itself, and a member converts from a string',
    code: `${JSON_NET} public struct Tag<T> { public string Text; public static implicit operator Tag<T>(string text) => new() { Text = text }; }
      public class Tray { public Tag<int> Label; public int Cells; public static Tray From(string json) => JsonConvert.DeserializeObject<Tray>(json); }
      ${reading('Tray.From(text.Trim())')}`,
    files: {
      'good.json': ['{ "Label": { "Text": "a" } }', { builds: 'Tray Tag' }],
      'bad.json': ['{ "Label": "a", "Cells": [] }', { throws: '/Cells' }],
    },
  },
];
