// Finds a program's loads in slices. Other requests get their turn meanwhile, and an edit to the C# cancels the search.
import { setTimeout as sleep } from 'node:timers/promises';
import { cached } from '../../model/groups';
import type { LiveProgram } from '../../model/sources';
import type { DocumentEntry } from '../../typemap/typeMap';
import { folderOf, relativePath } from '../files/uris';
import { WORKSPACE_LIMITS } from '../limits';
import { LinkedProject } from '../maps/linkedProject';
import type { Project } from '../maps/project';
import { pausing } from '../pausing';
import type { Activity } from '../progress';

/** A map or a folder. */
interface Linker {
  linked(): Promise<LinkedProject>;
}

export class LoadSearch {
  private readonly underWay = new WeakMap<LiveProgram, Promise<boolean>>();

  private readonly narrow = new WeakMap<LinkedProject, Map<string, LinkedProject | undefined>>();

  constructor(private readonly activity: Activity) {}

  /** The present types, once their loads have been found. */
  async whole(linker: Linker): Promise<LinkedProject> {
    for (;;) {
      const linked = await linker.linked();
      if (await this.finish(linked, async () => (await linker.linked()) === linked)) return linked;
    }
  }

  /** The same types with only the loads that name one file. Undefined where all had been found before. */
  narrowed(whole: LinkedProject, path: string): LinkedProject | undefined {
    const { map, sources } = whole;
    return cached(
      cached(this.narrow, whole, () => new Map<string, LinkedProject | undefined>()),
      path,
      () => {
        const program = sources?.program.narrowedTo(path);
        return sources && program && new LinkedProject(map, { ...sources, program }, whole);
      },
    );
  }

  /** For an open file that a map binds. Where some load names the file, the others have no say. */
  async forEntry(project: Project, entry: DocumentEntry, uri: string): Promise<LinkedProject> {
    const whole = await project.linked();
    const narrowed = this.narrowed(whole, relativePath(folderOf(project.map.uri), uri) ?? uri);
    const isCurrent = async (): Promise<boolean> => (await project.linked()) === whole;
    if (narrowed && !(await this.finish(narrowed, isCurrent))) return this.forEntry(project, entry, uri);
    const isSettled = narrowed
      ?.bindingsFor(entry, uri)
      .every(({ load, isByPath }) => isByPath && load?.isExpectedToFail === false);
    return narrowed && isSettled ? narrowed : this.whole(project);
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
