// The limits of the library's models.
export const LIMITS = {
  /** A longer `Enumerable.Range` or `string.Create` is data, and would use up a run's steps. */
  longestRange: 20_000,
  /** Each class that a value may be is built on a way of its own. */
  mostClassesBuilt: 24,
  /** The class names that are offered for a tag; a longer list helps nobody. */
  mostNamesOffered: 500,
  /** The spellings of one path, which multiply with each part that has several. */
  mostSpellings: 64,
  /** No file system takes a longer path, so such a string is something else. */
  longestPath: 1000,
  /** With more holes that may span folders, matching a path backtracks too long. */
  mostWideHoles: 3,
  /** A load that reads a file part by part earns this for each, so that long files are followed to their end. */
  stepsPerPart: 1500,
} as const;
