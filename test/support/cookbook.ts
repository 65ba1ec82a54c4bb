// A program with a converter and a load, and with methods above both that neither depends on.

export const COOKBOOK = `using System;
using System.Collections.Generic;
using System.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

public class Timer
{
    public int Tick(int now)
    {
        return now + 1;
    }

    public int Twice(int now) => now * 2;
}

public abstract class Step { }
public class Heat : Step
{
    public Heat() { Prepare(); }
    void Prepare() { }
    public List<string> Tools { get; }
    public int Degrees { get; set; }
}
public class Recipe { public List<Step> Steps { get; set; } }

public static class Steps
{
    public static Step Make(string op)
    {
        switch (op)
        {
            case "heat": return new Heat();
            default: throw new JsonSerializationException("Unknown");
        }
    }
}

public class StepConverter : JsonConverter
{
    public override bool CanConvert(Type type) => type == typeof(Step);
    public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer)
    {
        var json = JObject.Load(reader);
        var step = Steps.Make((string)json["op"]);
        serializer.Populate(json.CreateReader(), step);
        return step;
    }
}

public static class Cookbook
{
    public static Recipe Open() =>
        JsonConvert.DeserializeObject<Recipe>(File.ReadAllText("recipes/soup.json"), new StepConverter());
}
`;

export const SOUP = '{ "Steps": [{ "op": "heat", "Degrees": 90 }] }';
