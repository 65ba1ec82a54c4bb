// The few numbers by which a file gets its root. Scores are those of `scoreOf`.
export const BINDER_LIMITS = {
  /** One key that a class has may be chance. Two, and none that it lacks, are the least that speaks for a root. */
  believedScore: 2,
  /** A program may read only a part of a file, but one that reads less of its outermost keys means another file. */
  shareAtTop: 0.4,
  /** A trial is a pass over the file, so only the roots that know most of its outer keys get one. */
  rootsTried: 12,
  /** Of those, the loads whose own code takes the text apart, as running it costs far more than a pass. */
  scriptsTried: 3,
  /** Files of C# in which a class is looked for that no load names: its own, those of its bases, and many users. */
  filesRead: 40,
  /** Enough to tell what a folder holds, and few enough to try whenever a file is opened. */
  neighbours: 20,
  /** A folder with more files of one kind is written by a tool, and they are all alike. */
  crowd: 500,
  /** Characters. In a longer text a trial reads only the first item of each list. */
  sampledText: 2 ** 20,
  /** Bytes. A larger file that is not named as JSON is an asset. */
  otherFile: 16 * 2 ** 20,
  /** How many times better a class that no load reads must fit than the root of a load, which has the code on its side. */
  classOverLoad: 2,
} as const;
