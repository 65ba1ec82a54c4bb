// The single edits that make an unusable class readable. Each gives no repair where it might not compile.
import type { TextEdit } from '../../json/textEdit';
import type { Repair } from '../../model/faults';
import type { TypeExpression } from '../../model/typeExpression';
import type { Attribute } from '../contracts/attributes';
import type { Constructor } from '../contracts/construction';
import { attributesOn, isPositional } from '../contracts/dataMembers';
import type { ContractContext } from '../contracts/context';
import { siteOf, type OwnedMember } from '../symbols/symbols';
import { codeOf } from '../syntax/code/fileCode';
import { indentAt } from '../syntax/outline';
import type { ParameterSyntax, TypePart } from '../syntax/syntax';
import { SERIALIZATION, Speller } from './speller';
import { endOfLine, escapeKeywords, startsLine, styleOf } from './style';

export function markConstructor(context: ContractContext, { site: { part }, span, parameters }: Constructor): Repair[] {
  if (!part) return [];
  const title = `Mark ${part.name}(${parameters.map(({ name }) => name).join(', ')}) with [JsonConstructor]`;
  return [
    addAttribute(context, part, span?.start ?? part.headerStart, span ? '' : 'method: ', 'JsonConstructor', title),
  ];
}

export function ignoreMember(context: ContractContext, owned: OwnedMember): Repair[] {
  const attributes = attributesOn(context, owned);
  const { requiredKeyword, hasConverters } = context.conventions;
  const isRequired = requiredKeyword && (owned.member.modifiers.includes('required') || attributes.has('JsonRequired'));
  if (isRequired || attributes.has('JsonIgnore')) return [];
  if (hasConverters) return context.conventions.libraries.length > 0 ? markMember(context, owned, 'JsonIgnore') : [];
  const marking = attributes.get('DataMember');
  if (marking && context.ownAttributesOf(context.symbols.of(owned.part)).has('DataContract'))
    return removeAttribute(marking);
  return context.ownAttributesOf(context.symbols.of(owned.part)).has('Serializable')
    ? []
    : markMember(context, owned, 'IgnoreDataMember');
}

export function includeMember(context: ContractContext, owned: OwnedMember): Repair[] {
  return markMember(context, owned, 'JsonInclude');
}

/** `args` has its brackets. */
export function markMember(
  context: ContractContext,
  owned: OwnedMember,
  attribute: string,
  title = `Add [${attribute}] to ${owned.part.name}.${owned.member.name}`,
  args = '',
): Repair[] {
  if (sharesDeclaration(owned)) return [];
  const target = isPositional(owned) ? 'property: ' : '';
  return [addAttribute(context, owned.part, owned.member.span.start, target, attribute, title, args)];
}

/** An attribute on `int a, b;` would apply to both. */
export function sharesDeclaration({ member, part }: OwnedMember): boolean {
  return part.body().members.some((other) => other !== member && other.span.start === member.span.start);
}

function addAttribute(
  context: ContractContext,
  part: TypePart,
  start: number,
  target: string,
  name: string,
  title: string,
  args = '',
): Repair {
  const { text } = part.file;
  const { lineEnd, inlineAttributes } = styleOf(part);
  const speller = new Speller(context, siteOf(part));
  const library = context.conventions.libraries.at(0)?.namespace ?? SERIALIZATION;
  // With both libraries imported, the short name is ambiguous.
  const spelt = speller.importsRivalOf(library) ? `${library}.${name}` : speller.library(library, name);
  const gap =
    startsLine(text, start) && !inlineAttributes && target !== 'property: ' ? lineEnd + indentAt(text, start) : ' ';
  return repair(title, part, [
    ...speller.usingEdits(lineEnd),
    { start, end: start, text: `[${target}${spelt}${args}]${gap}` },
  ]);
}

export function removeAttribute({ site: { part }, syntax: { span } }: Attribute): Repair[] {
  if (!part) return [];
  const { text } = part.file;
  const title = `Remove [${text.slice(span.start, span.end).replace(/\s+/g, ' ')}]`;
  const before = /(?:\[\s*(?:\w+\s*:\s*)?|,\s*)$/.exec(text.slice(part.span.start, span.start))?.[0];
  const after = /^\s*(?:,\s*|\][ \t]*)/.exec(text.slice(span.end))?.[0];
  if (before === undefined || after === undefined) return [];
  const remove = (start: number, end: number): Repair[] => [repair(title, part, [{ start, end, text: '' }])];
  if (after.includes(',')) return remove(span.start, span.end + after.length);
  const [start, end] = [span.start - before.length, span.end + after.length];
  if (before.startsWith(',')) return remove(start, span.end);
  const isWholeLine = startsLine(text, start) && endOfLine(text, end) === end;
  return isWholeLine
    ? remove(start - indentAt(text, start).length, text.indexOf('\n', end) + 1 || end)
    : remove(start, end);
}

export function retypeParameter(
  context: ContractContext,
  { site }: Constructor,
  parameter: ParameterSyntax,
  type: TypeExpression,
): Repair[] {
  const { part } = site;
  const { typeSpan } = parameter;
  if (!part || !typeSpan || parameter.fallback || parameter.modifiers.includes('params')) return [];
  const speller = new Speller(context, site);
  const text = speller.type(type);
  const edits = [...speller.usingEdits(styleOf(part).lineEnd), { ...typeSpan, text }];
  return [repair(`Change the type of ${parameter.name} to ${text}`, part, edits)];
}

/** Renames a parameter after a member, with its uses. */
export function renameParameter(
  context: ContractContext,
  called: Constructor,
  { name }: ParameterSyntax,
  memberName: string,
): Repair[] {
  const { part } = called.site;
  if (!part || (part.isRecord && !called.span)) return [];
  const { start, end } = called.span ?? part.span;
  const code = codeOf(part.file).masked.slice(start, end);
  const newName = memberName.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
  const source = part.file.text.slice(start, start + code.length);
  const usesOf = (word: string): RegExp => new RegExp(`(?<![\\p{L}\\p{N}_.@])@?${word}(?![\\p{L}\\p{N}_])`, 'gu');
  const byName = new RegExp(`[(,]\\s*@?${name}\\s*:|[{,]\\s*${name}\\s*[=,}]`);
  const isEntangled =
    usesOf(newName).test(code) ||
    /\$@?"/.test(source) ||
    byName.test(code.slice(code.indexOf(')'))) ||
    (!called.span && part.body().members.some((member) => member.name === name)) ||
    context.symbols.files.some(
      ({ text }) => text.includes(part.name) && new RegExp(`[(,]\\s*@?${name}\\s*:`).test(text),
    );
  if (isEntangled) return [];
  const edits = [...code.matchAll(usesOf(name))].map(({ 0: use, index }) => ({
    start: start + index,
    end: start + index + use.length,
    text: escapeKeywords(newName),
  }));
  return [repair(`Rename the parameter ${name} to ${newName}`, part, edits)];
}

function repair(title: string, { file }: TypePart, edits: TextEdit[]): Repair {
  return { title, edits: [{ uri: file.uri, edits }] };
}
