// Lists the files of a folder that are the user's own: kept by git, not build output, not another map's.
import { MAP_FILE_NAME } from '../../typemap/typeMap';
import type { Files } from './files';
import type { Folders } from './folders';
import { trackedFiles } from './gitIndex';
import { ignoring, rulesIn, type IgnoreRule } from './ignoreRules';
import { joinUri } from './uris';

/** Only what git tracks in these is listed. */
const BUILD_FOLDERS = ['bin', 'obj'];
const TOOL_FOLDERS = ['.vscode', '.idea', '.github'];

export interface Disk {
  readonly files: Files;
  readonly folders: Folders;
}

/** Sorted paths with forward slashes, relative to `folder`. Links to folders are not followed. */
export async function listFiles({ files, folders }: Disk, folder: string): Promise<string[]> {
  const found: string[] = [];
  const tracked = new Set(await trackedFiles(folders.fileSystem, folder));
  for (const path of tracked) tracked.add(path.replace(/[^/]*\/?$/, ''));
  const enter = async (prefix: string, outer: readonly IgnoreRule[], isIgnored: boolean): Promise<void> => {
    const uri = joinUri(folder, prefix.slice(0, -1) || '.');
    const entries = await folders.list(uri);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    if (prefix !== '' && has(MAP_FILE_NAME)) return;
    const text = has('.gitignore') ? await files.read(joinUri(uri, '.gitignore')).catch(() => '') : '';
    const rules = text === '' ? outer : [...outer, ...rulesIn(text, prefix)];
    const names = entries.map(({ name }) => name);
    const isListed = ignoring(rules, prefix, names, folders.fileSystem.ignoresCase);
    for (const { name, kind, isLink } of entries) {
      const path = prefix + name + (kind === 'directory' ? '/' : '');
      const ignores = isIgnored || (kind === 'directory' && BUILD_FOLDERS.includes(name)) || isListed(path);
      if (ignores && !tracked.has(path)) continue;
      if (kind === 'file') found.push(path);
      else if (!isLink && !TOOL_FOLDERS.includes(name) && !(await folders.isSkipped(uri, name)))
        await enter(path, rules, ignores);
    }
  };
  await enter('', [], false);
  return found.sort();
}
