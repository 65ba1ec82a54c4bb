// Json.NET's own attributes: names, required members, constructors, opt-in classes and extension data.
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Ledger;

public enum Side { Debit = 1, [EnumMember(Value = "cr")] Credit = 2 }

public abstract class Entry
{
    [JsonProperty("no", Required = Required.Always)] public int Number { get; set; }
    public virtual string Memo { get; set; }
    public Party Party { get; set; }
}

public class Transfer : Entry
{
    public decimal Amount;
    public Side Side { get; set; }
    [JsonProperty] private string reference;
    public string Clerk { get; private set; }
    [JsonIgnore] public bool Dirty { get; set; }
}

public class Sealed : Transfer
{
    [JsonIgnore] public override string Memo { get; set; }
    [JsonRequired] public string Signature { get; set; }
    [JsonProperty(Required = Required.AllowNull)] public string Witness { get; set; }
}

public class Split : Entry
{
    public List<Entry> Parts { get; } = new();
    public new Company Party { get; set; }
}

public class Rate : Entry
{
    public Rate(string currencyCode, double factor) => (CurrencyCode, Factor) = (currencyCode, factor);

    public string CurrencyCode { get; }
    public double Factor { get; }
}

public class Party
{
    public string DisplayName { get; set; }
}

public class Company : Party
{
    public ulong TaxNumber { get; set; }
    [JsonExtensionData] public Dictionary<string, JToken> Rest { get; set; }
}

[JsonObject(MemberSerialization.OptIn)]
public class Audit
{
    [JsonProperty] public DateTimeOffset CheckedOn { get; set; }
    [JsonProperty("entry")] public Entry Subject { get; set; }
    public string Scratch { get; set; }
}

public record Period(int Year, Entry Opening);

public class Book
{
    public Entry First { get; set; }
    public Party Owner { get; set; }
    public Period Period { get; set; }
    public object Attachment { get; set; }
    public IEnumerable<Entry> Entries { get; set; }
    public Audit[] Audits { get; set; }
    public IDictionary<string, Party> Parties { get; set; }
}
