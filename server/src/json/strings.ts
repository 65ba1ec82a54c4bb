// The escapes inside JSON strings, and offsets across them.

const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|[^])/g;
const SHORT_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** An escape that JSON does not have stands for the character itself, as in the lenient readers. */
export function unescapeString(written: string): string {
  return written.replace(ESCAPE, (escape) =>
    escape.length === 6
      ? String.fromCharCode(parseInt(escape.slice(2), 16))
      : (SHORT_ESCAPES.get(escape[1]) ?? escape[1]),
  );
}

/** Text as it must be written between the given quotes. */
export function escapeString(text: string, quote = '"'): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === "'" ? escaped.replaceAll("'", "\\'") : escaped;
}

/** For each offset into the unescaped text, its end included, the offset into the written text. */
export function writtenOffsets(written: string): Int32Array {
  const offsets = new Int32Array(written.length + 1);
  let count = 0;
  let position = 0;
  for (const escape of written.matchAll(ESCAPE)) {
    while (position <= escape.index) offsets[count++] = position++;
    position = escape.index + escape[0].length;
  }
  while (position <= written.length) offsets[count++] = position++;
  return offsets.subarray(0, count);
}
