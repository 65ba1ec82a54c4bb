// Reads what a type declares. The bodies of its methods are passed over, so a half-typed one hides nothing.
import { assignmentsAmong, gistOf } from './code/assignments';
import { readMember, type WrittenMember } from './code/members';
import { parse, type Parser } from './code/parse';
import { readAttributes, typedParameters } from './code/signatures';
import type { Piece } from './outline';
import {
  nameSyntax,
  type BodySyntax,
  type MemberSyntax,
  type Signature,
  type SourceText,
  type TypePart,
} from './syntax';

type Declared = WrittenMember & Pick<Piece, 'headerStart' | 'open'>;

/** Since C# 14, `field` in an accessor gives the property a backing field, as an automatic one has. */
const FIELD_USED = /(?<![\w@.])field\b(?!\s*:)/;
/** In older code it is an ordinary name: `var field = …`, `FieldInfo field in …`, `field => …`. */
const FIELD_DECLARED =
  /(?<!\breturn|\bref|\bout|\bin|\bawait|\belse|\bthrow)(?<=[\w\]]|\w>)\s+field\s*(?:[=;,)]|\bin\b)|\bfield\s*=>/;
const METHOD_HEADER = /\)\s*(?:where\s[^]*)?$/;

export function parseBody(part: TypePart, isCutShort: boolean): BodySyntax {
  const code = part.file.unrecorded;
  const pieces = part.pieces.filter(({ kind, start }) => kind === 'other' && code.masked[start] !== ';');
  const parsed = part.kind === 'enum' ? [enumMembersOf(code, part)] : pieces.map((piece) => declaredIn(code, piece));
  const all = parsed.flatMap((each) => each ?? []);
  const methods = all.filter(({ kind }) => kind === 'method');
  const isStatic = ({ modifiers }: Declared): boolean => modifiers.includes('static');
  const assignmentsOf = assignmentsAmong(
    code.text,
    code.masked,
    methods.filter((each) => each.name !== '.ctor' || !isStatic(each)),
  );
  const hasFieldKeyword = !all.some(({ name }) => name === 'field');
  return {
    members: all
      .filter(({ kind, name, modifiers }) => kind !== 'method' && name !== 'this' && !modifiers.includes('event'))
      .map((member) => memberOf(code, member, hasFieldKeyword)),
    constructors: methods
      .filter((method) => method.name === '.ctor' && !isStatic(method))
      .map((method) => ({
        span: { start: method.start, end: method.end },
        nameSpan: method.nameSpan,
        attributes: method.attributes,
        modifiers: method.modifiers,
        parameters: typedParameters(method.code),
        assignments: assignmentsOf(method),
      })),
    signatures: all
      .filter(
        ({ kind, name, modifiers }) =>
          (kind !== 'field' || modifiers.includes('event')) && !/^(?:\W|(?:im|ex)plicit$)/.test(name),
      )
      .map((member) => signatureOf(code, member, part.kind === 'interface')),
    convertsFrom: methods
      .filter(({ name }) => name === 'implicit' || name === 'explicit')
      .flatMap((method) => typedParameters(method.code).map(({ type }) => type)),
    hasParse: methods.some((method) => isStatic(method) && /^Parse(?:Json|Jsv)?$/.test(method.name)),
    handlesErrors: methods.some(({ attributes }) => attributes.some(({ name }) => name === 'OnError')),
    isBroken: isCutShort || parsed.includes(undefined) || pieces.some(({ isBroken }) => isBroken),
  };
}

/** A member without its code. */
function declaredIn({ text, masked }: SourceText, piece: Piece): Declared[] | undefined {
  const { headerStart, open } = piece;
  const accessorsAt = METHOD_HEADER.test(masked.slice(headerStart, open ?? headerStart)) ? undefined : open;
  const read = (parser: Parser): Declared[] | undefined => {
    const members = readMember(parser).map((member) => Object.assign(member, { headerStart, open, end: piece.end }));
    parser.take(';');
    return members.length === 0 || parser.peek() === '' ? members : undefined;
  };
  return parse(text, masked, piece, read, (brace) => brace > headerStart && brace !== accessorsAt);
}

function enumMembersOf({ text, masked }: SourceText, { open, span }: TypePart): Declared[] | undefined {
  const [modifiers, type] = [['public', 'const'], nameSyntax('int')];
  const read = (parser: Parser): Declared => {
    const { start } = parser;
    const [attributes, nameSpan, name] = [readAttributes(parser), parser.span, parser.name()];
    const [initial, end] = [parser.take('=') ? parser.expression() : undefined, parser.end];
    return { kind: 'field', name, nameSpan, attributes, modifiers, type, initial, start, headerStart: start, end };
  };
  if (open === undefined) return [];
  return parse(text, masked, { start: open + 1, end: span.end }, (parser) => parser.list('}', () => read(parser)));
}

function memberOf({ text, masked, conditional }: SourceText, member: Declared, hasFieldKeyword: boolean): MemberSyntax {
  const { name, nameSpan, start, end, headerStart, type, typeSpan, modifiers, accessors, code, setter, initial } =
    member;
  const modifiersOf = (...keywords: string[]): string[] | undefined =>
    accessors?.find((words) => keywords.includes(words[words.length - 1]))?.slice(0, -1);
  const source = accessors ? masked.slice(nameSpan.end, end) : '';
  // Most properties have no code, and need not be parsed again.
  const getter = /=>|return/.test(source) ? parse(text, masked, member, readMember)?.[0].code?.body : undefined;
  const first = getter?.kind === 'block' ? getter.body.at(0) : getter;
  const usesField = hasFieldKeyword && FIELD_USED.test(source) && !FIELD_DECLARED.test(source);
  const isAuto = usesField || (!modifiers.includes('abstract') && [code, setter].some((each) => each && !each.body));
  return {
    kind: accessors ? 'property' : 'field',
    name: (member.qualifier ?? '') + name,
    nameSpan,
    span: { start, end },
    attributes: member.attributes,
    modifiers,
    type: type && !modifiers.includes('ref') ? type : { kind: 'unknown', text: 'ref' },
    typeSpan,
    getter: modifiersOf('get'),
    setter: modifiersOf('set', 'init'),
    isAuto: accessors && isAuto,
    value: initial && gistOf(initial),
    returns: first?.kind === 'return' && first.value ? gistOf(first.value) : undefined,
    isConditional: conditional.some((branch) => branch.start <= headerStart && headerStart < branch.end),
  };
}

function signatureOf({ masked }: SourceText, member: Declared, isInInterface: boolean): Signature {
  const { name, modifiers, accessors, code, setter, headerStart: start, open, end } = member;
  const isBodiless = !code?.body && !setter?.body;
  return {
    name,
    header: { start, end: start + masked.slice(start, open ?? end - 1).trimEnd().length },
    accessors: isBodiless ? accessors?.map((words) => words.join(' ')) : undefined,
    isAbstract: isBodiless && (isInInterface ? !modifiers.includes('static') : modifiers.includes('abstract')),
  };
}
