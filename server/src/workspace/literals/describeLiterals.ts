// Hovers and explanations for JSON in strings, at their places in the C# file.
import { explain, type Explanation } from '../../features/explain';
import { hover, type Hover, type UrlOf } from '../../features/hover';
import type { ResolvedLiteral } from './resolveLiteral';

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
    if (span) return { span, markdown: isUntold(resolved, found.span.start) ? UNTOLD : found.markdown };
  }
  return undefined;
}

export function explainLiteral(resolved: ResolvedLiteral): Explanation[] {
  return explain(resolved.document).flatMap((row) => {
    const span = resolved.literal.spanInSource({ start: row.offset, end: row.offset + 1 });
    const untold = { type: null, by: 'declared', reason: UNTOLD, decidedAt: undefined } as const;
    return span ? { ...row, offset: span.start, ...(isUntold(resolved, row.offset) && untold) } : [];
  });
}

function isUntold({ untold }: ResolvedLiteral, offset: number): boolean {
  return untold.some(({ start, end }) => start <= offset && offset < end);
}
