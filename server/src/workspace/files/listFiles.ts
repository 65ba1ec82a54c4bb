// Lists the files of a folder that are the user's own: kept by git, not build output, not another map's.
import ignore, { type Ignore } from 'ignore';
import { MAP_FILE_NAME } from '../../typemap/typeMap';
import type { Files } from './files';
import type { Folders } from './folders';
import { trackedFiles } from './gitIndex';
import { joinUri } from './uris';

/** Only what git tracks in these is listed. */
const BUILD_FOLDERS = ['bin', 'obj'];
const TOOL_FOLDERS = ['.vscode', '.idea', '.github'];

export interface Disk {
  readonly files: Files;
  readonly folders: Folders;
}

interface IgnoreFile {
  /** Its folder, relative to where the listing starts, with a slash at the end. */
  readonly prefix: string;
  readonly text: string;
}

/** Sorted paths with forward slashes, relative to `folder`. Links to folders are not followed. */
export async function listFiles({ files, folders }: Disk, folder: string): Promise<string[]> {
  const found: string[] = [];
  const tracked = new Set(await trackedFiles(folders.fileSystem, folder));
  for (const path of tracked) tracked.add(path.replace(/[^/]*\/?$/, ''));
  const enter = async (prefix: string, outer: Ignore | undefined, isIgnored: boolean): Promise<void> => {
    const uri = joinUri(folder, prefix || '.');
    const entries = await folders.list(uri);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    if (prefix !== '' && has(MAP_FILE_NAME)) return;
    const text = has('.gitignore') ? await files.read(joinUri(uri, '.gitignore')).catch(() => '') : '';
    const rules = text === '' ? outer : withRules(outer, { prefix, text }, folders.fileSystem.ignoresCase);
    for (const { name, kind, isLink } of entries) {
      const path = prefix + name + (kind === 'directory' ? '/' : '');
      const ignores =
        isIgnored || (kind === 'directory' && BUILD_FOLDERS.includes(name)) || rules?.ignores(path) === true;
      if (ignores && !tracked.has(path)) continue;
      if (kind === 'file') found.push(path);
      else if (!isLink && !TOOL_FOLDERS.includes(name) && !(await folders.isSkipped(uri, name)))
        await enter(path, rules, ignores);
    }
  };
  await enter('', undefined, false);
  return found.sort();
}

/** One list for all levels, so that a deeper `!` overrules the files above it, as in git. */
function withRules(outer: Ignore | undefined, { prefix, text }: IgnoreFile, ignoreCase: boolean): Ignore {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  return ignore({ allowRelativePaths: true, ignoreCase })
    .add(outer ?? [])
    .add(prefix === '' ? lines : lines.map((line) => movedInto(prefix, line)));
}

function movedInto(prefix: string, line: string): string {
  const negation = line.startsWith('!') ? '!' : '';
  const pattern = line.slice(negation.length);
  const isAnchored = pattern.trimEnd().slice(0, -1).includes('/');
  const folder = prefix.replace(/[\\*?[\]]/g, '\\$&');
  return `${negation}/${folder}${isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
}
