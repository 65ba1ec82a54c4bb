// What bounds the work and the output of reading one file. Facts of a serializer stay with that serializer.
export const READING_LIMITS = {
  /** A generic contract name does not mark where one argument ends, so reading it is a search among so many guesses. */
  contractGuesses: 500,
  /** Members of an enum that a message names. */
  enumMembersListed: 6,
  /** Text that is no JSON at all has a flaw every few characters, and the first ones say enough. */
  flaws: 100,
  /** Characters within which two flaws count as one slip, as a minified file has only one line. */
  nearFlaws: 80,
  /** Typing makes a new hint with each key, so their cache is emptied at this size. */
  cachedHints: 50_000,
} as const;
