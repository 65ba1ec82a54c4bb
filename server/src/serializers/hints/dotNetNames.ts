// Hints that are .NET type names: `Ns.Type, Assembly`.
import { distance } from 'fastest-levenshtein';
import { applyEdits } from '../../json/textEdit';
import { asBuiltIn, BUILT_INS } from '../../model/builtIns';
import type { TypeDeclaration } from '../../model/declaration';
import { localNameOf, namespaceOf, simpleNameOf } from '../../model/names';
import type { SerializerOptions } from '../../model/options';
import type { PlacedDeclaration } from '../../model/placement';
import { withArguments } from '../../model/typeExpression';
import type { TypeModel } from '../../model/typeModel';
import type { Type } from '../../model/types';
import { wholeOf, type DecodedHint, type HintReading, type HintSpelling, type UnknownHint } from './hintSpelling';
import { parseTypeName, type TypeName } from './typeNameParser';

/** .NET forwards its own types between these, so any of them may be named for a built-in type. */
const FRAMEWORK_ASSEMBLY = /^(?:mscorlib|netstandard|WindowsBase|System(?:\..+)?)$/i;
const CORE_LIBRARY = 'System.Private.CoreLib';

export function decodeDotNetName(hint: string): DecodedHint | undefined {
  const { typeName } = parseTypeName(hint);
  return typeName && /^[\p{L}_<][\p{L}\p{N}_.+<>]*$/u.test(typeName.name) ? decode(typeName) : undefined;
}

export class DotNetNames implements HintSpelling {
  private readonly assemblies: ReadonlySet<string>;
  private readonly namespacesWithoutAssembly: ReadonlySet<string>;
  private readonly assemblyAliases: ReadonlySet<string | undefined>;
  private readonly hasSources: boolean;

  /** `ignored`: for a type that is not generic, the serializer searches every loaded assembly, whichever the hint names. */
  constructor(
    private readonly model: TypeModel,
    private readonly options: SerializerOptions,
    private readonly assemblyUse: 'required' | 'optional' | 'ignored',
  ) {
    const { declarations } = model;
    this.assemblies = new Set(declarations.flatMap(assembliesOf).filter((name) => name !== undefined));
    this.namespacesWithoutAssembly = new Set(
      declarations.filter((each) => !each.assembly).map((each) => namespaceOf(each.name)),
    );
    this.assemblyAliases = new Set(options.assemblyAliases?.map((name) => name.toLowerCase()));
    this.hasSources =
      model.index.compiled !== undefined || declarations.some((each) => each.origins[0]?.source === 'code');
  }

  spell(type: Type, assembly?: string): string | undefined {
    const name = type.declaration && simpleNameOf(type.declaration.name);
    if (this.options.shortNames && name && type.args.length === 0 && this.ownNamed(name, 0).length === 1) return name;
    return this.qualified(type, assembly);
  }

  read(hint: string): HintReading {
    const parsed = parseTypeName(hint);
    if (!parsed.typeName)
      return { cause: parsed.isPastLimit ? 'too-deep' : 'malformed', part: wholeOf(hint), detail: parsed.error };
    return this.find(parsed.typeName, hint);
  }

  private qualified(type: Type, given: string | undefined): string | undefined {
    const name = this.unqualified(type, given);
    const assembly = this.assemblyOf(type, given);
    return name && assembly ? `${name}, ${assembly}` : name;
  }

  private unqualified(type: Type, given: string | undefined): string | undefined {
    if (isArray(type)) {
      const element = this.unqualified(type.args[0], given);
      return element && `${element}[]`;
    }
    const declaration =
      type.kind === 'nullable' ? this.model.index.withFullName('System.Nullable', 1)[0] : type.declaration;
    const args = type.args.map((arg) => this.qualified(arg, given));
    if (!declaration || args.includes(undefined)) return undefined;
    const parts = declaration.name.split('+');
    const counts = declaration.arities ?? parts.map((_, index) => (index === parts.length - 1 ? args.length : 0));
    const name = parts.map((part, index) => (counts[index] > 0 ? `${part}\`${counts[index]}` : part)).join('+');
    return args.length === 0 ? name : `${name}[${args.map((arg) => `[${arg}]`).join(',')}]`;
  }

  /** An assembly is most often named after its namespace. */
  private assemblyOf(type: Type, given: string | undefined): string | undefined {
    if (isArray(type)) return this.assemblyOf(type.args[0], given);
    const assembly = type.kind === 'nullable' ? 'mscorlib' : type.declaration?.assembly;
    if (assembly === 'mscorlib' && this.options.runtime === 'net') return CORE_LIBRARY;
    if (assembly !== undefined || this.assemblyUse !== 'required') return assembly;
    return given ?? namespaceOf(type.declaration?.name ?? '');
  }

  private find(typeName: TypeName, hint: string, outer?: TypeName): HintReading {
    if (typeName.name.startsWith('<>z__ReadOnly')) {
      const detail = 'it names the list that the compiler makes for a collection expression, which cannot be built';
      return { cause: 'malformed', part: typeName.nameSpan, detail };
    }
    const args: Type[] = [];
    for (const arg of typeName.args) {
      const reading = this.find(arg, hint, typeName);
      if (reading.types) args.push(reading.types[0]);
      else if (reading.cause === 'unread-assembly') args.push(this.model.external(arg.name));
      else return { ...reading, isArgument: true };
    }
    if (typeName.arity !== args.length) {
      const detail = `the type takes ${typeName.arity} generic argument${typeName.arity === 1 ? '' : 's'} and is given ${args.length}`;
      return { cause: 'malformed', part: typeName.nameSpan, wanted: decode(typeName), detail };
    }
    const found = this.declarationsFor(typeName, hint, outer);
    const isExternal = !Array.isArray(found) && !found.actualAssembly && this.model.isExternal(typeName.name);
    if (!Array.isArray(found) && !isExternal) return found;
    let types = Array.isArray(found)
      ? found.map((each) => this.model.instantiate(each, args))
      : [this.model.external(typeName.name, args)];
    for (let depth = 0; depth < typeName.arrayDepth; depth++) types = types.map((type) => this.model.arrayOf(type));
    return { types };
  }

  private declarationsFor(
    typeName: TypeName,
    hint: string,
    outer: TypeName | undefined,
  ): TypeDeclaration[] | UnknownHint {
    const { name, arity, assembly } = typeName;
    const exact = this.model.index
      .withFullName(name, arity, assembly?.name)
      .filter((each) => isLoadable(each, assembly?.name));
    const namesakes = exact.length === 0 && this.options.shortNames ? this.ownNamed(name, arity) : exact;
    const wanted = decode(typeName);
    if (namesakes.length === 0) {
      const part = typeName.nameSpan;
      if (!this.isUnread(typeName)) return { cause: 'no-such-type', part, wanted };
      return this.isGone(typeName)
        ? { cause: 'no-such-type', part, wanted, detail: 'no project builds or references its assembly' }
        : { cause: 'unread-assembly', part, wanted };
    }
    const found = namesakes.filter((each) => this.isInAssembly(each, typeName, outer));
    if (found.length > 0) return found;
    const actualAssembly = namesakes[0].assembly ?? '';
    const edit = assembly
      ? { ...assembly, text: actualAssembly }
      : { start: typeName.end, end: typeName.end, text: `, ${actualAssembly}` };
    const corrected = typeName.isBare ? undefined : applyEdits(hint, [edit]);
    const part = assembly ? { start: assembly.start, end: assembly.end } : typeName.nameSpan;
    const isProven = namesakes.length === 1 && isCertainlyElsewhere(namesakes[0], assembly?.name);
    return {
      cause: assembly ? 'wrong-assembly' : 'missing-assembly',
      part,
      wanted,
      actualAssembly,
      corrected,
      isProven,
    };
  }

  private isInAssembly(declaration: TypeDeclaration, typeName: TypeName, outer: TypeName | undefined): boolean {
    const assembly = typeName.assembly?.name;
    const isSearched =
      this.assemblyUse === 'ignored' && !outer && typeName.args.length === 0 && typeName.arrayDepth === 0;
    const actual = assembliesOf(declaration);
    if (isSearched || actual.includes(undefined) || actual.includes(assembly?.toLowerCase())) return true;
    if (this.assemblyAliases.has(assembly?.toLowerCase())) return true;
    if (assembly !== undefined && (declaration as PlacedDeclaration).placement?.isForwardedFrom?.(assembly))
      return true;
    if (this.options.runtime === 'netframework' && assembly?.toLowerCase() === CORE_LIBRARY.toLowerCase()) return false;
    if (asBuiltIn(declaration))
      return (
        assembly === undefined ||
        (FRAMEWORK_ASSEMBLY.test(assembly) && distance(assembly.toLowerCase(), CORE_LIBRARY.toLowerCase()) !== 1)
      );
    if (assembly !== undefined) return false;
    // An argument without an assembly is looked for beside the generic type.
    return (
      this.assemblyUse === 'optional' || this.options.shortNames || actual.includes(outer?.assembly?.name.toLowerCase())
    );
  }

  /** Whether the type could well exist in code that we were not shown. */
  private isUnread({ name, arity, assembly }: TypeName): boolean {
    if (assembly && this.model.index.compiled?.lacks(assembly.name, name, arity)) return false;
    if (assembly ? FRAMEWORK_ASSEMBLY.test(assembly.name) : name.startsWith('System.')) {
      return /^(?:System|Microsoft)\./.test(name) && !isMisspeltBuiltIn(name);
    }
    const lowerCase = assembly?.name.toLowerCase();
    if (!lowerCase || this.assemblies.has(lowerCase) || this.assemblyAliases.has(lowerCase)) return false;
    return (this.hasSources || this.assemblies.size > 0) && !this.namespacesWithoutAssembly.has(namespaceOf(name));
  }

  /** The program cannot load the assembly, and has a subtype of that name itself: the hint is from before a rename. */
  private isGone({ name, arity, assembly }: TypeName): boolean {
    if (!assembly || this.assemblyUse === 'ignored' || FRAMEWORK_ASSEMBLY.test(assembly.name)) return false;
    const { index } = this.model;
    return this.ownNamed(simpleNameOf(name), arity).some(
      (each: PlacedDeclaration) =>
        index.basesOf(each).some((base) => !asBuiltIn(base)) && each.placement?.programLacks(assembly.name),
    );
  }

  private ownNamed(name: string, arity: number): TypeDeclaration[] {
    return this.model.index
      .withSimpleName(simpleNameOf(name))
      .filter(
        (each) =>
          !asBuiltIn(each) &&
          each.typeParameters.length === arity &&
          [localNameOf(each.name), simpleNameOf(each.name)].includes(name),
      );
  }
}

/** In lower case. What the map states wins over the projects. */
function assembliesOf({ assembly, placement }: PlacedDeclaration): (string | undefined)[] {
  const built = placement?.assemblies ?? [];
  return (built.includes(assembly) ? built : [assembly]).map((name) => name?.toLowerCase());
}

/** With sources, a binder or a copy of the type in some other assembly may be what makes the hint load today. */
function isCertainlyElsewhere({ placement }: PlacedDeclaration, hinted: string | undefined): boolean {
  return !placement || (hinted !== undefined && placement.assemblies.length === 1 && placement.programLacks(hinted));
}

function isLoadable({ placement, origins }: PlacedDeclaration, assembly: string | undefined): boolean {
  if (!placement || origins.some(({ source }) => source === 'map')) return true;
  return !placement.isFileLocal && !placement.leftOutOf.some((name) => name.toLowerCase() === assembly?.toLowerCase());
}

/** The framework has no type that is one letter away from these everyday ones. */
function isMisspeltBuiltIn(name: string): boolean {
  return BUILT_INS.some(
    (builtIn) => builtIn.name !== name && distance(builtIn.name.toLowerCase(), name.toLowerCase()) <= 1,
  );
}

function isArray(type: Type): boolean {
  return (type.kind === 'list' || type.kind === 'primitive') && !type.declaration;
}

function decode(typeName: TypeName): DecodedHint {
  const { name, arity, assembly } = typeName;
  return {
    fullName: name,
    shortName: asInCSharp(typeName),
    arity,
    namespace: namespaceOf(name),
    assembly: assembly?.name,
  };
}

function asInCSharp({ name, args, arrayDepth }: TypeName): string {
  const keyword = BUILT_INS.find((builtIn) => builtIn.name === name)?.keyword;
  return (
    withArguments(keyword ?? localNameOf(name).replaceAll('+', '.'), args.map(asInCSharp)) + '[]'.repeat(arrayDepth)
  );
}
