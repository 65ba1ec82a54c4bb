// What only source can tell, so this model has no declared twin: initialisers, constants and partial classes.
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Renamed = Newtonsoft.Json.JsonPropertyAttribute;

namespace Theme;

static class Keys
{
    public const string Prefix = "x-";
    public const string Angle = Prefix + "angle";
}

public abstract class Brush
{
    public float Opacity { get; set; }
}

public class Solid : Brush
{
    public uint Colour { get; set; }
}

public partial class Gradient : Brush
{
    [JsonProperty(Keys.Angle)] public int Angle { get; set; }
}

public partial class Gradient
{
    [Renamed(nameof(Solid))] public Solid Start { get; set; }
    [IgnoreDataMember] public int Steps { get; set; }
}

public class Radial : Gradient
{
    public double Radius;
    public readonly int Rings;
    [NonSerialized] public int Cache;
    internal int Version { get; set; }
}

public class Font(string family)
{
    public string Family { get; } = family;
    public int Size { get; init; }
}

public class Style
{
    public Brush Fill { get; set; } = new Solid();
    public Gradient Glow { get; set; } = new Radial();
    public Brush Border { get; set; }
    public Font Font { get; set; }
    public List<Style> Variants { get; set; } = [];
}
