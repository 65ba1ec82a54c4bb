// Since C# 14, `field` in an accessor gives the property a backing field, as an automatic one has.
import type { Piece } from './outline';

const USED = /(?<![\w@.])field\b(?!\s*:)/;
/** In older code it is an ordinary name: `var field = …`, `FieldInfo field in …`, `field => …`. */
const DECLARED =
  /(?<!\breturn|\bref|\bout|\bin|\bawait|\belse|\bthrow)(?<=[\w\]]|\w>)\s+field\s*(?:[=;,)]|\bin\b)|\bfield\s*=>/;

const MEMBER = /^[^=({]*\sfield\s*[=;,{]/;

/** `code` is the masked file. */
export function usesFieldKeyword(code: string, property: Piece, type: Piece): boolean {
  const textOf = ({ headerStart, end }: Piece): string => code.slice(headerStart, end);
  const accessors = textOf(property).replace(/^[^{=]*/, '');
  return USED.test(accessors) && !DECLARED.test(accessors) && !type.children.some((each) => MEMBER.test(textOf(each)));
}
