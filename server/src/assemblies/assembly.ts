// One compiled assembly: which types it has or forwards, and how they extend one another.
import { addToGroup, cached } from '../model/groups';
import { localNameOf } from '../model/names';
import type { Attribute, EnumDefinition, TypeDefinition, TypeName } from './definitions';
import { DefinitionReader, OfType, TYPE_ACCESS } from './metadata/definitionReader';
import { Image, type BinaryFile } from './metadata/image';
import { isNested, Signatures } from './metadata/signatures';
import { Metadata } from './metadata/tables';
import { TypeIndex } from './metadata/typeIndex';

/**
 * Every member throws UnreadableAssembly when it comes upon damage. A key is like ``Ns.Outer`1+Inner``.
 * What is asked again after each edit is kept, as reading it again would count towards the limit on work.
 */
export class Assembly {
  private readonly metadata: Metadata;
  private readonly signatures: Signatures;
  private readonly reader: DefinitionReader;
  private readonly defined: TypeIndex;
  private readonly exported: TypeIndex;
  private readonly known = new Map<string, boolean>();
  private readonly rows = new Map<string, number>();
  private readonly forwards = new Map<string, string | null>();
  private readonly namesakes = new Map<string, readonly string[]>();
  private knownForwarded: ReadonlySet<string> | undefined;
  private knownKeys: readonly string[] | undefined;
  private knownReferences: readonly string[] | undefined;
  private byBase: ReadonlyMap<string, readonly Heir[]> | undefined;
  private used: ReadonlySet<string> | undefined;
  private readonly enums = new Map<number, EnumDefinition | null>();

  constructor(file: BinaryFile) {
    this.metadata = new Metadata(new Image(file));
    this.signatures = new Signatures(this.metadata);
    this.reader = new DefinitionReader(this.metadata, this.signatures);
    this.defined = new TypeIndex(this.metadata, 'TypeDef');
    this.exported = new TypeIndex(this.metadata, 'ExportedType');
  }

  /** Undefined for a module that is only a part of an assembly. */
  get name(): string | undefined {
    return this.metadata.countOf('Assembly') > 0 ? this.metadata.text('Assembly', 1, 'name') : undefined;
  }

  get attributes(): Attribute[] {
    return this.reader.attributesOn({ table: 'Assembly', row: 1 });
  }

  /** The names of the assemblies that it uses. */
  get references(): readonly string[] {
    const { metadata } = this;
    return (this.knownReferences ??= metadata
      .rows('AssemblyRef')
      .map((row) => metadata.text('AssemblyRef', row, 'name')));
  }

  /** Of the types that are not nested. */
  get keys(): readonly string[] {
    const { metadata } = this;
    return (this.knownKeys ??= metadata
      .rows('TypeDef')
      .flatMap((row) => (isNested(metadata, row) ? [] : this.keyAt(row))));
  }

  /** The keys of the types that it once had, and that now lie elsewhere. */
  get forwarded(): ReadonlySet<string> {
    const keyAt = (row: number): string => this.signatures.nameAt({ table: 'ExportedType', row }).key;
    return (this.knownForwarded ??= new Set(this.metadata.rows('ExportedType').map(keyAt)));
  }

  /** The assembly in which a type now lies that this one once had. A nested type goes with the one around it. */
  forwardOf(key: string): string | undefined {
    const [outermost] = key.split('+');
    const find = (): string | null =>
      this.exported
        .rowsCalled(localNameOf(outermost))
        .map((row) => this.signatures.nameAt({ table: 'ExportedType', row }))
        .find((each) => each.key === outermost)?.assembly ?? null;
    return cached(this.forwards, outermost, find) ?? undefined;
  }

  /** Whether it has or forwards any type of that name. Each `using` asks this again. */
  knows(localName: string): boolean {
    const find = (): boolean =>
      this.defined.rowsCalled(localName).length + this.exported.rowsCalled(localName).length > 0;
    return this.known.get(localName) ?? cached(this.known, localName, find);
  }

  /** Undefined when it does not have the type. */
  visibilityOf(key: string): 'public' | 'hidden' | undefined {
    const row = this.rowOf(key);
    if (row === undefined) return undefined;
    const access = TYPE_ACCESS[this.metadata.number('TypeDef', row, 'flags') & OfType.visibility];
    return access === 'public' || access.startsWith('protected') ? 'public' : 'hidden';
  }

  /** An interface is too. */
  isAbstract(key: string): boolean {
    const row = this.rowOf(key);
    return row !== undefined && (this.metadata.number('TypeDef', row, 'flags') & OfType.abstract) !== 0;
  }

  definitionOf(key: string): TypeDefinition | undefined {
    const row = this.rowOf(key);
    return row === undefined ? undefined : this.reader.type(row);
  }

  enumOf(key: string): EnumDefinition | undefined {
    const row = this.rowOf(key);
    return row === undefined ? undefined : (cached(this.enums, row, () => this.readEnum(row)) ?? undefined);
  }

  /** Nested types too, with any number of type parameters. */
  keysCalled(simpleName: string): readonly string[] {
    return cached(this.namesakes, simpleName, () => this.defined.rowsCalled(simpleName).map((row) => this.keyAt(row)));
  }

  /** Its types that name one as their base or among their interfaces. */
  heirsOf(key: string): readonly Heir[] {
    return (this.byBase ??= this.readHeirs()).get(key) ?? [];
  }

  /** Whether its code can name the type. */
  mentions(key: string): boolean {
    const { metadata, signatures } = this;
    this.used ??= new Set(metadata.rows('TypeRef').map((row) => signatures.nameAt({ table: 'TypeRef', row }).key));
    return this.used.has(key) || this.rowOf(key) !== undefined;
  }

  /** Whether some attribute may hold the type, as in `typeof(…)`. */
  isInAttribute(key: string): boolean {
    return this.metadata.hasInBlobs(key);
  }

  private rowOf(key: string): number | undefined {
    return cached(this.rows, key, () => this.findRow(key) ?? 0) || undefined;
  }

  private findRow(key: string): number | undefined {
    const { metadata } = this;
    const [outermost, ...nested] = key.split('+');
    const isOutermost = (row: number): boolean => !isNested(metadata, row) && this.keyAt(row) === outermost;
    const inside = (row: number | undefined, name: string): number | undefined =>
      row &&
      metadata
        .ownedBy('NestedClass', { table: 'TypeDef', row })
        .map((each) => metadata.number('NestedClass', each, 'inner'))
        .find((inner) => metadata.text('TypeDef', inner, 'name') === name);
    return nested.reduce(inside, this.defined.rowsCalled(localNameOf(outermost)).find(isOutermost));
  }

  private keyAt(row: number): string {
    return this.signatures.nameAt({ table: 'TypeDef', row }).key;
  }

  private readEnum(row: number): EnumDefinition | null {
    if (this.reader.kindOf(row) !== 'enum') return null;
    const fields = this.reader.fieldsOf(row);
    const underlying = fields.find(({ isStatic }) => !isStatic)?.type;
    const members = fields.flatMap(({ name, constant }) =>
      typeof constant === 'bigint' ? [[name, constant] as const] : [],
    );
    return underlying?.kind === 'name' ? { underlying: underlying.key, members } : null;
  }

  private readHeirs(): Map<string, Heir[]> {
    const heirs = new Map<string, Heir[]>();
    for (const row of this.metadata.rows('TypeDef')) {
      const key = this.keyAt(row);
      for (const base of [this.reader.baseOf(row), ...this.reader.interfacesOf(row)])
        if (base?.kind === 'name') addToGroup(heirs, base.key, { key, base });
    }
    return heirs;
  }
}

export interface Heir {
  readonly key: string;
  /** With the arguments that the heir gives it. */
  readonly base: TypeName;
}
