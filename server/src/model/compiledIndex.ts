// An index of declarations that turns to the compiled assemblies for what it does not list.
import { asBuiltIn } from './builtIns';
import type { CompiledTypes } from './compiledTypes';
import type { TypeDeclaration } from './declaration';
import { DeclarationIndex, endsWithName } from './declarationIndex';
import { addToGroup, cached, reachable } from './groups';
import { simpleNameOf } from './names';
import type { PlacedDeclaration } from './placement';
import type { NameExpression, TypeExpression } from './typeExpression';

export class CompiledIndex extends DeclarationIndex {
  private readonly descendants = new Map<TypeDeclaration, Set<TypeDeclaration>>();
  /** The listed declarations by each base that is no compiled type, and by the simple name of each that may be one. */
  private heirs: Map<TypeDeclaration | string, TypeDeclaration[]> | undefined;

  /** A compiled type is among the listed ones only when a map has an entry for it. */
  constructor(
    override readonly compiled: CompiledTypes,
    ...listed: ConstructorParameters<typeof DeclarationIndex>
  ) {
    super(...listed);
  }

  override withSimpleName(simpleName: string): readonly TypeDeclaration[] {
    const listed = this.listedAs(simpleName);
    const others = this.compiled.withSimpleName(simpleName, 'listed');
    return others.length === 0 ? listed : [...new Set([...listed, ...others.map((each) => this.asInMap(each))])];
  }

  override lookUp(expression: NameExpression, from?: TypeDeclaration): readonly TypeDeclaration[] {
    const { name, args, foreign, compiled } = expression;
    if (compiled) {
      // A map may describe the type under a shorter name, as it had to before assemblies were read.
      const described = super.lookUp({ ...expression, foreign: true }, from).filter((each) => !asBuiltIn(each));
      const own = described.length > 0 ? undefined : this.compiled.at(compiled);
      return own ? [this.asInMap(own)] : described;
    }
    const listed = super.lookUp(expression, from);
    if (listed.length > 0 || foreign || name === 'Json') return listed;
    const exact = name.includes('.') ? this.compiled.withFullName(name, args.length) : undefined;
    const matching = (among: 'listed' | 'all'): TypeDeclaration[] =>
      this.compiled
        .withSimpleName(simpleNameOf(name), among)
        .filter((each) => each.typeParameters.length === args.length && endsWithName(each.name, name));
    const near = exact ? [exact] : matching('listed');
    return near.length > 0 ? near : matching('all');
  }

  override descendantsOf(declaration: TypeDeclaration): Set<TypeDeclaration> {
    // A compiled type may extend a built-in one too, but is then not looked for.
    if (asBuiltIn(declaration)) return super.descendantsOf(declaration);
    const heirsOf = (base: TypeDeclaration): TypeDeclaration[] => this.heirsOf(base);
    return cached(this.descendants, declaration, () => reachable(heirsOf(declaration), heirsOf));
  }

  /** Every class has its bases looked up here, and no assembly should be opened for that. */
  private heirsOf(base: TypeDeclaration): TypeDeclaration[] {
    if (!this.heirs) {
      this.heirs = new Map();
      for (const each of this.declarations)
        for (const written of basesWrittenFor(each)) {
          if (written.kind !== 'name') continue;
          const found = super.lookUp(written, each);
          addToGroup(this.heirs, found.length === 1 && !written.compiled ? found[0] : simpleNameOf(written.name), each);
        }
    }
    const simpleName = simpleNameOf(base.name);
    return [
      ...(this.heirs.get(base) ?? []),
      ...(this.heirs.get(simpleName) ?? []).filter((each) => this.basesOf(each).includes(base)),
      ...this.compiled.heirsOf(base).map((each) => this.asInMap(each)),
    ];
  }

  private asInMap(own: TypeDeclaration): TypeDeclaration {
    return this.listedAs(simpleNameOf(own.name)).find(({ origins }) => origins[0] === own.origins[0]) ?? own;
  }
}

function basesWrittenFor(declaration: PlacedDeclaration): readonly TypeExpression[] {
  return (declaration.isRestated ? undefined : declaration.placement?.basesInSource) ?? declaration.extends ?? [];
}
