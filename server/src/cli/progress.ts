// Shows long work on a terminal, in one line that is gone before the results come. A log or a pipe gets none.
import { describeProgress, type ProgressListener } from '../workspace/progress';

const CLEAR_LINE = '\r\u001b[K';

export function terminalProgress(): ProgressListener | undefined {
  const { stderr, env } = process;
  if (!stderr.isTTY || env.TERM === 'dumb') return undefined;
  // A line that wraps cannot be cleared.
  const fitted = (text: string): string => text.slice(0, stderr.columns > 0 ? stderr.columns - 1 : undefined);
  return (progress) =>
    stderr.write(CLEAR_LINE + (progress ? fitted(`known-types: ${describeProgress(progress)}…`) : ''));
}
