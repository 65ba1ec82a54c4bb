// Older styles that DataContractJsonSerializer also reads: [Serializable] classes, fields, and private members.
using System.Runtime.Serialization;

namespace Depot;

[Serializable, KnownType(typeof(Drum)), KnownType(typeof(Pallet))]
public class Cargo
{
    public string label;
    [OptionalField] private int weight;
    [NonSerialized] public string scratch;
}

[Serializable]
public class Drum : Cargo
{
    public double Litres { get; set; }
}

[DataContract]
public class Pallet : Cargo
{
    [DataMember(Name = "layers")] private byte layerCount;
    [DataMember] public Cargo Top { get; private set; }
}

[KnownType(typeof(Van))]
public class Vehicle
{
    public string Plate;
    public int Axles { get; set; }
    public string Driver { get; private set; }
    [IgnoreDataMember] public bool Parked { get; set; }
}

public class Van : Vehicle
{
    public List<Cargo> Load { get; } = new();
    public DateTimeOffset Due { get; set; }
}

public class Yard
{
    public Vehicle[] Fleet { get; set; }
    public Cargo Waiting { get; set; }
    public IDictionary<string, object> Notes { get; set; }
}
