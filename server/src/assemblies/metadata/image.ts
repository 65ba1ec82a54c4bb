// Finds the metadata streams in a PE file (ECMA-335 II.24 and II.25), reading no more of it than that takes.
import { LIMITS } from '../limits';
import { Cursor, damaged, UnreadableAssembly } from './bytes';

export interface BinaryFile {
  readonly size: number;
  read(start: number, length: number): Uint8Array | undefined;
}

export interface Extent {
  readonly start: number;
  readonly length: number;
}

interface Section extends Extent {
  readonly address: number;
}

const [DOS_MAGIC, PE_MAGIC, PE32_PLUS, METADATA_MAGIC] = [0x5a4d, 0x4550, 0x20b, 0x424a5342];
const CLI_DIRECTORY = 14;
/** One read of this size mostly holds several headers that follow one another. */
const PAGE = 1024;

export class Image {
  readonly streams = new Map<string, Extent>();
  readonly metadataSize: number;
  private readonly sections: Section[] = [];
  private page: { readonly start: number; readonly bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };

  constructor(private readonly file: BinaryFile) {
    const cli = this.cursor({ start: this.offsetOf(this.readHeaders()), length: 16 }).at(8);
    const start = this.offsetOf(cli.unsigned(4));
    this.metadataSize = cli.unsigned(4);
    if (start + this.metadataSize > file.size) throw new UnreadableAssembly('it is cut short');
    if (this.metadataSize > LIMITS.metadataSize) throw new UnreadableAssembly('its metadata is too large');
    this.readStreams(start);
  }

  bytes({ start, length }: Extent): Uint8Array {
    if (start + length > this.file.size) throw new UnreadableAssembly('it is cut short');
    const isAtHand = start >= this.page.start && start + length <= this.page.start + this.page.bytes.length;
    if (!isAtHand) {
      const bytes = this.file.read(start, Math.min(Math.max(length, PAGE), this.file.size - start));
      if (!bytes || bytes.length < length) throw new UnreadableAssembly('it cannot be read');
      this.page = { start, bytes };
    }
    return this.page.bytes.subarray(start - this.page.start, start - this.page.start + length);
  }

  cursor(extent: Extent): Cursor {
    return new Cursor(this.bytes(extent));
  }

  /** The number of bytes of code in the method at an address. The code itself is never read. */
  codeSizeAt(address: number): number {
    const start = this.offsetOf(address);
    const first = this.cursor({ start, length: 1 }).unsigned(1);
    const isTiny = (first & 3) === 2;
    return isTiny ? first >> 2 : this.cursor({ start, length: 8 }).at(4).unsigned(4);
  }

  /** Gives the address of the CLI header. */
  private readHeaders(): number {
    const isProgram = this.file.size >= 2 && this.cursor({ start: 0, length: 2 }).unsigned(2) === DOS_MAGIC;
    if (!isProgram) throw new UnreadableAssembly('it is not a .NET assembly');
    const start = this.cursor({ start: 0x3c, length: 4 }).unsigned(4);
    const header = this.cursor({ start, length: 24 });
    if (header.unsigned(4) !== PE_MAGIC) throw new UnreadableAssembly('it is not a .NET assembly');
    const [sectionCount, length] = [header.at(6).unsigned(2), header.at(20).unsigned(2)];
    const optional = this.cursor({ start: start + 24, length });
    const directories = optional.unsigned(2) === PE32_PLUS ? 112 : 96;
    const hasDirectory = optional.at(directories - 4).unsigned(4) > CLI_DIRECTORY;
    const address = hasDirectory ? optional.at(directories + 8 * CLI_DIRECTORY).unsigned(4) : 0;
    if (address === 0) throw new UnreadableAssembly('it is native code, not a .NET assembly');
    const table = this.cursor({ start: start + 24 + length, length: 40 * sectionCount });
    for (let at = 0; at < sectionCount; at++)
      this.sections.push({
        address: table.at(40 * at + 12).unsigned(4),
        length: table.unsigned(4),
        start: table.unsigned(4),
      });
    return address;
  }

  private readStreams(start: number): void {
    const root = this.cursor({ start, length: Math.min(PAGE, this.metadataSize) });
    if (root.unsigned(4) !== METADATA_MAGIC) damaged('its metadata has no signature');
    root.take(root.at(12).unsigned(4) + 2);
    for (let left = root.unsigned(2); left > 0; left--) {
      const [offset, length, name] = [root.unsigned(4), root.unsigned(4), root.text(32)];
      root.at((root.position + 3) & ~3);
      if (offset + length > this.metadataSize) damaged('a stream lies outside its metadata');
      if (!this.streams.has(name)) this.streams.set(name, { start: start + offset, length });
    }
  }

  private offsetOf(address: number): number {
    const section = this.sections.find((each) => each.address <= address && address < each.address + each.length);
    return section ? section.start + address - section.address : damaged('an address lies in no section');
  }
}
