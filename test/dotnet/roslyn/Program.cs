// For each line of input, a C# text as a JSON string, prints what Roslyn finds in it. describe.ts is its twin.
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

while (Console.ReadLine() is { } line)
{
    var tree = CSharpSyntaxTree.ParseText(JsonSerializer.Deserialize<string>(line), new(LanguageVersion.Preview));
    var root = tree.GetCompilationUnitRoot();
    Console.WriteLine(JsonSerializer.Serialize(new
    {
        isValid = !tree.GetDiagnostics().Any(each => each.Severity == DiagnosticSeverity.Error),
        hasBranches = root.GetFirstDirective(each => each is IfDirectiveTriviaSyntax) != null,
        lines = root.DescendantNodes().OfType<BaseTypeDeclarationSyntax>().Where(IsNamed).SelectMany(Describe)
            .Concat(root.DescendantNodes().OfType<UsingDirectiveSyntax>().Select(Using)),
        code = root.DescendantNodes(IsRead).Select(Code).OfType<string>(),
    }));
}

// We keep no code of these, or only what they stand for.
static bool IsRead(SyntaxNode node) => node is not (AttributeListSyntax or DestructorDeclarationSyntax or DelegateDeclarationSyntax or EnumDeclarationSyntax
    or VariableDeclaratorSyntax { ArgumentList: not null } or BracketedParameterListSyntax or SlicePatternSyntax);

// Where each piece of code starts and ends shows how its operators were grouped.
static string Code(SyntaxNode node)
{
    var kind = node switch
    {
        BinaryExpressionSyntax { OperatorToken.Text: "is" } or IsPatternExpressionSyntax => "is",
        BinaryExpressionSyntax binary => binary.OperatorToken.Text,
        AssignmentExpressionSyntax assignment => assignment.OperatorToken.Text,
        ConditionalExpressionSyntax => "conditional",
        CastExpressionSyntax => "cast",
        AnonymousFunctionExpressionSyntax => "lambda",
        InvocationExpressionSyntax => "call",
        BaseObjectCreationExpressionSyntax => "new",
        IfStatementSyntax => "if",
        CommonForEachStatementSyntax => "foreach",
        TryStatementSyntax => "try",
        LocalFunctionStatementSyntax => "function",
        LiteralExpressionSyntax { Token.Value: string text } when node.IsKind(SyntaxKind.StringLiteralExpression) => $"string {string.Join(",", text.Select(each => (int)each))}",
        _ => null,
    };
    // We let a chain of calls start inside its brackets, and `a?.b = c` before the dot.
    return kind == null ? null : $"{(kind == "call" || node is AssignmentExpressionSyntax ? node.Span.End : node.Span.Start)} {node.Span.End} {kind}";
}

static bool IsNamed(BaseTypeDeclarationSyntax type) => type is not ExtensionBlockDeclarationSyntax;

static string Using(UsingDirectiveSyntax each) =>
    Words("using", each.GlobalKeyword.Text, each.StaticKeyword.Text, each.Alias?.Name.Identifier.ValueText, Type(each.NamespaceOrType));

static IEnumerable<string> Describe(BaseTypeDeclarationSyntax type)
{
    var key = Key(type);
    var kind = type switch
    {
        EnumDeclarationSyntax => "enum",
        InterfaceDeclarationSyntax => "interface",
        _ => type.Kind() is SyntaxKind.StructDeclaration or SyntaxKind.RecordStructDeclaration ? "struct" : "class",
    };
    var bases = string.Join(",", type.BaseList?.Types.Select(each => Type(each.Type)) ?? []);
    yield return Words(key, Common(type), type is RecordDeclarationSyntax ? "record" : "", kind, Parameters((type as TypeDeclarationSyntax)?.ParameterList), bases);
    foreach (var member in type.ChildNodes().OfType<MemberDeclarationSyntax>())
    {
        if (member is EnumMemberDeclarationSyntax option)
            yield return Words(key, Common(member), "option", option.Identifier.ValueText, Value(option.EqualsValue?.Value));
        if (member is FieldDeclarationSyntax field)
            foreach (var each in field.Declaration.Variables)
                yield return Words(key, Common(member), "field", Type(field.Declaration.Type), each.Identifier.ValueText, Value(each.Initializer?.Value));
        if (member is PropertyDeclarationSyntax property)
            yield return Words(key, Common(member), "property", Type(property.Type), property.Identifier.ValueText, Accessors(property), Value(property.Initializer?.Value));
        if (member is ConstructorDeclarationSyntax constructor && !member.Modifiers.Any(SyntaxKind.StaticKeyword))
            yield return Words(key, Common(member), "constructor", Parameters(constructor.ParameterList));
    }
}

static string Key(SyntaxNode node) => node switch
{
    BaseNamespaceDeclarationSyntax space => Key(space.Parent) + Type(space.Name) + ".",
    BaseTypeDeclarationSyntax type => Key(type.Parent) + (type.Parent is BaseTypeDeclarationSyntax ? "+" : "") + type.Identifier.ValueText
        + (type is TypeDeclarationSyntax { Arity: > 0 } generic ? $"`{generic.Arity}" : ""),
    _ => "",
};

static string Common(MemberDeclarationSyntax member) => Words([Attributes(member.AttributeLists), .. member.Modifiers.Select(each => each.Text)]);

static string Attributes(SyntaxList<AttributeListSyntax> lists) => string.Concat(
    from list in lists
    from each in list.Attributes
    let args = each.ArgumentList?.Arguments.Select(arg => (arg.NameEquals?.Name ?? arg.NameColon?.Name)?.Identifier.ValueText + Value(arg.Expression))
    select $"[{Words(list.Target?.Identifier.Text, Type(each.Name))}({string.Join(",", args ?? [])})]");

static string Parameters(ParameterListSyntax list) => list == null
    ? ""
    : $"({string.Join(",", list.Parameters.Select(each => Words(Attributes(each.AttributeLists), Type(each.Type), each.Identifier.ValueText)))})";

static string Accessors(PropertyDeclarationSyntax property)
{
    var all = property.AccessorList?.Accessors ?? [];
    string Of(string name, bool isGetter) => all.FirstOrDefault(each => each.IsKind(SyntaxKind.GetAccessorDeclaration) == isGetter) is { } found
        ? Words([.. found.Modifiers.Select(each => each.Text), name])
        : "";
    var isAuto = property.DescendantNodes().OfType<FieldExpressionSyntax>().Any()
        || (!property.Modifiers.Any(SyntaxKind.AbstractKeyword) && all.Any(each => each.Body == null && each.ExpressionBody == null));
    return Words(property.ExpressionBody != null ? "get" : Of("get", true), Of("set", false), isAuto ? "auto" : "");
}

// Literals and typeof are compared; any other expression only by being there.
static string Value(ExpressionSyntax value) => value switch
{
    null => "",
    ParenthesizedExpressionSyntax inner => Value(inner.Expression),
    TypeOfExpressionSyntax of => $"=typeof({Type(of.Type)})",
    LiteralExpressionSyntax { Token.Value: string text } when value.IsKind(SyntaxKind.StringLiteralExpression) => $"=\"{text.Replace("\r\n", "\n")}\"",
    LiteralExpressionSyntax { Token.Value: int or uint or long or ulong or bool } literal => $"={literal.Token.Value}".ToLowerInvariant(),
    _ => "=…",
};

static string Type(TypeSyntax type) => type switch
{
    PredefinedTypeSyntax keyword => keyword.Keyword.Text,
    GenericNameSyntax generic => $"{generic.Identifier.ValueText}<{string.Join(",", generic.TypeArgumentList.Arguments.Select(Type))}>",
    IdentifierNameSyntax name => name.Identifier.ValueText,
    QualifiedNameSyntax qualified => $"{Type(qualified.Left)}.{Type(qualified.Right)}",
    AliasQualifiedNameSyntax aliased => Type(aliased.Name),
    NullableTypeSyntax nullable => $"{Type(nullable.ElementType)}?",
    ArrayTypeSyntax array => Type(array.ElementType) + string.Concat(Enumerable.Repeat("[]", array.RankSpecifiers.Sum(each => each.Rank))),
    TupleTypeSyntax tuple => $"System.ValueTuple<{string.Join(",", tuple.Elements.Select(each => Type(each.Type)))}>",
    _ => "unknown",
};

static string Words(params string[] words) => string.Join(" ", words.Where(word => !string.IsNullOrEmpty(word)));
