// Spares the editor new diagnostics for every open file after each keystroke in C#.

/** Whether an edit that changes no result may have moved something that a result points at to another line or column. */
export function movesCode(before: string, after: string): boolean {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const mayMove = (line: string): boolean => /[};]\s*[^\s/]|\*\/|\b(?:class|public|private|internal)\b/.test(line);
  return old.length !== now.length || old.some((line, at) => line !== now[at] && (mayMove(line) || mayMove(now[at])));
}
