// Reads the requests of an .http or .rest file, as Visual Studio, REST Client and Rider write them.
import type { Span } from '../../json/tree';

export interface Request {
  /** In capitals. */
  readonly method: string;
  /** With the file's own variables filled in. */
  readonly url: string;
}

interface InlineRequest extends Request {
  /** Of a body that is JSON. */
  readonly body: Span;
}

export interface FileRequest extends Request {
  /** Of the file that is sent as the body, from the folder of the request. */
  readonly path: string;
}

interface Line extends Span {
  readonly text: string;
}

const REQUEST_FILE = /\.(?:http|rest)$/i;
export const VARIABLE = /\{\{[^{}\r\n]*\}\}/g;
export const COMMENT = /^[ \t]*(?:#|\/\/).*/gm;

const DEFINITION = /^\s*@([\w.-]+)\s*=\s*(.*?)\s*$/;
const REQUEST_LINE = /^\s*(?:([A-Za-z]+)\s+)?((?:\{\{|\/|\w+[:./])[^\r\n]*?)(?:\s+HTTP\/[\d.]+)?\s*$/;
/** `<@` has the file's variables filled in, and may name an encoding. */
const FROM_FILE = /^<(?:@[\w-]*)?\s+(\S.*)/;
/** A response handler, a variable, an assertion, a script, a saved response or the next request ends a body. */
const AFTER_BODY = /^(?:>|<>|@[\w.-]+\s*=|\?\?\s|\{\{[@+]?\w*\s*$|HTTP\/\d|[A-Z]+\s+(?:\{\{|\/|https?:))/;

export function isRequestFile(uri: string): boolean {
  return REQUEST_FILE.test(uri);
}

/** Only those that spell out a JSON body. */
export function requestsIn(text: string): InlineRequest[] {
  return allRequestsIn(text).filter((request) => 'body' in request);
}

export function fileRequestsIn(text: string): FileRequest[] {
  return allRequestsIn(text).filter((request) => 'path' in request);
}

function allRequestsIn(text: string): (InlineRequest | FileRequest)[] {
  const sections: Line[][] = [[]];
  const variables = new Map<string, string>();
  // A script may hold lines that look like a request.
  const plain = text.replace(
    /^[<>][ \t]*\{%[^]*?%\}/gm,
    (script) => script[0] + script.slice(1).replace(/[^\r\n]/g, ' '),
  );
  for (const { 1: line, index } of plain.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const [, name, value] = DEFINITION.exec(line) ?? [];
    if (name) variables.set(name, filled(value, variables));
    if (/^\uFEFF?###/.test(line)) sections.push([]);
    else sections.at(-1)?.push({ text: line, start: index, end: index + line.length });
  }
  return sections.flatMap((lines) => requestIn(lines, variables) ?? []);
}

function filled(text: string, variables: ReadonlyMap<string, string>): string {
  return text.replace(VARIABLE, (written) => variables.get(written.slice(2, -2).trim()) ?? written);
}

function requestIn(
  section: readonly Line[],
  variables: ReadonlyMap<string, string>,
): InlineRequest | FileRequest | undefined {
  const lines = section.filter(({ text }) => text.search(COMMENT) < 0);
  const first = lines.findIndex(({ text }) => text.trim() !== '' && !DEFINITION.test(text) && !text.startsWith('<'));
  const [, method = 'GET', address] = REQUEST_LINE.exec(lines[first]?.text ?? '') ?? [];
  const gap = lines.findIndex(({ text }, at) => at > first && text.trim() === '');
  if (address === undefined || gap < 0) return undefined;
  const head = lines.slice(first + 1, gap).map(({ text }) => text.trim());
  const url = filled(address + head.filter((line) => /^[/?&]/.test(line)).join(''), variables);
  const type = head.find((line) => /^content-type\s*:/i.test(line));
  const rest = lines.slice(gap);
  const end = rest.findIndex(({ text }) => AFTER_BODY.test(text));
  const body = rest.slice(0, end < 0 ? undefined : end).filter(({ text }) => text.trim() !== '');
  const isJson = type === undefined || /[/+]json|\{\{/i.test(filled(type, variables));
  const request = { method: method.toUpperCase(), url };
  const path = body.length === 1 ? FROM_FILE.exec(body[0].text)?.[1].trim() : undefined;
  if (isJson && path !== undefined) return { ...request, path: filled(path, variables).replaceAll('\\', '/') };
  // Three braces open an object whose first members are a variable's, where two are a variable for the whole body.
  if (!isJson || !/^\s*(?:\[|\{(?!\{[^{]))/.test(body[0]?.text ?? '')) return undefined;
  return { ...request, body: { start: body[0].start, end: body[body.length - 1].end } };
}
