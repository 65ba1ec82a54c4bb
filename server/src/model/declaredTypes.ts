// The types that come from declarations. Their parts link on first use, so types can refer to one another.
import { asBuiltIn } from './builtIns';
import type { BlindSpot, TypeDeclaration } from './declaration';
import { reachable } from './groups';
import { localNameOf, simpleNameOf } from './names';
import { named, withArguments, type TypeExpression } from './typeExpression';
import type { AliasType, ClassType, DictionaryType, KnownType, ListType, Member, Type } from './types';

/** What a declared type needs of its model. */
export interface Linker {
  link(expression: TypeExpression, within?: { declaration: TypeDeclaration; args: readonly Type[] }): Type;
  extendsItself(declaration: TypeDeclaration): boolean;
}

export class DeclaredType {
  readonly name: string;
  readonly shortName: string;
  private linkedBases: readonly Type[] | undefined;
  private linkedAncestors: readonly Type[] | undefined;
  private linkedKnownTypes: readonly KnownType[] | undefined;

  constructor(
    protected readonly linker: Linker,
    readonly declaration: TypeDeclaration,
    readonly args: readonly Type[],
  ) {
    const builtIn = asBuiltIn(declaration);
    const localName = builtIn?.keyword ?? localNameOf(declaration.name);
    this.name = withArguments(
      builtIn ? localName : declaration.name,
      args.map((arg) => arg.name),
    );
    this.shortName = withArguments(
      localName.replaceAll('+', '.'),
      args.map((arg) => arg.shortName),
    );
  }

  get bases(): readonly Type[] {
    const { declaration } = this;
    this.linkedBases ??= this.linker.extendsItself(declaration)
      ? []
      : (declaration.extends ?? []).map((base) => this.link(base));
    return this.linkedBases;
  }

  get knownTypes(): readonly KnownType[] {
    return (this.linkedKnownTypes ??= (this.declaration.knownTypes ?? []).map((declaration) => ({
      type: this.link(declaration.type),
      tag: declaration.tag,
      when: declaration.when,
      declaration,
    })));
  }

  get ancestors(): readonly Type[] {
    return (this.linkedAncestors ??= [...reachable(this.bases, (base) => base.bases)]);
  }

  protected link(expression: TypeExpression): Type {
    return this.linker.link(expression, this);
  }

  /** A type argument of the nearest built-in collection that this type is or extends. */
  protected collectionArgument(role: 'list' | 'dictionary', index: number): Type {
    const collections = [this, ...this.ancestors].filter((type) => asBuiltIn(type.declaration)?.role === role);
    return collections.find((type) => type.args.length > 0)?.args[index] ?? this.link(named('object'));
  }
}

export class DeclaredList extends DeclaredType implements ListType {
  readonly kind = 'list';
  private linkedElement: Type | undefined;

  get element(): Type {
    return (this.linkedElement ??= this.collectionArgument('list', 0));
  }
}

export class DeclaredDictionary extends DeclaredType implements DictionaryType {
  readonly kind = 'dictionary';
  private linkedKey: Type | undefined;
  private linkedValue: Type | undefined;

  get key(): Type {
    return (this.linkedKey ??= this.collectionArgument('dictionary', 0));
  }

  get value(): Type {
    return (this.linkedValue ??= this.collectionArgument('dictionary', 1));
  }
}

const MOST_ALIAS_STEPS = 200;

export class DeclaredAlias extends DeclaredType implements AliasType {
  readonly kind = 'alias';
  private linkedTarget: Type | undefined;

  get target(): Type {
    const circular: TypeExpression = {
      kind: 'unchecked',
      name: this.name,
      reason: `${this.shortName} is defined as itself`,
    };
    return (this.linkedTarget ??= this.isCircular ? this.link(circular) : this.written);
  }

  /** Whether following the alias comes back to it without passing through an array, object or string. */
  get isCircular(): boolean {
    let steps = 0;
    const reached = reachable([this.written], (type) => {
      if (type instanceof DeclaredAlias) return ++steps > MOST_ALIAS_STEPS ? [] : [type.written];
      return type.kind === 'nullable' ? [type.inner] : type.kind === 'union' ? type.options : [];
    });
    return reached.has(this) || steps > MOST_ALIAS_STEPS;
  }

  private get written(): Type {
    return this.link(this.declaration.writtenAs ?? named('any'));
  }
}

interface MemberSet {
  readonly read: ReadonlyMap<string, Member>;
  readonly ignored: ReadonlyMap<string, Member>;
  readonly byLowerCase: ReadonlyMap<string, Member>;
  readonly required: readonly Member[];
}

export class DeclaredClass extends DeclaredType implements ClassType {
  readonly kind = 'class';
  private linkedMembers: MemberSet | undefined;
  private knownLineage: readonly DeclaredClass[] | undefined;

  get members(): ReadonlyMap<string, Member> {
    return this.memberSet.read;
  }

  get ignoredMembers(): ReadonlyMap<string, Member> {
    return this.memberSet.ignored;
  }

  get requiredMembers(): readonly Member[] {
    return this.memberSet.required;
  }

  get fallback(): Type | undefined {
    return this.declaration.fallback && this.link(this.declaration.fallback);
  }

  get isOpen(): boolean {
    return this.lineage.find((type) => type.declaration.open !== undefined)?.declaration.open ?? false;
  }

  get unseenMembers(): BlindSpot | undefined {
    // By .NET's naming convention IName is an interface, and those bring no members to a class.
    const base = this.ancestors.find(
      (type) => type.kind === 'unchecked' && !/^I[A-Z]/.test(simpleNameOf(type.shortName.split('<')[0])),
    );
    if (base?.kind === 'unchecked' && base.cause === 'external') return { reason: `its base class ${base.reason}` };
    if (base) return { reason: `its base class ${base.shortName} is not in the source` };
    return this.lineage.find(({ declaration }) => declaration.moreMembers)?.declaration.moreMembers;
  }

  get converter(): BlindSpot | undefined {
    return this.blindSpot('converter');
  }

  get fromScalar(): BlindSpot | undefined {
    return this.blindSpot('fromScalar');
  }

  findMember(name: string, ignoreCase: boolean): Member | undefined {
    const exact = this.members.get(name);
    if (exact || !ignoreCase || this.ignoredMembers.get(name)?.declaration.keepsKeyFrom?.includes('other-case'))
      return exact;
    return this.memberSet.byLowerCase.get(name.toLowerCase());
  }

  /** This class and those that it takes members from, nearest first. */
  private get lineage(): readonly DeclaredClass[] {
    if (this.knownLineage) return this.knownLineage;
    const classes = this.ancestors.filter((type) => type instanceof DeclaredClass);
    return (this.knownLineage = [
      this,
      ...classes.filter((type) => this.declaration.isInterface || !type.declaration.isInterface),
    ]);
  }

  private blindSpot(key: 'converter' | 'fromScalar'): BlindSpot | undefined {
    for (const { declaration } of this.lineage) {
      const spot = declaration[key];
      if (spot && (spot.inherited || declaration === this.declaration)) return spot;
      if (describesReading(declaration)) return undefined;
    }
    return undefined;
  }

  private get memberSet(): MemberSet {
    return (this.linkedMembers ??= this.linkMembers());
  }

  private linkMembers(): MemberSet {
    const byCodeName = new Map<string, Member>();
    for (const owner of this.lineage.toReversed()) {
      for (const declaration of owner.declaration.members ?? []) {
        if (declaration.isParameter && owner !== this) continue;
        const { name, codeName = name, required = false } = declaration;
        // Of two with one wire name the later wins, and only a member that is declared anew comes later.
        const before = byCodeName.get(codeName)?.declaration.origin;
        const { origin } = declaration;
        if (origin?.source === 'code' && (before?.uri !== origin.uri || before.start !== origin.start))
          byCodeName.delete(codeName);
        byCodeName.set(codeName, { name, type: owner.link(declaration.type), required, owner, declaration });
      }
    }
    const all = [...byCodeName.values()];
    const read = new Map<string, Member>();
    for (const member of all) {
      if (!member.declaration.ignored) read.set(member.name, member);
      else if (member.declaration.displaces) read.delete(member.name);
    }
    return {
      read,
      ignored: new Map(all.filter((member) => !read.has(member.name)).map((member) => [member.name, member])),
      byLowerCase: new Map([...read.values()].toReversed().map((member) => [member.name.toLowerCase(), member])),
      required: [...read.values()].filter((member) => member.required),
    };
  }
}

/** A map entry that says how the type is read stands in for the converter that source could not see into. */
function describesReading(declaration: TypeDeclaration): boolean {
  return declaration.resolveBy !== undefined && declaration.origins.some((origin) => origin.source === 'map');
}
