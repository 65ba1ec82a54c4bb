// Walks a document beside the object graph that a serializer built from it, noting each type and each loss.
using System.Collections;
using System.Text.Json;
using Newtonsoft.Json.Linq;

namespace Oracle;

sealed class Inspector(Request request)
{
    readonly Dictionary<string, string> types = [];
    readonly List<string> lost = [];
    readonly Dictionary<string, object?> ids = [];
    readonly List<(string Pointer, string Id, object? Value)> references = [];
    object? graph;

    bool ReadsIds => request.Serializer == "newtonsoft" || request.Options.PreserveReferences == true;

    public static Verdict Judge(Request request) => new Inspector(request).Run();

    Verdict Run()
    {
        try
        {
            graph = Readers.Read(request, request.Text);
        }
        catch (Exception error)
        {
            return new Verdict($"{error.GetType().Name}: {error.Message}");
        }
        if (request.Outline is null) return new Verdict(null, Value: Graph.Print(graph));
        Walk(request.Outline, graph, "");
        foreach (var (pointer, id, value) in references)
            if (value is null || !ReferenceEquals(ids.GetValueOrDefault(id), value)) lost.Add(pointer);
        return new Verdict(null, types, lost);
    }

    void Walk(Place place, object? value, string pointer)
    {
        // These hold the text as it is, by design.
        if (value is JsonElement or System.Text.Json.Nodes.JsonNode) return;
        if (place is { Kind: "word", Text: "undefined" } && request.Serializer == "newtonsoft") place = place with { Kind = "null" };
        while (IsLoneElement(place, value)) value = ((IList)value!)[0];
        if (place.Kind == "object") WalkObject(place, value, pointer);
        else if (place.Kind == "array") WalkArray(place, value, pointer);
        else if (!Meaning.Matches(place, value is JValue token ? token.Value : value)) lost.Add(pointer);
    }

    static bool IsLoneElement(Place place, object? value) =>
        place.Kind is not ("array" or "null") && value is IList { Count: 1 } and not (byte[] or JToken) && place.Members?.Any(entry => entry.Role == "content") != true;

    void WalkObject(Place place, object? value, string pointer)
    {
        var isInstance = value?.GetType() is { IsEnum: false } type && type.Assembly == TypeNames.Models && value is not IEnumerable;
        if (isInstance) types[pointer] = TypeNames.NameOf(value!.GetType());
        if (place.Members.FirstOrDefault(entry => entry.Role == "id") is { } id) ids.TryAdd(id.Value.Text, value);
        if (place.Members.FirstOrDefault(entry => entry.Role == "ref") is { } reference && !Keeps(value, reference.Key))
        {
            references.Add((pointer, reference.Value.Text, value));
            if (ids.GetValueOrDefault(reference.Value.Text) is { } target && ReferenceEquals(target, value))
            {
                lost.AddRange(place.Members.Where(entry => entry.Role is null).Select(entry => Step(pointer, entry.Key)));
                return;
            }
        }
        var content = place.Members.FirstOrDefault(entry => entry.Role == "content");
        if (content is not null && !isInstance && !Keeps(value, content.Key))
        {
            Walk(content.Value, value, Step(pointer, content.Key));
            lost.AddRange(place.Members.Where(entry => entry.Role is null).Select(entry => Step(pointer, entry.Key)));
        }
        else if (isInstance || value is IDictionary or JObject)
        {
            foreach (var (index, entry) in place.Members.Index())
            {
                var isOverwritten = value is IDictionary entries && place.Members.Skip(index + 1).Any(later =>
                    later.Key != entry.Key && KeyIn(entries, later.Key)?.Equals(KeyIn(entries, entry.Key)) == true);
                if (isOverwritten) lost.Add(Step(pointer, entry.Key));
                else WalkMember(entry, value!, Step(pointer, entry.Key));
            }
            // Two different values for one key cannot both stand as written, even where they are merged.
            var repeated = place.Members.Where(entry => entry.Role is null).GroupBy(entry => entry.Key);
            lost.AddRange(repeated.Where(group => group.DistinctBy(entry => Print(entry.Value)).Count() > 1).Select(group => Step(pointer, group.Key)));
        }
        else if (!Meaning.Matches(place, value))
        {
            lost.Add(pointer);
        }
    }

    void WalkMember(Entry entry, object owner, string pointer)
    {
        // Of a repeated key, only the last stands at its pointer.
        ForgetTypes(pointer);
        if (entry.Role == "hint")
        {
            var isHonoured = entry.Names is not null && TypeNames.Parse(entry.Names).IsInstanceOfType(owner) && !IsDeadName(entry);
            var isMissed = owner is JObject ? entry.Key == "$type" && Readers.NamesType(request, entry.Value.Text ?? "") : !isHonoured;
            if (isMissed && owner is not IDictionary) lost.Add(pointer);
        }
        else if (entry.Role is null or "content" || (entry.Role == "id" && !ReadsIds))
        {
            // Extension data is meant to stay as written, hints and all.
            if (Keeps(ExtensionDataOf(owner), entry.Key)) return;
            if (!TryFind(owner, entry.Key, out var value)) lost.Add(pointer);
            else Walk(entry.Value, value, pointer);
            if (owner is IDictionary entries && !entries.Keys.Cast<object>().Any(key => Meaning.Matches(Place.Of(entry.Key), key))) lost.Add(pointer);
            else if (owner is not IDictionary && value is not ICollection && Graph.IsBlank(value) && entry.Value.StandIn is { } standIn && !ChangesGraph(standIn))
            {
                lost.Add(pointer);
                ForgetTypes(pointer);
            }
        }
    }

    void ForgetTypes(string pointer)
    {
        foreach (var stale in types.Keys.Where(key => $"{key}/".StartsWith($"{pointer}/")).ToList()) types.Remove(stale);
    }

    void WalkArray(Place place, object? value, string pointer)
    {
        if (value is Array { Rank: 2 } grid) value = grid.Cast<object>().Chunk(Math.Max(1, grid.GetLength(1)));
        if (value is IDictionary dictionary)
        {
            if (place.Items.Length != dictionary.Count) lost.Add(pointer);
            foreach (var (index, pair) in place.Items.Index()) WalkPair(pair, dictionary, $"{pointer}/{index}");
        }
        else if (value is IEnumerable sequence and not (string or JObject or JValue))
        {
            var items = sequence.Cast<object?>().ToList();
            if (items.Count != place.Items.Length) lost.Add(pointer);
            // A list that was appended to ends with these items.
            var offset = Math.Max(0, items.Count - place.Items.Length);
            for (var index = 0; index < items.Count - offset; index++) Walk(place.Items[index], items[offset + index], $"{pointer}/{index}");
        }
        else
        {
            lost.Add(pointer);
        }
    }

    void WalkPair(Place pair, IDictionary dictionary, string pointer)
    {
        var members = pair.Members ?? [];
        var key = members.FirstOrDefault(entry => entry.Key == "Key");
        var held = members.FirstOrDefault(entry => entry.Key == "Value");
        var found = key is null ? null : dictionary.Keys.Cast<object>().FirstOrDefault(each => Meaning.Matches(key.Value, each));
        if (found is not null && held is not null) Walk(held.Value, dictionary[found], $"{pointer}/Value");
        if (found is null || held is null || members.Count(entry => entry.Role is null) != 2) lost.Add(pointer);
    }

    /// <summary>A member that holds its default may have been read or skipped: another value there tells which.</summary>
    bool ChangesGraph(string standIn)
    {
        try
        {
            return Graph.Print(Readers.Read(request, standIn)) != Graph.Print(graph);
        }
        catch (Exception)
        {
            return true;
        }
    }

    /// <summary>A .NET name that finds no type asks for nothing, whatever its author had in mind. Zoo's tags are no such names.</summary>
    bool IsDeadName(Entry hint) => request.Serializer is "newtonsoft" or "servicestack" && hint.Key.ToLowerInvariant() is "$type" or "__type"
        && hint.Value.Text is not null && (request.Model != "Zoo" || hint.Value.Text.Contains(',')) && !Readers.NamesType(request, hint.Value.Text);

    static bool Keeps(object? owner, string key) => owner is not null && TryFind(owner, key, out _);

    static object? ExtensionDataOf(object owner) => Members.Of(owner.GetType()).FirstOrDefault(Members.IsExtensionData)?.ValueIn(owner);

    static object? KeyIn(IDictionary dictionary, string written) =>
        dictionary.Keys.Cast<object>().FirstOrDefault(key => Meaning.Matches(Place.Of(written), key) || $"{key}" == written);

    static bool TryFind(object owner, string key, out object? value)
    {
        value = null;
        if (owner is JObject token) return (value = token[key]) is not null;
        if (owner is IDictionary dictionary)
        {
            var found = KeyIn(dictionary, key);
            if (found is not null) value = dictionary[found];
            return found is not null;
        }
        if (ExtensionDataOf(owner) is { } extra && TryFind(extra, key, out value)) return true;
        var candidates = Members.MeantBy(owner.GetType(), key).Select(member => member.ValueIn(owner)).ToList();
        value = candidates.FirstOrDefault(each => !Graph.IsBlank(each)) ?? candidates.FirstOrDefault();
        return candidates.Count > 0;
    }

    static string Print(Place place) => place.Kind + place.Text + string.Join(',',
        place.Items?.Select(item => $"[{Print(item)}]") ?? place.Members?.Select(entry => $"{entry.Key}:({Print(entry.Value)})") ?? []);

    static string Step(string pointer, string key) => $"{pointer}/{key.Replace("~", "~0").Replace("/", "~1")}";
}
