// Paths as a code host wants them: from the top of the repository, wherever the command was run.
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { cached } from '../model/groups';
import { pathOfUri } from '../node/diskFileSystem';

const tops = new Map<string, string>();

/** Outside any repository, from the current folder. */
export function repositoryPath(uri: string): string {
  const path = pathOfUri(uri);
  const top = [topAbove(process.cwd()), topAbove(dirname(path)), process.env.GITHUB_WORKSPACE].find(
    (folder) => folder && !relative(folder, path).startsWith(`..${sep}`),
  );
  return relative(top ?? process.cwd(), path).replaceAll(sep, '/');
}

/** In a worktree or a submodule, `.git` is a file. Empty when there is none. */
function topAbove(folder: string): string {
  return cached(tops, folder, () =>
    existsSync(join(folder, '.git')) ? folder : dirname(folder) === folder ? '' : topAbove(dirname(folder)),
  );
}
