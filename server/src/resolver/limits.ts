// What keeps the resolver's searches short. Past a limit less is presumed or explained.
export const RESOLVER_LIMITS = {
  /** Judging a class by its members parses it. Above so many, only a tag that is a class's whole name is looked up. */
  classesRead: 3000,
  /** The same among the subclasses of one base. */
  subclassesRead: 1000,
  /** Asking more classes than this for their tags would take seconds. */
  classesForTags: 8000,
  /** Steps of the evaluator, for asking all the converters about their tags. */
  stepsForTags: 100_000,
  /** The first keys of an object show its class, and a table may have thousands. */
  keysSampled: 40,
  /** The score of six keys that are read and none that is strange, which no class reaches by chance. */
  firmScore: 6,
  /** A longer string is content, and no tag. */
  tagLength: 300,
  /** Classes whose members are compared with one object's, to say which were meant. */
  classesCompared: 100,
  /** Subtypes that choose further subtypes can form a circle. */
  levels: 32,
  /** Converters can hand one value round and round. */
  hands: 8,
  /** Each rehearsal inside another keeps an evaluation on the stack. */
  rehearsalDepth: 24,
  /** One key that a class has may be chance, so a value in the wrong place needs this many. */
  misplacedKeys: 2,
} as const;
