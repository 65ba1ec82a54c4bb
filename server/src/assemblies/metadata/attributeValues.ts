// Reads the arguments of an attribute (ECMA-335 II.23.3), and constants.
import {
  typeNamed,
  type AttributeArguments,
  type AttributeValue,
  type EnumFinder,
  type Literal,
  type TypeSignature,
} from '../definitions';
import { LIMITS } from '../limits';
import { damaged, UnreadableAssembly, type Cursor } from './bytes';
import { parseSerializedName } from './serializedNames';
import { Element, PRIMITIVES } from './signatures';

const Code = { type: 0x50, boxed: 0x51, enum: 0x55 } as const;
const NO_TEXT = 0xff;
const NO_ARRAY = 0xffffffff;
const INTEGER = /^System\.(?:(S?)Byte|(U?)Int(16|32|64))$/;

/** The size of an enum whose assembly is missing shows only in that the arguments then end where their record does. */
const LIKELY_UNDERLYING = ['System.Int32', 'System.Byte', 'System.Int16', 'System.Int64'];

export function readArguments(blob: Cursor, types: readonly TypeSignature[], enums: EnumFinder): AttributeArguments {
  if (blob.left === 0 && types.length === 0) return { positional: [], named: [] };
  for (const guess of LIKELY_UNDERLYING) {
    try {
      const read = new ArgumentReader(blob.at(0), enums, guess).all(types);
      if (blob.left === 0) return read;
    } catch (error) {
      if (!(error instanceof UnreadableAssembly)) throw error;
    }
  }
  return damaged('the arguments of an attribute do not fit its constructor');
}

/** `code` is the element type of the value. */
export function readConstant(blob: Cursor, code: number): Literal {
  const key = PRIMITIVES.get(code)?.key;
  if (key === 'System.String') return blob.take(blob.left).toString('utf16le');
  return (key === undefined ? undefined : readNumber(blob, key)) ?? null;
}

/** Undefined for a type that is neither a number, a character nor a Boolean. */
function readNumber(blob: Cursor, key: string): Literal | undefined {
  const integer = INTEGER.exec(key);
  if (integer) return blob.integer(Number(integer[3] ?? 8) / 8, integer[1] === 'S' || integer[2] === '');
  if (key === 'System.Single' || key === 'System.Double') return blob.float(key === 'System.Single' ? 4 : 8);
  if (key === 'System.Char') return blob.integer(2, false);
  return key === 'System.Boolean' ? blob.unsigned(1) !== 0 : undefined;
}

class ArgumentReader {
  constructor(
    private readonly blob: Cursor,
    private readonly enums: EnumFinder,
    private readonly guess: string,
  ) {}

  all(types: readonly TypeSignature[]): AttributeArguments {
    const { blob } = this;
    if (blob.unsigned(2) !== 1) damaged('an attribute has no prolog');
    const positional = types.map((type) => this.value(type, 0));
    const named = Array.from({ length: blob.count(blob.unsigned(2)) }, () => {
      blob.take(1);
      const type = this.statedType(0);
      return [this.text() ?? '', this.value(type, 0)] as const;
    });
    return { positional, named };
  }

  private value(type: TypeSignature, depth: number): AttributeValue {
    const { blob } = this;
    if (depth > LIMITS.depth) damaged('an attribute nests too deeply');
    if (type.kind === 'array') {
      const length = blob.unsigned(4);
      if (length === NO_ARRAY) return { kind: 'literal', value: null };
      const items = Array.from({ length: blob.count(length) }, () => this.value(type.element, depth + 1));
      return { kind: 'array', items };
    }
    if (type.kind !== 'name') damaged('an attribute has an argument of an impossible type');
    if (type.key === 'System.Object') return this.value(this.statedType(depth), depth + 1);
    if (type.key === 'System.String') return { kind: 'literal', value: this.text() };
    if (type.key === 'System.Type') {
      const name = this.text();
      return name === null ? { kind: 'literal', value: null } : { kind: 'type', type: parseSerializedName(name) };
    }
    const plain = readNumber(blob, type.key);
    if (plain !== undefined) return { kind: 'literal', value: plain, isChar: type.key === 'System.Char' };
    const value = readNumber(blob, this.enums(type)?.underlying ?? this.guess);
    return typeof value === 'bigint' ? { kind: 'enum', type, value } : damaged('an enum is no integer');
  }

  /** That of a named argument, or of a value that is given as an `object`. */
  private statedType(depth: number): TypeSignature {
    if (depth > LIMITS.depth) damaged('an attribute nests too deeply');
    const code = this.blob.unsigned(1);
    if (code === Element.array) return { kind: 'array', element: this.statedType(depth + 1), rank: 1 };
    if (code === Code.enum) return parseSerializedName(this.text() ?? '');
    if (code === Code.type || code === Code.boxed)
      return typeNamed(code === Code.type ? 'System.Type' : 'System.Object');
    return PRIMITIVES.get(code) ?? damaged('an attribute has an argument of an unknown type');
  }

  private text(): string | null {
    const { blob } = this;
    if (blob.peek() !== NO_TEXT) return blob.take(blob.compressed()).toString('utf8');
    blob.take(1);
    return null;
  }
}
