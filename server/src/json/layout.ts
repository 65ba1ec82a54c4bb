// How a JSON text is laid out, so that what is added looks like what is there.
import { lineEndIn } from './lines';
import { NO_NODE, type JsonNode, type JsonTree } from './tree';

export type PlainValue = string | number | boolean | null | readonly PlainValue[] | PlainObject;
export interface PlainObject {
  readonly [key: string]: PlainValue | undefined;
}

export interface Layout {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly step: string;
  /** What follows a colon or a comma on one line: a space, or nothing in minified text. */
  readonly gap: string;
}

const LONGEST_INLINE = 90;
/** The layout shows in the first lines; looking further would make each edit cost the whole file. */
const SAMPLE = 2000;

export function layoutOf({ text }: JsonTree): Layout {
  const sample = text.slice(0, SAMPLE);
  return {
    lineEnd: lineEndIn(sample.replace(/\r$/, '')),
    step: /^[ \t]+(?=["'{[])/m.exec(sample)?.[0] ?? '  ',
    gap: /["']:[^ ]/.test(sample) && !/["']: /.test(sample) ? '' : ' ',
  };
}

/** The indentation before an offset that starts its line; undefined when other text comes first. */
export function indentBefore(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || '\r\n'.includes(text[start - 1]) ? text.slice(start, offset) : undefined;
}

/** The indentation of the line on which a node starts, as far as the nodes around it tell. */
export function indentAround(tree: JsonTree, node: JsonNode): string {
  for (let at = node; at !== NO_NODE; at = tree.keyOf(at) === NO_NODE ? tree.parent(at) : tree.keyOf(at)) {
    const indent = indentBefore(tree.text, tree.start(at));
    if (indent !== undefined) return indent;
  }
  return '';
}

/** On one line where that is short, or where `indent` is undefined because the surroundings are one line. */
export function formatValue(value: PlainValue, layout: Layout, indent?: string): string {
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const { gap, lineEnd, step } = layout;
  const isList = Array.isArray(value);
  const partsAt = (inner?: string): string[] =>
    Object.entries(value).flatMap(([key, part]) =>
      part === undefined ? [] : [(isList ? '' : `${JSON.stringify(key)}:${gap}`) + formatValue(part, layout, inner)],
    );
  const parts = partsAt();
  const [open, close] = isList ? '[]' : '{}';
  const padding = isList || parts.length === 0 ? '' : gap;
  const inline = open + padding + parts.join(`,${gap}`) + padding + close;
  if (indent === undefined || inline.length + indent.length <= LONGEST_INLINE) return inline;
  return (
    open +
    partsAt(indent + step)
      .map((part) => lineEnd + indent + step + part)
      .join(',') +
    lineEnd +
    indent +
    close
  );
}
