// Adds attributes to a type that is already in source.
import type { TextEdit } from '../../json/textEdit';
import type { Tag, TypeDeclaration } from '../../model/declaration';
import type { SourceChange } from '../../model/sources';
import { formatTypeExpression, type TypeExpression } from '../../model/typeExpression';
import type { Type } from '../../model/types';
import { layoutOf } from '../contracts/access';
import { Attributes, type Attribute } from '../contracts/attributes';
import { converterName } from '../contracts/converters';
import { readMembers } from '../contracts/members';
import { ownMembersOf, siteOf, type TypeSymbol } from '../symbols/symbols';
import { asNamed, nameIn } from '../syntax/code/nodes';
import { indentAt } from '../syntax/outline';
import { dottedName, type Named, type TypePart } from '../syntax/syntax';
import type { ContractContext } from '../contracts/context';
import { expressionOfType, SERIALIZATION, Speller, symbolOfType } from './speller';
import { endOfLine, startsLine, stringLiteral, styleOf } from './style';

export function registerKnownType(
  context: ContractContext,
  base: Type,
  type: Type,
  tag: Tag | undefined,
): SourceChange | undefined {
  const symbol = symbolOfType(context, base);
  // The program cannot name a type that only the map declares.
  const isOnlyInMap = type.declaration?.origins[0]?.source === 'map';
  return symbol && !isOnlyInMap ? register(context, symbol, expressionOfType(type), tag) : undefined;
}

const LISTING = ['KnownSubType', 'JsonKnownType', 'JsonDerivedType', 'KnownType'];

/** The attribute that lists the subtypes of this type; undefined where they are not listed. */
export function listingAttributeOf(context: ContractContext, symbol: TypeSymbol): string | undefined {
  const attributes = context.ownAttributesOf(symbol);
  const converter = attributes.get('JsonConverter');
  const library = converter && converterName(converter);
  if (library === 'JsonKnownTypesConverter') return 'JsonKnownType';
  if (library === 'JsonSubtypes') return attributes.has('KnownSubType') ? 'KnownSubType' : undefined;
  const name = context.conventions.registersWith ?? LISTING.find((each) => attributes.has(each));
  return name === 'KnownType' && symbol.parts[0].kind === 'interface' ? undefined : name;
}

function namespaceOfAttribute({ symbols }: ContractContext, name: string): string {
  const { namespace = SERIALIZATION, addOns = {} } = symbols.libraries.withAttribute(name).at(0) ?? {};
  return Object.entries(addOns).find(([, names]) => names.includes(name))?.[0] ?? namespace;
}

export function register(
  context: ContractContext,
  symbol: TypeSymbol,
  type: TypeExpression,
  tag: Tag | undefined,
): SourceChange | undefined {
  const name = listingAttributeOf(context, symbol);
  if (name === undefined) return undefined;
  const siblings = context.ownAttributesOf(symbol).named(name);
  const last = siblings.at(-1);
  // A KnownType method must be the only entry.
  if (siblings.some(({ syntax }) => !syntax.args.some(({ value }) => value.kind === 'typeof'))) return undefined;
  const part = last?.site.part ?? symbol.parts.find((each) => each.attributes.length > 0) ?? symbol.parts[0];
  const speller = new Speller(context, { ...siteOf(part), part: part.outer });
  const typeName = speller.type(type);
  const tagText =
    name === 'KnownType' ? '' : spellTag(context, tag ?? typeName.replace(/<.*/, '').replace(/.*[.:@]/, ''), last);
  if (tagText === undefined) return undefined;
  const spelt = last ? dottedName(last.syntax.type) : speller.library(namespaceOfAttribute(context, name), name);
  const attribute = `${spelt}(typeof(${typeName})${tagText})`;
  const untagged = siblings.find(
    (each) =>
      each.syntax.args.length === 1 &&
      formatTypeExpression(each.type('derivedType', 0) ?? type) === formatTypeExpression(type),
  );
  if (untagged)
    return changeIn(untagged.site.part ?? part, speller, `[${attribute}]`, [
      { ...untagged.syntax.span, text: attribute },
    ]);
  return changeIn(part, speller, `[${attribute}]`, [
    last ? besideAttribute(part, last, attribute) : beforeDeclaration(part, part.headerStart, attribute),
  ]);
}

/** With its comma. Where the other tags are members of an enum, this one must be too. */
function spellTag(context: ContractContext, tag: Tag, other: Attribute | undefined): string | undefined {
  const written = nameIn(other?.syntax.args.at(1)?.value);
  const field = other && context.constants.fieldNamed(written, other.site);
  if (field?.part.kind === 'enum' && written) {
    const member = field.part
      .body()
      .members.find(
        (each) =>
          each.name === tag || Number(context.constants.valueOfField({ member: each, part: field.part })) === tag,
      );
    return (
      member &&
      `, ${dottedName({ ...written, parts: [...written.parts.slice(0, -1), { name: member.name, args: [] }] })}`
    );
  }
  if (typeof tag === 'string') return `, ${stringLiteral(tag)}`;
  const isAllowed = typeof tag === 'number' ? tag === (tag | 0) : other?.name === 'KnownSubType';
  return isAllowed ? `, ${String(tag)}` : undefined;
}

export function setContract(
  context: ContractContext,
  type: Type,
  contract: NonNullable<TypeDeclaration['contract']>,
): SourceChange | undefined {
  const symbol = symbolOfType(context, type);
  if (!symbol || context.conventions.registersWith !== 'KnownType') return undefined;
  const attributes = context.ownAttributesOf(symbol);
  const stated = attributes.get('DataContract') ?? attributes.get('CollectionDataContract');
  const part = stated?.site.part ?? symbol.parts[0];
  const speller = new Speller(context, siteOf(part));
  const settings = contractArguments(contract);
  if (!stated) return addContract(speller, symbol, settings);
  const kept = stated.syntax.args
    .map(asNamed)
    .filter(({ name }) => !settings.some((setting) => setting.startsWith(`${name ?? ''} =`)));
  const args = [...settings, ...kept.map(({ start, end }) => part.file.text.slice(start, end))];
  const attribute = `${dottedName(stated.syntax.type)}(${args.join(', ')})`;
  return changeIn(part, speller, `[${attribute}]`, [{ ...stated.syntax.span, text: attribute }]);
}

export function contractArguments({ name, namespace }: NonNullable<TypeDeclaration['contract']>): string[] {
  return Object.entries({ Name: name, Namespace: namespace }).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key} = ${stringLiteral(value)}`],
  );
}

/** A contract makes members opt in, so those that were read are marked. A class below a plain one cannot have one. */
function addContract(speller: Speller, symbol: TypeSymbol, settings: readonly string[]): SourceChange | undefined {
  const { context } = speller;
  const [part, ...otherParts] = symbol.parts;
  const isPlain = (each: TypeSymbol): boolean => layoutOf(context, each) === 'public';
  if (
    otherParts.length > 0 ||
    !isPlain(symbol) ||
    part.parameters ||
    context.binder.lineageOf(symbol).slice(1).some(isPlain)
  )
    return undefined;
  const attribute = `${speller.library(SERIALIZATION, 'DataContract')}(${settings.join(', ')})`;
  const read = new Set(
    readMembers(context, symbol)
      .members.filter((member) => !member.ignored)
      .map((member) => member.codeName),
  );
  const unmarked = ownMembersOf(symbol)
    .map(({ member }) => member)
    .filter(
      (member) => read.has(member.name) && !Attributes.read(context, member.attributes, siteOf(part)).has('DataMember'),
    );
  const marks = [...new Map(unmarked.map((member) => [member.span.start, member])).values()].map((member) =>
    markMember(part, member, speller.library(SERIALIZATION, 'DataMember')),
  );
  return changeIn(part, speller, `[${attribute}]`, [beforeDeclaration(part, part.headerStart, attribute), ...marks]);
}

export function markMember(part: TypePart, { span: { start } }: Named, attribute: string): TextEdit {
  return styleOf(part).inlineAttributes
    ? { start, end: start, text: `[${attribute}] ` }
    : beforeDeclaration(part, start, attribute);
}

export function changeIn(part: TypePart, speller: Speller, summary: string, edits: readonly TextEdit[]): SourceChange {
  return { summary, edits: [{ uri: part.file.uri, edits: [...speller.usingEdits(styleOf(part).lineEnd), ...edits] }] };
}

function beforeDeclaration(part: TypePart, start: number, attribute: string): TextEdit {
  const { text } = part.file;
  return {
    start,
    end: start,
    text: `[${attribute}]${startsLine(text, start) ? styleOf(part).lineEnd + indentAt(text, start) : ' '}`,
  };
}

/** In the same brackets when the other shares its own, else in new ones on the same line or the next. */
function besideAttribute(part: TypePart, other: Attribute, attribute: string): TextEdit {
  const { text } = part.file;
  const { start, end } = other.syntax.span;
  const newLine = styleOf(part).lineEnd + indentAt(text, start);
  const close = /^\s*\]/.exec(text.slice(end, part.headerStart));
  if (!close || !text.slice(part.span.start, start).trimEnd().endsWith('[')) {
    return { start: end, end, text: `,${startsLine(text, start) ? newLine : ' '}${attribute}` };
  }
  const after = end + close[0].length;
  const lineEnd = endOfLine(text, after);
  return /^\s*(?:\/\/.*)?$/.test(text.slice(after, lineEnd))
    ? { start: lineEnd, end: lineEnd, text: `${newLine}[${attribute}]` }
    : { start: after, end: after, text: ` [${attribute}]` };
}
