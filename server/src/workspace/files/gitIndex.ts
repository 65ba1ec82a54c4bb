// Reads which files git tracks. It keeps those whatever .gitignore says, as after `git add --force`.
import type { FileSystem } from './fileSystem';
import { foldersAbove, joinUri, relativePath } from './uris';

/** An entry's times, sizes and SHA-1 come before its flags. */
const FLAGS_OFFSET = 60;
const EXTENDED = 0x4000;

/** Paths relative to `folder`. Empty outside a repository, or when its index is in a form that we do not know. */
export async function trackedFiles(fileSystem: FileSystem, folder: string): Promise<string[]> {
  for (const top of foldersAbove(joinUri(folder, 'any'))) {
    const git = joinUri(top, '.git');
    const stat = await fileSystem.stat(git);
    if (!stat) continue;
    try {
      const home = stat.kind === 'file' ? await linkedFolder(fileSystem, top, git) : git;
      const prefix = relativePath(top, folder)?.replace(/(?<=.)$/, '/') ?? '';
      const paths = pathsIn(Buffer.from(await fileSystem.readFile(joinUri(home, 'index'))));
      return paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
    } catch {
      return [];
    }
  }
  return [];
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. */
async function linkedFolder(fileSystem: FileSystem, top: string, link: string): Promise<string> {
  const path = Buffer.from(await fileSystem.readFile(link))
    .toString()
    .replace('gitdir:', '')
    .trim();
  return /^(?:\/|[a-z]:)/i.test(path)
    ? `file:///${path.replace(/^\/+/, '').split('/').map(encodeURIComponent).join('/')}`
    : joinUri(top, path);
}

/** Versions 2 to 4. Throws where the bytes run out. */
function pathsIn(index: Buffer): string[] {
  if (index.toString('latin1', 0, 4) !== 'DIRC') return [];
  const [version, count] = [index.readUInt32BE(4), index.readUInt32BE(8)];
  const paths: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  for (let entry = 12; paths.length < count;) {
    let at = entry + FLAGS_OFFSET + (index.readUInt16BE(entry + FLAGS_OFFSET) & EXTENDED ? 4 : 2);
    // Version 4 says how much to cut from the end of the name before, and gives only what follows.
    let cut = version < 4 ? name.length : index[at] & 0x7f;
    while (version >= 4 && index[at++] & 0x80) cut = (cut + 1) * 0x80 + (index[at] & 0x7f);
    const end = index.indexOf(0, at);
    if (end < 0 || cut > name.length) return [];
    name = Buffer.concat([name.subarray(0, name.length - cut), index.subarray(at, end)]);
    paths.push(name.toString());
    entry = version < 4 ? entry + ((end - entry + 8) & ~7) : end + 1;
  }
  return paths;
}
