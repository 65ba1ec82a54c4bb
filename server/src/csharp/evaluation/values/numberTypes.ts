// C#'s numeric types, by name.
import type { IntegerType, RealType, TypeValue } from './values';

export const BITS: Readonly<Record<IntegerType, number>> = {
  sbyte: 8,
  byte: 8,
  short: 16,
  ushort: 16,
  char: 16,
  int: 32,
  uint: 32,
  long: 64,
  ulong: 64,
};

export function isIntegerType(name: string): name is IntegerType {
  return Object.hasOwn(BITS, name);
}

export function isRealType(name: string): name is RealType {
  return name === 'float' || name === 'double' || name === 'decimal';
}

export function isNumberType({ symbol, name }: TypeValue): boolean {
  return !symbol && (isIntegerType(name) || isRealType(name));
}
