// Finds declarations by the names that people write, and knows how they extend one another.
import { asBuiltIn, BUILT_INS } from './builtIns';
import type { CompiledTypes } from './compiledTypes';
import type { TypeDeclaration } from './declaration';
import { addToGroup, cached, reachable } from './groups';
import { NameIndex } from './nameIndex';
import { namespaceOf, simpleNameOf } from './names';
import { namesakeMeant } from './placement';
import type { NameExpression } from './typeExpression';

const KEYWORDS = new Map(
  BUILT_INS.flatMap((builtIn) => (builtIn.keyword ? [[builtIn.keyword, builtIn] as const] : [])),
);

export class DeclarationIndex {
  /** Set in a `CompiledIndex`. */
  readonly compiled?: CompiledTypes;
  private readonly bySimpleName = new Map<string, TypeDeclaration[]>();
  private readonly bases = new Map<TypeDeclaration, readonly TypeDeclaration[]>();
  private readonly nameIndexes = new Map<number, NameIndex<TypeDeclaration>>();
  private derived: Map<TypeDeclaration, TypeDeclaration[]> | undefined;

  constructor(
    readonly declarations: readonly TypeDeclaration[],
    builtIns: readonly TypeDeclaration[] = BUILT_INS,
    private readonly envelopesNamed?: (simpleName: string) => readonly TypeDeclaration[],
  ) {
    for (const declaration of [...declarations, ...builtIns]) {
      addToGroup(this.bySimpleName, simpleNameOf(declaration.name), declaration);
    }
  }

  /** Built-in types included, whatever their namespace or number of type parameters. */
  withSimpleName(simpleName: string): readonly TypeDeclaration[] {
    return this.listedAs(simpleName);
  }

  protected listedAs(simpleName: string): readonly TypeDeclaration[] {
    // A framework's envelope has a dash in its name, which no class has, so they are looked for only when one is named.
    const envelopes = simpleName.includes('-') ? this.envelopesNamed : undefined;
    return this.bySimpleName.get(simpleName) ?? envelopes?.(simpleName) ?? [];
  }

  /** Several assemblies can declare one full name. `assembly` only tells where a compiled type is to be looked for. */
  withFullName(fullName: string, arity: number, assembly?: string): TypeDeclaration[] {
    const listed = this.listedAs(simpleNameOf(fullName)).filter(
      (declaration) => declaration.name === fullName && declaration.typeParameters.length === arity,
    );
    const other = listed.length === 0 ? this.compiled?.withFullName(fullName, arity, assembly) : undefined;
    return other ? [other] : listed;
  }

  /** Among the program's own types with so many type parameters, by simple name. */
  nearest(written: string, arity: number): TypeDeclaration | undefined {
    const alike = (): TypeDeclaration[] => this.declarations.filter((each) => each.typeParameters.length === arity);
    return cached(this.nameIndexes, arity, () => new NameIndex(alike(), ({ name }) => simpleNameOf(name))).nearest(
      written,
    );
  }

  /** What a name means when it is written in `from`. More than one result: the name is ambiguous. */
  lookUp(expression: NameExpression, from?: TypeDeclaration): readonly TypeDeclaration[] {
    const { name, args, foreign } = expression;
    const keyword = args.length === 0 ? KEYWORDS.get(name) : undefined;
    if (keyword) return [keyword];
    const namesakes = this.listedAs(simpleNameOf(name)).filter(
      (declaration) => declaration.typeParameters.length === args.length && mayMatch(declaration, foreign, from),
    );
    const exact = namesakes.filter((declaration) => declaration.name === name);
    if (exact.length > 0) return [namesakeMeant(exact, from)];
    const matches = namesakes.filter(
      (declaration) => endsWithName(declaration.name, name) || (foreign && endsWithName(name, declaration.name)),
    );
    const own = preferring(matches, (declaration) => !asBuiltIn(declaration));
    return from ? preferring(own, (declaration) => namespaceOf(declaration.name) === namespaceOf(from.name)) : own;
  }

  basesOf(declaration: TypeDeclaration): readonly TypeDeclaration[] {
    return cached(this.bases, declaration, () =>
      (declaration.extends ?? []).flatMap((base) => {
        const found = base.kind === 'name' ? this.lookUp(base, declaration) : [];
        return found.length === 1 ? found : [];
      }),
    );
  }

  ancestorsOf(declaration: TypeDeclaration): Set<TypeDeclaration> {
    return reachable(this.basesOf(declaration), (base) => this.basesOf(base));
  }

  descendantsOf(declaration: TypeDeclaration): Set<TypeDeclaration> {
    if (!this.derived) {
      this.derived = new Map();
      for (const each of this.declarations) for (const base of this.basesOf(each)) addToGroup(this.derived, base, each);
    }
    const derivedFrom = (base: TypeDeclaration): TypeDeclaration[] => this.derived?.get(base) ?? [];
    return reachable(derivedFrom(declaration), derivedFrom);
  }

  extendsItself(declaration: TypeDeclaration): boolean {
    return this.ancestorsOf(declaration).has(declaration);
  }
}

function mayMatch(
  declaration: TypeDeclaration,
  foreign: boolean | undefined,
  from: TypeDeclaration | undefined,
): boolean {
  // A built-in type's bases are built in, even where the program declares a namesake.
  if (asBuiltIn(from)) return asBuiltIn(declaration) !== undefined;
  return !foreign || declaration.origins.every((origin) => origin.source === 'map');
}

/** A nested type may be written with a dot, as in C#. */
export function endsWithName(fullName: string, name: string): boolean {
  return `.${fullName}`.replaceAll('+', '.').endsWith(`.${name.replaceAll('+', '.')}`);
}

function preferring<Item>(items: readonly Item[], isPreferred: (item: Item) => boolean): readonly Item[] {
  const preferred = items.filter(isPreferred);
  return preferred.length > 0 ? preferred : items;
}
