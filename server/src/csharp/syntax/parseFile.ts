// Reads a file's namespaces, usings and type headers. Members wait until a JSON file reaches their type.
import type { Node, Parser } from 'web-tree-sitter';
import { qualify } from '../../model/names';
import { Children, Fragment } from './fragment';
import { maskOf } from './mask';
import { outlineOf, type Piece } from './outline';
import { parseBody } from './parseBody';
import {
  nameSyntax,
  type BodySyntax,
  type NamespaceSyntax,
  type SourceFile,
  type TypePart,
  type TypeSyntax,
} from './syntax';

const USING = /^(global\s+)?using\s+(static\s+)?(?:unsafe\s+)?(?:@?([\p{L}\p{N}_]+)\s*=\s*)?([^;]+);$/u;
const TYPE_HEADER =
  /^([\w\s]*?)\b(record\s+struct|record\s+class|record|class|struct|interface|enum)\s+@?([\p{L}\p{N}\p{M}_]+)\s*(?:<([^>]*)>)?/du;

/** A fix is tried on a copy of the workspace, in which all but a file or two are as they were. */
const latest = new Map<string, WeakRef<SourceFile>>();

export function parseFile(parser: Parser, uri: string, text: string): SourceFile {
  const known = latest.get(uri)?.deref();
  if (known?.text === text) return known;
  const file: SourceFile = {
    uri,
    text,
    top: { name: '', usings: [], isFileScoped: false },
    types: [],
    assemblyAttributes: [],
  };
  const { code } = maskOf(text);
  readPieces({ parser, file, code }, outlineOf(code, text), file.top, undefined);
  latest.set(uri, new WeakRef(file));
  return file;
}

interface Reading {
  readonly parser: Parser;
  readonly file: SourceFile;
  readonly code: string;
}

function readPieces(
  reading: Reading,
  pieces: readonly Piece[],
  enclosing: NamespaceSyntax,
  outer: TypePart | undefined,
): void {
  const { parser, file, code } = reading;
  let namespace = enclosing;
  for (const piece of pieces) {
    if (piece.kind === 'namespace') {
      const written = /namespace\s+([^\s{;.]+(?:\s*\.\s*[^\s{;.]+)*)/.exec(
        code.slice(piece.headerStart, piece.open ?? piece.end),
      );
      const name = copy(qualify(enclosing.name, written?.[1].replace(/[\s@]/g, '') ?? ''));
      const inner = { name, parent: enclosing, usings: [], isFileScoped: piece.open === undefined };
      if (inner.isFileScoped) namespace = inner;
      else readPieces(reading, piece.children, inner, undefined);
    } else if (piece.kind === 'type') {
      const part = readType(reading, piece, namespace, outer);
      if (!part) continue;
      file.types.push(part);
      readPieces(reading, piece.children, namespace, part);
    } else if (piece.kind === 'attributes') {
      const fragment = new Fragment(code.slice(piece.start, piece.end), file.text, piece.start);
      file.assemblyAttributes.push(...fragment.parse(parser, (root) => fragment.attributes(root.namedChildren)));
    } else if (!outer) {
      const using = USING.exec(code.slice(piece.start, piece.end));
      if (!using) continue;
      const [, isGlobal, isStatic, alias, target] = using;
      // Among top-level statements, `using` may also dispose of a variable.
      if (alias === undefined && /=|^\(/.test(target)) continue;
      const span = { start: piece.start, end: piece.end };
      namespace.usings.push({
        target: parseType(parser, target),
        alias,
        isStatic: Boolean(isStatic),
        isGlobal: Boolean(isGlobal),
        span,
      });
    }
  }
}

/** A slice would keep the whole masked file in memory. */
function copy(text: string): string {
  return ` ${text}`.slice(1);
}

function parseType(parser: Parser, written: string): TypeSyntax {
  if (/^[\w.]+$/.test(written)) return nameSyntax(copy(written));
  const fragment = new Fragment(`using A = ${written};`, '', 0);
  return fragment.parse(parser, (root) => fragment.type(root.firstNamedChild?.lastNamedChild));
}

function readType(
  { parser, file, code }: Reading,
  piece: Piece,
  namespace: NamespaceSyntax,
  outer: TypePart | undefined,
): TypePart | undefined {
  const header = `${code.slice(piece.start, piece.open ?? piece.end).replace(/;$/, '')}{}`;
  // The name is taken from the text, so that a type keeps it whatever else in the header is wrong.
  const found = TYPE_HEADER.exec(header.slice(piece.headerStart - piece.start));
  const nameAt = found?.indices?.[3];
  if (!found || !nameAt) return undefined;
  const [, modifiers, keywords, name, parameters = ''] = found;
  const typeParameters =
    parameters === ''
      ? []
      : parameters
          .replace(/\[[^\]]*\]/g, '')
          .split(',')
          .map((each) => each.trim().replace(/^(?:in|out)\s+|@/g, ''));
  const ownKey = typeParameters.length > 0 ? `${name}\`${typeParameters.length}` : name;
  const fragment = new Fragment(header, file.text, piece.start);
  const part: TypePart = {
    kind: (['struct', 'interface', 'enum'] as const).find((kind) => keywords.endsWith(kind)) ?? 'class',
    isRecord: keywords.startsWith('record'),
    name,
    nameSpan: { start: piece.headerStart + nameAt[0], end: piece.headerStart + nameAt[1] },
    span: { start: piece.start, end: piece.end },
    headerStart: piece.headerStart,
    open: piece.open,
    modifiers: modifiers.match(/\w+/g) ?? [],
    key: outer ? `${outer.key}+${ownKey}` : qualify(namespace.name, ownKey),
    file,
    namespace,
    outer,
    typeParameters,
    ...fragment.parse(parser, (root) => readHeader(fragment, root)),
    body: lazyBody(parser, file, piece, keywords),
  };
  return part;
}

function readHeader(
  fragment: Fragment,
  root: Node,
): Pick<TypePart, 'attributes' | 'bases' | 'parameters' | 'isHeaderBroken'> {
  const children = new Children(root.namedChildren.findLast((node) => node.type.endsWith('_declaration')));
  const parameters = children.first('parameter_list');
  const bases = new Children(children.first('base_list')).all.filter(
    (node) => node.type !== 'argument_list' && !node.isError,
  );
  return {
    attributes: fragment.attributes(children.of('attribute_list')),
    bases: bases.map((node) => fragment.type(node)),
    parameters: parameters && fragment.parameters(parameters),
    isHeaderBroken: root.hasError,
  };
}

function lazyBody(parser: Parser, file: SourceFile, piece: Piece, keywords: string): () => BodySyntax {
  let body: BodySyntax | undefined;
  return () => (body ??= parseBody(parser, file.text, piece, keywords));
}
