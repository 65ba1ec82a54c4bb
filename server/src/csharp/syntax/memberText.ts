// The whole of a constructor or method. Its own span stops where the grammar was spared the body.
import { maskOf } from './mask';

/** From `start` to the end of the body, with comments and strings blanked. */
export function codeOfCallable(text: string, start: number): string {
  const code = maskOf(text).code.slice(start);
  let depth = 0;
  let hasArrow = false;
  for (const { 0: token, index } of code.matchAll(/=>|[()[\]{};]/g)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (depth > 0) continue;
    hasArrow ||= token === '=>';
    if (token === ';' || (token === '}' && !hasArrow)) return code.slice(0, index + 1);
  }
  return code;
}
