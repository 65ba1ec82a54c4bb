// Settings that change what loads.
import { PLANTS, reading } from './families';
import { JSON_NET, TEXT_JSON, type SmallProgram } from './program';

const withJsonNet = (classes: string, statements: string, root = 'Tray') =>
  `${JSON_NET}${classes} ${reading(
    `JsonConvert.DeserializeObject<${root}>(text, Make())`,
    `static JsonSerializerSettings Make() { var settings = new JsonSerializerSettings(); ${statements} return settings; }`,
  )}`;
const TRAY = 'public class Tray { public int Cells { get; set; } }';
const WRONG_CELLS: SmallProgram['files'] = { 'bad.json': ['{ "Cells": "six" }', { throws: '/Cells' }] };

export const SETTINGS: SmallProgram[] = [
  {
    name: 'a private constructor is allowed',
    code: withJsonNet(
      'public class Tray { Tray() { } public Tray(Guid cells) { } public int Cells { get; set; } }',
      'settings.ConstructorHandling = ConstructorHandling.AllowNonPublicDefaultConstructor;',
    ),
    files: { 'good.json': ['{ "Cells": 6 }', { builds: 'Tray' }], ...WRONG_CELLS },
  },
  {
    name: 'a converter reads every bool',
    code: `${TEXT_JSON} public class Tray { public bool Wet { get; set; } public int Cells { get; set; } }
      class YesNo : JsonConverter<bool> { public override void Write(Utf8JsonWriter writer, bool value, JsonSerializerOptions options) { }
        public override bool Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => reader.GetString() == "yes"; }
      ${reading('JsonSerializer.Deserialize<Tray>(text, Options)', 'static readonly JsonSerializerOptions Options = new(); static Program() => Options.Converters.Add(new YesNo());')}`,
    files: { 'good.json': ['{ "Wet": "yes" }', { builds: 'Tray' }], ...WRONG_CELLS },
  },
  {
    name: 'a date format',
    code: withJsonNet(
      'public class Tray { public DateTime Sown; public int Cells; }',
      'settings.DateFormatString = "dd|MM|yyyy";',
    ),
    files: { 'good.json': ['{ "Sown": "28|02|2021" }', { builds: 'Tray' }], ...WRONG_CELLS },
  },
  {
    name: 'an error handler swallows a fault',
    code: withJsonNet(TRAY, 'settings.Error += (_, args) => args.ErrorContext.Handled = true;'),
    files: {
      'good.json': ['{ "Cells": 6 }', { builds: 'Tray' }],
      'bad.json': ['{ "Cells": "six" }', { loses: '/Cells' }],
    },
  },
  {
    name: 'a stale hint is skipped while type names are off',
    code: withJsonNet(TRAY, ''),
    files: { 'good.json': ['{ "$type": "Gone, Old", "Cells": 6 }', { builds: 'Tray' }], ...WRONG_CELLS },
  },
  {
    name: 'type names are on for writing only',
    code: `${JSON_NET}${PLANTS} static class Program {
      static string Save(Plant[] all) => JsonConvert.SerializeObject(all, new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.All });
      public static object Bad() => JsonConvert.DeserializeObject<Plant[]>(File.ReadAllText("bad.json")); }`,
    files: { 'bad.json': ['[{ "$type": "Fern, App" }]', { throws: '/0' }] },
  },
  {
    name: 'ignored metadata is an ordinary member',
    code: withJsonNet(
      'public class Tray { [JsonProperty("$type")] public int Sort; }',
      'settings.MetadataPropertyHandling = MetadataPropertyHandling.Ignore;',
    ),
    files: {
      'good.json': ['{ "$type": 4 }', { builds: 'Tray' }],
      'bad.json': ['{ "$type": "x" }', { throws: '/$type' }],
    },
  },
  {
    name: 'each load has its own options',
    code: `${TEXT_JSON}${TRAY} static class Program {
      static readonly JsonSerializerOptions Web = new(JsonSerializerDefaults.Web);
      public static object Good() => JsonSerializer.Deserialize<Tray>(File.ReadAllText("good.json"), new JsonSerializerOptions(Web));
      public static object Bad() => JsonSerializer.Deserialize<Tray>(File.ReadAllText("bad.json")); }`,
    files: {
      'good.json': ['{ "cells": "6" }', { builds: 'Tray' }],
      'bad.json': ['{ "cells": 6 }', { loses: '/cells' }],
    },
  },
  {
    name: 'nullable annotations are respected',
    code: `#nullable enable\n${TEXT_JSON} public record Tray(string Label, string? Note);
      ${reading('JsonSerializer.Deserialize<Tray>(text, new JsonSerializerOptions { RespectNullableAnnotations = true })!')}`,
    files: {
      'good.json': ['{ "Note": null }', { builds: 'Tray' }],
      'bad.json': ['{ "Label": null }', { throws: '/Label' }],
    },
  },
];
