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
} as const;
