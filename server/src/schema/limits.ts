// What keeps a schema finite. Past a limit it accepts more, and never less.
export const SCHEMA_LIMITS = {
  /** A generic class that wraps its own argument has no end of types, nor of scopes for their known types. */
  genericDepth: 6,
  definitions: 10_000,
  /** Characters of a schema that is repeated, and not given a name. */
  inline: 80,
  /** Validators nest their code for each alternative, so that a longer list overflows their stack. */
  alternatives: 100,
  /** Where any class may stand, naming more than these would pull the whole program into the schema. */
  classesAnywhere: 100,
  /** A method that takes the JSON apart may call itself, so it is followed only this many levels down. */
  codeDepth: 4,
  /** Evaluations of one converter. Each optional key that leads it to further ones doubles its branches. */
  inquiries: 6000,
  /** A converter that reflects over each class takes many times the usual steps, and would be followed for hours. */
  usualSteps: 500,
  stepsOver: 100_000,
  /** Tags whose other spellings are tried. A longer list is a table, which reads all its tags alike. */
  wordsRespelt: 16,
  /** One letter away from a shorter name lie too many other words. */
  shortestSlipped: 4,
  /** The pattern for the slips of a name grows faster than the name. */
  longestSlipped: 64,
} as const;
