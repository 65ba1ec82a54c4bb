using System.Collections.Generic;
using System.IO;
using System.Text.Json;

namespace Kitchen;

public class Recipe
{
    public string Name { get; set; }
    public List<Step> Steps { get; set; }
}

public static class Cookbook
{
    static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web);

    public static Recipe LoadSoup() =>
        JsonSerializer.Deserialize<Recipe>(File.ReadAllText("recipes/soup.json"), Options);
}
