// Turns what was found in a file into diagnostics: plain data with offsets, for any front end.
import { spanInFile } from '../json/embedded';
import { pointerTo } from '../json/pointer';
import type { FlawKind, Span } from '../json/tree';
import type { RuleCode, Severity } from '../model/ruleCodes';
import type { Analysis, BoundDocument, MapDocument } from '../resolver/analysis';
import type { Problem } from '../resolver/problem';
import { severityOf, standingOf } from '../resolver/standing/judge';
import { RULES } from '.';
import { byCode } from './byCode';
import { fixesInMap } from './invalidTypeMap';
import { statedLevel } from './levels';
import { asLikely } from './likely';
import { withRepeatsFolded } from './repeats';
import type { Fix, ProblemOf, Related, Rule } from './rule';

export interface Diagnostic extends Span {
  readonly code: RuleCode;
  readonly severity: Severity;
  /** Plain text. */
  readonly message: string;
  readonly pointer: string;
  readonly related: readonly Related[];
  /** For a fault in the JSON of the file itself, which an editor's own JSON support may report as well. */
  readonly flaw?: FlawKind | 'map-syntax';
  fixes(): Fix[];
}

/** A diagnostic that has not been put into words yet. */
export interface Finding {
  readonly severity: Severity;
  /** Where the value or key that it is about stands in the file; the diagnostic lies within it. */
  readonly around: Span;
  word(): Diagnostic;
}

/** In document order. */
export function diagnose(analysis: Analysis): Diagnostic[] {
  return findingsIn(analysis).map((finding) => finding.word());
}

/** For a front end that shows only some of many. */
export function findingsIn(analysis: Analysis): Finding[] {
  const findings = analysis.kind === 'bound' ? inData(analysis) : analysis.kind === 'map' ? inMap(analysis) : [];
  return findings.sort((a, b) => a.around.start - b.around.start);
}

function inData(document: BoundDocument): Finding[] {
  return withRepeatsFolded(document.resolution.problems).flatMap((problem) => findingOf(problem, document) ?? []);
}

/** Undefined when its rule is turned off. */
export function findingOf(problem: Problem, document: BoundDocument): Finding | undefined {
  const standing = standingOf(problem);
  const stated = statedLevel(document.binding.map, document.uri, ruleCodeOf(problem));
  // A map can turn a rule up, but that makes nothing more certain.
  const severity =
    stated === undefined || (stated === 'error' && standing === 'likely')
      ? severityOf(problem.isExpected ? 'harmless' : problem.effect, standing)
      : stated;
  if (severity === 'off') return undefined;
  const { tree, node } = problem;
  const span = (problem.code === 'syntax' && problem.flaw) || (node < 0 ? { start: 0, end: 0 } : tree.span(node));
  return { severity, around: spanInFile(tree, span), word: () => word(problem, severity, document) };
}

function ruleCodeOf(problem: Problem): RuleCode {
  return problem.code === 'by-code' ? byCode.ruleFor(problem) : problem.code;
}

function word(problem: Problem, severity: Severity, document: BoundDocument): Diagnostic {
  const { tree, node } = problem;
  const code = ruleCodeOf(problem);
  const own = (problem.code === 'by-code' ? byCode : RULES[code]) as unknown as Rule<RuleCode>;
  const rule = standingOf(problem) === 'likely' ? asLikely(own) : own;
  const found = problem as ProblemOf<RuleCode>;
  const { span, message, related = [] } = rule.describe(found, document);
  const { start, end } = spanInFile(tree, span);
  const flaw = problem.code === 'syntax' && !tree.host ? problem.flaw?.kind : undefined;
  return {
    code,
    severity,
    message,
    start,
    end,
    pointer: pointerTo(tree, node),
    related,
    flaw,
    fixes: () => rule.fixes(found, document),
  };
}

function inMap({ map, tree, problems }: MapDocument): Finding[] {
  return problems.flatMap((problem) => {
    const { code, message, start, end, related, isSyntax } = problem;
    const severity = statedLevel(map, map.uri, code) ?? problem.severity;
    if (severity === 'off') return [];
    const diagnostic: Diagnostic = {
      code,
      severity,
      message,
      start,
      end,
      pointer: code === 'limit-exceeded' ? '' : pointerTo(tree, tree.nodeAt(start)),
      related: related ? [related] : [],
      flaw: isSyntax ? 'map-syntax' : undefined,
      fixes: () => fixesInMap(problem, map),
    };
    return [{ severity, around: problem, word: () => diagnostic }];
  });
}
