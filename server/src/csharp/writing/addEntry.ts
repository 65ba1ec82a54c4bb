// Writes a new arm, table entry or registration call by copying a neighbour, and changing its tag and its type.
import type { Span } from '../../json/tree';
import { applyEdits, type TextEdit } from '../../json/textEdit';
import type { Tag } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import type { ListedSubtype } from '../../model/program';
import type { SourceChange } from '../../model/sources';
import type { Type } from '../../model/types';
import type { Codebase } from '../evaluation/codebase';
import type { Constants } from '../symbols/constants';
import { fullNameOf, type TypeSymbol } from '../symbols/symbols';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import { nodesIn, type CodeNode } from '../syntax/code/nodes';
import type { Expr } from '../syntax/code/tree';
import { indentAt } from '../syntax/outline';
import { nameSyntax, type TypePart } from '../syntax/syntax';

/** A piece of code that stands in a row with others of its kind. */
interface Unit extends Span {
  /** What goes between it and its copy. */
  readonly joint: ',' | '' | ' else';
  readonly code: object;
}

/** `registrars` are the members that fill static tables. Undefined when no neighbour can be copied without guessing. */
export function addEntry(
  codebase: Codebase,
  registrars: Iterable<PlacedMember>,
  neighbours: readonly ListedSubtype[],
  type: Type,
  tag: Tag,
): SourceChange | undefined {
  const symbol = codebase.types.fromModel(type)?.symbol;
  if (!symbol || type.args.length > 0) return undefined;
  for (const like of neighbours.toReversed()) {
    const { origin } = like;
    const file = origin && codebase.files.find(({ uri }) => uri === origin.uri);
    for (const placed of new Set([...(file && origin ? codeOf(file).at(origin.start) : []), ...registrars])) {
      for (const unit of unitsIn(placed).sort((a, b) => a.end - a.start - (b.end - b.start))) {
        const text = copyOf(codebase, placed, unit, like, symbol, tag);
        if (text !== undefined)
          return {
            summary: text.replace(/\s+/g, ' '),
            edits: [{ uri: placed.file.uri, edits: [inserted(placed.file.text, unit, text)] }],
          };
      }
    }
  }
  return undefined;
}

function unitsIn({ member }: PlacedMember): Unit[] {
  const of = (joint: Unit['joint'], items: readonly Span[] = []): Unit[] =>
    items.map((item) => ({ start: item.start, end: item.end, joint, code: item }));
  return [...nodesIn(member)].flatMap((node): Unit[] => {
    if (node.kind === 'switch')
      return 'arms' in node
        ? of(
            ',',
            node.arms.filter(({ pattern }) => pattern?.kind === 'constant'),
          )
        : of(
            '',
            node.sections.filter(({ labels }) => labels.length === 1 && labels[0].pattern?.kind === 'constant'),
          );
    if (node.kind === 'new' || node.kind === 'array' || node.kind === 'braces' || node.kind === 'collection')
      return of(',', node.items);
    if (node.kind === 'block')
      return of(
        '',
        node.body.filter(
          (each) => (each.kind === 'expression' && !isChain(each.value)) || (each.kind === 'if' && !each.otherwise),
        ),
      );
    if (node.kind === 'if' && node.otherwise)
      return [{ start: node.start, end: node.then.end, joint: ' else', code: [node.test, node.then] }];
    // A link of a chain of calls starts at its dot.
    if (node.kind === 'call' && node.target.kind === 'member' && node.target.target.kind === 'call')
      return [{ start: -node.target.target.end, end: node.end, joint: '', code: node.args }];
    return [];
  });
}

function isChain(expression: Expr): boolean {
  return expression.kind === 'call' && expression.target.kind === 'member' && expression.target.target.kind === 'call';
}

function startOf(text: string, { start }: Unit): number {
  return start < 0 ? text.indexOf('.', -start) : start;
}

function copyOf(
  codebase: Codebase,
  placed: PlacedMember,
  unit: Unit,
  like: ListedSubtype,
  symbol: TypeSymbol,
  tag: Tag,
): string | undefined {
  const { text } = placed.file;
  const start = startOf(text, unit);
  const masked = codeOf(placed.file).masked.slice(start, unit.end);
  const old = simpleNameOf(like.type.name);
  const own = symbol.parts[0].name;
  const nodes = [...nodesIn(unit.code)];
  const tags = nodes
    .flatMap((node) => respelt(codebase, placed, node, like.tag, tag) ?? [])
    .filter((edit, index, all) => index === 0 || edit.start >= all[index - 1].end);
  const spelling =
    codebase.binder.symbolOf(nameSyntax(own), codebase.siteOf(placed)) === symbol
      ? own
      : fullNameOf(symbol).replaceAll('+', '.');
  const names = Array.from(
    masked.matchAll(new RegExp(`(?<![\\w.])(?:\\w+\\.)*${old}\\b(?!\\.)`, 'g')),
    ({ 0: found, index }) => ({ start: start + index, end: start + index + found.length, text: spelling }),
  ).filter((name) => tags.every((edit) => name.end <= edit.start || name.start >= edit.end));
  // Without a tag in sight, the code takes it from the class, as it must have done for the neighbour.
  const isTagged =
    tags.length === 1 || (tags.length === 0 && String(like.tag ?? old).replace(old, own) === String(tag));
  // Arguments and initializers are the neighbour's own, and so is a second class.
  const isOwn = (node: CodeNode): boolean =>
    node.kind === 'new' &&
    masked.slice(node.start - start, node.end - start).includes(old) &&
    node.type?.kind === 'name' &&
    node.type.parts.at(-1)?.name === old &&
    (node.args.length > 0 || node.items !== undefined);
  const isMade = new RegExp(`\\bnew\\s+[\\w.]*${old}\\b`).test(masked);
  const constructors = (codebase.declared(symbol, '.ctor') ?? []).filter(
    ({ member }) => !member.modifiers.includes('static'),
  );
  const canBeMade =
    constructors.length === 0 ||
    constructors.some(
      ({ member }) => member.modifiers.includes('public') && member.code?.parameters.every(({ fallback }) => fallback),
    );
  if (
    !isTagged ||
    names.length === 0 ||
    nodes.some(isOwn) ||
    (isMade && !canBeMade) ||
    nodes.some((node) => node.kind === 'variables' || node.kind === 'declare' || node.kind === 'switch')
  )
    return undefined;
  const edits = [...tags, ...names].map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyEdits(text.slice(start, unit.end), edits);
}

/** The edit that makes a constant for the neighbour's tag one for the new tag. */
function respelt(
  codebase: Codebase,
  placed: PlacedMember,
  node: CodeNode,
  old: Tag | undefined,
  tag: Tag,
): TextEdit | undefined {
  const { start, end } = node;
  if ((node.kind === 'string' && node.value === old) || (node.kind === 'number' && Number(node.value) === old))
    return typeof tag === typeof old ? { start, end, text: JSON.stringify(tag) } : undefined;
  const written = placed.file.text.slice(start, end);
  if (node.kind === 'call' && written.replace(/\s/g, '') === `nameof(${String(old)})`)
    return { start, end, text: JSON.stringify(tag) };
  if ((node.kind !== 'member' && node.kind !== 'name') || !/^[\w.]+$/.test(written)) return undefined;
  const field = codebase.constants.fieldNamed(nameSyntax(written), codebase.siteOf(placed));
  if (field?.part.kind !== 'enum')
    return field && codebase.constants.valueOfField(field) === old
      ? { start, end, text: JSON.stringify(tag) }
      : undefined;
  const [before, after] = [old, tag].map((each) => enumMemberFor(codebase.constants, field.part, each));
  return before === field.member.name && after !== undefined
    ? { start, end, text: written.slice(0, -before.length) + after }
    : undefined;
}

function inserted(text: string, unit: Unit, copy: string): TextEdit {
  const start = startOf(text, unit);
  const indent = indentAt(text, start);
  const startsLine =
    start === indent.length ||
    (/[\r\n]/.test(text[start - indent.length - 1]) && text.slice(start - indent.length, start) === indent);
  const gap = startsLine ? `${text.includes('\r\n') ? '\r\n' : '\n'}${indent}` : unit.start < 0 ? '' : ' ';
  if (unit.joint === ' else') return { start, end: start, text: `${copy}${startsLine ? gap : ' '}else ` };
  return { start: unit.end, end: unit.end, text: `${unit.joint}${gap}${copy}` };
}

/** By its number, or by its name in any case. */
function enumMemberFor(constants: Constants, part: TypePart, tag: Tag | undefined): string | undefined {
  const isMeant = (name: string, value: unknown): boolean =>
    typeof tag === 'number' ? value === BigInt(Math.trunc(tag)) : name.toLowerCase() === String(tag).toLowerCase();
  return part.body().members.find((member) => isMeant(member.name, constants.valueOfField({ member, part })))?.name;
}
