import { it } from 'vitest';
import { checkFixture } from '../support/diagnostics';

it('adds a known type with members inferred from every use, keeping the comments of the map', () =>
  checkFixture(`
  === known-types.json
  {
  \t"serializer": "datacontract",
  \t"documents": [{ "files": ["a.json"], "root": "Person[]" }],
  \t"types": {
  \t\t"School.Person": { "members": { "Name": "string" }, "knownTypes": [] } // the base
  \t}
  }
  === a.json
  [{ "__type": "Cook:#School", "Name": "A", "Pay": 1, "Days": [1], "Id": 4294967296 },
  //           ^^^^^^^^^^^^^^ error unknown-type: "Cook:#School" names no subtype of Person, so DataContractJsonSerializer throws.
   { "__type": "Cook:#School", "Pay": 1.50, "Id": null }]
  //           ^^^^^^^^^^^^^^ unknown-type
  === known-types.json after: Add Cook as a known type of Person
  {
  \t"serializer": "datacontract",
  \t"documents": [{ "files": ["a.json"], "root": "Person[]" }],
  \t"types": {
  \t\t"School.Person": { "members": { "Name": "string" }, "knownTypes": ["Cook"] }, // the base
  \t\t"School.Cook": {
  \t\t\t"extends": "Person",
  \t\t\t"members": { "Pay": "double", "Days": "List<int>", "Id": "long?" }
  \t\t}
  \t}
  }
`));

it('maps a hint from another service through the contract', () =>
  checkFixture(`
  === known-types.json
  { "serializer": "datacontract", "documents": [{ "files": ["a.json"], "root": "Person" }],
    "types": { "School.Person": {}, "School.Student": { "extends": "Person" } } }
  === a.json
  { "__type": "Student:#Campus" }
  //                   ^^^^^^^ unknown-type
  === known-types.json after: Map "Student:#Campus" onto School.Student
  { "serializer": "datacontract", "documents": [{ "files": ["a.json"], "root": "Person" }],
    "types": { "School.Person": { "knownTypes": ["Student"] }, "School.Student": { "extends": "Person", "contract": { "namespace": "http://schemas.datacontract.org/2004/07/Campus" } } } }
`));

it('rewrites a moved class in every file, generic arguments and versions included', () =>
  checkFixture(`
  === known-types.json
  { "serializer": "newtonsoft", "sources": ["*.cs"], "documents": [{ "files": ["*.json"], "root": "Item" }] }
  === Game.csproj
  <Project />
  === Items.cs
  namespace Game.Loot; public class Item { } public class Coin : Item { } public class Bag<T> : Item { }
  === a.json
  { "$type": "Game.Coin, Game" }
  //          ^^^^^^^^^ error unknown-type: Coin exists, but in the namespace Game.Loot, not Game, so Json.NET throws.
  === b.json
  { "$type": "Game.Loot.Bag\`1[[Game.Coin, Game, Version=1.0.0.0]], Game" }
  //                           ^^^^^^^^^ unknown-type
  === a.json after: Change to "Game.Loot.Coin, Game" in every file
  { "$type": "Game.Loot.Coin, Game" }
  === b.json after: Change to "Game.Loot.Coin, Game" in every file
  { "$type": "Game.Loot.Bag\`1[[Game.Loot.Coin, Game, Version=1.0.0.0]], Game" }
`));

it('tells a wrong assembly from one that is not read', () =>
  checkFixture(`
  === known-types.json
  { "serializer": "newtonsoft", "documents": [{ "files": ["a.json"], "root": "Item[]" }], "types": { "G.Item": { "assembly": "G" } } }
  === a.json
  [{ "$type": "G.Item, Old" },
  //                   ^^^ error unknown-type: G.Item exists, but in the assembly G, not Old, so Json.NET throws.
   { "$type": "Mod.Sword, Mod", "Edge": 1 }]
  //           ^^^^^^^^^ information unknown-type: Mod.Sword is in an assembly whose source is not here, so this is not checked.
  === a.json after: Change to "G.Item, G"
  [{ "$type": "G.Item, G" },
   { "$type": "Mod.Sword, Mod", "Edge": 1 }]
  === known-types.json after: Mark Mod.Sword as external
  { "serializer": "newtonsoft", "documents": [{ "files": ["a.json"], "root": "Item[]" }], "types": { "G.Item": { "assembly": "G" } }, "external": ["Mod.Sword"] }
`));

it('adds the payloads of unknown siblings, scalar or not', () =>
  checkFixture(`
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Entry[]" }], "types": {
    "Entry": { "members": { "config": "Config" } },
    "Config": { "abstract": true, "resolveBy": "sibling", "discriminator": "rule", "knownTypes": [{ "type": "bool", "tag": "on" }] }
  } }
  === a.json
  [{ "rule": "limit", "config": 4 },
  //         ^^^^^^^ unknown-type
   { "rule": "turn-timer", "config": { "seconds": 9 } }]
  //         ^^^^^^^^^^^^ unknown-type
  === known-types.json after: Add all 2 unknown types
  { "documents": [{ "files": ["a.json"], "root": "Entry[]" }], "types": {
    "Entry": { "members": { "config": "Config" } },
    "Config": { "abstract": true, "resolveBy": "sibling", "discriminator": "rule", "knownTypes": [{ "type": "bool", "tag": "on" }, { "type": "int", "tag": "limit" }, { "type": "TurnTimer", "tag": "turn-timer" }] },
    "TurnTimer": { "members": { "seconds": "int" } }
  } }
`));

it('fixes a hint inside a string, with its escapes', () =>
  checkFixture(String.raw`
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Json<Pet>" }], "types": { "Pet": { "abstract": true }, "Hound": { "extends": "Pet" } } }
  === a.json
  "{\"$type\":\"Hund\"}"
  //          ^^^^^^^^ unknown-type
  === a.json after: Change to "Hound"
  "{\"$type\":\"Hound\"}"
`));
