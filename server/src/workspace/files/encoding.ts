// Turns a file's bytes into text and back, in the encodings that editors and Windows tools write.
import { isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly hasBom: boolean;
}

export interface DecodedText {
  /** Without the byte order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** Bytes 0x80 to 0x9F. Some Node 20 releases decode this code page as Latin-1, and none can encode it. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** These bytes are unassigned, and a backslash after a high byte is more likely the second half of a Shift-JIS character. */
const NOT_1252 = /[\x81\x8d\x8f\x90\x9d]|[\x81-\x9f]\\[^"\\/bfnrtu]/;
const DOUBLE_BYTE = ['shift_jis', 'gbk', 'big5', 'euc-kr'];

/** Throws an error that names the cause when the bytes are not text that we can read. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    throw new Error('it is UTF-32; save it as UTF-8 or UTF-16');
  if (startsWith(0xff, 0xfe)) return decodeAs(bytes, { name: 'utf-16le', hasBom: true });
  if (startsWith(0xfe, 0xff)) return decodeAs(bytes, { name: 'utf-16be', hasBom: true });
  if (startsWith(0xef, 0xbb, 0xbf)) return decodeAs(bytes, { name: 'utf-8', hasBom: true });
  // JSON and C# start with an ASCII character, so a zero beside it gives UTF-16 away.
  if (bytes.length >= 2 && (bytes[0] === 0) !== (bytes[1] === 0)) {
    return decodeAs(bytes, { name: bytes[0] === 0 ? 'utf-16be' : 'utf-16le', hasBom: false });
  }
  try {
    return decodeAs(bytes, { name: 'utf-8', hasBom: false });
  } catch {
    return { text: decodeWindows1252(bytes), encoding: { name: 'windows-1252', hasBom: false } };
  }
}

/** As the compiler does, this takes any bytes: a comment in some code page is no reason to lose a file's types. */
export function decodeSource(bytes: Uint8Array): string {
  const codePage = codePageOf(bytes);
  if (codePage === undefined || codePage === 'windows-1252') return decodeText(bytes).text;
  return codePage === 'latin1' ? Buffer.from(bytes).toString('latin1') : new TextDecoder(codePage).decode(bytes);
}

/** A guess at the encoding of bytes that are not Unicode; `utf-8` for a file that claims to be, and is not quite. */
export function codePageOf(bytes: Uint8Array): string | undefined {
  // Zero bytes belong to UTF-16 or UTF-32.
  if (isUtf8(bytes) || bytes.subarray(0, 100).includes(0)) return undefined;
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  const latin1 = Buffer.from(bytes).toString('latin1');
  const isWestern = !NOT_1252.test(latin1);
  // In Western text, letters beyond ASCII mostly stand alone among others.
  const alone = latin1.match(/(?<=[a-z])[\x80-\xff]{1,2}(?![\x80-\xff])|[\xc0-\xff][a-z]{2}/gi)?.length ?? 0;
  if (isWestern && alone * 3 >= (latin1.match(/[\x80-\xff]/g)?.length ?? 0)) return 'windows-1252';
  return doubleByteCodePageOf(bytes) ?? (isWestern ? 'windows-1252' : 'latin1');
}

/** The second byte of such a character can be a backslash or a brace, which would end a string in the wrong place. */
function doubleByteCodePageOf(bytes: Uint8Array): string | undefined {
  const readings = DOUBLE_BYTE.flatMap((name) => {
    try {
      return [{ name, text: new TextDecoder(name, { fatal: true }).decode(bytes) }];
    } catch {
      return [];
    }
  });
  // Chinese read as Shift-JIS comes out as half-width kana.
  return (readings.find(({ text }) => !/[\uff61-\uff9f]/.test(text)) ?? readings.at(0))?.name;
}

/** Of any code page but Windows-1252, we know only that it holds ASCII. */
export function canHold(codePage: string, text: string): boolean {
  const isWestern = (character: string): boolean => character <= '\xff' || WINDOWS_1252.includes(character);
  return [...text].every((character) => character < '\x80' || (codePage === 'windows-1252' && isWestern(character)));
}

/** Throws when the encoding has no place for a character, rather than lose it. */
export function encodeText(text: string, { name, hasBom }: Encoding): Uint8Array {
  const marked = hasBom ? `\uFEFF${text}` : text;
  if (name === 'utf-8') return Buffer.from(marked, 'utf8');
  if (name === 'utf-16le') return Buffer.from(marked, 'utf16le');
  if (name === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16();
  const latin1 = text.replace(/[\u0100-\u{10ffff}]/gu, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index < 0) throw new Error(`it is Windows-1252, which cannot hold "${character}"; save it as UTF-8`);
    return String.fromCharCode(0x80 + index);
  });
  return Buffer.from(latin1, 'latin1');
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): DecodedText {
  // A decoder costs more to make than a short file does to read.
  if (encoding.name === 'utf-8' && isUtf8(bytes)) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return { text: buffer.toString('utf8', encoding.hasBom ? 3 : 0), encoding };
  }
  try {
    return { text: new TextDecoder(encoding.name, { fatal: true }).decode(bytes), encoding };
  } catch (cause) {
    throw new Error(`it starts as ${encoding.name.toUpperCase()} but has bytes that are not; save it again as UTF-8`, {
      cause,
    });
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = Buffer.from(bytes).toString('latin1');
  if (NOT_1252.test(latin1)) throw new Error('it is neither UTF-8 nor Windows-1252; save it as UTF-8');
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}
