// The summary of the `///` comment above a declaration, as plain text.

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** With `parameter`, what the comment says of that parameter. */
export function docCommentAbove(text: string, start: number, parameter?: string): string | undefined {
  const lines: string[] = [];
  let end = text.lastIndexOf('\n', start);
  if (text.slice(end + 1, start).trim() !== '') return undefined;
  while (end > 0) {
    const previous = text.lastIndexOf('\n', end - 1);
    const line = text.slice(previous + 1, end).trim();
    if (line.startsWith('///')) lines.push(line.slice(3));
    else if (line !== '' && !line.startsWith('#') && !line.startsWith('//')) break;
    end = previous;
  }
  const xml = lines.reverse().join(' ');
  const described =
    parameter === undefined
      ? (/<summary>(.*?)<\/summary>/.exec(xml)?.[1] ?? (xml.trim().startsWith('<') ? '' : xml))
      : ([...xml.matchAll(/<param name="(\w+)">(.*?)<\/param>/g)].find((found) => found[1] === parameter)?.[2] ?? '');
  return (
    decodeXml(
      described
        .replace(/<\w+\s+(?:cref|name|langword|href)="(?:\w:)?([^"]*)"\s*\/>/g, '$1')
        .replace(/<\/?(?:para|br|item)\b[^<>]*>/g, ' ')
        .replace(/<\/?[a-z][^<>]*>/g, ''),
    )
      .replace(/\s+/g, ' ')
      .trim() || undefined
  );
}

function decodeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]);
}
