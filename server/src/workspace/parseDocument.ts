// Decides whether a file holds one root or a root on each line.
import { lineEndFrom } from '../json/lines';
import { parseJson } from '../json/parse';
import type { JsonTree } from '../json/tree';

export function parseDocument(uri: string, text: string, languageId?: string): JsonTree {
  if (languageId === 'jsonl' || /\.(?:jsonl|ndjson)$/i.test(uri)) {
    const lines = parseJson(text, { lines: true });
    // Some tools give that extension to one indented value, which programs then read whole.
    const whole = lines.flaws.length > 0 ? parseJson(text) : undefined;
    return whole?.flaws.length === 0 ? whole : lines;
  }
  const tree = parseJson(text);
  // Logs and captures go by many extensions: a whole value on the first line, with more to follow, gives them away.
  const mayBeLines =
    !/\.json[c5]?$/i.test(uri) && tree.roots.length > 0 && tree.flaws.at(-1)?.kind === 'trailing-content';
  const lineEnd = mayBeLines ? lineEndFrom(text, tree.start(0)) : -1;
  const isLines = lineEnd >= 0 && lineEnd >= tree.end(0) && lineEnd < (tree.flaws.at(-1)?.start ?? 0);
  return isLines ? parseJson(text, { lines: true }) : tree;
}
