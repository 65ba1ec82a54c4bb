// Finds the type that a name means where it is written, by C#'s scoping rules.
import { isOutlineUri } from '../../model/assemblyDisk';
import { cached, reachable } from '../../model/groups';
import { limits } from '../../model/limits';
import { namespaceOf, qualify } from '../../model/names';
import { named, type NameExpression, type TypeExpression } from '../../model/typeExpression';
import { fullNameOf, nestingOf, siteOf, typeParametersOf, type Site, type Symbols, type TypeSymbol } from './symbols';
import {
  dottedName,
  type NamePart,
  type NameSyntax,
  type NamespaceSyntax,
  type SourceFile,
  type TypePart,
  type TypeSyntax,
} from '../syntax/syntax';

export const KEYWORD_TYPES: ReadonlySet<string> = new Set(
  'string char bool byte sbyte short ushort int uint long ulong float double decimal object dynamic'.split(' '),
);

/** What an alias stands for, with the place in which that is written. */
export interface Aliased {
  readonly type: TypeSyntax;
  readonly site: Site;
}

export type BoundBases = WeakMap<TypePart, readonly TypeExpression[]>;

export class Binder {
  private readonly bases = new Map<TypeSymbol, readonly TypeSymbol[]>();
  private depth = 0;
  private isLenient = false;

  constructor(
    readonly symbols: Symbols,
    private readonly boundBases: BoundBases,
    private readonly plain?: Binder,
  ) {}

  /** Undefined for a type that the sources do not declare. */
  symbolOf(type: TypeSyntax, site: Site): TypeSymbol | undefined {
    const found = type.kind === 'name' ? this.lookUp(type, site) : undefined;
    return found && 'site' in found ? this.symbolOf(found.type, found.site) : found;
  }

  /** The same for a name that may as well be a variable's, or nothing's. Not every package is searched for it. */
  symbolNearby(type: NameSyntax, site: Site): TypeSymbol | undefined {
    return this.symbolOf(type, site);
  }

  expressionOf(type: TypeSyntax, site: Site): TypeExpression {
    switch (type.kind) {
      case 'array':
        return { kind: 'array', element: this.expressionOf(type.element, site) };
      case 'nullable':
        return { kind: 'nullable', inner: this.expressionOf(type.inner, site) };
      case 'unknown':
        return { kind: 'unchecked', name: type.text || '?', reason: 'its type is unknown' };
      case 'name':
        return this.nameOf(type, site, site);
    }
  }

  /** The name with a leading alias replaced by what it stands for. */
  withoutAlias(name: NameSyntax, site: Site): NameSyntax {
    const found = this.withoutSearch(site).lookUp(name, site);
    return found && 'site' in found && found.type.kind === 'name' ? found.type : name;
  }

  basesOf(symbol: TypeSymbol): readonly TypeSymbol[] {
    return cached(this.bases, symbol, () => {
      // Looking a base up can come back here, and must then find none.
      this.bases.set(symbol, []);
      if (this.depth > limits.genericDepth) return [];
      this.depth++;
      const found = symbol.parts.flatMap((part) =>
        part.bases.flatMap((base) => this.symbolOf(base, { ...siteOf(part), part: part.outer }) ?? []),
      );
      this.depth--;
      return found;
    });
  }

  /** The type and its base classes, nearest first. */
  lineageOf(symbol: TypeSymbol): TypeSymbol[] {
    return [
      ...reachable([symbol], (each) => this.basesOf(each).filter((base) => base.parts[0].kind === each.parts[0].kind)),
    ];
  }

  /** The type, its base classes and its interfaces, nearest first. */
  ancestryOf(symbol: TypeSymbol): TypeSymbol[] {
    return [...reachable([symbol], (each) => this.basesOf(each))];
  }

  baseExpressionsOf({ parts }: TypeSymbol): readonly TypeExpression[] {
    const basesOf = (part: TypePart): readonly TypeExpression[] =>
      cached(this.boundBases, part, () =>
        part.bases.flatMap((base) =>
          base.kind === 'name' ? [this.nameOf(base, { ...siteOf(part), part: part.outer }, siteOf(part))] : [],
        ),
      );
    return parts.length === 1 ? basesOf(parts[0]) : parts.flatMap(basesOf);
  }

  /** The binder for a name that is worth no search of the assemblies. A compiled type is foreign to it. */
  withoutSearch(site: Site): Binder {
    return (isOutlineUri(site.file.uri) ? undefined : this.plain) ?? this;
  }

  /** For a name that means no symbol. */
  protected foreignName?(name: NameExpression, type: NameSyntax, site: Site): NameExpression;

  private nameOf(type: NameSyntax, site: Site, argumentSite: Site): TypeExpression {
    const written = dottedName(type);
    const args = type.parts.flatMap((part) => part.args).map((arg) => this.expressionOf(arg, argumentSite));
    const inScope = site.part ? typeParametersOf(site.part) : [];
    if (args.length === 0 && (KEYWORD_TYPES.has(written) || inScope.includes(written))) return named(written);
    const found = this.lookUp(type, site);
    if (!found) {
      const foreign: NameExpression = { kind: 'name', name: written, args, foreign: true };
      return this.foreignName?.(foreign, type, site) ?? foreign;
    }
    if ('site' in found) {
      return type.parts.length === 1 || found.type.kind !== 'name'
        ? this.expressionOf(found.type, found.site)
        : this.nameOf(found.type, found.site, argumentSite);
    }
    if (!found.compiled && this.symbols.isAmbiguous(found.key, site.file))
      return { kind: 'unchecked', name: written, reason: `several projects declare ${fullNameOf(found)}` };
    // A type nested in a generic one takes the arguments of the place that names it.
    const parameters = typeParametersOf(found.parts[0]);
    const implied = parameters
      .slice(0, Math.max(0, parameters.length - args.length))
      .map((name): TypeExpression =>
        inScope.includes(name) ? named(name) : { kind: 'unchecked', name, reason: 'it is a type parameter' },
      );
    const name = named(fullNameOf(found), ...implied, ...args);
    return found.compiled ? { ...name, compiled: { assembly: found.compiled.reference.name, key: found.key } } : name;
  }

  /** A reference can come in ways that we do not see, so other projects count when nothing else has the name. */
  protected lookUp(type: NameSyntax, site: Site): TypeSymbol | Aliased | undefined {
    const { parts } = type;
    const { symbols, isLenient } = this;
    if (!parts.some(({ name }) => symbols.hasTypeCalled(name)) && !symbols.hasAlias(parts[0].name, site))
      return undefined;
    this.isLenient = false;
    let found = this.inScopes(type, site);
    this.isLenient = true;
    found ??= this.inScopes(type, site);
    this.isLenient = isLenient;
    return found;
  }

  private find(key: string, from: SourceFile): TypeSymbol | undefined {
    return this.isLenient ? this.symbols.find(key, from) : this.symbols.findReferenced(key, from);
  }

  private inScopes(type: NameSyntax, site: Site): TypeSymbol | Aliased | undefined {
    const { parts } = type;
    const { file } = site;
    const { symbols } = this;
    if (type.isGlobal) return this.inNamespace('', parts, site);
    for (const around of site.part ? nestingOf(site.part).reverse() : []) {
      const nested = this.inType(symbols.of(around), parts, site);
      if (nested) return nested;
    }
    for (let level: NamespaceSyntax | undefined = site.namespace; level; level = level.parent) {
      const found = this.inNamespace(level.name, parts, site) ?? this.throughUsings(parts, { file, namespace: level });
      if (found) return found;
      // `namespace A.B` also stands inside A.
      for (
        let name = namespaceOf(level.name);
        name.length > (level.parent?.name.length ?? 0);
        name = namespaceOf(name)
      ) {
        const outer = this.inNamespace(name, parts, site);
        if (outer) return outer;
      }
    }
    return undefined;
  }

  private throughUsings(parts: readonly NamePart[], level: Site): TypeSymbol | Aliased | undefined {
    const { file, namespace } = level;
    const usings = this.symbols.usingsAt(namespace, file);
    if (usings.length === 0) return undefined;
    // A using is read as if its neighbours were not there.
    const targetSite = { file, namespace: { ...namespace, usings: [] } };
    const aliased =
      parts[0].args.length === 0 ? usings.find((using) => using.alias === parts[0].name)?.target : undefined;
    if (aliased?.kind === 'name')
      return { type: { ...aliased, parts: [...aliased.parts, ...parts.slice(1)] }, site: targetSite };
    if (aliased) return { type: aliased, site: targetSite };
    if (!this.symbols.hasTypeCalled(parts[0].name)) return undefined;
    for (const { target, alias, isStatic } of usings) {
      if (alias !== undefined || target.kind !== 'name') continue;
      const owner = isStatic ? this.symbolOf(target, targetSite) : undefined;
      const found = owner ? this.inType(owner, parts, level) : this.inImported(dottedName(target), parts, level);
      if (found) return found;
    }
    return undefined;
  }

  /** A using inside a namespace may name another relative to it. It brings in types, but not namespaces. */
  private inImported(imported: string, parts: readonly NamePart[], level: Site): TypeSymbol | undefined {
    for (let around = level.namespace.name; ; around = namespaceOf(around)) {
      const first = this.find(qualify(qualify(around, imported), keyOf(parts[0])), level.file);
      if (first) return this.inType(first, parts.slice(1), level);
      if (around === '') return undefined;
    }
  }

  private inNamespace(namespace: string, parts: readonly NamePart[], site: Site): TypeSymbol | undefined {
    let key = namespace;
    for (const [index, part] of parts.entries()) {
      key = qualify(key, keyOf(part));
      const symbol = this.symbols.hasTypeCalled(part.name) ? this.find(key, site.file) : undefined;
      const found = symbol && this.inType(symbol, parts.slice(index + 1), site);
      if (found) return found;
    }
    return undefined;
  }

  private inType(symbol: TypeSymbol, parts: readonly NamePart[], site: Site): TypeSymbol | undefined {
    if (parts.length === 0) return symbol;
    if (!this.symbols.hasTypeCalled(parts[0].name)) return undefined;
    for (const owner of this.lineageOf(symbol)) {
      const nested = this.symbols.nestedIn(owner, keyOf(parts[0]));
      if (nested) return this.inType(nested, parts.slice(1), site);
    }
    return undefined;
  }
}

export function keyOf({ name, args }: NamePart): string {
  return args.length > 0 ? `${name}\`${args.length}` : name;
}
