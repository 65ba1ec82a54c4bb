// What the text of the C# gives away about how the JSON is read.
import type { StatedOptions } from '../model/options';
import { SERIALIZERS } from '../serializers';
import type { Serializer } from '../serializers/serializer';

interface Clues {
  readonly use: RegExp;
  readonly options?: readonly (readonly [RegExp, StatedOptions])[];
}

/** By serializer id. */
const CLUES: Readonly<Record<string, Clues>> = {
  datacontract: {
    use: /\bDataContractJsonSerializer\b|\[KnownType\(/,
    options: [[/UseSimpleDictionaryFormat\s*=\s*true/, { simpleDictionaries: true }]],
  },
  newtonsoft: {
    use: /\bNewtonsoft\.Json\b/,
    options: [
      [/MetadataPropertyHandling\.ReadAhead/, { hintAnywhere: true }],
      [/new SnakeCaseNamingStrategy/, { namingPolicy: 'snake_case' }],
      [/new KebabCaseNamingStrategy/, { namingPolicy: 'kebab-case' }],
    ],
  },
  'system-text-json': {
    use: /\bSystem\.Text\.Json\b/,
    options: [
      [/JsonSerializerDefaults\.Web|JsonSerializerOptions\.Web/, { preset: 'web' }],
      [/NamingPolicy\.CamelCase/, { namingPolicy: 'camelCase' }],
      [/NamingPolicy\.SnakeCaseLower/, { namingPolicy: 'snake_case' }],
      [/NamingPolicy\.KebabCaseLower/, { namingPolicy: 'kebab-case' }],
      [/PropertyNameCaseInsensitive\s*=\s*true/, { caseInsensitive: true }],
      [/new JsonStringEnumConverter|UseStringEnumConverter\s*=\s*true/, { enumNames: true }],
      [/AllowOutOfOrderMetadataProperties\s*=\s*true/, { hintAnywhere: true }],
      [/ReferenceHandler\.Preserve/, { preserveReferences: true }],
      [/JsonCommentHandling\.Skip/, { comments: true }],
      [/AllowTrailingCommas\s*=\s*true/, { trailingCommas: true }],
      [/=\s*JsonNumberHandling\.AllowReadingFromString/, { numbersFromStrings: true }],
    ],
  },
  servicestack: { use: /\bServiceStack\b/ },
  javascriptserializer: { use: /\bJavaScriptSerializer\b|\bJavaScriptTypeResolver\b/ },
};

export class CodeClues {
  private readonly uses = new Map<string, number>();
  private readonly options = new Map<string, StatedOptions>();
  /** The type arguments of calls that read JSON, by their last name. */
  readonly roots = new Set<string>();
  /** The assembly names that the code replaces in a hint before it looks the type up. */
  readonly rewrittenAssemblies = new Set<string>();

  read(code: string): void {
    for (const [id, { use, options = [] }] of Object.entries(CLUES)) {
      if (!use.test(code)) continue;
      this.uses.set(id, (this.uses.get(id) ?? 0) + 1);
      for (const [pattern, stated] of options)
        if (pattern.test(code)) this.options.set(id, { ...this.options.get(id), ...stated });
    }
    for (const [, name] of code.matchAll(
      /(?:Deserialize\w*<|FromJson\w*<|DataContractJsonSerializer\(\s*typeof\()(?:List<)?(?:\w+\.)*(\w+)/g,
    ))
      this.roots.add(name);
    for (const [, name] of code.matchAll(/\.Replace\(", ([\w.]+)", ", [\w.]+"\)/g)) this.rewrittenAssemblies.add(name);
  }

  /** The serializers that the code uses, the most used first. */
  get serializers(): Serializer[] {
    const uses = ({ id }: Serializer): number => this.uses.get(id) ?? 0;
    return SERIALIZERS.filter((serializer) => uses(serializer) > 0).sort((a, b) => uses(b) - uses(a));
  }

  optionsOf({ id }: Serializer): StatedOptions {
    return this.options.get(id) ?? {};
  }
}
