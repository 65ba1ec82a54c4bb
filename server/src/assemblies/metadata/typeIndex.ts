// Finds the rows of a table of types by name. Most assemblies are asked for a few names, so only those are decoded.
import { cached, groupBy } from '../../model/groups';
import { rowsWith, type Metadata } from './tables';

/** So many bytes of a name fit into one number. */
const START_LENGTH = 4;
const ARITY_MARK = '`'.charCodeAt(0);

export class TypeIndex {
  /** For each row, how its name starts. */
  private starts: Int32Array | undefined;
  private readonly byStart = new Map<number, ReadonlyMap<string, readonly number[]>>();

  constructor(
    private readonly metadata: Metadata,
    private readonly table: 'TypeDef' | 'ExportedType',
  ) {}

  /** In any namespace, nested or not, and with any number of type parameters. */
  rowsCalled(name: string): readonly number[] {
    const { metadata, table } = this;
    const start = startOf(Buffer.from(name), 0);
    const nameAt = (row: number): string[] => [stemOf(metadata.text(table, row, 'name'))];
    return (
      cached(this.byStart, start, () => groupBy(rowsWith((this.starts ??= this.readStarts()), start), nameAt)).get(
        stemOf(name),
      ) ?? []
    );
  }

  private readStarts(): Int32Array {
    const offsets = this.metadata.column(this.table, 'name');
    const { strings } = this.metadata;
    return offsets.map((offset) => startOf(strings, offset));
  }
}

function startOf(bytes: Uint8Array, offset: number): number {
  let start = 0;
  for (let at = offset; at < offset + START_LENGTH && bytes[at] && bytes[at] !== ARITY_MARK; at++)
    start = (start << 8) | bytes[at];
  return start;
}

function stemOf(name: string): string {
  return name.split('`', 1)[0];
}
