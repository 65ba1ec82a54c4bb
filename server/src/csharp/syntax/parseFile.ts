// Reads a file's namespaces, usings and type headers. Members wait until a JSON file reaches their type.
import type { Span } from '../../json/tree';
import { qualify } from '../../model/names';
import { partAt } from './code/fileCode';
import { readModifiers } from './code/members';
import { parse, type Parser } from './code/parse';
import {
  readAttributeList,
  readAttributes,
  readArguments,
  readParameters,
  readTypeParameters,
  skipConstraints,
  typedParameters,
} from './code/signatures';
import type { Routine } from './code/tree';
import { readName, readType } from './code/types';
import { liveCodeOf } from './conditions';
import { outlineOf, type Piece } from './outline';
import { parseBody } from './parseBody';
import { record, recordWhole } from './reads';
import {
  dottedName,
  type AttributeSyntax,
  type BodySyntax,
  type NamespaceSyntax,
  type SourceFile,
  type SourceText,
  type TypePart,
  type TypeSyntax,
  type UsingSyntax,
} from './syntax';

const USING = /^(?:global\s+)?using\b/;
const NO_STATEMENT = /^(?:extern\s+alias|(?:\w+\s+)?delegate)\s/;

/** A fix is tried on a copy of the workspace, in which all but a file or two are as they were. */
const inUse = new Map<string, WeakRef<SourceFile>[]>();

export function parseFile(uri: string, text: string): SourceFile {
  const versions = (inUse.get(uri) ?? []).flatMap((each) => each.deref() ?? []);
  const known = versions.find(({ unrecorded }) => unrecorded.text === text);
  if (known) return known;
  const { code, conditional } = liveCodeOf(text);
  const file = new ParsedFile(uri, { text, masked: code, conditional });
  readPieces(code, outlineOf(code, text), { file, namespace: file.top });
  inUse.set(
    uri,
    [...versions.slice(0, 1), file].map((each) => new WeakRef(each)),
  );
  return file;
}

class ParsedFile implements SourceFile {
  readonly top: NamespaceSyntax = { name: '', usings: [], isFileScoped: false };
  readonly types: TypePart[] = [];
  readonly assemblyAttributes: AttributeSyntax[] = [];
  readonly statements: Piece[] = [];

  constructor(
    readonly uri: string,
    readonly unrecorded: SourceText,
  ) {}

  get text(): string {
    recordWhole(this);
    return this.unrecorded.text;
  }
}

type Place = Pick<TypePart, 'file' | 'namespace' | 'outer'>;

function readPieces(code: string, pieces: readonly Piece[], place: Place): void {
  const { file, outer, namespace: enclosing } = place;
  const { text } = file.unrecorded;
  let namespace = enclosing;
  for (const piece of pieces) {
    const header = { start: piece.headerStart, end: piece.open ?? piece.end };
    if (piece.kind === 'namespace') {
      const written = parse(text, code, header, (parser) => parser.next() && dottedName(readName(parser)));
      const name = qualify(enclosing.name, written ?? '');
      const inner: NamespaceSyntax = { name, parent: enclosing, usings: [], isFileScoped: piece.open === undefined };
      if (inner.isFileScoped) namespace = inner;
      else readPieces(code, piece.children, { file, namespace: inner });
    } else if (piece.kind === 'type') {
      const lists = parse(text, code, { start: piece.start, end: piece.headerStart }, readLists) ?? [undefined];
      const part = parse(text, code, header, (parser) => readPart(parser, piece, { file, namespace, outer }, lists));
      if (!part) continue;
      file.types.push(part);
      readPieces(code, piece.children, { file, namespace, outer: part });
    } else if (piece.kind === 'attributes') {
      file.assemblyAttributes.push(...(parse(text, code, piece, readAttributes) ?? []));
    } else if (!outer) {
      const source = code.slice(piece.headerStart, piece.end);
      const using = USING.test(source) ? parse(text, code, piece, readUsing) : undefined;
      if (using) namespace.usings.push({ ...using, span: { start: piece.start, end: piece.end } });
      else if (namespace === file.top && !NO_STATEMENT.test(source)) file.statements.push(piece);
    }
  }
}

/** Fails on a statement that disposes of a variable. */
function readUsing(parser: Parser): UsingSyntax {
  const isGlobal = parser.take('global');
  parser.expect('using');
  const isStatic = parser.take('static');
  parser.take('unsafe');
  const alias = parser.peek(1) === '=' ? parser.name() : undefined;
  const target = alias !== undefined && parser.next() ? readType(parser) : readName(parser);
  parser.expect(';');
  return { target, alias, isStatic, isGlobal };
}

/** Undefined stands for a list that does not parse. */
type AttributeLists = (AttributeSyntax[] | undefined)[];

function readLists(parser: Parser): AttributeLists {
  const lists: AttributeLists = [];
  while (parser.peek() !== '') {
    lists.push(parser.attempt(() => readAttributeList(parser)));
    if (!lists.at(-1))
      do parser.next();
      while (parser.peek() !== '[' && parser.peek() !== '');
  }
  return lists;
}

/** A type keeps its name, and the bases before a fault, whatever else in its header is wrong. */
function readPart(parser: Parser, piece: Piece, place: Place, lists: AttributeLists): TypePart {
  const { file, namespace, outer } = place;
  const modifiers = readModifiers(parser);
  const isRecord = parser.take('record');
  const kind = (['class', 'struct', 'interface', 'enum'] as const).find((each) => parser.take(each)) ?? 'class';
  const nameStart = parser.start + Number(parser.peek().startsWith('@'));
  const [name, nameSpan] = [parser.name(), parser.from(nameStart)];
  const typeParameters = parser.attempt(() => readTypeParameters(parser)) ?? [];
  const bases: TypeSyntax[] = [];
  let primary: Routine | undefined;
  const isWhole = parser.attempt(() => {
    const parameters = parser.take('(') ? readParameters(parser, ')') : undefined;
    if (parser.take(':')) bases.push(readType(parser));
    const chained = { to: 'base', args: parser.take('(') ? readArguments(parser, ')') : [] };
    primary = parameters && { name: '.ctor', typeParameters: [], parameters, chained, ...parser.from(piece.start) };
    while (parser.take(',')) bases.push(readType(parser));
    skipConstraints(parser);
    return parser.peek() === '' || parser.peek() === ';';
  });
  const ownKey = typeParameters.length > 0 ? `${name}\`${typeParameters.length}` : name;
  return {
    kind,
    isRecord,
    name,
    nameSpan,
    span: { start: piece.start, end: piece.end },
    headerStart: piece.headerStart,
    open: piece.open,
    pieces: piece.children,
    attributes: lists.flatMap((list) => list ?? []),
    modifiers,
    key: outer ? `${outer.key}+${ownKey}` : qualify(namespace.name, ownKey),
    file,
    namespace,
    outer,
    typeParameters,
    bases,
    primary,
    parameters: primary && typedParameters(primary),
    isHeaderBroken: lists.includes(undefined) || !isWhole,
    body: lazyBody(piece),
  };
}

/** Made apart, as a closure beside the tokens would keep them in memory. */
function lazyBody({ isBroken }: Piece): TypePart['body'] {
  let body: BodySyntax | undefined;
  return function (this: TypePart) {
    if (!body) {
      body = parseBody(this, isBroken);
      record(this.file, 'declarations', declarationsAt, this.span);
    }
    return body;
  };
}

/** Without their positions. They include what a constructor assigns through the methods that it calls. */
function declarationsAt(file: SourceFile, span: Span): string | undefined {
  return JSON.stringify(partAt(file, span)?.body(), (key, value: unknown) => {
    if (key === 'start' || key === 'end') return undefined;
    return value instanceof Map ? [...value] : typeof value === 'bigint' ? `${value}n` : value;
  });
}
