// What comes in and what goes out. test/dotnet/oracle.ts has the same shapes.
namespace Oracle;

/// <summary>Either a document to read as <c>Root</c>, or a list of types to describe.</summary>
record Request(
    string Model, string Serializer, Options Options, string[] KnownTypes,
    string Root, string Text, Place? Outline, string[]? Describe);

/// <summary>The options of a type map, which each reader turns into its own settings.</summary>
record Options(
    string? HintProperty, bool? HintAnywhere, bool? ShortNames, bool? KnownTypesOnly, bool? CaseInsensitive,
    string? NamingPolicy, string? UnknownMembers, bool? EnumNames, bool? NumbersFromStrings, bool? SimpleDictionaries,
    bool? PreserveReferences, bool? Comments, bool? TrailingCommas, int? MaxDepth, string? Preset,
    bool? TypeNames, bool? NonPublicConstructors, bool? RespectNullable, bool? RequiredParameters, bool? IncludeFields);

/// <summary>A value as the document's author meant it, so that loose text needs no parser here.</summary>
/// <param name="StandIn">The whole document with another value in this place.</param>
record Place(string Kind, string Text, Entry[] Members, Place[] Items, string? StandIn)
{
    public static Place Of(string text) => new("string", text, [], [], null);
}

/// <summary>A member. <c>Role</c> marks metadata, and <c>Names</c> is the type that a hint asks for.</summary>
record Entry(string Key, Place Value, string? Role, string? Names);

record Verdict(string? Throws, Dictionary<string, string>? Types = null, List<string>? Lost = null, string? Value = null);
