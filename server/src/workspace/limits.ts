// What bounds the work of a workspace. None of these changes a proven finding.
export const WORKSPACE_LIMITS = {
  /** Ways of reading one text that are weighed against each other. Each costs a pass over it. */
  rivals: 6,
  /** The same for a string in C#, which is short, and which the rows of a test may give to many calls. */
  rivalsForString: 12,
  /** Characters. A hover reads a shorter file whole, as its diagnostics will need that anyway. */
  wholeText: 100_000,
  /** Enough reads under way to keep a disk busy while the last ones are parsed. */
  filesAtOnce: 32,
  /** Project files that import one another, further than any build goes. */
  importDepth: 30,
  /** Milliseconds of work after which waiting requests get their turn. A user does not notice so few. */
  timeSlice: 20,
  /** An alias may hold itself, so roots are compared only to this depth of type arguments. */
  shapeDepth: 8,
} as const;
