// Tells a front end how far long work has come.
import { WORKSPACE_LIMITS } from './limits';

export interface Progress {
  /** In the user's words, as in "reading C#". */
  readonly task: string;
  /** Files. Work whose end cannot be foreseen has no total. */
  readonly done?: number;
  readonly total?: number;
}

/** Hears undefined when all work has ended. */
export type ProgressListener = (progress: Progress | undefined) => void;

export type Step = (done?: number, total?: number) => void;

export function describeProgress({ task, done, total }: Progress): string {
  return total === undefined ? task : `${task}, ${done} of ${total} files`;
}

export class Activity {
  listener: ProgressListener | undefined;
  private tasks = 0;
  private since = 0;
  private ended = -Infinity;
  private lastTold: number | undefined;

  /** `work` calls its argument after each step. Nobody is told of work that ends before anyone could notice it. */
  async track<Result>(task: string, work: (step: Step) => Promise<Result>): Promise<Result> {
    // One task that follows another is one wait to the user.
    if (this.tasks++ === 0 && performance.now() - this.ended > WORKSPACE_LIMITS.progressStep)
      this.since = performance.now();
    try {
      return await work((done, total) => this.tell({ task, done, total }));
    } finally {
      this.ended = performance.now();
      if (--this.tasks === 0 && this.lastTold !== undefined) {
        this.lastTold = undefined;
        this.listener?.(undefined);
      }
    }
  }

  private tell(progress: Progress): void {
    const now = performance.now();
    if (now - this.since < WORKSPACE_LIMITS.noticedWait || now - (this.lastTold ?? 0) < WORKSPACE_LIMITS.progressStep)
      return;
    this.lastTold = now;
    this.listener?.(progress);
  }
}
