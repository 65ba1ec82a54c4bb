// The requests that a user is waiting on, and that are quicker than checking their whole file.
import { setImmediate as nextTurn } from 'node:timers/promises';

export class UrgentAnswers {
  private readonly unsent = new Set<Promise<unknown>>();

  track<Args extends unknown[], Result>(handler: (...args: Args) => Promise<Result>): typeof handler {
    return (...args) => {
      const answer = handler(...args);
      // The connection writes on the turn after it gets an answer, and a timer that is due comes before that.
      const sent: Promise<unknown> = Promise.allSettled([answer])
        .then(() => nextTurn())
        .then(() => nextTurn())
        .then(() => this.unsent.delete(sent));
      this.unsent.add(sent);
      return answer;
    };
  }

  /** Later requests are not waited for, so a stream of them holds nothing up. */
  async sent(): Promise<void> {
    await Promise.all(this.unsent);
  }
}
