// Picks between a blocking call to the disk and one through the thread pool, which costs several times the processor time.

/** Milliseconds. */
const LIMITS = {
  /** What a disk that has the file in memory takes. */
  quickCall: 0.2,
  /** Time beyond that, added up, which shows a slow disk. Calls side by side are then quicker, for `rest`. */
  delay: 20,
  rest: 1000,
  /** After so long one call takes the slow way anyhow, which gives waiting requests their turn. */
  turn: 20,
} as const;

export class Impatience {
  private delay = 0;
  private restEnd = 0;
  private turnEnd = 0;

  constructor(private readonly now = (): number => performance.now()) {}

  call<Result>(blocking: () => Result, pooled: () => Promise<Result>): Result | Promise<Result> {
    const start = this.now();
    if (start < this.restEnd || start > this.turnEnd) {
      this.turnEnd = start + LIMITS.turn;
      return pooled();
    }
    try {
      return blocking();
    } finally {
      const end = this.now();
      this.delay = Math.max(0, this.delay + end - start - LIMITS.quickCall);
      if (this.delay > LIMITS.delay) [this.delay, this.restEnd] = [0, end + LIMITS.rest];
    }
  }
}
