// Writes a new arm, table entry or registration call by copying a neighbour, and changing its tag and its type.
import { applyEdits, type TextEdit } from '../../json/textEdit';
import type { Tag } from '../../model/declaration';
import { cached } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import type { ListedSubtype } from '../../model/program';
import type { SourceChange } from '../../model/sources';
import type { Type } from '../../model/types';
import type { Codebase } from '../evaluation/codebase';
import type { TypeValue } from '../evaluation/values/values';
import { fullNameOf, hasModifier, nestingOf, type TypeSymbol } from '../symbols/symbols';
import { codeOf, type PlacedMember } from '../syntax/code/fileCode';
import { nodesIn, type CodeNode } from '../syntax/code/nodes';
import { nameSyntax } from '../syntax/syntax';
import { inCaseOf, respelt } from './entryTags';
import { inserted, unitsIn, type Unit } from './entryUnits';

interface Wanted {
  readonly fullName: string;
  /** Undefined for a class that is written along with the entry. */
  readonly symbol: TypeSymbol | undefined;
  readonly tag: Tag;
}

const BINDS = /\b(?:BindToType|ResolveType)\b/;
const SPELLS = /^(?:BindToName|ResolveTypeId|Write|WriteJson)$/;
const DESERIALIZES = /\b(?:ToObject|Deserialize\w*)\s*</;

/**
 * `registrars` are the members that fill static tables. Neighbours without an origin are a binder's.
 * Undefined when no neighbour can be copied without guessing.
 */
export function addEntry(
  codebase: Codebase,
  registrars: Iterable<PlacedMember>,
  neighbours: readonly ListedSubtype[],
  type: Type,
  tag: Tag,
): SourceChange | undefined {
  const symbol = codebase.types.fromModel(type)?.symbol;
  if ((!symbol && type.declaration) || type.args.length > 0) return undefined;
  const isBinder = neighbours.every(({ origin }) => !origin);
  // A binder is given the name apart from the assembly.
  const cut = (hint: Tag): Tag => (isBinder && typeof hint === 'string' ? hint.split(',')[0] : hint);
  const wanted = { fullName: (symbol ? fullNameOf(symbol) : type.name).replaceAll('+', '.'), symbol, tag: cut(tag) };
  const elsewhere = [...(isBinder ? membersOfBinder(codebase) : []), ...registrars];
  const units = new Map<PlacedMember, Unit[]>();
  for (const neighbour of neighbours.toReversed()) {
    const like = { ...neighbour, tag: neighbour.tag === undefined ? undefined : cut(neighbour.tag) };
    const { origin } = like;
    const file = origin && codebase.files.find(({ uri }) => uri === origin.uri);
    for (const placed of new Set([...(file && origin ? codeOf(file).at(origin.start) : []), ...elsewhere])) {
      for (const unit of cached(units, placed, () => unitsIn(placed))) {
        const text = copyOf(codebase, placed, unit, like, wanted);
        if (text === undefined) continue;
        const edits = [inserted(placed.file.text, unit, text)];
        return { summary: text.replace(/\s+/g, ' '), edits: [{ uri: placed.file.uri, edits }] };
      }
    }
  }
  return undefined;
}

/** The code of the program's one binder, and the code that sets it up. Of several, which one reads cannot be told here. */
function membersOfBinder(codebase: Codebase): PlacedMember[] {
  const binders = codebase
    .membersMatching(codebase.files, new RegExp(BINDS, 'g'))
    .flatMap(({ member, part }) => (part && BINDS.test(member.name) ? [part] : []));
  if (binders.length !== 1) return [];
  const [part] = binders;
  const users = codebase.membersMatching(codebase.filesWith(part.name), new RegExp(`\\b${part.name}\\b`, 'g'));
  return [...codeOf(part.file).all(part), ...users].filter(({ member }) => !SPELLS.test(member.name));
}

function copyOf(
  codebase: Codebase,
  placed: PlacedMember,
  unit: Unit,
  like: ListedSubtype,
  wanted: Wanted,
): string | undefined {
  const { start, end } = unit;
  const whole = codeOf(placed.file).masked;
  const masked = whole.slice(start, end);
  const [old, own] = [like.type.name, wanted.fullName].map(simpleNameOf);
  if (!/^\w+$/.test(old) || !masked.includes(old)) return undefined;
  const neighbour = codebase.types.named(like.type);
  const nodes = [...nodesIn(unit.code)];
  const tag = inCaseOf(whole.slice(placed.member.start, placed.member.end), like.tag, wanted.tag);
  const tags = nodes
    .flatMap((node) => respelt(codebase, placed, node, like.tag, tag) ?? [])
    .filter((edit, index, all) => index === 0 || edit.start >= all[index - 1].end);
  const isInTag = (at: number): boolean => tags.some((edit) => edit.start <= at && at < edit.end);
  const spelling = spellingOf(codebase, placed, neighbour, wanted);
  const names = Array.from(
    masked.matchAll(new RegExp(`(?<=(?:\\bnew\\s|\\btypeof\\s*\\(|[<,])\\s*)(?:\\w+\\.)*${old}\\b(?!\\.)`, 'g')),
    ({ 0: found, index }): TextEdit => ({
      start: start + index,
      end: start + index + found.length,
      text: spelling ?? '',
    }),
  ).filter((name) => !isInTag(name.start));
  if (spelling === undefined || names.length === 0) return undefined;

  // Without a tag in sight, the code takes it from the class, as it must have done for the neighbour.
  const isTagged =
    tags.length === 1 ||
    (tags.length === 0 && like.tag !== undefined && String(like.tag).replace(old, own) === String(tag));
  // Any other mention of the neighbour is its own affair.
  const edits = [...tags, ...names];
  const isEdited = (at: number): boolean => edits.some((edit) => edit.start <= at && at < edit.end);
  const mentions = [...masked.matchAll(new RegExp(`${old}(?![a-z])`, 'g'))].some(
    ({ index }) => !isEdited(start + index),
  );
  const isMade = new RegExp(`\\bnew\\s+[\\w.]*${old}\\b`).test(masked);
  // A method that takes the class as a type argument may ask for `new()`.
  const mayBeMade = masked.includes(`${old}>`) && !DESERIALIZES.test(masked) && canBeMade(codebase, neighbour);
  const made = wanted.symbol ? codebase.types.of(wanted.symbol) : codebase.types.baseClassOf(neighbour);
  if (
    !isTagged ||
    mentions ||
    nodes.some((node) => isParticular(node, old)) ||
    ((isMade || mayBeMade) && made && !canBeMade(codebase, made, !wanted.symbol)) ||
    [...nodesIn(placed.member)].some((node) => node.kind === 'string' && node.value === tag && isLabel(whole, node))
  )
    return undefined;
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyEdits(placed.file.text.slice(start, end), shifted);
}

/** What a copy for another class would get wrong, or would declare a second time. */
function isParticular(node: CodeNode, old: string): boolean {
  switch (node.kind) {
    case 'new':
      return (
        node.type?.kind === 'name' &&
        node.type.parts.at(-1)?.name === old &&
        (node.args.length > 0 || Boolean(node.items?.length))
      );
    case 'binary':
      return ['!=', '||', '&&'].includes(node.operator);
    case 'unary':
      return node.operator === '!';
    case 'is':
      return node.pattern.kind !== 'constant';
    default:
      return ['variables', 'declare', 'switch', 'with'].includes(node.kind);
  }
}

/** A guarded arm may have the tag already, and a plain one before it would not compile. */
function isLabel(masked: string, { end }: CodeNode): boolean {
  return /^\s*(?:when\b|=>|:)/.test(masked.slice(end, end + 40));
}

/** Undefined when the code cannot name the class. */
function spellingOf(
  codebase: Codebase,
  placed: PlacedMember,
  neighbour: TypeValue,
  { fullName, symbol }: Wanted,
): string | undefined {
  const meaningOf = (name: string): TypeSymbol | undefined =>
    codebase.binder.symbolOf(nameSyntax(name), codebase.siteOf(placed));
  const simple = simpleNameOf(fullName);
  if (!symbol) {
    const sibling = neighbour.symbol && fullNameOf(neighbour.symbol).replace(/\w+$/, simple);
    return sibling === fullName && meaningOf(neighbour.name) === neighbour.symbol && !meaningOf(simple)
      ? simple
      : fullName;
  }
  if (meaningOf(simple) === symbol) return simple;
  const isOpen = nestingOf(symbol.parts[0]).every(
    (part) => !part.outer || ['public', 'internal'].some((each) => hasModifier(codebase.binder.symbols.of(part), each)),
  );
  return isOpen && meaningOf(fullName) === symbol ? fullName : undefined;
}

/** Whether `new T()` compiles; with `isBase`, for a plain class derived from the type. */
function canBeMade(codebase: Codebase, type: TypeValue, isBase = false): boolean {
  const symbols = codebase.types.ancestryOf(type).flatMap(({ symbol }) => symbol ?? []);
  const isRequired = ({ modifiers }: { modifiers: readonly string[] }): boolean => modifiers.includes('required');
  if (symbols.some(({ parts }) => parts.some((part) => part.body().members.some(isRequired)))) return false;
  const declared = type.symbol ? codebase.declared(type.symbol, '.ctor') : [];
  const constructors = declared?.filter(({ member }) => !member.modifiers.includes('static'));
  return (
    constructors !== undefined &&
    (constructors.length === 0 ||
      constructors.some(
        ({ member }) => (isBase || member.modifiers.includes('public')) && member.code?.parameters.length === 0,
      ))
  );
}
