// Lists the files of a folder that are the user's own: not ignored by git, not build output, not another map's.
import ignore, { type Ignore } from 'ignore';
import { MAP_FILE_NAME } from '../typemap/typeMap';
import type { Files } from './files';
import type { Folders } from './folders';
import { joinUri } from './uris';

const TOOL_FOLDERS = ['bin', 'obj', '.vscode', '.idea', '.github'];

interface Disk {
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
  const enter = async (prefix: string, outer: Ignore | undefined): Promise<void> => {
    const uri = joinUri(folder, prefix || '.');
    const entries = await folders.list(uri);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    if (prefix !== '' && has(MAP_FILE_NAME)) return;
    const text = has('.gitignore') ? await files.read(joinUri(uri, '.gitignore')).catch(() => '') : '';
    const rules = text === '' ? outer : withRules(outer, { prefix, text }, folders.fileSystem.ignoresCase);
    for (const { name, kind, isLink } of entries) {
      const path = prefix + name + (kind === 'directory' ? '/' : '');
      if (rules?.ignores(path)) continue;
      if (kind === 'file') found.push(path);
      else if (!isLink && !TOOL_FOLDERS.includes(name) && !(await folders.isSkipped(uri, name)))
        await enter(path, rules);
    }
  };
  await enter('', undefined);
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
