// Declares the types of compiled assemblies, by the rules for source.
import type { Assembly } from '../../assemblies/assembly';
import type { Located, Reference } from '../../assemblies/library';
import type { CompiledName, CompiledTypes } from '../../model/compiledTypes';
import type { TypeDeclaration } from '../../model/declaration';
import type { ProgramFacts } from '../../model/faults';
import { cached } from '../../model/groups';
import type { PlacedDeclaration, Placement } from '../../model/placement';
import { isModelled, type CompiledSymbol, type CompiledSymbols } from '../symbols/compiledSymbols';
import { hasModifier } from '../symbols/symbols';
import type { ContractContext } from './context';
import { declare } from './declare';
import { programFactsOf } from './programFacts';

/** A game's folder has these beside its own, with thousands of classes that no data file means. */
const OF_PLATFORM = /^(?:mscorlib|netstandard|(?:System|Microsoft|Mono|Unity|UnityEngine|UnityEditor)(?:\..*)?)$/;

export function compiledTypesOf(context: ContractContext): CompiledTypes | undefined {
  return context.symbols.projects.canReadAssemblies ? new AssemblyTypes(context) : undefined;
}

class AssemblyTypes implements CompiledTypes {
  private readonly declarations = new Map<CompiledSymbol, TypeDeclaration>();
  /** By the outline and the place in it, which a map's changes to a declaration leave as they are. */
  private readonly symbols = new Map<string, CompiledSymbol>();
  private readonly namesakes = new Map<string, readonly TypeDeclaration[]>();

  constructor(private readonly context: ContractContext) {}

  get program(): ProgramFacts {
    return programFactsOf(this.context);
  }

  get listedNames(): string[] {
    const library = this.context.symbols.assemblies.length > 0 ? this.compiled?.library : undefined;
    const namesIn = (assembly: Assembly): string[] =>
      assembly.keys.filter(
        (key) =>
          !key.includes('`') &&
          !isModelled(this.context.symbols.libraries, key) &&
          assembly.visibilityOf(key) === 'public',
      );
    return (library?.references ?? [])
      .filter(({ kind, name }) => kind === 'listed' && !OF_PLATFORM.test(name))
      .flatMap((reference) => library?.ask(reference, namesIn) ?? []);
  }

  at({ assembly, key }: CompiledName): TypeDeclaration | undefined {
    return this.declared(this.compiled?.library.locate({ assembly, key }));
  }

  withFullName(fullName: string, arity: number, assembly?: string): TypeDeclaration | undefined {
    const library =
      isModelled(this.context.symbols.libraries, fullName) && arity > 0 ? undefined : this.compiled?.library;
    const keys = keysFor(fullName, arity);
    const stated = keys.map((key) => library?.locate({ assembly, key })).find(Boolean);
    return this.declared(stated ?? library?.find(keys, false));
  }

  withSimpleName(simpleName: string, among: 'listed' | 'all'): readonly TypeDeclaration[] {
    const { assemblies } = this.context.symbols;
    const library = among === 'all' || assemblies.length > 0 ? this.compiled?.library : undefined;
    const find = (references: readonly Reference[], visibility: string): TypeDeclaration[] =>
      references.flatMap((reference) =>
        (
          library?.ask(reference, (each) =>
            each.keysCalled(simpleName).filter((key) => each.visibilityOf(key) === visibility),
          ) ?? []
        )
          .filter((key) => !isModelled(this.context.symbols.libraries, key))
          .flatMap((key) => this.declared({ reference, key }) ?? []),
      );
    return cached(this.namesakes, `${among} ${simpleName}`, () => {
      const all =
        library?.references.filter(({ kind }) => (among === 'all' ? kind !== 'framework' : kind === 'listed')) ?? [];
      const own = all.filter(({ name }) => !OF_PLATFORM.test(name));
      const found = find(own, 'public');
      const hidden =
        found.length > 0
          ? found
          : find(
              own.filter(({ kind }) => kind === 'listed'),
              'hidden',
            );
      return hidden.length > 0 || among === 'listed' ? hidden : find(all, 'public');
    });
  }

  heirsOf(declaration: TypeDeclaration): readonly TypeDeclaration[] {
    const symbol = this.symbols.get(placeOf(declaration));
    const mayHaveAny = symbol && /^(?:class|interface)$/.test(symbol.parts[0].kind) && !hasModifier(symbol, 'sealed');
    return (mayHaveAny ? this.compiled?.heirsOf(symbol) : undefined)?.map((heir) => this.declare(heir)) ?? [];
  }

  lacks(assembly: string, fullName: string, arity: number): boolean {
    const library = this.compiled?.library;
    const reference = library?.named(assembly);
    // The framework that the program runs on may be of another version than the one that is installed.
    if (!library || !reference || reference.kind === 'framework') return false;
    const lacksKey = (key: string): boolean | undefined =>
      library.ask(reference, (each) => !each.visibilityOf(key) && !each.forwarded.has(key.split('+')[0]));
    return keysFor(fullName, arity).every(lacksKey);
  }

  private get compiled(): CompiledSymbols | undefined {
    return this.context.symbols.compiled;
  }

  private declared(located: Located | undefined): TypeDeclaration | undefined {
    const symbol = located && this.compiled?.at(located);
    return symbol && this.declare(symbol);
  }

  private declare(symbol: CompiledSymbol): TypeDeclaration {
    return cached(this.declarations, symbol, (): PlacedDeclaration => {
      const declaration = Object.assign(declare(this.context, symbol), { placement: this.placementOf(symbol) });
      this.symbols.set(placeOf(declaration), symbol);
      return declaration;
    });
  }

  private placementOf({ key, project, compiled: { reference } }: CompiledSymbol): Placement {
    return {
      // Each version of .NET has its types in other assemblies, and forwards from the old ones.
      assemblies: reference.kind === 'framework' ? [project.assembly, undefined] : [project.assembly],
      leftOutOf: [],
      isFileLocal: false,
      rankFrom: () => 1,
      programLacks: () => false,
      isForwardedFrom: (assembly) => this.compiled?.library.locate({ assembly, key })?.reference === reference,
    };
  }
}

function placeOf({ origins: [origin] }: TypeDeclaration): string {
  return `${origin?.start} ${origin?.uri}`;
}

/** The type parameters may be shared in any way between a nested type and the outermost around it. */
function keysFor(fullName: string, arity: number): string[] {
  const parts = fullName.split('+');
  const marked = (name: string, count: number): string => (count > 0 ? `${name}\`${count}` : name);
  if (parts.length === 1) return [marked(fullName, arity)];
  return Array.from({ length: arity + 1 }, (_, outer) =>
    parts.map((part, at) => marked(part, at === 0 ? outer : at === parts.length - 1 ? arity - outer : 0)).join('+'),
  );
}
