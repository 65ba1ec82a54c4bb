// What a completion is, and how it is fitted into the text around it.
import { insert, skipTrivia } from '../../json/edits';
import { editInFile, spanInFile } from '../../json/embedded';
import type { TextEdit } from '../../json/textEdit';
import { NO_NODE, type JsonNode, type JsonTree, type Span } from '../../json/tree';

/** Text, with the parts that the user is to fill in. */
export type Template = readonly (string | { readonly placeholder: string })[];

export interface Suggestion {
  readonly label: string;
  readonly kind: 'type' | 'member' | 'value' | 'object';
  readonly template: Template;
  readonly detail?: string;
  /** Plain text. */
  readonly description?: string;
  /** What typing is matched against, where that is not the label in quotes. */
  readonly filter?: string;
}

export interface Completion extends Omit<Suggestion, 'template'> {
  readonly span: Span;
  /** In the snippet syntax of LSP and TextMate. */
  readonly snippet: string;
  /** For editors without snippets. */
  readonly text: string;
  readonly filter: string;
  /** A comma that is missing further back. */
  readonly extraEdits: readonly TextEdit[];
}

/** Where a completion goes. */
export interface Slot {
  readonly tree: JsonTree;
  readonly span: Span;
  /** The end of the previous entry, when no comma follows it. */
  readonly commaAt?: number;
  readonly needsComma: boolean;
}

/** `entry` is the key or value under the cursor, if any; `container` the object or array that it goes into. */
export function slotAt(tree: JsonTree, offset: number, entry: JsonNode, container: JsonNode): Slot {
  const isWritten = entry !== NO_NODE && tree.kind(entry) !== 'missing';
  // A string that is still open runs to the end of its line, which is not all its own.
  const span = isWritten
    ? { start: tree.start(entry), end: tree.isClosed(entry) ? tree.end(entry) : offset }
    : { start: offset, end: offset };
  const next = tree.text.charAt(skipTrivia(tree.text, span.end));
  const needsComma = container !== NO_NODE && !['', ',', ':', '}', ']'].includes(next);
  const previous =
    entry !== NO_NODE && tree.keyOf(entry) !== NO_NODE ? NO_NODE : entryBefore(tree, span.start, container);
  const isCommaMissing = previous !== NO_NODE && tree.text[skipTrivia(tree.text, tree.end(previous))] !== ',';
  return { tree, span, needsComma, commaAt: isCommaMissing ? tree.end(previous) : undefined };
}

/** The last key or value of a container that starts before an offset. */
export function entryBefore(tree: JsonTree, offset: number, container: JsonNode): JsonNode {
  let node = container === NO_NODE ? NO_NODE : tree.lastStartedBy(offset - 1);
  while (node > container && tree.parent(node) !== container) node = tree.parent(node);
  return node > container ? node : NO_NODE;
}

export function fit({ template, ...suggestion }: Suggestion, { tree, span, commaAt, needsComma }: Slot): Completion {
  const inFile = (text: string): string => (tree.host ? editInFile(tree, { ...span, text }).text : text);
  const escape = (text: string): string => inFile(text).replace(/[\\$}]/g, '\\$&');
  const touches = commaAt === span.start;
  // A colon opens the list of completions before its space has been typed.
  const isAtColon =
    span.start === span.end && tree.text[span.start - 1] === ':' && !/":[^\s\]},]/.test(tree.text.slice(0, 1000));
  const parts = [touches ? ', ' : isAtColon ? ' ' : '', ...template, needsComma ? ',' : ''];
  let stops = 0;
  const isQuoteTyped = span.end > span.start && tree.text[span.start] === '"';
  return {
    ...suggestion,
    span: spanInFile(tree, span),
    snippet: parts
      .map((part) => (typeof part === 'string' ? escape(part) : `\${${++stops}:${escape(part.placeholder)}}`))
      .join(''),
    text: parts.map((part) => inFile(typeof part === 'string' ? part : part.placeholder)).join(''),
    filter: suggestion.filter ?? (isQuoteTyped ? inFile(`"${suggestion.label}"`) : suggestion.label),
    extraEdits: commaAt === undefined || touches ? [] : [editInFile(tree, insert(commaAt, ','))],
  };
}
