// What keeps the reading of C# short, and within the stack. All lie well above what people write.

export const MOST = {
  /** Different words that are kept. A large program has a third as many, and typing adds more without end. */
  words: 200_000,
  /** Namespaces and types inside one another. Each takes frames of JavaScript's own stack, as do the next three. */
  containers: 100,
  /** Expressions, statements, patterns and types inside one another. */
  nesting: 300,
  /** A chain such as `a + b + …`, `a.b().c()…` or `T[][]…` nests as deeply as it is long. */
  chain: 400,
  /** Constants that are defined by one another, with the operators between them. */
  constants: 500,
  /** Interpolated strings inside one another. Each level scans all those inside it again. */
  interpolations: 8,
  /** Guesses within guesses could otherwise take exponential time. */
  workPerToken: 60,
  /** Characters searched for the bracket that closes a base's arguments, lest each half-typed header scan the file. */
  baseArguments: 100_000,
  /** Constants that double one another would fill the memory. */
  constantLength: 10_000,
} as const;
