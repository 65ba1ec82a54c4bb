// Writes to the terminal. Text from files goes through `printable`, so that it stays text.
import { once } from 'node:events';

/** The command could not run. Its message is for the user. */
export class CommandError extends Error {}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;
export type Style = keyof typeof STYLES;

// Control characters, line separators, and the marks that reorder what a terminal shows.
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** JSON.stringify leaves some of the same characters as they are. */
export function printableJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

function usesColour(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined
    ? process.stdout.isTTY && TERM !== 'dumb'
    : FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
}

const hasColour = usesColour();

export function paint(style: Style, text: string): string {
  return hasColour && text !== '' ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
}

let isPipeClosed = false;

/** A reader such as `head` may stop listening. The work goes on in silence, so that the exit code stays true. */
export function tolerateClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !isPipeClosed) throw error;
    isPipeClosed = true;
  });
}

export async function print(text: string): Promise<void> {
  if (isPipeClosed || text === '' || process.stdout.write(text)) return;
  await once(process.stdout, 'drain').catch(() => undefined);
}

export function complain(message: string): void {
  process.stderr.write(`known-types: ${printable(message)}\n`);
}
