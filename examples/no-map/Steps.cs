using System;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kitchen;

[JsonConverter(typeof(StepConverter))]
public abstract class Step { }

/// <summary>Brings the pot to a temperature.</summary>
public class Heat : Step
{
    public int Degrees { get; set; }
}

public class Stir : Step
{
    public int Seconds { get; set; }
}

public class StepConverter : JsonConverter<Step>
{
    public override Step Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)
    {
        var step = JsonElement.ParseValue(ref reader);
        switch (step.GetProperty("op").GetString())
        {
            case "heat": return step.Deserialize<Heat>(options);
            case "stir": return step.Deserialize<Stir>(options);
            default: throw new JsonException("Unknown step.");
        }
    }

    public override void Write(Utf8JsonWriter writer, Step value, JsonSerializerOptions options) =>
        throw new NotSupportedException();
}
