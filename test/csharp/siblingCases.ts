// New classes that follow their siblings: in namespace, folder, name and the types of their members.
import type { FixCase } from './fixCases';

const CONTRACTS = 'using System.Runtime.Serialization;';
const TEXT_JSON = 'using System.Text.Json.Serialization;';
const fix = /^Write class/;

export const SIBLING_CASES: FixCase[] = [
  {
    name: 'a class for another service’s hint, in the namespace and with the suffix of its siblings',
    serializer: 'datacontract',
    fix,
    files: {
      'Parcel.cs': `${CONTRACTS}\nnamespace SibA;\n[DataContract, KnownType(typeof(BoxDto))]\npublic class Parcel { }\n[DataContract(Name = "Box")]\npublic class BoxDto : Parcel { }\n`,
    },
    root: 'SibA.Parcel',
    json: '{"__type":"Tube:#Courier.Api","Length":7}',
    builds: 'SibA.TubeDto',
  },
  {
    name: 'a class in the hint’s namespace, under a base that can have no contract',
    serializer: 'datacontract',
    fix,
    files: { 'Parcel.cs': `${CONTRACTS}\nnamespace SibB\n{\n    public class Parcel { }\n}\n` },
    root: 'SibB.Parcel',
    json: '{"__type":"Tube:#SibB.Remote","Length":7}',
    builds: 'SibB.Remote.Tube',
  },
  {
    name: 'a class in the folder of its siblings, with their enum and its converter',
    serializer: 'system-text-json',
    fix,
    files: {
      'Cue.cs': `${TEXT_JSON}\nnamespace SibC;\n[JsonDerivedType(typeof(Cues.FadeCue), "fade")]\npublic abstract class Cue { }\npublic enum Pace { Slow, Fast }\n`,
      'Cues/FadeCue.cs': `${TEXT_JSON}\nnamespace SibC.Cues;\npublic class FadeCue : Cue\n{\n    [JsonConverter(typeof(JsonStringEnumConverter))]\n    public Pace Pace { get; set; }\n}\n`,
    },
    root: 'SibC.Cue',
    json: '{"$type":"strobe-burst","Pace":"Fast","Count":3}',
    builds: 'SibC.Cues.StrobeBurstCue',
  },
];
