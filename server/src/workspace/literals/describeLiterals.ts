// Hovers, completions and explanations for JSON in strings and requests, at their places in the file.
import { complete } from '../../features/completion';
import type { Completion } from '../../features/completion/item';
import { explain, type Explanation } from '../../features/explain';
import { hover, type Hover, type UrlOf } from '../../features/hover';
import type { ResolvedLiteral } from './resolveLiteral';

const BY_VARIABLE = 'Not checked: it depends on a variable';
const UNTOLD = 'Not checked: it depends on what the code puts into the string';

/** Undefined anywhere but on a literal's own characters. */
export async function hoverInLiterals(
  literals: readonly ResolvedLiteral[],
  sourceOffset: number,
  urlOf: UrlOf,
): Promise<Hover | undefined> {
  for (const resolved of literals) {
    const offset = resolved.literal.offsetInText(sourceOffset);
    const found = offset === undefined ? undefined : await hover(resolved.document, offset, urlOf);
    const span = found && resolved.literal.spanInSource(found.span);
    if (span) return { span, markdown: isUntold(resolved, found.span.start) ? whyUntold(resolved) : found.markdown };
  }
  return undefined;
}

/** A request's body is plain JSON, where a string of C# would need each completion escaped. */
export function completeInRequests(literals: readonly ResolvedLiteral[], sourceOffset: number): Completion[] {
  return literals.flatMap(({ literal, document, isRequest }) => {
    const offset = isRequest ? literal.offsetInText(sourceOffset) : undefined;
    return (offset === undefined ? [] : complete(document, offset)).flatMap((item) => {
      const span = literal.edited([{ ...item.span, text: '' }]) && literal.spanInSource(item.span);
      const extraEdits = item.extraEdits.map((edit) => ({ ...edit, ...literal.spanInSource(edit) }));
      return span ? { ...item, span, extraEdits } : [];
    });
  });
}

export function explainLiteral(resolved: ResolvedLiteral): Explanation[] {
  return explain(resolved.document).flatMap((row) => {
    const span = resolved.literal.spanInSource({ start: row.offset, end: row.offset + 1 });
    const untold = { type: null, by: 'declared', reason: whyUntold(resolved), decidedAt: undefined } as const;
    return span ? { ...row, offset: span.start, ...(isUntold(resolved, row.offset) && untold) } : [];
  });
}

function whyUntold({ isRequest }: ResolvedLiteral): string {
  return isRequest ? BY_VARIABLE : UNTOLD;
}

function isUntold({ untold }: ResolvedLiteral, offset: number): boolean {
  return untold.some(({ start, end }) => start <= offset && offset < end);
}
