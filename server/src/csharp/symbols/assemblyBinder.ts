// Finds what a name means among the sources and, failing that, among the compiled assemblies.
import { isOutlineUri } from '../../model/assemblyDisk';
import { BUILT_INS } from '../../model/builtIns';
import { memoized } from '../../model/groups';
import { namespaceOf, qualify, simpleNameOf } from '../../model/names';
import type { NameExpression } from '../../model/typeExpression';
import { dottedName, type NameSyntax } from '../syntax/syntax';
import { Binder, keyOf, KEYWORD_TYPES, type Aliased } from './binder';
import { isCompiled, isModelled, type CompiledSymbols } from './compiledSymbols';
import { nestingOf, typeParametersOf, type Site, type TypeSymbol } from './symbols';

const BUILT_IN_NAMES: ReadonlySet<string> = new Set(['void', ...BUILT_INS.map(({ name }) => simpleNameOf(name))]);

/** The evaluator goes by the plain binder: to it a compiled type is a library's, whose code cannot be followed. */
export const withAssemblies = memoized((binder: Binder): Binder =>
  binder.symbols.projects.canReadAssemblies && !(binder instanceof AssemblyBinder)
    ? new AssemblyBinder(binder.symbols, new WeakMap(), binder)
    : binder,
);

class AssemblyBinder extends Binder {
  override symbolNearby(type: NameSyntax, site: Site): TypeSymbol | undefined {
    const isOwn = isOutlineUri(site.file.uri) || super.lookUp(type, site) !== undefined;
    return isOwn ? this.symbolOf(type, site) : (this.inAssemblies(type, site, true) ?? undefined);
  }

  protected override lookUp(type: NameSyntax, site: Site): TypeSymbol | Aliased | undefined {
    const { symbols } = this;
    if (!isOutlineUri(site.file.uri)) return super.lookUp(type, site) ?? this.inAssemblies(type, site) ?? undefined;
    const meaning = symbols.compiled?.meaningIn(site.file.uri, type.parts.map(keyOf).join('.'));
    // The assembly that it was compiled against may be one of which the source is here.
    return (
      meaning &&
      (meaning.symbol ??
        (isModelled(symbols.libraries, meaning.key) ? undefined : symbols.find(meaning.key, site.file)))
    );
  }

  protected override foreignName(name: NameExpression, type: NameSyntax, site: Site): NameExpression {
    const { symbols } = this;
    if (isOutlineUri(site.file.uri)) {
      const key = symbols.compiled?.meaningIn(site.file.uri, type.parts.map(keyOf).join('.'))?.key;
      return key === undefined ? name : { ...name, name: key.replace(/`\d+/g, '') };
    }
    const isMissing = this.inAssemblies(type, site) === undefined;
    const project = symbols.projects.of(site.file.uri);
    const namespaces = [...this.importedAt(site), namespaceOf(name.name)];
    return isMissing ? { ...name, elsewhere: symbols.compiled?.whereElse(project, namespaces) } : name;
  }

  /** Null for a type that is known, but not read. */
  private inAssemblies(type: NameSyntax, site: Site, isNearOnly = false): ReturnType<CompiledSymbols['find']> {
    const names = type.parts.map(keyOf);
    const written = dottedName(type);
    const isOfSystem = names.length === 1 || written.startsWith('System.');
    if (KEYWORD_TYPES.has(written) || (isOfSystem && BUILT_IN_NAMES.has(simpleNameOf(written)))) return null;
    if (site.part && typeParametersOf(site.part).includes(written)) return null;
    const { compiled } = this.symbols;
    if (!compiled || compiled.library.references.length === 0) return undefined;
    // Each part may be the last of the namespace, and the rest are then nested types.
    const inNamespace = (namespace: string): string[] =>
      names.map((_, at) =>
        qualify([namespace, ...names.slice(0, -at - 1)].filter(Boolean).join('.'), names.slice(-at - 1).join('+')),
      );
    if (type.isGlobal) return compiled.find(inNamespace(''), isNearOnly);
    const around: string[] = [];
    for (let name = site.namespace.name; name !== ''; name = namespaceOf(name)) around.push(name);
    const { sdkNamespaces = [] } = this.symbols.projects.of(site.file.uri);
    return compiled.find(
      [
        ...this.holdersAt(site).map(({ key }) => `${key}+${names.join('+')}`),
        ...[...around, ''].flatMap(inNamespace),
        ...[...this.importedAt(site), ...sdkNamespaces].map((namespace) => qualify(namespace, names.join('+'))),
      ],
      isNearOnly,
    );
  }

  /** The compiled types whose nested types can be named without them: bases, and those of `using static`. */
  private holdersAt(site: Site): TypeSymbol[] {
    const { symbols } = this;
    if (!site.part) return [];
    const inherited = nestingOf(site.part).flatMap((part) => this.lineageOf(symbols.of(part)));
    const imported = symbols
      .usingsAround(site)
      .flatMap(({ isStatic, target }) => (isStatic ? (this.symbolOf(target, { ...site, part: undefined }) ?? []) : []));
    return [...inherited, ...imported].filter(isCompiled);
  }

  private importedAt(site: Site): string[] {
    return this.symbols
      .usingsAround(site)
      .flatMap(({ target, alias, isStatic }) =>
        !alias && !isStatic && target.kind === 'name' ? dottedName(target) : [],
      );
  }
}
