// The diagnostics and fixes of JSON in strings, at their places in the C# file.
import { isBroken } from '../../json/tree';
import type { FileEdit, TextEdit } from '../../json/textEdit';
import { diagnose, type Diagnostic } from '../../rules/diagnose';
import { mergeByFile, type Fix, type Related } from '../../rules/rule';
import { usableFixes } from '../fixes/usableFixes';
import { resolveLiteral, type ResolvedLiteral } from './resolveLiteral';
import { RULE_LIMITS } from '../../rules/limits';

/** In document order. A literal that is a part of several texts has each of its faults once. */
export function diagnoseLiterals(literals: readonly ResolvedLiteral[]): Diagnostic[] {
  const all = literals.flatMap((resolved) => diagnose(resolved.document).flatMap((each) => inSource(each, resolved)));
  const distinct = new Map(all.map((each) => [`${each.start} ${each.severity} ${each.message}`, each]));
  return [...distinct.values()].sort((a, b) => a.start - b.start);
}

/** The edits to the C# file that apply every safe fix to its literals. */
export function safeLiteralFixes(literals: readonly ResolvedLiteral[]): { edits: TextEdit[]; count: number } {
  const edits: TextEdit[] = [];
  let count = 0;
  for (const first of literals) {
    const fixed = settle(first);
    const { changes } = fixed.resolved.literal;
    if (changes.some(({ start, end }) => edits.some((other) => start <= other.end && other.start <= end))) continue;
    edits.push(...changes);
    count += fixed.count;
  }
  return { edits, count };
}

function settle(first: ResolvedLiteral): { resolved: ResolvedLiteral; count: number } {
  let [resolved, count] = [first, 0];
  while (count < RULE_LIMITS.rounds) {
    const next = afterSafeFix(resolved);
    if (!next) break;
    [resolved, count] = [next, count + 1];
  }
  return { resolved, count };
}

function afterSafeFix(resolved: ResolvedLiteral): ResolvedLiteral | undefined {
  for (const diagnostic of mayFixUnseen(resolved) ? diagnose(resolved.document) : []) {
    const fix = diagnostic.fixes().find(({ isSafe }) => isSafe);
    const next = fix && after(resolved, fix.edits(), diagnostic);
    if (next) return next;
  }
  return undefined;
}

/** Not what is meant to fail, may be a part of other texts, or is so broken that its structure is in doubt. */
function mayFixUnseen({ isMeantToFail, literal, document }: ResolvedLiteral): boolean {
  return !isMeantToFail && literal.isInOnePlace && !document.tree.flaws.some(isBroken);
}

/** Undefined when the literal cannot take the edits, or when they mend no error and bring one. */
function after(
  resolved: ResolvedLiteral,
  edits: readonly FileEdit[],
  { severity }: Diagnostic,
): ResolvedLiteral | undefined {
  const own = edits.filter(({ uri }) => uri === resolved.document.uri).flatMap((each) => each.edits);
  const literal = resolved.literal.edited(own);
  const next = literal && resolveLiteral(resolved, literal);
  return next && (severity === 'error' || errorsIn(next) <= errorsIn(resolved)) ? next : undefined;
}

function errorsIn({ document }: ResolvedLiteral): number {
  return document.resolution.problems.filter(({ effect }) => effect === 'throws').length;
}

function inSource(diagnostic: Diagnostic, resolved: ResolvedLiteral): Diagnostic[] {
  const { uri, literal, document } = resolved;
  const span = literal.spanInSource(diagnostic);
  const related = diagnostic.related.flatMap((each): Related[] => {
    const own = each.uri === document.uri ? literal.spanInSource(each) : undefined;
    return each.uri !== document.uri ? [each] : own ? [{ ...each, ...own, uri }] : [];
  });
  const fixes = (): Fix[] =>
    usableFixes(diagnostic.fixes(), document)
      // "In every file" would pass over the other literals.
      .filter((fix) => !fix.inOtherFile)
      .flatMap((fix) => fixInSource(fix, diagnostic, resolved));
  return span ? [{ ...diagnostic, ...span, related, flaw: undefined, fixes }] : [];
}

function fixInSource(fix: Fix, diagnostic: Diagnostic, resolved: ResolvedLiteral): Fix[] {
  const all = fix.edits();
  const others = all.filter(({ uri }) => uri !== resolved.document.uri);
  if (others.length === all.length) return [fix];
  const next = after(resolved, all, diagnostic);
  if (!next) return [];
  const edits = (): FileEdit[] => mergeByFile([{ uri: resolved.uri, edits: next.literal.changes }, ...others]);
  return [{ ...fix, isSafe: fix.isSafe && mayFixUnseen(resolved), isInLiteral: others.length === 0, edits }];
}
