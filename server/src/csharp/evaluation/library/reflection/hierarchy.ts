// The bases of the library types that code tests for, and the library's enums.

function table(rows: Readonly<Record<string, string>>): ReadonlyMap<string, readonly string[]> {
  const bases = new Map<string, string[]>();
  for (const [base, derived] of Object.entries(rows)) {
    if (!bases.has(base)) bases.set(base, []);
    for (const name of derived.split(' ')) bases.set(name, [...(bases.get(name) ?? []), base]);
  }
  return bases;
}

export const LIBRARY_BASES = table({
  Exception:
    'JsonException ArgumentException InvalidOperationException NotSupportedException NotImplementedException ' +
    'FormatException ArithmeticException NullReferenceException InvalidCastException KeyNotFoundException ' +
    'IndexOutOfRangeException IOException InvalidDataException TypeLoadException SerializationException ApplicationException ' +
    'MissingMethodException AmbiguousMatchException',
  JsonException: 'JsonSerializationException JsonReaderException',
  ArgumentException: 'ArgumentNullException ArgumentOutOfRangeException',
  ArithmeticException: 'OverflowException DivideByZeroException',
  InvalidOperationException: 'SwitchExpressionException',
  IOException: 'FileNotFoundException DirectoryNotFoundException',
  IList: '[]',
  IReadOnlyList: '[]',
  ValueType: 'Enum',
  JToken: 'JContainer JValue',
  JContainer: 'JObject JArray JProperty',
  JsonNode: 'JsonObject JsonArray JsonValue',
  JsonConverter:
    'JsonConverterFactory CustomCreationConverter StringEnumConverter JsonStringEnumConverter JsonSubtypes',
  DefaultContractResolver: 'CamelCasePropertyNamesContractResolver',
  Attribute: 'EnumMemberAttribute DescriptionAttribute JsonConverterAttribute',
});

/** Interfaces that extend no other. */
export const PLAIN_INTERFACES: ReadonlySet<string> = new Set(
  'IEquatable IComparable IDisposable ICloneable INotifyPropertyChanged IEqualityComparer IComparer IFormattable'.split(
    ' ',
  ),
);

export const LIBRARY_ENUMS: ReadonlySet<string> = new Set(
  (
    'JsonToken JTokenType JsonTokenType JsonValueKind StringComparison StringSplitOptions SearchOption BindingFlags ' +
    'TypeNameHandling MetadataPropertyHandling MissingMemberHandling ConstructorHandling NullValueHandling ' +
    'DefaultValueHandling ObjectCreationHandling JsonCommentHandling JsonNumberHandling JsonSerializerDefaults ' +
    'JsonUnmappedMemberHandling JsonKnownNamingPolicy JsonObjectCreationHandling JsonTypeInfoKind TextCase ' +
    'JsonUnknownDerivedTypeHandling StringComparer JsonNamingPolicy ReferenceHandler JsonKnownReferenceHandler'
  ).split(' '),
);
