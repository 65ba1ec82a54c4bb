// Reads the fields, properties and constructors of one type. The grammar never sees a method's body.
import type { Node, Parser } from 'web-tree-sitter';
import type { Span } from '../../json/tree';
import { assignmentsAmong, returnedBy, type Callable } from './code/assignments';
import { Children, Fragment } from './fragment';
import { usesFieldKeyword } from './fieldKeyword';
import { blank, maskOf, outsideBrackets, type Mask } from './mask';
import type { Piece } from './outline';
import {
  nameSyntax,
  type BodySyntax,
  type ConstructorSyntax,
  type Expression,
  type MemberSyntax,
  type Signature,
  type TypeSyntax,
} from './syntax';

interface Body extends Omit<BodySyntax, 'constructors'> {
  readonly members: MemberSyntax[];
  readonly constructors: (Omit<ConstructorSyntax, 'assignments'> & { readonly callable: Callable })[];
  readonly callables: Callable[];
  readonly signatures: Signature[];
  readonly convertsFrom: TypeSyntax[];
  hasParse: boolean;
  handlesErrors: boolean;
  isBroken: boolean;
}

/** The types of one file are mostly asked for together. */
let latest: { readonly text: string; readonly mask: Mask } | undefined;

export function parseBody(parser: Parser, text: string, type: Piece, keywords: string): BodySyntax {
  if (latest?.text !== text) latest = { text, mask: maskOf(text) };
  const { code, conditional } = latest.mask;
  const body: Body = {
    members: [],
    constructors: [],
    callables: [],
    signatures: [],
    convertsFrom: [],
    hasParse: false,
    handlesErrors: false,
    isBroken: type.isBroken,
  };
  const parse = (
    opening: string,
    start: number,
    source: string,
    read: (fragment: Fragment, node: Node) => void,
  ): void => {
    const fragment = new Fragment(`${opening}${source}}`, text, start - opening.length);
    fragment.parse(parser, (root) => {
      body.isBroken ||= root.hasError;
      for (const node of root.firstNamedChild?.childForFieldName('body')?.namedChildren ?? []) read(fragment, node);
    });
  };
  if (keywords === 'enum' && type.open !== undefined) {
    const source = code.slice(type.open + 1, type.end).replace(/\}$/, '');
    parse('enum _{', type.open + 1, source, (fragment, node) => body.members.push(...enumMember(fragment, node)));
  }
  for (const piece of type.children) {
    const source = code.slice(piece.start, piece.end);
    if (piece.kind !== 'other' || source === ';') continue;
    body.isBroken ||= piece.isBroken;
    const isConditional = conditional.some(({ start, end }) => start <= piece.headerStart && piece.headerStart < end);
    parse('class _{', piece.start, withoutBodies(source, piece), (fragment, node) => {
      if (node.type === 'field_declaration') body.members.push(...fields(fragment, node, isConditional));
      else if (node.type === 'property_declaration')
        body.members.push(
          ...property(
            fragment,
            node,
            isConditional,
            returnedBy(text, code, piece),
            usesFieldKeyword(code, piece, type),
          ),
        );
      else readCallable(fragment, node, body, source, piece);
      if (/^(?:method|property|indexer|event_field)_/.test(node.type))
        body.signatures.push(signatureOf(code, piece, keywords === 'interface'));
    });
  }
  const { callables, constructors, ...rest } = body;
  const assignmentsOf = assignmentsAmong(text, code, callables);
  return {
    ...rest,
    constructors: constructors.map(({ callable, ...each }) => ({
      ...each,
      assignments: assignmentsOf(callable),
    })),
  };
}

/** Blanks statements, expression bodies and the braces of initialisers; a property's accessors stay. */
function withoutBodies(source: string, piece: Piece): string {
  const headerStart = piece.headerStart - piece.start;
  const open = piece.open === undefined ? undefined : piece.open - piece.start;
  const arrow = outsideBrackets(source, '=>', headerStart);
  if (open === undefined && arrow >= 0 && !/^[^(]*=/.test(source.slice(headerStart, arrow)))
    return `${source.slice(0, arrow)}=>_;`;
  if (open !== undefined && /\)\s*(?:where\s[^]*)?$/.test(source.slice(headerStart, open)))
    return `${source.slice(0, open)}{}`;
  const insides: Span[] = [];
  const starts: number[] = [];
  for (const { 0: brace, index } of source.matchAll(/[{}]/g)) {
    const start = brace === '{' ? void starts.push(index) : starts.pop();
    if (start !== undefined && start !== open && start > headerStart) insides.push({ start: start + 1, end: index });
  }
  return blank(source, insides).replace(/(?<=\b(?:get|set|init)\s*=>)[^;]+/g, (value) => '_'.padEnd(value.length));
}

function signatureOf(code: string, { headerStart, open, end }: Piece, isInInterface: boolean): Signature {
  const header = code.slice(headerStart, open ?? end - 1).trimEnd();
  const accessors =
    open === undefined || /\)$/.test(header)
      ? undefined
      : code
          .slice(open + 1, end - 1)
          .split(';')
          .map((each) => each.trim())
          .filter(Boolean);
  const isBodiless =
    open === undefined ? !header.includes('=>') : accessors?.every((accessor) => /^[\w\s]+$/.test(accessor)) === true;
  return {
    name: /\b(\w+)\s*(?:<[^(]*>\s*)?(?:\(|=>|$)/.exec(header)?.[1] ?? 'this',
    header: { start: headerStart, end: headerStart + header.length },
    accessors: isBodiless ? accessors : undefined,
    isAbstract: isBodiless && (isInInterface ? !/\bstatic\s/.test(header) : /\babstract\s/.test(header)),
  };
}

function enumMember(fragment: Fragment, node: Node): MemberSyntax[] {
  const name = node.type === 'enum_member_declaration' ? node.childForFieldName('name') : null;
  if (!name) return [];
  const value = node.childForFieldName('value');
  return [
    {
      ...common(fragment, node, new Children(node), name),
      kind: 'field',
      modifiers: ['public', 'const'],
      type: nameSyntax('int'),
      value: value ? fragment.expression(value) : undefined,
    },
  ];
}

function common(fragment: Fragment, node: Node, children: Children, name: Node): Omit<MemberSyntax, 'kind' | 'type'> {
  return {
    name: fragment.word(name),
    nameSpan: fragment.span(name),
    span: fragment.span(node),
    attributes: fragment.attributes(children.of('attribute_list')),
    modifiers: fragment.modifiers(children),
  };
}

function fields(fragment: Fragment, node: Node, isConditional: boolean): MemberSyntax[] {
  const children = new Children(node);
  const variables = new Children(children.first('variable_declaration'));
  const type = fragment.type(variables.all.at(0));
  return variables.of('variable_declarator').map((declarator) => {
    const [name, ...rest] = declarator.namedChildren;
    const written = rest.findLast((each) => each.type !== 'bracketed_argument_list');
    const value = written && fragment.expression(written);
    return { ...common(fragment, node, children, name), kind: 'field', type, value, isConditional };
  });
}

function property(
  fragment: Fragment,
  node: Node,
  isConditional: boolean,
  returns: Expression | undefined,
  usesField: boolean,
): MemberSyntax[] {
  const name = node.childForFieldName('name');
  if (!name) return [];
  const children = new Children(node);
  const accessors = new Children(children.first('accessor_list')).all.map((accessor) =>
    fragment.word(accessor).replace(/^\[.*\](?=[\w\s]*\b(?:get|set|init)\b)/s, ''),
  );
  const modifiersOf = (pattern: RegExp): string[] | undefined =>
    accessors
      .map((accessor) => pattern.exec(accessor))
      .find((found) => found !== null)?.[1]
      .split(/\s+/)
      .filter(Boolean);
  const isComputed = children.first('arrow_expression_clause') !== undefined;
  const value = isComputed ? null : node.childForFieldName('value');
  const explicit = children.first('explicit_interface_specifier');
  const member = common(fragment, node, children, name);
  const type = node.childForFieldName('type');
  return [
    {
      ...member,
      name: (explicit ? fragment.word(explicit) : '') + member.name,
      kind: 'property',
      type: fragment.type(type),
      typeSpan: type ? fragment.span(type) : undefined,
      getter: isComputed ? [] : modifiersOf(/^([\w\s]*?)\bget\b/),
      setter: modifiersOf(/^([\w\s]*?)\b(?:set|init)\b/),
      isAuto:
        usesField ||
        (!isComputed &&
          !member.modifiers.includes('abstract') &&
          accessors.some((accessor) => /^[\w\s]*;$/.test(accessor))),
      value: value ? fragment.expression(value) : undefined,
      returns,
      isConditional,
    },
  ];
}

function readCallable(fragment: Fragment, node: Node, body: Body, source: string, { start, end }: Span): void {
  if (node.type === 'method_declaration') {
    const name = node.childForFieldName('name');
    if (name) body.callables.push({ name: fragment.word(name), start, end });
    body.handlesErrors ||= /^[^{]*[[,.]\s*OnError(?:Attribute)?\s*[\](,]/.test(source);
    body.hasParse ||= /\bstatic\s[^({]*\sParse(?:Json|Jsv)?\s*\(/.test(source);
  } else if (node.type === 'conversion_operator_declaration') {
    body.convertsFrom.push(
      ...fragment.parameters(node.childForFieldName('parameters')).map((parameter) => parameter.type),
    );
  } else if (node.type === 'constructor_declaration') {
    const children = new Children(node);
    const modifiers = fragment.modifiers(children);
    if (modifiers.includes('static')) return;
    const parameters = fragment.parameters(children.first('parameter_list'));
    const callable = { name: 'this', start, end };
    body.callables.push(callable);
    body.constructors.push({
      span: fragment.span(node),
      nameSpan: fragment.span(node.childForFieldName('name') ?? node),
      attributes: fragment.attributes(children.of('attribute_list')),
      modifiers,
      parameters,
      callable,
    });
  }
}
