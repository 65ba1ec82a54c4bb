// Reads little-endian numbers and strings, and never past the end.

/** The message completes "… is skipped: ". */
export class UnreadableAssembly extends Error {}

export function damaged(detail: string): never {
  throw new UnreadableAssembly(`it is damaged (${detail})`);
}

export class Cursor {
  private readonly bytes: Buffer;

  constructor(
    bytes: Uint8Array,
    public position = 0,
  ) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get left(): number {
    return this.bytes.length - this.position;
  }

  at(position: number): this {
    this.position = position;
    return this;
  }

  peek(): number {
    return this.left > 0 ? this.bytes[this.position] : damaged('a record ends early');
  }

  /** Of up to four bytes. */
  unsigned(size: number): number {
    return this.bytes.readUIntLE(this.advance(size), size);
  }

  integer(size: number, isSigned: boolean): bigint {
    const value = size === 8 ? this.bytes.readBigUInt64LE(this.advance(8)) : BigInt(this.unsigned(size));
    return isSigned ? BigInt.asIntN(size * 8, value) : value;
  }

  float(size: number): number {
    return size === 4 ? this.bytes.readFloatLE(this.advance(4)) : this.bytes.readDoubleLE(this.advance(8));
  }

  /** ECMA-335 II.23.2: the top bits of the first byte give the length. */
  compressed(): number {
    const first = this.peek();
    const size = first < 0x80 ? 1 : first < 0xc0 ? 2 : 4;
    return this.bytes.readUIntBE(this.advance(size), size) & (size === 1 ? 0x7f : size === 2 ? 0x3fff : 0x1fffffff);
  }

  /** A number of things that follow, each of at least one byte. */
  count(value = this.compressed()): number {
    return value > this.left ? damaged('a list is longer than its record') : value;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.advance(length), this.position);
  }

  /** Up to a zero byte, which is taken too. */
  text(longest: number): string {
    const { bytes, position } = this;
    let end = position;
    while (end < bytes.length && end - position < longest && bytes[end] !== 0) end++;
    if (bytes[end] !== 0) damaged('a name has no end');
    this.position = end + 1;
    return bytes.toString('utf8', position, end);
  }

  private advance(length: number): number {
    if (length > this.left) damaged('a record ends early');
    return (this.position += length) - length;
  }
}
