// Sizes well above real use. Past them the answer is a quick `limit-exceeded`, never a crash or a hang.

export const limits = {
  /** Bytes in a data file. */
  fileSize: 256 * 1024 * 1024,
  /** Objects and arrays inside one another, counted through `Json<T>` strings. */
  nesting: 500,
  /** Generic arguments and arrays inside one another, in a type expression or a hint. */
  genericDepth: 32,
  /** `Json<T>` strings inside one another. */
  embeddedDepth: 8,
} as const;
