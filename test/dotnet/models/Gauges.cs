// Every kind of scalar, as a member, under a `?`, in a list and as a dictionary key.
namespace Gauges;

public enum Mode { Off, Slow, FullSpeed = 4 }

[Flags]
public enum Alarms : byte { Heat = 1, Smoke = 2, Flood = 4 }

public class Cell<T>
{
    public T Value { get; set; }
}

public class Numbers
{
    public byte Byte { get; set; }
    public sbyte SignedByte { get; set; }
    public short Short { get; set; }
    public ushort UnsignedShort { get; set; }
    public int Int { get; set; }
    public uint UnsignedInt { get; set; }
    public long Long { get; set; }
    public ulong UnsignedLong { get; set; }
    public float Float { get; set; }
    public double Double { get; set; }
    public decimal Decimal { get; set; }
    public int? MaybeInt { get; set; }
    public double? MaybeDouble { get; set; }
}

public class Moments
{
    public DateTime At { get; set; }
    public DateTime? MaybeAt { get; set; }
    public DateTimeOffset Zoned { get; set; }
    public TimeSpan Lasts { get; set; }
    public DateOnly Day { get; set; }
    public TimeOnly Hour { get; set; }
}

public class Labels
{
    public string Text { get; set; }
    public char Letter { get; set; }
    public bool Flag { get; set; }
    public bool? MaybeFlag { get; set; }
    public Guid Id { get; set; }
    public Uri Link { get; set; }
    public Version Release { get; set; }
    public byte[] Blob { get; set; }
    public Mode Mode { get; set; }
    public Mode? MaybeMode { get; set; }
    public Alarms Alarms { get; set; }
}

public class Series
{
    public int[] Counts { get; set; }
    public List<string> Names { get; set; }
    public List<double?> Readings { get; set; }
    public IEnumerable<Mode> Modes { get; set; }
    public Dictionary<string, int> Totals { get; set; }
    public Dictionary<int, string> ByNumber { get; set; }
    public IDictionary<Guid, bool> ById { get; set; }
    public Dictionary<Mode, long> ByMode { get; set; }
}
