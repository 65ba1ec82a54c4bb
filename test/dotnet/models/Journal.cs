// System.Text.Json: records, string and integer discriminators, and attributes that are not inherited.
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Journal;

[JsonConverter(typeof(JsonStringEnumConverter))]
public enum Severity { Low = 1, High = 2, [JsonStringEnumMemberName("very-high")] VeryHigh = 3 }

public enum Origin { Desk = 1, Phone = 2 }

[JsonDerivedType(typeof(Login), nameof(Login))]
[JsonDerivedType(typeof(Payment), "payment")]
[JsonDerivedType(typeof(Refund), "refund")]
[JsonDerivedType(typeof(Batch), 7)]
[JsonDerivedType(typeof(Changed<int>), "changed-int")]
[JsonDerivedType(typeof(Changed<Device>), "changed-device")]
public abstract record Event
{
    public DateTimeOffset HappenedAt { get; init; }
}

public sealed record Login([property: JsonPropertyName("who")] string UserName, Origin Origin) : Event
{
    public required Guid SessionId { get; init; }
}

/// <summary>Has no attributes of its own, so a hint in its place is an unknown member.</summary>
public record Payment(decimal Amount) : Event;

public record Refund(decimal Amount, string Reason) : Payment(Amount);

public record Batch(List<Event> Events) : Event;

public record Changed<T>(T NewValue) : Event;

/// <summary>Registered nowhere.</summary>
public record Logout(int Minutes) : Event;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Device), "device")]
[JsonDerivedType(typeof(Laptop), "laptop")]
[JsonDerivedType(typeof(Phone), 1)]
[JsonDerivedType(typeof(Phone.Foldable), 2)]
public class Device
{
    public string SerialNumber { get; set; }
    [JsonIgnore] public string Secret { get; set; }
    public Device PairedWith { get; set; }
}

public class Laptop : Device
{
    [JsonRequired] public int MemoryGB { get; set; }
    [JsonInclude] public double Weight;
    public string Sticker;
    public string Vendor { get; private set; }
}

[JsonDerivedType(typeof(Foldable), "foldable")]
public class Phone : Device
{
    [JsonInclude] public long IMEINumber { get; private set; }

    public class Foldable : Phone
    {
        public byte Hinges { get; set; }
    }
}

[JsonDerivedType(typeof(Email), "email")]
[JsonDerivedType(typeof(Hook), "hook")]
public interface ITarget { }

public class Email : ITarget
{
    public string Address { get; set; }
    public Severity AtLeast { get; set; }
}

public class Hook : ITarget
{
    public Uri Url { get; set; }
    [JsonExtensionData] public Dictionary<string, JsonElement> Rest { get; set; }
}

[JsonPolymorphic(IgnoreUnrecognizedTypeDiscriminators = true)]
[JsonDerivedType(typeof(Pinned), "pinned")]
public class Remark
{
    public string Text { get; set; }
}

public class Pinned : Remark
{
    public DateOnly Until { get; set; }
}

public class Page
{
    public Event Latest { get; set; }
    public Payment Largest { get; set; }
    public Device Device { get; set; }
    public Phone Phone { get; set; }
    public object Context { get; set; }
    public Event[] Archive { get; set; }
    public List<Remark> Remarks { get; set; }
    public IReadOnlyList<ITarget> Targets { get; set; }
    public Dictionary<string, Device> ByOwner { get; set; }
}
