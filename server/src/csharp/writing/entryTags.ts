// Finds the constant that stands for a tag in a piece of code, and spells another tag in its place.
import type { TextEdit } from '../../json/textEdit';
import type { Tag } from '../../model/declaration';
import type { Codebase } from '../evaluation/codebase';
import type { Constants } from '../symbols/constants';
import type { PlacedMember } from '../syntax/code/fileCode';
import type { CodeNode } from '../syntax/code/nodes';
import { nameSyntax, type TypePart } from '../syntax/syntax';

/** The edit that makes a constant for the tag `old` one for `tag`. Without `old`, any string is taken for it. */
export function respelt(
  codebase: Codebase,
  placed: PlacedMember,
  node: CodeNode,
  old: Tag | undefined,
  tag: Tag,
): TextEdit | undefined {
  const { start, end } = node;
  const isOld = (value: unknown): boolean =>
    old === undefined ? typeof value === 'string' : (typeof value === 'bigint' ? Number(value) : value) === old;
  const isSpellable = typeof tag === typeof (old ?? '') && (typeof tag !== 'number' || (tag | 0) === tag);
  // C# ends a line at these too.
  const text = JSON.stringify(tag).replace(
    /[\u0085\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const literal = isSpellable ? { start, end, text } : undefined;
  if (node.kind === 'string' || node.kind === 'number') return isOld(node.value) ? literal : undefined;
  const written = placed.file.text.slice(start, end);
  const named = node.kind === 'call' ? /^nameof\s*\(\s*(?:\w+\.)*(\w+)\s*\)$/.exec(written)?.[1] : undefined;
  if (named !== undefined) return isOld(named) ? literal : undefined;
  if ((node.kind !== 'member' && node.kind !== 'name') || !/^[\w.]+$/.test(written)) return undefined;
  const { constants } = codebase;
  const field = constants.fieldNamed(nameSyntax(written), codebase.siteOf(placed));
  if (field?.part.kind !== 'enum') return field && isOld(constants.valueOfField(field)) ? literal : undefined;
  const [before, after] = [old, tag].map((each) => enumMemberFor(constants, field.part, each));
  return before === field.member.name && after !== undefined
    ? { start, end, text: written.slice(0, -before.length) + after }
    : undefined;
}

/** By its number, or by its name in any case. */
function enumMemberFor(constants: Constants, part: TypePart, tag: Tag | undefined): string | undefined {
  const isMeant = (name: string, value: unknown): boolean =>
    typeof tag === 'number' ? Number(value) === tag : name.toLowerCase() === String(tag).toLowerCase();
  return part.body().members.find((member) => isMeant(member.name, constants.valueOfField({ member, part })))?.name;
}

/** Code that puts a tag in one case before it compares it needs its constants in that case. */
export function inCaseOf(code: string, old: Tag | undefined, tag: Tag): Tag {
  if (typeof tag !== 'string' || typeof old !== 'string') return tag;
  if (/\.ToLower/.test(code) && old === old.toLowerCase()) return tag.toLowerCase();
  return /\.ToUpper/.test(code) && old === old.toUpperCase() ? tag.toUpperCase() : tag;
}
