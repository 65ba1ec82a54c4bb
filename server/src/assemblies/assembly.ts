// One compiled assembly: which types it has or forwards, and how they extend one another.
import { addToGroup, cached, groupBy } from '../model/groups';
import { localNameOf, namespaceOf, simpleNameOf } from '../model/names';
import type { Attribute, EnumDefinition, TypeDefinition, TypeName } from './definitions';
import { DefinitionReader, OfType, TYPE_ACCESS } from './metadata/definitionReader';
import { Image, type BinaryFile } from './metadata/image';
import { Signatures } from './metadata/signatures';
import { Metadata } from './metadata/tables';

/** The visibility from which on a type is nested. */
const NESTED = 2;

/** Every member throws UnreadableAssembly when it comes upon damage. A key is like ``Ns.Outer`1+Inner``. */
export class Assembly {
  private readonly metadata: Metadata;
  private readonly signatures: Signatures;
  private readonly reader: DefinitionReader;
  /** The rows of the types that are not nested. */
  private byNamespace: ReadonlyMap<string, readonly number[]> | undefined;
  private readonly byName = new Map<string, ReadonlyMap<string, number>>();
  private bySimpleName: ReadonlyMap<string, readonly number[]> | undefined;
  private byBase: ReadonlyMap<string, readonly Heir[]> | undefined;
  private used: ReadonlySet<string> | undefined;
  private forwards: ReadonlyMap<string, string | undefined> | undefined;
  private readonly enums = new Map<number, EnumDefinition | null>();

  constructor(file: BinaryFile) {
    this.metadata = new Metadata(new Image(file));
    this.signatures = new Signatures(this.metadata);
    this.reader = new DefinitionReader(this.metadata, this.signatures);
  }

  /** Undefined for a module that is only a part of an assembly. */
  get name(): string | undefined {
    return this.metadata.countOf('Assembly') > 0 ? this.metadata.text('Assembly', 1, 'name') : undefined;
  }

  get attributes(): Attribute[] {
    return this.reader.attributesOn({ table: 'Assembly', row: 1 });
  }

  /** The names of the assemblies that it uses. */
  get references(): string[] {
    return this.metadata.rows('AssemblyRef').map((row) => this.metadata.text('AssemblyRef', row, 'name'));
  }

  /** Of the types that are not nested. */
  get keys(): string[] {
    return [...this.namespaces.values()].flat().map((row) => this.keyAt(row));
  }

  /** The assemblies in which the types now lie that it once had. */
  get forwarded(): ReadonlyMap<string, string | undefined> {
    return (this.forwards ??= new Map(
      this.metadata
        .rows('ExportedType')
        .map((row) => this.signatures.nameAt({ table: 'ExportedType', row }))
        .map(({ key, assembly }) => [key, assembly]),
    ));
  }

  /** Undefined when it does not have the type. */
  visibilityOf(key: string): 'public' | 'hidden' | undefined {
    const row = this.rowOf(key);
    if (row === undefined) return undefined;
    const access = TYPE_ACCESS[this.metadata.number('TypeDef', row, 'flags') & OfType.visibility];
    return access === 'public' || access.startsWith('protected') ? 'public' : 'hidden';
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
  keysCalled(simpleName: string): string[] {
    const { metadata } = this;
    this.bySimpleName ??= groupBy(metadata.rows('TypeDef'), (row) => [
      simpleNameOf(metadata.text('TypeDef', row, 'name').replace(/`\d+$/, '')),
    ]);
    return this.bySimpleName.get(simpleName)?.map((row) => this.keyAt(row)) ?? [];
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

  private get namespaces(): ReadonlyMap<string, readonly number[]> {
    if (this.byNamespace) return this.byNamespace;
    const { metadata } = this;
    const [names, groups] = [new Map<number, string>(), new Map<string, number[]>()];
    for (const row of metadata.rows('TypeDef')) {
      if ((metadata.number('TypeDef', row, 'flags') & OfType.visibility) >= NESTED) continue;
      const offset = metadata.number('TypeDef', row, 'namespace');
      const namespace = cached(names, offset, () => metadata.text('TypeDef', row, 'namespace'));
      addToGroup(groups, namespace, row);
    }
    return (this.byNamespace = groups);
  }

  private rowOf(key: string): number | undefined {
    const { metadata } = this;
    const [outermost, ...nested] = key.split('+');
    const namespace = namespaceOf(outermost);
    const rows = this.namespaces.get(namespace);
    if (!rows) return undefined;
    const nameAt = (row: number): string => metadata.text('TypeDef', row, 'name');
    const byName = cached(this.byName, namespace, () => new Map(rows.map((row) => [nameAt(row), row])));
    const inside = (row: number | undefined, name: string): number | undefined =>
      row &&
      metadata
        .ownedBy('NestedClass', { table: 'TypeDef', row })
        .map((each) => metadata.number('NestedClass', each, 'inner'))
        .find((inner) => nameAt(inner) === name);
    return nested.reduce(inside, byName.get(localNameOf(outermost)));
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
