// The ranges of .NET's numbers, and the ways of spelling one. Integers are exact at any size.
import type { JsonNode, JsonTree } from '../../json/tree';
import { becomes, THROWS, throwsUnless, type Outcome } from './outcome';

export interface IntegerRange {
  readonly min: bigint;
  readonly max: bigint;
  /** Every number with this many digits is below `max`. */
  readonly safeDigits: number;
}

function rangeOf(bits: bigint, isSigned: boolean): IntegerRange {
  const max = 2n ** (isSigned ? bits - 1n : bits) - 1n;
  return { min: isSigned ? -max - 1n : 0n, max, safeDigits: String(max).length - 1 };
}

export const INTEGER_RANGES: ReadonlyMap<string, IntegerRange> = new Map([
  ['byte', rangeOf(8n, false)],
  ['sbyte', rangeOf(8n, true)],
  ['short', rangeOf(16n, true)],
  ['ushort', rangeOf(16n, false)],
  ['int', rangeOf(32n, true)],
  ['uint', rangeOf(32n, false)],
  ['long', rangeOf(64n, true)],
  ['ulong', rangeOf(64n, false)],
]);

const DECIMAL_MAX = 2n ** 96n - 1n;
const SAFE_REAL_LENGTH = 28;
/** No .NET number has more digits, and a huge exponent must not be worked out. */
const MOST_DIGITS = 40;
const ZERO = 0x30;
const NINE = 0x39;
const POINT = 0x2e;

export const INTEGER = /^-?\d+$/;
/** What .NET's `Parse` methods take by default: a sign, and white space around the number. */
export const PADDED_INTEGER = /^\s*[+-]?\d+\s*$/;
export const REAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
export const HEX = /^0[xX][0-9a-fA-F]+$/;
export const NON_FINITE = /^(?:NaN|-?Infinity)$/;

export function isReal(name: string): boolean {
  return name === 'double' || name === 'float' || name === 'decimal';
}

export function isNumeric(name: string): boolean {
  return isReal(name) || INTEGER_RANGES.has(name);
}

/** Whether a number is so ordinary that every serializer reads it into this type. It copies no text. */
export function isPlainNumber(name: string, tree: JsonTree, node: JsonNode): boolean {
  const { text } = tree;
  const start = tree.start(node);
  const end = tree.end(node);
  const takesPoint = isReal(name);
  if (end - start > (takesPoint ? SAFE_REAL_LENGTH : (INTEGER_RANGES.get(name)?.safeDigits ?? 0))) return false;
  if (end - start > 1 && text.charCodeAt(start) === ZERO && text.charCodeAt(start + 1) !== POINT) return false;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if ((code < ZERO || code > NINE) && !(takesPoint && code === POINT && at > start && at < end - 1)) return false;
  }
  return true;
}

export function fits(name: string, value: bigint | undefined): boolean {
  const range = INTEGER_RANGES.get(name);
  return range !== undefined && value !== undefined && value >= range.min && value <= range.max;
}

/** The value of digits with an optional sign, when the text has the given form. */
export function integerIn(form: RegExp, text: string): bigint | undefined {
  return form.test(text) ? wholeValue(text.trim()) : undefined;
}

/** The value of `12`, `12.0` or `1.2e1`; undefined when the text is no whole number. */
export function wholeValue(text: string): bigint | undefined {
  const match = REAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const written = (whole + fraction).replace(/^0+/, '');
  let length = written.length;
  while (written[length - 1] === '0') length--;
  if (length === 0) return 0n;
  const zeros = Number(exponent) - fraction.length + written.length - length;
  if (zeros < 0) return undefined;
  const size =
    length + zeros > MOST_DIGITS ? 10n ** BigInt(MOST_DIGITS) : BigInt(written.slice(0, length) + '0'.repeat(zeros));
  return sign === '-' ? -size : size;
}

/** Reads a number into an integer type as `Convert` does, rounding halves to the even neighbour. */
export function readRounded(name: string, text: string): Outcome {
  const whole = wholeValue(text);
  if (whole !== undefined || !REAL.test(text)) return throwsUnless(fits(name, whole));
  const value = Number(text);
  if (!Number.isFinite(value)) return THROWS;
  const rounded = BigInt(Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));
  return fits(name, rounded) ? becomes(rounded) : THROWS;
}

/** Reads finite text into float, double or decimal. The first two overflow in silence unless `isChecked`. */
export function readReal(name: string, text: string, isChecked = false): Outcome {
  if (!REAL.test(text)) return THROWS;
  const value = Number(text);
  if (name === 'decimal') {
    const whole = wholeValue(text);
    return throwsUnless(
      whole === undefined ? Math.abs(value) <= DECIMAL_MAX : whole <= DECIMAL_MAX && -whole <= DECIMAL_MAX,
    );
  }
  const stored = name === 'float' ? Math.fround(value) : value;
  if (Number.isFinite(stored)) return undefined;
  return isChecked ? THROWS : becomes(stored);
}

/** Reads text as `double.Parse` does with the invariant culture: padded, grouped by commas, or not finite. */
export function parseReal(name: string, text: string, isChecked = false): Outcome {
  const trimmed = text.trim();
  if (NON_FINITE.test(trimmed)) return throwsUnless(name !== 'decimal');
  return readReal(
    name,
    /^[+-]?\d[\d,]*(?:[.eE][^,]*)?$/.test(trimmed) ? trimmed.replaceAll(',', '') : trimmed,
    isChecked,
  );
}
