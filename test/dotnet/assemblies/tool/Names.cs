// Spells the types in signatures and in the arguments of attributes.
using System.Collections.Immutable;
using System.Reflection.Metadata;

sealed class Names(MetadataReader reader, Dictionary<string, PrimitiveTypeCode> enums)
    : ISignatureTypeProvider<string, int>, ICustomAttributeTypeProvider<string>
{
    public string Of(EntityHandle handle) => handle.Kind switch
    {
        HandleKind.TypeDefinition => GetTypeFromDefinition(reader, (TypeDefinitionHandle)handle, 0),
        HandleKind.TypeReference => GetTypeFromReference(reader, (TypeReferenceHandle)handle, 0),
        _ => GetTypeFromSpecification(reader, 0, (TypeSpecificationHandle)handle, 0),
    };

    public string Join(StringHandle space, StringHandle name) =>
        reader.GetString(space) is { Length: > 0 } start ? $"{start}.{reader.GetString(name)}" : reader.GetString(name);

    public string GetTypeFromDefinition(MetadataReader _, TypeDefinitionHandle handle, byte kind)
    {
        var type = reader.GetTypeDefinition(handle);
        return (type.IsNested ? $"{Of(type.GetDeclaringType())}+" : "") + Join(type.Namespace, type.Name);
    }

    public string GetTypeFromReference(MetadataReader _, TypeReferenceHandle handle, byte kind)
    {
        var type = reader.GetTypeReference(handle);
        return (type.ResolutionScope.Kind == HandleKind.TypeReference ? $"{Of(type.ResolutionScope)}+" : "") + Join(type.Namespace, type.Name);
    }

    public string GetTypeFromSpecification(MetadataReader _, int context, TypeSpecificationHandle handle, byte kind) =>
        reader.GetTypeSpecification(handle).DecodeSignature(this, context);

    public string GetTypeFromSerializedName(string name) =>
        name is null ? null! : Spell(TypeName.Parse(name, new() { MaxNodes = 1000 }));

    string Spell(TypeName name) =>
        name.IsArray ? Array(Spell(name.GetElementType()), name.GetArrayRank())
        : name.IsPointer ? GetPointerType(Spell(name.GetElementType()))
        : name.IsByRef ? GetByReferenceType(Spell(name.GetElementType()))
        : name.IsConstructedGenericType ? GetGenericInstantiation(Spell(name.GetGenericTypeDefinition()), [.. name.GetGenericArguments().Select(Spell)])
        : TypeName.Unescape(name.FullName);

    static string Array(string element, int rank) => $"{element}[{rank}]";
    public string GetSZArrayType(string element) => Array(element, 1);
    public string GetArrayType(string element, ArrayShape shape) => Array(element, shape.Rank);
    public string GetPrimitiveType(PrimitiveTypeCode code) => $"System.{code}";
    public string GetGenericInstantiation(string generic, ImmutableArray<string> args) => $"{generic}<{string.Join(',', args)}>";
    public string GetGenericTypeParameter(int context, int index) => $"!{index}";
    public string GetGenericMethodParameter(int context, int index) => $"!!{index}";
    public string GetByReferenceType(string element) => $"{element}&";
    public string GetPointerType(string element) => $"{element}*";
    public string GetFunctionPointerType(MethodSignature<string> signature) => "System.Void*";
    public string GetModifiedType(string modifier, string type, bool isRequired) => type;
    public string GetPinnedType(string element) => element;
    public string GetSystemType() => "System.Type";
    public bool IsSystemType(string type) => type == "System.Type";
    public PrimitiveTypeCode GetUnderlyingEnumType(string type) => enums.GetValueOrDefault(type, PrimitiveTypeCode.Int32);
}
