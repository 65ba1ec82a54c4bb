using System;
using System.Collections.Generic;

namespace Yard
{
    public enum Fuel { Coal, Oil }

    public class Engine { public string Name { get; set; } }
    public class Shunter : Engine { public int Axles; }
    public abstract class Wagon { public int Load { get; set; } }
    public class Tanker : Wagon { public Fuel Holds { get; set; } }
    public class Signal { public string Name { get; set; } }

    public class Depot
    {
        public class Crane : Engine { public int Reach { get; set; } }

        public int Int { get; set; }
        public long Long { get; set; }
        public byte Byte { get; set; }
        public double Double { get; set; }
        public decimal Decimal { get; set; }
        public bool Bool { get; set; }
        public string String { get; set; }
        public int? Nullable { get; set; }
        public Guid Guid { get; set; }
        public DateTime Date { get; set; }
        public TimeSpan Span { get; set; }
        public Fuel Enum { get; set; }
        public List<int> List { get; set; }
        public int[] Array { get; set; }
        public Dictionary<string, int> Dictionary { get; set; }
        public Engine Engine { get; set; }
        public Wagon Wagon { get; set; }
        public object Anything { get; set; }
    }
}
