// An assembly may hold anything. Past a limit it counts as damaged.
export const LIMITS = {
  /** In bytes. The metadata of .NET's largest assemblies is a tenth of this. */
  metadataSize: 128 * 2 ** 20,
  /** In bytes. Larger comments are left unread. */
  commentsSize: 64 * 2 ** 20,
  /** The compilers allow 1024 characters, of up to four bytes each. */
  nameLength: 4096,
  /** Signatures, nested types and arrays in attributes are read by recursion. */
  depth: 64,
  /** Rows can share one long name or signature. The shared framework needs under a tenth of this for each of its bytes. */
  workPerByte: 200,
  /** Searching so many numbers costs about as much as reading one row. */
  rowsPerWork: 1000,
} as const;
