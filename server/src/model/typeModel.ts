// Links type expressions to types, making each type once.
import { ARRAY_BASES, asBuiltIn, COVARIANT } from './builtIns';
import { CompiledIndex } from './compiledIndex';
import type { CompiledTypes } from './compiledTypes';
import type { TypeDeclaration } from './declaration';
import { DeclarationIndex } from './declarationIndex';
import {
  DeclaredAlias,
  DeclaredClass,
  DeclaredDictionary,
  DeclaredList,
  DeclaredType,
  type Linker,
} from './declaredTypes';
import { cached } from './groups';
import { localNameOf } from './names';
import { named, withArguments, type NameExpression, type TypeExpression } from './typeExpression';
import { isAbstract, lineageOf, type PrimitiveName, type Type, type UncheckedType } from './types';

/** A generic type that keeps wrapping its own argument would otherwise grow without end. */
const LONGEST_NAME = 8192;
const ARRAY: TypeDeclaration = { name: 'Array', typeParameters: ['T'], origins: [] };

interface Within {
  readonly declaration: TypeDeclaration;
  readonly args: readonly Type[];
}

export class TypeModel implements Linker {
  readonly index: DeclarationIndex;
  private readonly made = new Map<string, Type>();
  private readonly ids = new Map<Type | TypeDeclaration, number>();
  private readonly subtypes = new Map<Type, readonly Type[]>();
  private readonly externalPatterns: readonly (readonly string[])[];

  /** `external` holds name patterns such as `Engine.*`. */
  constructor(
    declarations: readonly TypeDeclaration[],
    external: readonly string[] = [],
    builtIns?: readonly TypeDeclaration[],
    envelopesNamed?: (simpleName: string) => readonly TypeDeclaration[],
    compiled?: CompiledTypes,
  ) {
    this.index = compiled
      ? new CompiledIndex(compiled, declarations, builtIns, envelopesNamed)
      : new DeclarationIndex(declarations, builtIns, envelopesNamed);
    this.externalPatterns = external.map((pattern) => pattern.split('*'));
  }

  /** The program's own types, without the built-in ones. */
  get declarations(): readonly TypeDeclaration[] {
    return this.index.declarations;
  }

  get object(): Type {
    return this.link(named('object'));
  }

  isExternal(fullName: string): boolean {
    return this.externalPatterns.some((parts) => matchesPattern(fullName, parts));
  }

  extendsItself(declaration: TypeDeclaration): boolean {
    return this.index.extendsItself(declaration);
  }

  /** Never fails: a name that means nothing becomes an unchecked type. */
  link(expression: TypeExpression, within?: Within): Type {
    switch (expression.kind) {
      case 'name':
        return this.linkName(expression, within);
      case 'array':
        return this.arrayOf(this.link(expression.element, within));
      case 'nullable':
        return this.nullable(this.link(expression.inner, within));
      case 'union':
        return this.union(expression.options.map((option) => this.link(option, within)));
      case 'unchecked':
        return this.unchecked(expression.name, 'opaque', expression.reason);
    }
  }

  /** Without arguments, a generic type's parameters are left unchecked under their own names. */
  instantiate(declaration: TypeDeclaration, args?: readonly Type[]): Type {
    const given =
      args ?? declaration.typeParameters.map((name) => this.unchecked(name, 'any', 'it is a type parameter'));
    return this.once(`${this.idOf(declaration)}`, given, () => this.create(declaration, given));
  }

  arrayOf(element: Type): Type {
    return this.once('[]', [element], () => {
      const bases = ARRAY_BASES.map((base) => this.link(base, { declaration: ARRAY, args: [element] }));
      if (element.kind === 'primitive' && element.name === 'byte') {
        return { kind: 'primitive', name: 'byte[]', shortName: 'byte[]', args: [element], bases };
      }
      return { kind: 'list', element, ...spelt([element], ([name]) => `${operand(element, name)}[]`), bases };
    });
  }

  external(fullName: string, args: readonly Type[] = [], elsewhere = 'not in the source'): Type {
    const name = withArguments(
      fullName,
      args.map((arg) => arg.name),
    );
    return this.once(`external ${name}`, [], () => {
      const shortName = withArguments(
        localNameOf(fullName),
        args.map((arg) => arg.shortName),
      );
      return {
        kind: 'unchecked',
        cause: 'external',
        reason: `${shortName} is ${elsewhere}`,
        name,
        shortName,
        args,
        bases: [],
      };
    });
  }

  /** Undefined when the answer lies in code that we cannot see. */
  isAssignable(type: Type, to: Type): boolean | undefined {
    if (type === to || to.kind === 'object') return true;
    if (to.kind === 'nullable') return this.isAssignable(type, to.inner);
    const lineage = lineageOf(type);
    if (lineage.some((each) => each === to || this.variesTo(each, to, type))) return true;
    const isUnseen = (each: Type): boolean =>
      each.kind === 'unchecked' || each.args.some((arg) => arg.kind === 'unchecked');
    if (isUnseen(to) || isUnseen(type)) return undefined;
    if (lineage.some((each) => this.mayVaryTo(each, to))) return undefined;
    // The built-in collections have more bases than are listed, and a package's class can extend any of those.
    const isCollection = (each: Type): boolean => each.kind === 'list' || each.kind === 'dictionary';
    const isLooseCollection = to.args.length === 0 || type.kind !== to.kind;
    if (asBuiltIn(to.declaration) && isCollection(to) && isAbstract(to) && isCollection(type) && isLooseCollection)
      return undefined;
    return asBuiltIn(to.declaration) && lineage.some((each) => each.kind === 'unchecked') ? undefined : false;
  }

  /** The declared types that can stand in for `base`, abstract ones too. Generic ones need their arguments from it. */
  subtypesOf(base: Type): readonly Type[] {
    return cached(this.subtypes, base, () => {
      const below =
        base.kind === 'object' ? this.declarations : base.declaration ? this.index.descendantsOf(base.declaration) : [];
      return [...below].flatMap((declaration) => {
        const arity = declaration.typeParameters.length;
        if (arity > 0 && arity !== base.args.length) return [];
        const type = this.instantiate(declaration, arity > 0 ? base.args : []);
        return type !== base && this.isAssignable(type, base) ? [type] : [];
      });
    });
  }

  private variesTo(type: Type, to: Type, original: Type): boolean {
    if (type.kind !== 'list' || to.kind !== 'list' || type.declaration !== to.declaration) return false;
    const isCovariant = !original.declaration || COVARIANT.has(to.declaration?.name ?? '');
    return (
      isCovariant &&
      type.element.declaration?.isValueType !== true &&
      this.isAssignable(type.element, to.element) === true
    );
  }

  /** Which parameters of the program's own interfaces are `in` or `out` is not read. */
  private mayVaryTo(type: Type, to: Type): boolean {
    const { declaration } = to;
    if (!declaration?.isInterface || asBuiltIn(declaration) || type.declaration !== declaration) return false;
    const isBaseOf = (base: Type, derived: Type): boolean =>
      base.kind === 'object' || lineageOf(derived).includes(base);
    return type.args.every((arg, index) => isBaseOf(arg, to.args[index]) || isBaseOf(to.args[index], arg));
  }

  private linkName(expression: NameExpression, within: Within | undefined): Type {
    const { name, foreign } = expression;
    const args = expression.args.map((arg) => this.link(arg, within));
    const parameter = args.length === 0 ? within?.args[within.declaration.typeParameters.indexOf(name)] : undefined;
    if (parameter) return parameter;
    if (name === 'any' && args.length === 0) return this.unchecked('any', 'any', 'the map says any');
    if (name === 'dynamic' && args.length === 0) return this.object;
    if (expression.compiled && this.isExternal(name)) return this.external(name, args);
    const found = this.index.lookUp(expression, within?.declaration);
    if (found.length === 1) {
      const type = this.instantiate(found[0], args);
      return expression.readsNames && type.kind === 'enum'
        ? this.once('names', [type], () => ({ ...type, readsNames: true }))
        : type;
    }
    if (name === 'Json' && args.length === 1 && !foreign) return this.embedded(args[0]);
    if (foreign || expression.compiled || this.isExternal(name)) return this.external(name, args, expression.elsewhere);
    return this.unchecked(
      name,
      'opaque',
      found.length > 1 ? `several types are called ${name}` : `the map does not declare ${name}`,
    );
  }

  private create(declaration: TypeDeclaration, args: readonly Type[]): Type {
    if (declaration.writtenAs) return new DeclaredAlias(this, declaration, args);
    const role = asBuiltIn(declaration)?.role ?? this.collectionRole(declaration) ?? 'class';
    if (role === 'nullable') return this.nullable(args[0]);
    if (role === 'list') return new DeclaredList(this, declaration, args);
    if (role === 'dictionary') return new DeclaredDictionary(this, declaration, args);
    if (role === 'class' && !declaration.enum) return new DeclaredClass(this, declaration, args);
    const { name, shortName } = new DeclaredType(this, declaration, args);
    const common = { name, shortName, declaration, args, bases: [] };
    if (declaration.enum) return { kind: 'enum', ...declaration.enum, ...common };
    if (role === 'primitive') return { kind: 'primitive', ...common, name: name as PrimitiveName };
    if (role === 'object') return { kind: 'object', ...common };
    return { kind: 'unchecked', cause: 'any', reason: `${shortName} takes any JSON`, ...common };
  }

  private collectionRole(declaration: TypeDeclaration): 'list' | 'dictionary' | undefined {
    const ancestors = this.index.ancestorsOf(declaration);
    if (ancestors.has(declaration) || [declaration, ...ancestors].some((each) => each.readsAsObject)) return undefined;
    const roles = [...ancestors].map((ancestor) => asBuiltIn(ancestor)?.role);
    return roles.includes('dictionary') ? 'dictionary' : roles.includes('list') ? 'list' : undefined;
  }

  private nullable(inner: Type): Type {
    if (inner.kind === 'nullable') return inner;
    return this.once('?', [inner], () => ({
      kind: 'nullable',
      inner,
      ...spelt([inner], ([name]) => `${operand(inner, name)}?`),
    }));
  }

  private union(options: readonly Type[]): Type {
    return this.once('|', options, () => ({ kind: 'union', options, ...spelt(options, (names) => names.join(' | ')) }));
  }

  private embedded(inner: Type): Type {
    return this.once('Json', [inner], () => ({
      kind: 'json',
      inner,
      ...spelt([inner], (names) => withArguments('Json', names)),
    }));
  }

  private unchecked(name: string, cause: UncheckedType['cause'], reason: string): Type {
    const shortName = name.includes('<') ? name : localNameOf(name);
    return this.once(`${cause} ${name} ${reason}`, [], () => ({
      kind: 'unchecked',
      cause,
      reason,
      name,
      shortName,
      args: [],
      bases: [],
    }));
  }

  private once(head: string, parts: readonly Type[], make: () => Type): Type {
    if (parts.reduce((length, part) => length + part.name.length, 0) > LONGEST_NAME) {
      return this.unchecked('…', 'opaque', 'its generic arguments nest too deeply');
    }
    return cached(this.made, `${head}<${parts.map((part) => this.idOf(part)).join()}`, make);
  }

  private idOf(item: Type | TypeDeclaration): number {
    return cached(this.ids, item, () => this.ids.size);
  }
}

/** The parts that every type made from other types has. */
function spelt(
  args: readonly Type[],
  join: (names: string[]) => string,
): Pick<Type, 'name' | 'shortName' | 'args' | 'bases'> {
  return {
    name: join(args.map((arg) => arg.name)),
    shortName: join(args.map((arg) => arg.shortName)),
    args,
    bases: [],
  };
}

function operand(type: Type, name: string): string {
  return type.kind === 'union' ? `(${name})` : name;
}

/** `parts` are the pieces of a pattern between its stars. */
function matchesPattern(name: string, parts: readonly string[]): boolean {
  if (parts.length === 1) return name === parts[0];
  let position = parts[0].length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.startsWith(parts[0]) && name.slice(position).endsWith(parts[parts.length - 1]);
}
