import { it } from 'vitest';
import { checkFixture } from '../support/diagnostics';

const farm = (serializer: string, rest = '') => `
  === known-types.json
  { "serializer": "${serializer}", "documents": [{ "files": ["*.json"], "root": "Gear[]" }], ${rest} "types": {
    "Farm.Gear": { "assembly": "Farm", "members": { "Id": "string" }, "knownTypes": ["Pump"] },
    "Farm.Pump": { "assembly": "Farm", "extends": "Gear", "members": { "Flow": "double" } } } }`;

it('moves a late hint first, keeping comments and the spelling of numbers', () =>
  checkFixture(`${farm('datacontract', '"options": { "comments": true },')}
  === a.json
  [{
      "Flow": 1.50e1, // litres, roughly
      "__type": "Pump:#Farm"
  //  ^^^^^^^^ warning misplaced-hint: \`__type\` is not first, so this is read as Gear and \`Flow\` is dropped.
  },{"Id":"a","__type":"Pump:#Farm","Flow":1}]
  //          ^^^^^^^^ misplaced-hint
  === a.json after: Move all 2 hints in this file first
  [{
      "__type": "Pump:#Farm",
      "Flow": 1.50e1 // litres, roughly
  },{"__type": "Pump:#Farm", "Id":"a","Flow":1}]
`));

it('moves a hint ahead of the comment that hides it', () =>
  checkFixture(`${farm('newtonsoft')}
  === a.json
  [{
      // the big one
      "$type": "Farm.Pump, Farm",
  //  ^^^^^^^ misplaced-hint
      "Flow": 9
  }]
  === a.json after: Move "$type" first
  [{
      "$type": "Farm.Pump, Farm",
      // the big one
      "Flow": 9
  }]
`));

it('corrects a hint key in the wrong case', () =>
  checkFixture(`${farm('datacontract')}
  === a.json
  [{ "Flow": 3, "__Type": "Pump:#Farm" }]
  //            ^^^^^^^^ warning missing-hint: The key must be \`__type\`, not \`__Type\`, so this is read as Gear and \`Flow\` is dropped.
  === a.json after: Change the key to "__type"
  [{ "__type": "Pump:#Farm", "Flow": 3 }]
`));

it('lets the map change or silence a rule', () =>
  checkFixture(`${farm('datacontract', '"rules": { "missing-hint": "error", "unknown-member": "off" },')}
  === a.json
  [  { "Flow": 3 }, { "Colour": 1 }]
  // ^ error missing-hint
`));

it('inserts the tags of every level', () =>
  checkFixture(`
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Item[]" }], "types": {
    "Item": { "abstract": true, "resolveBy": "property", "discriminator": "family", "knownTypes": [{ "type": "Hand", "tag": 0 }] },
    "Hand": { "abstract": true, "extends": "Item", "resolveBy": "property", "discriminator": "kind", "knownTypes": [{ "type": "Rake", "tag": "rake" }] },
    "Rake": { "extends": "Hand", "members": { "tines": "int" } } } }
  === a.json
  [  { "tines": 5 }]
  // ^ error missing-hint
  === a.json after: Insert "family": 0, "kind": "rake"
  [  { "family": 0, "kind": "rake", "tines": 5 }]
`));

it('inserts a sibling outside the string that holds the payload', () =>
  checkFixture(String.raw`
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Letter" }], "types": {
    "Letter": { "members": { "body": "Json<Body>" } },
    "Body": { "abstract": true, "resolveBy": "sibling", "discriminator": "topic", "knownTypes": ["Ping"] },
    "Ping": { "members": { "n": "int" } } } }
  === a.json
  { "body": "{\"n\":1}" }
  //         ^ missing-hint
  === a.json after: Insert "topic": "Ping"
  { "topic": "Ping", "body": "{\"n\":1}" }
`));

it('rewrites a former wrapper key in the whole file', () =>
  checkFixture(`
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Move[]" }], "types": {
    "Move": { "abstract": true, "resolveBy": "wrapper", "knownTypes": ["Walk"] }, "Walk": { "formerNames": ["Go"] } } }
  === a.json
  [{ "Go": {} },
  // ^^^^ renamed-type
     "Go"]
  // ^^^^ renamed-type
  === a.json after: Change to "Walk" in this file (2 places)
  [{ "Walk": {} },
     "Walk"]
`));

it('registers a type with its discriminator', () =>
  checkFixture(`
  === known-types.json
  { "serializer": "system-text-json", "documents": [{ "files": ["a.json"], "root": "Pet" }], "types": {
    "Pet": { "knownTypes": [{ "type": "Cat", "tag": 1 }] }, "Cat": { "extends": "Pet" }, "Dog": { "extends": "Pet" } } }
  === a.json
  { "$type": "Dog" }
  //         ^^^^^ error unregistered-type
  === known-types.json after: Add Dog to the known types of Pet
  { "serializer": "system-text-json", "documents": [{ "files": ["a.json"], "root": "Pet" }], "types": {
    "Pet": { "knownTypes": [{ "type": "Cat", "tag": 1 }, { "type": "Dog", "tag": "Dog" }] }, "Cat": { "extends": "Pet" }, "Dog": { "extends": "Pet" } } }
`));

it('names what decides a shape, and what is in the way of one', () =>
  checkFixture(`
  === known-types.json
  { "documents": [{ "files": ["a.json"], "root": "Packet[]" }], "types": {
    "Packet": { "abstract": true, "resolveBy": "shape", "knownTypes": ["Profile", "Invite"] },
    "Profile": { "members": { "email": "string", "nick": "string" } },
    "Invite": { "members": { "email": "string", "room": "int" } } } }
  === a.json
  [  { "email": "e" },
  // ^ warning ambiguous-shape: This fits Profile and Invite. Add \`nick\` for Profile or \`room\` for Invite.
     { "cmd": "go" }]
  //   ^^^^^ error unmatched-shape: No type of Packet fits, so this does not load. The closest, Profile, has no \`cmd\`.
  === known-types.json after: Add CmdPacket as a known type of Packet
  { "documents": [{ "files": ["a.json"], "root": "Packet[]" }], "types": {
    "Packet": { "abstract": true, "resolveBy": "shape", "knownTypes": ["Profile", "Invite", "CmdPacket"] },
    "Profile": { "members": { "email": "string", "nick": "string" } },
    "Invite": { "members": { "email": "string", "room": "int" } },
    "CmdPacket": { "members": { "cmd": "string" } } } }
`));
