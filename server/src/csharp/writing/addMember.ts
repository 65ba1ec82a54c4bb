// Writes a member that the serializer reads under a given name.
import type { TextEdit } from '../../json/textEdit';
import { BUILT_INS } from '../../model/builtIns';
import { memoized } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import type { NewMember, SourceChange } from '../../model/sources';
import { named, type TypeExpression } from '../../model/typeExpression';
import type { Type } from '../../model/types';
import { honoursDataMember, layoutOf, type Layout } from '../contracts/access';
import { Attributes } from '../contracts/attributes';
import { wireNameOf } from '../contracts/memberFacts';
import { readMembers } from '../contracts/members';
import { ownMembersOf, siteOf, type Site, type TypeSymbol } from '../symbols/symbols';
import { indentAt } from '../syntax/outline';
import type { SourceFile, TypePart } from '../syntax/syntax';
import type { ContractContext } from '../contracts/context';
import { enumConverterOf, usableTypeOf } from './borrowedTypes';
import { changeIn, markMember } from './annotate';
import { SERIALIZATION, Speller, symbolOfType } from './speller';
import {
  block,
  endOfLine,
  escapeKeywords,
  indented,
  isIdentifier,
  pascalCase,
  startsLine,
  stringLiteral,
  styleOf,
  type Style,
} from './style';

/** The class that members are written for. */
export interface Host {
  /** The class itself, or the base whose ways a new one follows. */
  readonly symbol: TypeSymbol;
  readonly layout: Layout;
  readonly usesDataMember: boolean;
  readonly speller: Speller;
  readonly style: Style;
  /** Names that a member cannot have; those written are added. */
  readonly taken: Set<string>;
  readonly isImmutable: boolean;
}

export const OBJECT_MEMBERS = ['Equals', 'GetHashCode', 'GetType', 'ToString', 'Clone'];

export function addMember(context: ContractContext, owner: Type, member: NewMember): SourceChange | undefined {
  const symbol = symbolOfType(context, owner);
  if (!symbol || !['class', 'struct'].includes(symbol.parts[0].kind)) return undefined;
  const part = symbol.parts.find((each) => each.body().members.length > 0) ?? symbol.parts[0];
  if (part.body().isBroken || part.isHeaderBroken) return undefined;
  const host: Host = {
    symbol,
    layout: layoutOf(context, symbol),
    usesDataMember: honoursDataMember(context, symbol) && context.attributesOf(symbol).has('DataContract'),
    speller: new Speller(context, siteOf(part)),
    style: styleOf(part),
    taken: namesIn(context, symbol),
    isImmutable: part.isRecord || part.modifiers.includes('readonly'),
  };
  const opted = optIn(host, member.name);
  if (opted) return opted;
  const lines = memberLines(host, member);
  return lines && changeIn(part, host.speller, lines.join(' '), [insertInto(part, lines, 'after members')]);
}

export function namesIn(context: ContractContext, symbol: TypeSymbol): Set<string> {
  const nested = (part: TypePart): TypePart[] => part.file.types.filter((each) => each.outer === part);
  const names = context.binder
    .lineageOf(symbol)
    .flatMap((each) => each.parts)
    .flatMap((part) =>
      [...part.body().members, ...part.body().signatures, ...(part.parameters ?? []), ...nested(part)].map(
        ({ name }) => name,
      ),
    );
  return new Set([symbol.parts[0].name, ...symbol.parts[0].typeParameters, ...OBJECT_MEMBERS, ...names]);
}

/** The class has the member already, and it only lacks the attribute. */
function optIn(host: Host, name: string): SourceChange | undefined {
  const { context } = host.speller;
  const skipped = readMembers(context, host.symbol).members.find(
    (each) => each.name === name && each.ignored && !each.ignored.startsWith('it has ['),
  );
  const owned = skipped && ownMembersOf(host.symbol).find(({ member }) => member.name === skipped.codeName);
  if (!owned || (owned.member.kind === 'property' && !owned.member.setter)) return undefined;
  const speller = new Speller(context, siteOf(owned.part));
  const library = context.conventions.libraries.at(0);
  const attribute = host.usesDataMember
    ? speller.library(SERIALIZATION, 'DataMember')
    : library && speller.library(library.namespace, library.including[0]);
  return attribute === undefined
    ? undefined
    : changeIn(owned.part, speller, `[${attribute}]`, [markMember(owned.part, owned.member, attribute)]);
}

/** Undefined when the name is no identifier and the serializer has no attribute that renames. */
export function memberLines(host: Host, member: NewMember): string[] | undefined {
  const { name } = member;
  const usable = usableTypeOf(host.speller, member);
  const readsNames = usable.kind === 'name' && usable.readsNames;
  const converter = readsNames ? enumConverterOf(host.speller, member) : undefined;
  const type = readsNames && converter === undefined ? named('string') : usable;
  const { speller, symbol, taken, layout } = host;
  const { context } = speller;
  const isReadAs = (identifier: string): boolean => {
    const wireName = wireNameOf(context, symbol, identifier, new Attributes([]));
    return wireName === name || (context.options.caseInsensitive && wireName?.toLowerCase() === name.toLowerCase());
  };
  const canRename = host.usesDataMember || context.conventions.libraries.length > 0;
  const pascal = pascalCase(name);
  let number = 2;
  while (taken.has(`${pascal}${number}`)) number++;
  const identifier = [pascal, ...(canRename ? [`${pascal}Value`, `${pascal}${number}`] : [name])].find(
    (each) => isIdentifier(each) && !taken.has(each) && (canRename || isReadAs(each)),
  );
  if (identifier === undefined) return undefined;
  taken.add(identifier);
  const attribute = attributeFor(host, isReadAs(identifier) ? undefined : stringLiteral(name));
  const accessors = layout === 'fields' ? ';' : ` { get; ${host.isImmutable ? 'init' : 'set'}; }`;
  return withAttribute(
    host.style,
    [attribute, converter].filter((each) => each !== undefined).join(', ') || undefined,
    `public ${speller.type(orNull(host, type))} ${escapeKeywords(identifier)}${accessors}`,
  );
}

export function withAttribute(style: Style, attribute: string | undefined, declaration: string): string[] {
  return attribute === undefined
    ? [declaration]
    : style.inlineAttributes
      ? [`[${attribute}] ${declaration}`]
      : [`[${attribute}]`, declaration];
}

export function attributeFor(
  { speller, layout, usesDataMember }: Host,
  literal: string | undefined,
): string | undefined {
  const { context } = speller;
  if (usesDataMember) return speller.library(SERIALIZATION, 'DataMember') + (literal ? `(Name = ${literal})` : '');
  // Other files lack the new member, and would no longer load.
  if (layout === 'fields' && context.honours('Serializable')) return speller.library(SERIALIZATION, 'OptionalField');
  if (!literal && layout !== 'marked') return undefined;
  const { libraries } = context.conventions;
  const library = libraries.findLast(({ namespace }) => speller.imports(namespace)) ?? libraries.at(0);
  return library && speller.library(library.namespace, library.naming.attribute) + (literal ? `(${literal})` : '');
}

const nullableDirectiveIn = memoized(
  ({ text }: SourceFile) => /^[^\S\r\n]*#nullable\s+(enable|disable)/m.exec(text)?.[1] ?? null,
);

function orNull({ speller: { context, site } }: Host, type: TypeExpression): TypeExpression {
  const stated = nullableDirectiveIn(site.file);
  const isNullable = stated ? stated === 'enable' : context.symbols.projects.of(site.file.uri).isNullable;
  const isValue = type.kind === 'nullable' || (type.kind === 'name' && isValueType(context, type.name, site));
  return isNullable && !isValue ? { kind: 'nullable', inner: type } : type;
}

function isValueType(context: ContractContext, name: string, site: Site): boolean {
  const kind = context.symbols.find(name, site.file)?.parts[0].kind;
  if (kind) return kind === 'enum' || kind === 'struct';
  return BUILT_INS.some((each) => each.isValueType && (each.keyword ?? simpleNameOf(each.name)) === name);
}

export function insertInto(part: TypePart, lines: readonly string[], where: 'after members' | 'last'): TextEdit {
  const { text } = part.file;
  const style = styleOf(part);
  const outer = indentAt(text, part.headerStart);
  const at = (start: number, added: string): TextEdit => ({ start, end: start, text: added });
  const close = part.span.end - 1;
  const before = text.slice(0, close).trimEnd().length;
  if (part.open === undefined) {
    const [first, ...rest] = block(style, '', lines);
    return { start: before, end: close + 1, text: [first, ...indented(rest, outer)].join(style.lineEnd) };
  }
  if (!startsLine(text, close) && !text.slice(part.open, close).includes('//')) {
    return { start: before, end: close, text: ` ${lines.map((line) => line.trim()).join(' ')} ` };
  }
  const members = part.body().members.filter((member) => !member.isConditional);
  const last = where === 'last' ? undefined : members.at(-1);
  const isSpaced =
    where === 'last' ||
    (members.length < 2
      ? lines.length > 1
      : /\n\s*\n|\r\s*\r/.test(text.slice(members[members.length - 2].span.end, last?.span.start)));
  const isAlone = last && /^\s*(?:\/\/.*)?$/.test(text.slice(last.span.end, endOfLine(text, last.span.end)));
  const added = indented(
    lines,
    last && startsLine(text, last.span.start) ? indentAt(text, last.span.start) : outer + style.step,
  );
  return at(
    isAlone ? endOfLine(text, last.span.end) : before,
    ['', ...(isSpaced && before > part.open + 1 ? [''] : []), ...added].join(style.lineEnd),
  );
}
