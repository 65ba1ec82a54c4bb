// Prints a line for each type, member and attribute of an assembly, in the form that describe.ts has too.
using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

sealed class Describer(MetadataReader reader, PEReader image, Dictionary<string, PrimitiveTypeCode> enums, TextWriter output)
{
    readonly Names names = new(reader, enums);

    /// <summary>The lines for each file go into one of that name with `.txt` added, in the folder that comes first.</summary>
    public static void Print(string[] args)
    {
        var images = args[1..].Select(path => (path, image: new PEReader(File.OpenRead(path)))).ToList();
        var enums = new Dictionary<string, PrimitiveTypeCode>();
        foreach (var (_, image) in images) new Describer(image.GetMetadataReader(), image, enums, TextWriter.Null).NoteEnums();
        foreach (var (path, image) in images)
        {
            using var output = new StreamWriter(Path.Combine(args[0], $"{Path.GetFileName(path)}.txt")) { NewLine = "\n" };
            new Describer(image.GetMetadataReader(), image, enums, output).Assembly();
        }
    }

    void NoteEnums()
    {
        foreach (var handle in reader.TypeDefinitions)
        {
            var type = reader.GetTypeDefinition(handle);
            if (type.BaseType.IsNil || names.Of(type.BaseType) != "System.Enum") continue;
            var value = type.GetFields().Select(reader.GetFieldDefinition).First(field => (field.Attributes & FieldAttributes.Static) == 0);
            enums[names.Of(handle)] = Enum.Parse<PrimitiveTypeCode>(value.DecodeSignature(names, 0)["System.".Length..]);
        }
    }

    void Assembly()
    {
        output.WriteLine($"assembly {reader.GetString(reader.GetAssemblyDefinition().Name)}");
        Attributes(reader.GetAssemblyDefinition().GetCustomAttributes());
        foreach (var handle in reader.AssemblyReferences)
            output.WriteLine($"uses {reader.GetString(reader.GetAssemblyReference(handle).Name)}");
        foreach (var type in reader.ExportedTypes.Select(reader.GetExportedType))
            if (type.Implementation.Kind == HandleKind.AssemblyReference)
                output.WriteLine($"forwards {names.Join(type.Namespace, type.Name)} " +
                    reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)type.Implementation).Name));
        foreach (var handle in reader.TypeDefinitions.Where(each => !reader.GetTypeDefinition(each).IsNested).OrderBy(each => names.Of(each), StringComparer.Ordinal))
            Type(handle);
    }

    void Type(TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        var access = (type.Attributes & TypeAttributes.VisibilityMask) switch
        {
            TypeAttributes.Public or TypeAttributes.NestedPublic => "public",
            TypeAttributes.NestedPrivate => "private",
            TypeAttributes.NestedFamily => "protected",
            TypeAttributes.NestedFamANDAssem => "private protected",
            TypeAttributes.NestedFamORAssem => "protected internal",
            _ => "internal",
        };
        var flags = Flags(type.Attributes, TypeAttributes.Interface, TypeAttributes.Abstract, TypeAttributes.Sealed, (TypeAttributes)0x2000);
        var bases = type.GetInterfaceImplementations().Select(each => reader.GetInterfaceImplementation(each).Interface).Prepend(type.BaseType);
        output.WriteLine($"type {names.Of(handle)}<{Generics(type.GetGenericParameters())}> {access} {flags} : " +
            string.Join(' ', bases.Where(each => !each.IsNil).Select(names.Of)));
        Attributes(type.GetCustomAttributes());
        foreach (var field in type.GetFields().Select(reader.GetFieldDefinition))
        {
            var own = Flags(field.Attributes, FieldAttributes.Static, FieldAttributes.InitOnly, (FieldAttributes)0x80);
            output.WriteLine($"field {reader.GetString(field.Name)} {Access((int)field.Attributes)} {own} {field.DecodeSignature(names, 0)}{Constant(field.GetDefaultValue())}");
            Attributes(field.GetCustomAttributes());
        }
        var accessors = new HashSet<MethodDefinitionHandle>();
        foreach (var property in type.GetProperties().Select(reader.GetPropertyDefinition))
        {
            output.WriteLine($"property {reader.GetString(property.Name)} {property.DecodeSignature(names, 0).ReturnType}");
            Attributes(property.GetCustomAttributes());
            foreach (var accessor in new[] { property.GetAccessors().Getter, property.GetAccessors().Setter }.Where(each => !each.IsNil))
            {
                accessors.Add(accessor);
                Method(accessor);
            }
        }
        foreach (var method in type.GetMethods().Where(each => !accessors.Contains(each))) Method(method);
        foreach (var nested in type.GetNestedTypes()) Type(nested);
    }

    void Method(MethodDefinitionHandle handle)
    {
        var method = reader.GetMethodDefinition(handle);
        var (name, signature) = (reader.GetString(method.Name), method.DecodeSignature(names, 0));
        var size = name == ".ctor" && method.RelativeVirtualAddress != 0 ? image.GetMethodBody(method.RelativeVirtualAddress).GetILReader().Length : 0;
        output.WriteLine($"method {name}<{Generics(method.GetGenericParameters())}> {Access((int)method.Attributes)} " +
            $"{Flags(method.Attributes, MethodAttributes.Static, MethodAttributes.Abstract)} {signature.ReturnType} {size}");
        Attributes(method.GetCustomAttributes());
        var described = method.GetParameters().Select(reader.GetParameter).ToDictionary(each => each.SequenceNumber);
        foreach (var (index, type) in signature.ParameterTypes.Index())
        {
            if (!described.TryGetValue(index + 1, out var parameter))
            {
                output.WriteLine($"parameter  00 {type}");
                continue;
            }
            var flags = Flags(parameter.Attributes, ParameterAttributes.Out, ParameterAttributes.Optional);
            output.WriteLine($"parameter {reader.GetString(parameter.Name)} {flags} {type}{Constant(parameter.GetDefaultValue())}");
            Attributes(parameter.GetCustomAttributes());
        }
    }

    void Attributes(CustomAttributeHandleCollection handles)
    {
        foreach (var attribute in handles.Select(reader.GetCustomAttribute))
        {
            var type = attribute.Constructor.Kind == HandleKind.MethodDefinition
                ? reader.GetMethodDefinition((MethodDefinitionHandle)attribute.Constructor).GetDeclaringType()
                : reader.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
            var value = attribute.DecodeValue(names);
            var arguments = value.FixedArguments.Select(each => Value(each.Value))
                .Concat(value.NamedArguments.Select(each => $"{each.Name}={Value(each.Value)}"));
            output.WriteLine($"[{names.Of(type)} {string.Join(' ', arguments)}]");
        }
    }

    string Generics(GenericParameterHandleCollection handles) =>
        string.Join(',', handles.Select(each => reader.GetString(reader.GetGenericParameter(each).Name)));

    string Constant(ConstantHandle handle) =>
        handle.IsNil ? "" : $" = {Value(reader.GetBlobReader(reader.GetConstant(handle).Value).ReadConstant(reader.GetConstant(handle).TypeCode))}";

    static string Value(object? value) => value switch
    {
        null => "null",
        bool truth => truth ? "true" : "false",
        char character => ((int)character).ToString(),
        float or double => Convert.ToDouble(value) is var number && double.IsNaN(number) ? "NaN" : Convert.ToHexStringLower(BitConverter.GetBytes(number)),
        string text => string.Concat(text.Select(each => each is >= ' ' and <= '~' ? each.ToString() : $"\\{(int)each:x}")),
        ImmutableArray<CustomAttributeTypedArgument<string>> items => $"{{{string.Join(' ', items.Select(each => Value(each.Value)))}}}",
        _ => value.ToString()!,
    };

    static string Flags<T>(T flags, params T[] wanted) where T : Enum => string.Concat(wanted.Select(each => flags.HasFlag(each) ? '1' : '0'));

    static string Access(int flags) => (MethodAttributes)(flags & 7) switch
    {
        MethodAttributes.Public => "public",
        MethodAttributes.Family => "protected",
        MethodAttributes.Assembly => "internal",
        MethodAttributes.FamANDAssem => "private protected",
        MethodAttributes.FamORAssem => "protected internal",
        _ => "private",
    };
}
