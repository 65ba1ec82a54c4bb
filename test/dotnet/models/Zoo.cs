// JsonSubTypes: tags in ordinary members, several levels deep, members that decide by presence, and fallbacks.
using JsonSubTypes;
using Newtonsoft.Json;
using static JsonSubTypes.JsonSubtypes;

namespace Zoo;

[JsonConverter(typeof(JsonSubtypes), "Family")]
[KnownSubType(typeof(Bird), "bird"), KnownSubType(typeof(Fish), "fish"), KnownSubType(typeof(Snake), "snake")]
public abstract class Animal
{
    public string Family { get; set; }
    public string Name { get; set; }
}

[JsonConverter(typeof(JsonSubtypes), "Order")]
[KnownSubType(typeof(Owl), 1), KnownSubType(typeof(Parrot), 2)]
public class Bird : Animal
{
    public double Wingspan { get; set; }
}

public class Owl : Bird
{
    public bool Nocturnal { get; set; }
}

public class Parrot : Bird
{
    public List<string> Words { get; set; }
}

public class Fish : Animal
{
    public int Fins { get; set; }
    public Animal Prey { get; set; }
}

public class Snake : Animal
{
    [JsonRequired] public string Venom { get; set; }
}

/// <summary>Registered nowhere.</summary>
public class Frog : Animal
{
    public int Leap { get; set; }
}

public enum Climate { Desert = 1, Polar = 2, Jungle = 3 }

[JsonConverter(typeof(JsonSubtypes), "Climate")]
[KnownSubType(typeof(Dune), Climate.Desert), KnownSubType(typeof(Floe), Climate.Polar)]
[FallBackSubType(typeof(Paddock))]
public interface IHabitat
{
    Climate Climate { get; set; }
}

public class Dune : IHabitat
{
    public Climate Climate { get; set; }
    public float Heat { get; set; }
}

public class Floe : IHabitat
{
    public Climate Climate { get; set; }
    public long Ice { get; set; }
}

public class Paddock : IHabitat
{
    public Climate Climate { get; set; }
    public int Area { get; set; }
}

[JsonConverter(typeof(JsonSubtypes))]
[KnownSubTypeWithProperty(typeof(Keeper), "Section"), KnownSubTypeWithProperty(typeof(Vet), "Licence")]
public class Person
{
    public string FullName { get; set; }
}

public class Keeper : Person
{
    public string Section { get; set; }
    public Animal Favourite { get; set; }
}

public class Vet : Person
{
    public Guid Licence { get; set; }
    public int Years { get; set; }
}

/// <summary>With no list of subtypes, the tag is a class name.</summary>
[JsonConverter(typeof(JsonSubtypes), "Type")]
public abstract class Meal { }

public class Hay : Meal
{
    public int Bales { get; set; }
}

public class Fruit : Meal
{
    public string Variety { get; set; }
}

public class Park
{
    public Animal Mascot { get; set; }
    public Bird Flyer { get; set; }
    public Fish Swimmer { get; set; }
    public List<Animal> Animals { get; set; }
    public IHabitat[] Habitats { get; set; }
    public Dictionary<string, Person> Staff { get; set; }
    public List<Meal> Menu { get; set; }
}
