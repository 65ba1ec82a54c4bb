// A project file may hold anything. Past a limit a value is unknown, or the file counts as unreadable.
export const LIMITS = {
  /** Imports, elements and `$(…)` are read by recursion, and real projects stay far below these depths. */
  importDepth: 50,
  elementDepth: 100,
  expansionDepth: 20,
  /** A condition's brackets are too, and its length bounds their depth. */
  conditionLength: 2000,
  /** A property that names itself twice doubles with each line. */
  valueLength: 100_000,
  /** The folders below a `**` in a reference, which may start anywhere on the disk. */
  wildcardDepth: 4,
  /** Each `*` in a path multiplies the time that matching it may take. */
  stars: 4,
  pathLength: 4096,
} as const;
