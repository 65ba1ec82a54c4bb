// Two small programs without a map: one with a converter and a frame that code takes apart, and one with data contracts.

export const CUES = `using System.Collections.Generic;
using System.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
namespace Stage;
public class Show { public string Title { get; set; } public Venue Venue { get; set; } public List<Cue> Cues { get; set; } }
public class Venue { public int SeatCount { get; set; } }
[JsonConverter(typeof(CueConverter))]
public abstract class Cue : System.IEquatable<Cue> { public string Kind { get; set; } public bool Equals(Cue other) => false; }
public class FadeCue : Cue
{
    public double Seconds { get; set; }
    [JsonConverter(typeof(StringEnumConverter))]
    public Pace Pace { get; set; }
}
public class BlackOutCue : Cue { }
public enum Pace
{
    Slow = 1,
    /// <summary>As \`quick\` as the lamps go.</summary>
    Fast = 5,
}
class CueConverter : JsonConverter
{
    public override bool CanConvert(System.Type type) => type == typeof(Cue);
    public override object ReadJson(JsonReader reader, System.Type type, object existing, JsonSerializer serializer)
    {
        var json = JObject.Load(reader);
        Cue cue = (string)json["kind"] switch
        {
            "fade" => new FadeCue(),
            "black-out" => new BlackOutCue(),
            _ => throw new JsonException(),
        };
        serializer.Populate(json.CreateReader(), cue);
        return cue;
    }
}
static class Shows
{
    static Show Read(string path) => JsonConvert.DeserializeObject<Show>(File.ReadAllText(path));
    static void Rehearse()
    {
        System.Console.WriteLine("Rehearsing");
        foreach (var path in Directory.GetFiles("shows", "*.json")) Read(path);
    }
}
`;

const DESK = `using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
namespace Stage;
public class Signal { public int Opcode { get; set; } public JToken Payload { get; set; } }
public class Dim { public int Level { get; set; } }
public class Pan { public int Angle { get; set; } }
static class Desk
{
    static object Take(string text)
    {
        var signal = JsonConvert.DeserializeObject<Signal>(text);
        switch (signal.Opcode)
        {
            case 7: return signal.Payload.ToObject<Dim>();
            case 9: return signal.Payload.ToObject<Pan>();
        }
        return null;
    }
}`;

export const MATINEE =
  '{\n    "title": "Matinee",\n    "venue": { "seatCount": 80 },\n    "cues": [{ "kind": "fade", "seconds": 2 }]\n}\n';

export const stage = {
  'Cues.cs': CUES,
  'Desk.cs': DESK,
  'shows/matinee.json': MATINEE,
  'signals/dim.json': '{ "opcode": 7, "payload": { "level": 3 } }',
};

export const foyer = {
  'Ticket.cs': `using System.IO;
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
namespace Foyer;
[DataContract]
[KnownType(typeof(Stall))]
[KnownType(typeof(Balcony))]
public abstract class Ticket { }
static class Till
{
    static object Open() => new DataContractJsonSerializer(typeof(Ticket[])).ReadObject(File.OpenRead("sold.json"));
}`,
  'Seats.cs': `using System.Runtime.Serialization;
namespace Foyer;
[DataContract]
public class Stall : Ticket { [DataMember] public int Row { get; set; } }
[DataContract]
public class Balcony : Ticket { }
`,
  'sold.json': '[{ "__type": "Stall:#Foyer", "Row": 2 }]',
};
