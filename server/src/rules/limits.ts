// What keeps messages short and fixes quick. None of them changes what is reported as wrong.
export const RULE_LIMITS = {
  /** Characters of a quoted value. A message must fit a tooltip. */
  quoted: 100,
  /** Names in one sentence, and related places, past which they are only counted. */
  listed: 4,
  /** Two like findings may be two mistakes. More are a habit of whatever wrote the file, and share one diagnostic. */
  fewestFolded: 3,
  /** Subclasses that a base leaves out and that each get a hint. People add a few at a time; more are left out by design. */
  unlisted: 3,
  /** A menu with more alternatives than this helps nobody. */
  alternatives: 5,
  /** Types or tags that are each tried for one fix, at the cost of a pass over the value or the converter. */
  tried: 50,
  /** Classes that one fix writes beside the one that was asked for, and lists within lists in a member's type. */
  inferred: 20,
  /** Keys that are looked at for the style in which a file writes them. A file seldom changes its style. */
  keysForStyle: 60,
  /** Letters by which a namespace may differ from the right one and be a typo; two that are swapped count as two. */
  typo: 2,
  /** Objects within objects that a skeleton spells out. Each level multiplies its length. */
  skeletonDepth: 3,
  /** Rounds of fixing, of which each can uncover the next level of nesting. It also ends fixes that undo one another. */
  rounds: 200,
  /** Checks of a whole file, in search of the fixes that leave it loading. */
  trials: 64,
} as const;
