// Works out, with no map, how the program reads the files of a folder.
import { loadsNear } from '../../model/pathIndex';
import type { Load } from '../../model/program';
import type { Binding } from '../../resolver/analysis';
import type { Files } from '../files/files';
import type { FileSystem } from '../files/fileSystem';
import type { LinkedProject } from '../maps/linkedProject';
import { joinUri } from '../files/uris';
import { assignLoads, type Grounds } from './assign';
import { readData, type DataFile } from './dataFiles';
import { Trials } from './trials';
import { Unloaded } from './unloaded';

export interface Discovered {
  readonly file: DataFile;
  /** Undefined when nothing in the C# explains the file. */
  readonly binding?: Binding;
  /** `classes`: no load fits, but a class with hints or tags does. `hints`: only some objects name a class. */
  readonly grounds?: Grounds | 'classes' | 'hints';
}

const BATCH = 32;

/** `paths` are relative to `folder`. Files that only a configuration builder reads are left out. */
export async function discover(
  project: LinkedProject,
  disk: { files: Files; fileSystem: FileSystem },
  folder: string,
  paths: readonly string[],
  pause: () => Promise<void>,
): Promise<Discovered[]> {
  const { loads = [], configurationPaths = [] } = project.program ?? {};
  const isNamedBy = ({ paths: own }: Load, path: string): boolean =>
    own.some(({ pattern, kind, isBare }) => (kind === 'exact' || (kind === 'listed' && !isBare)) && pattern.test(path));
  const files: DataFile[] = [];
  for (let first = 0; first < paths.length; first += BATCH) {
    const read = paths.slice(first, first + BATCH).map((path) => {
      const isNamed = !path.endsWith('.cs') && loadsNear(loads, path).some((load) => isNamedBy(load, path));
      const isConfiguration =
        !isNamed &&
        configurationPaths.some(({ pattern, kind, isBare }) => (kind === 'exact' || !isBare) && pattern.test(path));
      return isConfiguration ? undefined : readData(disk.files, disk.fileSystem, joinUri(folder, path), path, isNamed);
    });
    files.push(...(await Promise.all(read)).filter((file) => file !== undefined));
    await pause();
  }
  if (!project.program) return files.map((file) => ({ file }));
  const trials = new Trials(project);
  const assigned = await assignLoads(trials, loads, files, pause);
  const unloaded = new Unloaded(trials);
  const discovered: Discovered[] = [];
  for (const file of files) {
    const known = assigned.get(file);
    const isOpen = !known || known.grounds === 'parsed';
    const rooted = isOpen ? unloaded.rootFor(file) : undefined;
    const hinted = isOpen && !rooted ? unloaded.hintedFor(file) : undefined;
    discovered.push({
      file,
      ...(rooted ? { binding: rooted, grounds: 'classes' } : hinted ? { binding: hinted, grounds: 'hints' } : known),
    });
    await pause();
  }
  return discovered;
}
