// The typed getters of System.Text.Json, and the numbers that they give.
export const GETTERS: Readonly<Record<string, string>> = {
  Int16: 'short',
  Int32: 'int',
  Int64: 'long',
  UInt16: 'ushort',
  UInt32: 'uint',
  UInt64: 'ulong',
  Byte: 'byte',
  SByte: 'sbyte',
  Single: 'float',
  Double: 'double',
  Decimal: 'decimal',
};
