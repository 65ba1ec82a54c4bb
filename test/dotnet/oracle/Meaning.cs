// Says whether a stored value is what a person would take the written one to mean.
using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Oracle;

static partial class Meaning
{
    static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static bool Matches(Place place, object? value)
    {
        if (place.Kind == "null") return value is null or ICollection { Count: 0 };
        if (value is null) return place is { Kind: "string", Text: "" };
        if (place.Kind == "object") return MatchesParts(place, value);
        if (place.Kind == "array") return false;
        try
        {
            return MatchesText(place, value);
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            return false;
        }
    }

    static bool MatchesText(Place place, object value)
    {
        var text = place.Text.Trim();
        return value switch
        {
            string stored => place.Kind switch
            {
                "boolean" => stored.Equals(text, StringComparison.OrdinalIgnoreCase),
                "number" => stored == text || Real(stored) == Real(text),
                _ => stored == place.Text,
            },
            char stored => place.Text == stored.ToString() || (place.Kind == "number" && Whole(text) == stored),
            bool stored => bool.TryParse(text, out var flag) ? flag == stored : text != "-0" && Whole(text) == (stored ? 1 : 0),
            float stored => stored.Equals((float)Real(text)) && float.IsFinite(stored) == text.Any(char.IsDigit),
            double stored => IsClose(stored, Real(text)) && double.IsFinite(stored) == text.Any(char.IsDigit),
            decimal stored => IsClose((double)stored, Real(text)),
            Enum stored => IsDefined(stored) && Number(stored) == text.Split(',').Aggregate(BigInteger.Zero, (all, part) => all | Part(stored, part.Trim())),
            DateTime stored => Instants(text).Contains(stored.ToUniversalTime()),
            DateTimeOffset stored => Instants(text).Contains(stored.UtcDateTime),
            DateOnly stored => Instants(text).Contains(stored.ToDateTime(default)),
            TimeOnly stored => Durations(text).Contains(stored.ToTimeSpan()),
            TimeSpan stored => Durations(text).Contains(stored),
            Guid stored => stored == Guid.Parse(text),
            Uri stored => stored.OriginalString.Trim() == text,
            Version stored => stored == Version.Parse(text),
            byte[] stored => stored.SequenceEqual(Convert.FromBase64String(text)),
            BigInteger stored => Whole(text) == stored,
            IConvertible stored => Whole(text) == Number(stored),
            _ => false,
        };
    }

    /// <summary>The values that DataContractJsonSerializer writes as objects.</summary>
    static bool MatchesParts(Place place, object value)
    {
        var parts = place.Members.Where(entry => entry.Role is null).ToArray();
        if (value is DateTimeOffset moment)
            return parts.Length == 2 && parts.All(part => Matches(part.Value, part.Key == "DateTime" ? moment.UtcDateTime : (int)moment.Offset.TotalMinutes));
        if (value is Version version)
            return parts.Length == 4 && parts.All(part => Matches(part.Value, typeof(Version).GetProperty(part.Key.TrimStart('_'))?.GetValue(version)));
        return place.Members.Length == 0 && (value.GetType() == typeof(object) || value is ICollection { Count: 0 });
    }

    static BigInteger Whole(string text)
    {
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)) return Convert.ToInt64(text, 16);
        return BigInteger.Parse(text, NumberStyles.Float | NumberStyles.AllowThousands, Invariant);
    }

    static double Real(string text) =>
        double.TryParse(text.Replace("INF", "Infinity"), NumberStyles.Float | NumberStyles.AllowThousands, Invariant, out var real) ? real : (double)Whole(text);

    /// <summary>A fraction is not expected to survive past 14 digits.</summary>
    static bool IsClose(double stored, double meant) => stored.Equals(meant) || Math.Abs(stored / meant - 1) <= 1e-14;

    static BigInteger Number(IConvertible value) => new(value.ToDecimal(Invariant));

    static bool IsDefined(Enum value) => !char.IsDigit(value.ToString().TrimStart('-')[0]) || (Number(value) == 0 && value.GetType().Has<FlagsAttribute>());

    static BigInteger Part(Enum value, string name)
    {
        var named = value.GetType().GetFields(BindingFlags.Public | BindingFlags.Static).FirstOrDefault(field =>
            new[] { field.Name, field.GetCustomAttribute<EnumMemberAttribute>()?.Value, field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name }
                .Any(each => string.Equals(each?.Replace("_", ""), name.Replace("_", ""), StringComparison.OrdinalIgnoreCase)));
        return named is null ? Whole(name) : Number((Enum)named.GetValue(null)!);
    }

    /// <summary>Some dates can fairly be read in two ways: day or month first, and with the offset applied or not.</summary>
    static IEnumerable<DateTime> Instants(string text)
    {
        if (EpochDate().Match(text) is { Success: true } match)
        {
            var instant = DateTime.UnixEpoch.AddMilliseconds(long.Parse(match.Groups[1].Value));
            return [instant, instant.AddHours(match.Groups[2].Success ? int.Parse(match.Groups[2].Value) : 0)];
        }
        const DateTimeStyles AsUtc = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal;
        var readings = new List<DateTime>();
        if (DateTime.TryParse(text, Invariant, AsUtc, out var monthFirst)) readings.Add(monthFirst);
        if (DateTime.TryParseExact(text, "dd/MM/yyyy", Invariant, AsUtc, out var dayFirst)) readings.Add(dayFirst);
        return readings;
    }

    /// <summary>A bare number has no unit, so days and seconds both pass. `25:00:00` means 25 hours.</summary>
    static IEnumerable<TimeSpan> Durations(string text)
    {
        if (text.Contains('P')) return [XmlConvert.ToTimeSpan(text)];
        if (text.Contains(':')) return LongHours().IsMatch(text) ? [] : [TimeSpan.Parse(text, Invariant)];
        var amount = double.Parse(text, Invariant);
        return new[] { amount, amount * TimeSpan.SecondsPerDay }
            .Where(seconds => Math.Abs(seconds) < TimeSpan.MaxValue.TotalSeconds).Select(seconds => TimeSpan.FromSeconds(seconds));
    }

    [GeneratedRegex(@"^/Date\((-?\d+)(?:([+-]\d\d)00)?\)/$")]
    private static partial Regex EpochDate();

    [GeneratedRegex(@"^(2[4-9]|[3-9]\d):\d+:\d+$")]
    private static partial Regex LongHours();
}
