// Data contracts: deep hierarchies, contract names and namespaces, generics, and the scopes of known types.
using System.Collections.ObjectModel;
using System.Runtime.Serialization;

[assembly: ContractNamespace("urn:orchard", ClrNamespace = "Farm.Orchard")]

namespace Farm
{
    public interface IPowered { }

    public enum Soil { Clay = 1, Sand = 2, DarkLoam = 5 }

    [DataContract]
    [KnownType(typeof(Pump)), KnownType(typeof(Sprayer)), KnownType(typeof(Barn.Hoist)), KnownType(typeof(Orchard.Ladder))]
    [KnownType(typeof(Bin<int>)), KnownType(typeof(Bin<Seed>)), KnownType(typeof(Bin<List<string>>))]
    [KnownType(typeof(Pair<string, Seed>)), KnownType(typeof(Barn.Rack<Guid>)), KnownType(typeof(Crate<Soil>))]
    public class Gear
    {
        [DataMember] public string Id { get; set; }
        public string Note { get; set; }
    }

    [DataContract, KnownType(typeof(WellPump))]
    public class Pump : Gear, IPowered
    {
        [DataMember] public int Flow { get; set; }
    }

    [DataContract(Name = "well"), KnownType(typeof(SolarWellPump))]
    public class WellPump : Pump
    {
        [DataMember(Name = "depth_m", IsRequired = true)] public double Depth { get; set; }
    }

    [DataContract(Namespace = "http://example.org/solar")]
    public class SolarWellPump : WellPump
    {
        [DataMember] public ushort Panels { get; set; }
        [DataMember] public Gear Backup { get; set; }
    }

    [DataContract(Namespace = "")]
    public class Sprayer : Gear
    {
        [DataMember] public Soil Soil { get; set; }
        [DataMember] public DateTime? Serviced { get; set; }
    }

    /// <summary>Known only inside a shed.</summary>
    [DataContract]
    public class Fan : Gear, IPowered
    {
        [DataMember] public long Rpm { get; set; }
    }

    /// <summary>Known nowhere.</summary>
    [DataContract]
    public class Heater : Gear, IPowered
    {
        [DataMember] public float Watts { get; set; }
    }

    [DataContract]
    public class Bin<T> : Gear
    {
        [DataMember] public T Item { get; set; }
    }

    [DataContract]
    public class Pair<TLeft, TRight> : Gear
    {
        [DataMember] public TLeft Left { get; set; }
        [DataMember] public TRight Right { get; set; }
    }

    [DataContract(Name = "Crate_{0}{#}")]
    public class Crate<T> : Gear
    {
        [DataMember] public T[] Load { get; set; }
    }

    [DataContract]
    public class Seed
    {
        [DataMember(IsRequired = true)] public string Kind { get; set; }
        [DataMember] public decimal Grams { get; set; }
    }

    [DataContract, KnownType(typeof(Hoe)), KnownType(typeof(Blade))]
    public abstract class Tool
    {
        [DataMember] public bool Sharp { get; set; }
    }

    [DataContract(Name = "garden hoe", Namespace = "#tools")]
    public class Hoe : Tool
    {
        [DataMember] public byte Width { get; set; }
    }

    [DataContract, KnownType(typeof(Scythe))]
    public abstract class Blade : Tool
    {
        [DataMember] public TimeSpan Honed { get; set; }
    }

    [DataContract]
    public class Scythe : Blade
    {
        [DataMember] public Guid Serial { get; set; }
    }

    [CollectionDataContract]
    public class ToolBelt : Collection<Tool> { }

    [DataContract, KnownType(typeof(Fan)), KnownType(typeof(Seed)), KnownType(typeof(Pump))]
    public class Shed
    {
        [DataMember] public Gear Main { get; set; }
        [DataMember] public Pump Drain { get; set; }
        [DataMember] public IPowered Motor { get; set; }
        [DataMember] public object Extra { get; set; }
        [DataMember] public List<Gear> Spares { get; set; }
        [DataMember] public Dictionary<string, Gear> ByName { get; set; }
        [DataMember] public ToolBelt Belt { get; set; }
    }

    [DataContract]
    public class LeanTo : Shed
    {
        [DataMember] public object[] Junk { get; set; }
    }

    [DataContract]
    public class Barn
    {
        [DataMember] public Shed Annex { get; set; }
        [DataMember] public LeanTo Side { get; set; }
        [DataMember] public Gear Loose { get; set; }
        [DataMember] public object Anything { get; set; }
        [DataMember] public IList<Tool> Tools { get; set; }
        [DataMember] public Dictionary<int, Tool> Hooks { get; set; }

        [DataContract]
        public class Hoist : Gear
        {
            [DataMember] public uint Reach { get; set; }
        }

        [DataContract]
        public class Rack<T> : Gear
        {
            [DataMember] public List<T> Slots { get; set; }
        }
    }
}

namespace Farm.Orchard
{
    [DataContract]
    public class Ladder : Gear
    {
        [DataMember] public short Rungs { get; set; }
    }
}
