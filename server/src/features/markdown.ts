// Markdown in which text from the user's files stays text: no link, image, HTML or command can come of it.
import { asPhrase, type Phrase } from '../resolver/reason';

/** Characters for a list that has a line to itself, and for one that shares its line. */
export const LINE = 90;
export const PART_OF_LINE = 36;
const LONGEST_TEXT = 400;
const MARKUP = /\\(.)|(`+)(.+?)(?<!`)\2(?!`)|\[((?:\\.|[^\\\]])*)\]\([^)]*\)|[*_]+| {2}$/gm;

export function text(content: string): string {
  return oneLine(content).replace(/[\\`*_[\]<>#|~&@!$]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi, '\\$&');
}

export function code(content: string): string {
  const shown = oneLine(content) || ' ';
  const fence = '`'.repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${shown} ${fence}` : fence + shown + fence;
}

export function phrase(parts: Phrase): string {
  return parts
    .map((part) =>
      typeof part === 'string'
        ? (/^\s/.test(part) ? ' ' : '') + text(part) + (/\S\s+$/.test(part) ? ' ' : '')
        : code(part.code),
    )
    .join('');
}

export function sentence(content: string): string {
  return phrase(asPhrase(content));
}

export function link(label: string, url: string): string {
  return `[${text(label)}](${url.replace(/[()\s<>]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`)})`;
}

export type Line = string | undefined | false;

export function lines(...parts: readonly Line[]): string {
  return parts.filter((part) => part).join('  \n');
}

/** As many as fit in `width` characters, at least one, and how many more there are. Only those are put into words. */
export function few<Item>(
  items: readonly Item[],
  wordsOf: (item: Item) => string,
  width: number,
  separator: string,
): string {
  const shown: string[] = [];
  for (let used = 0; shown.length < items.length;) {
    const words = wordsOf(items[shown.length]);
    used += words.length + separator.length;
    const left = items.length - shown.length;
    // "1 more" would take as much room as the item itself.
    if (used > width && shown.length > 0 && left > 1) return [...shown, `${left} more`].join(separator);
    shown.push(words);
  }
  return shown.join(separator);
}

/** For a client that shows no Markdown. It takes what the functions here make, and bold and italics around that. */
export function asPlainText(markdown: string): string {
  return markdown.replace(MARKUP, (_, escaped?: string, fence = '', content?: string, label?: string) => {
    if (content !== undefined) return fence.length > 1 ? content.slice(1, -1) : content;
    return label === undefined ? (escaped ?? '') : asPlainText(label);
  });
}

function oneLine(content: string): string {
  const line = content
    .slice(0, LONGEST_TEXT * 4)
    .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
    .trim();
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT)}…` : line;
}
