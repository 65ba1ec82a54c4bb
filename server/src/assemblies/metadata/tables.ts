// The tables and heaps of an assembly. Each is read from the file when it is first asked for.
import { cached } from '../../model/groups';
import { LIMITS } from '../limits';
import { Cursor, damaged, UnreadableAssembly } from './bytes';
import type { Extent, Image } from './image';
import { CODED_INDEXES, SCHEMA, TABLE_NAMES, tagBitsOf, type ColumnOf, type TableName } from './schema';

/** A row of some table. Rows count from 1, and 0 means none. */
export interface Handle {
  readonly table: TableName;
  readonly row: number;
}

interface Layout extends Extent {
  readonly rowSize: number;
  readonly columns: ReadonlyMap<string, { readonly offset: number; readonly size: number }>;
}

const WIDE_HEAP: Readonly<Record<string, number | undefined>> = { string: 1, guid: 2, blob: 4 };
/** These are, if the header says that they are sorted. */
const SORTED_BY_OWNER: ReadonlySet<TableName> = new Set([
  'InterfaceImpl',
  'Constant',
  'CustomAttribute',
  'MethodSemantics',
  'GenericParam',
]);
const HAS_EXTRA_WORD = 0x40;
const EMPTY: Extent = { start: 0, length: 0 };

export class Metadata {
  private readonly counts = new Map<string | undefined, number>();
  private readonly layouts = new Map<TableName, Layout>();
  private readonly loaded = new Map<string, Cursor>();
  private readonly owners = new Map<TableName, Int32Array>();
  private readonly sorted: ReadonlySet<string>;
  private readonly heapFlags: number;
  /** What the tables that have no layout yet share. */
  private rest: Extent;
  private workLeft: number;

  constructor(readonly image: Image) {
    const stream = image.streams.get('#~') ?? image.streams.get('#-') ?? damaged('it has no tables');
    const header = image.cursor({ start: stream.start, length: Math.min(stream.length, 28 + 4 * 64) });
    this.heapFlags = header.at(6).unsigned(1);
    const present = tablesIn(header.at(8).integer(8, false));
    this.sorted = new Set(tablesIn(header.integer(8, false)));
    for (const table of present) this.counts.set(table, header.unsigned(4));
    if (this.heapFlags & HAS_EXTRA_WORD) header.take(4);
    if (['FieldPtr', 'MethodPtr', 'ParamPtr', 'PropertyPtr'].some((name) => this.counts.get(name)))
      throw new UnreadableAssembly('its tables are in the form that only debuggers and obfuscators write');
    this.rest = { start: stream.start + header.position, length: stream.length - header.position };
    this.workLeft = LIMITS.workPerByte * image.metadataSize;
  }

  countOf(table: TableName): number {
    const { length, rowSize } = this.layoutOf(table);
    return length / rowSize;
  }

  /** The rows from `first` up to `end`; by default, all. */
  rows(table: TableName, first = 1, end = Infinity): number[] {
    const count = Math.max(0, Math.min(end, this.countOf(table) + 1) - first);
    this.charge(count);
    return Array.from({ length: count }, (_, index) => first + index);
  }

  number<Name extends TableName>(table: Name, row: number, column: ColumnOf<Name>): number {
    const layout = this.layoutOf(table);
    const { offset, size } = layout.columns.get(column) ?? damaged('a column is missing');
    if (row < 1 || row * layout.rowSize > layout.length) damaged(`a row of ${table} is missing`);
    return this.cursorOf(table, layout)
      .at((row - 1) * layout.rowSize + offset)
      .unsigned(size);
  }

  /** The numbers of all rows at once, for a column of two or four bytes. */
  column<Name extends TableName>(table: Name, column: ColumnOf<Name>): Int32Array {
    const layout = this.layoutOf(table);
    const { offset, size } = layout.columns.get(column) ?? damaged('a column is missing');
    const bytes = this.cursorOf(table, layout).at(0).take(layout.length);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const numbers = new Int32Array(this.countOf(table));
    for (let row = 0, at = offset; row < numbers.length; row++, at += layout.rowSize)
      numbers[row] = size === 2 ? view.getUint16(at, true) : view.getInt32(at, true);
    return numbers;
  }

  get strings(): Uint8Array {
    const heap = this.heap('#Strings', 0);
    return heap.take(heap.left);
  }

  text<Name extends TableName>(table: Name, row: number, column: ColumnOf<Name>): string {
    const text = this.heap('#Strings', this.number(table, row, column)).text(LIMITS.nameLength);
    this.charge(text.length);
    return text;
  }

  blob<Name extends TableName>(table: Name, row: number, column: ColumnOf<Name>): Cursor {
    const heap = this.heap('#Blob', this.number(table, row, column));
    const bytes = heap.take(heap.compressed());
    this.charge(bytes.length);
    return new Cursor(bytes);
  }

  handle<Name extends TableName>(table: Name, row: number, column: ColumnOf<Name>): Handle {
    return decodeHandle(String(SCHEMA[table][column]), this.number(table, row, column));
  }

  /** The run of rows in another table that a row owns. It ends where that of the next row starts. */
  run<Name extends TableName>(table: Name, row: number, column: ColumnOf<Name>): number[] {
    const isLast = row === this.countOf(table);
    const end = isLast ? Infinity : this.number(table, row + 1, column);
    return this.rows(SCHEMA[table][column] as TableName, this.number(table, row, column), end);
  }

  /** The rows whose `owner` column names a row. */
  ownedBy(table: OwnedTable, owner: Handle): readonly number[] {
    const tables = CODED_INDEXES[SCHEMA[table].owner];
    const value = tables ? owner.row * 2 ** tagBitsOf(tables) + tables.indexOf(owner.table) : owner.row;
    if (SORTED_BY_OWNER.has(table) && this.sorted.has(table))
      return this.rows(table, this.firstFrom(table, 'owner', value), this.firstFrom(table, 'owner', value + 1));
    const owners = cached(this.owners, table, () => this.column(table, 'owner'));
    const rows = rowsWith(owners, value);
    this.charge(rows.length + owners.length / LIMITS.rowsPerWork);
    return rows;
  }

  /** The first row that has the value or more, in a column whose values never fall. */
  firstFrom<Name extends TableName>(table: Name, column: ColumnOf<Name>, value: number): number {
    let [low, high] = [1, this.countOf(table) + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.number(table, middle, column) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Whether some attribute's argument may hold the text. */
  hasInBlobs(text: string): boolean {
    const heap = this.heap('#Blob', 0);
    return heap.take(heap.left).includes(text);
  }

  charge(work: number): void {
    if ((this.workLeft -= work + 1) < 0) damaged('its records repeat one another without end');
  }

  private heap(name: string, position: number): Cursor {
    return this.cursorOf(name, this.image.streams.get(name) ?? EMPTY).at(position);
  }

  private cursorOf(name: string, extent: Extent): Cursor {
    return this.loaded.get(name) ?? cached(this.loaded, name, () => this.image.cursor(extent));
  }

  /** Most assemblies are only asked for their types' names, which lie in the third table. */
  private layoutOf(table: TableName): Layout {
    for (;;) {
      const known = this.layouts.get(table);
      if (known) return known;
      const next = TABLE_NAMES[this.layouts.size];
      const columns = new Map<string, { offset: number; size: number }>();
      let rowSize = 0;
      for (const [name, kind] of Object.entries<string | number>(SCHEMA[next])) {
        const size = typeof kind === 'number' ? kind : this.isWide(kind) ? 4 : 2;
        columns.set(name, { offset: rowSize, size });
        rowSize += size;
      }
      const length = rowSize * (this.counts.get(next) ?? 0);
      if (length > this.rest.length) damaged('its tables are longer than their stream');
      this.layouts.set(next, { start: this.rest.start, length, rowSize, columns });
      this.rest = { start: this.rest.start + length, length: this.rest.length - length };
    }
  }

  private isWide(kind: string): boolean {
    const flag = WIDE_HEAP[kind];
    if (flag) return (this.heapFlags & flag) !== 0;
    const tables = CODED_INDEXES[kind] ?? [kind];
    return tables.some((table) => (this.counts.get(table) ?? 0) >= 2 ** (16 - tagBitsOf(tables)));
  }
}

type OwnedTable =
  'InterfaceImpl' | 'Constant' | 'CustomAttribute' | 'PropertyMap' | 'MethodSemantics' | 'NestedClass' | 'GenericParam';

export function rowsWith(column: Int32Array, value: number): number[] {
  const rows: number[] = [];
  for (let at = column.indexOf(value); at >= 0; at = column.indexOf(value, at + 1)) rows.push(at + 1);
  return rows;
}

/** A bit for each table. Those past the ones that we know have no name. */
function tablesIn(mask: bigint): string[] {
  return [...mask.toString(2)].reverse().flatMap((bit, number) => (bit === '1' ? (TABLE_NAMES[number] ?? '') : []));
}

/** `kind` names a coded index. */
export function decodeHandle(kind: string, value: number): Handle {
  const tables = CODED_INDEXES[kind] ?? [];
  const bits = tagBitsOf(tables);
  return { table: tables[value & (2 ** bits - 1)] ?? damaged('an index names no table'), row: value >>> bits };
}
