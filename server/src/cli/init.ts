// `known-types init`
import { uriOfPath } from '../node/diskFileSystem';
import { diskWorkspace } from '../node/diskWorkspace';
import { writeFirstMap } from '../node/writeFirstMap';
import { readArguments } from './arguments';
import { terminalProgress } from './progress';
import { CommandError, print, printable } from './terminal';

export async function init(args: readonly string[]): Promise<number> {
  if (readArguments(args, {}).paths.length > 0)
    throw new CommandError('init takes no paths: run it in the folder that is to have the map.');
  const folder = uriOfPath(process.cwd());
  const showProgress = (message: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${printable(message)}`);
  };
  const workspace = diskWorkspace([folder]);
  workspace.activity.listener = terminalProgress();
  const { isWritten, message, doubts } = await writeFirstMap(workspace, folder, {
    onProgress: showProgress,
  });
  showProgress('');
  if (!isWritten) throw new CommandError([message, ...doubts].join(' '));
  await print(
    [message, ...(doubts.length > 0 ? ['Unsure of:'] : []), ...doubts.map((doubt) => `  - ${doubt}`)]
      .map((line) => `${printable(line)}\n`)
      .join(''),
  );
  return 0;
}
