// Finds a program's loads in slices. Other requests get their turn meanwhile, and an edit to the C# cancels the search.
import { setTimeout as sleep } from 'node:timers/promises';
import { cached } from '../../model/groups';
import type { LiveProgram } from '../../model/sources';
import { WORKSPACE_LIMITS } from '../limits';
import type { LinkedProject } from '../maps/linkedProject';
import { pausing } from '../pausing';
import type { Activity } from '../progress';

/** A map or a folder. */
interface Linker {
  linked(): Promise<LinkedProject>;
}

export class LoadSearch {
  private readonly underWay = new WeakMap<LiveProgram, Promise<boolean>>();

  constructor(private readonly activity: Activity) {}

  /** The present types, once their loads have been found. */
  async whole(linker: Linker): Promise<LinkedProject> {
    for (;;) {
      const linked = await linker.linked();
      if (await this.finish(linked, async () => (await linker.linked()) === linked)) return linked;
    }
  }

  /** False when the search was cancelled. */
  async finish(linked: LinkedProject, isCurrent: () => Promise<boolean>): Promise<boolean> {
    const program = linked.sources?.program;
    if (!program || (await cached(this.underWay, program, () => this.run(program, isCurrent)))) return true;
    this.underWay.delete(program);
    // Another map over the same C# may have started it, and changed since.
    return (await isCurrent()) && this.finish(linked, isCurrent);
  }

  private run(program: LiveProgram, isCurrent: () => Promise<boolean>): Promise<boolean> {
    return this.activity.track('finding where the C# reads JSON', async (step) => {
      const pause = pausing();
      while (program.searchOn()) {
        if ((await pause()) && !(await isCurrent())) return sleep(WORKSPACE_LIMITS.typingPause, false);
        step();
      }
      return true;
    });
  }
}
