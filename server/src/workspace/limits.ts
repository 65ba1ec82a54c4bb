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
  /** Milliseconds. A wait shows progress once it is this long, and then at these steps. */
  noticedWait: 500,
  progressStep: 100,
  /** Milliseconds after an edit to C# before the work that it has cancelled starts again, as more keystrokes follow. */
  typingPause: 60,
  /** C# files. A smaller program follows an edit so soon that a hover waits for it. */
  quickProgram: 100,
  /** An alias may hold itself, so roots are compared only to this depth of type arguments. */
  shapeDepth: 8,
} as const;
