// What keeps evaluation short. Past a limit a value is unknown, so no limit can bring an error.
/** A step is about one expression. */
export const STEPS = {
  /** For one evaluation, by its purpose. Most of those that look for loads or fill minor state find nothing. */
  reading: 1_500_000,
  exploring: 20_000,
  registering: 1500,
  /** For code that decides how JSON is read: one value's converter, or one writer of settings or of a table. */
  thorough: 20_000,
  /** For a resolver's modifiers, which may go through all classes. */
  modifier: 200_000,
  /** Code that goes through JSON, or through classes, earns these for each that it reaches. */
  perNode: 300,
  perClass: 100,
  perClassInSearch: 20,
  /** What a script does once it has the object is of no interest, unless it goes on to read parts. */
  afterRoot: 2000,
  /** A converter that reads member after member as an unknown type is a serializer of its own, and tells little more. */
  blind: 1500,
  /** For a call that leads to nothing which is looked for. */
  aside: 800,
  thoroughAside: 4000,
  /** For all the writers that one question sets off. After the first figure only settings are still worked out. */
  furtherState: 15_000,
  writers: 80_000,
  /** For the search for loads. The members at one distance from the calls share half, but each gets `perEntry`. */
  search: 250_000,
  perEntry: 3000,
  /** The members that hold the calls themselves may go on for longer, and each distance has a least share. */
  searchOfCalls: 1_000_000,
  perLevel: 40_000,
  /** For callers of a JSON literal in other files, and for a file's searches for tags that find none. */
  inVain: 100_000,
  /** For listing a reader's tags, with more for each tag. */
  tags: 40_000,
  perTag: 2000,
} as const;

export const MOST = {
  /** Depth. Each of these takes frames of JavaScript's own stack, or doubles the work. */
  calls: 80,
  callsAside: 6,
  recursion: 12,
  nestedTuples: 5,
  nestedStrings: 600,
  initializers: 24,
  factories: 4,
  /** State that is worked out for other state: any, then paths and objects, then scans, then tables of classes. */
  nestedState: 8,
  nestedMinorState: 4,
  nestedScans: 2,
  nestedTables: 1,
  /** Sizes at which a value would cost more memory than it could tell. */
  stringLength: 100_000,
  arrayLength: 20_000,
  typeKeyLength: 2000,
  options: 160,
  /** How often in a row a call beside the route may use up its steps before it is passed over. */
  failuresAside: 2,
  /** Ways that are each followed: of an unknown receiver, and of a loop past a possible `break`. */
  receivers: 24,
  doubtfulPasses: 64,
  /** Scans of classes that earn steps. In a program of more classes, one that would be repeated earns none. */
  scans: 4,
  classesRescanned: 1500,
  /** Members that are run for one piece of state, and the same for state of little worth. */
  writers: 80,
  minorWriters: 6,
  minorCells: 200,
  /** Files that are searched for the writers of such state. */
  minorFiles: 20,
  /** Going up from a member to its callers: how many, how far, and how far for a path or a literal alone. */
  callers: 1500,
  callersOfLiteral: 60,
  levels: 8,
  levelsForText: 4,
  /** Callers in a row that may tell no new path before those of the same method are passed over. */
  misses: 4,
  /** Starts of one member, for its heirs or its test rows: those before other members get a turn, and all. */
  firstStarts: 6,
  starts: 300,
  /** Lambdas and objects that one member leaves for others to call. */
  leftovers: 40,
  /** Where more files hold a name, only those that can get at its class are parsed. */
  filesWithName: 40,
  /** Things that are each evaluated once: tags, methods that take a tree, pieces of a string. */
  listed: 4000,
  converters: 150,
  /** How often a reader may use up its steps for nothing before it is left alone. */
  overruns: 3,
  /** Plain members that a converter may read as unknown types once it has spent `STEPS.blind`. */
  blindReads: 2,
  /** Code makes a note for each value of a large document, so a search goes back no further. */
  recentNotes: 500,
  /** Answers that are remembered: of one evaluation or one reader, and of a whole program. */
  answers: 3000,
  sharedAnswers: 300_000,
} as const;

/** Below these sizes an index costs more than the searches that it spares. */
export const INDEXED_FROM = { cases: 8, searches: 12 } as const;
