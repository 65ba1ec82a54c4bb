// `known-types check`
import { Lines } from '../json/lines';
import { applyEdits } from '../json/textEdit';
import { causeOf, pathOfUri } from '../node/diskFileSystem';
import { rewriteFile } from '../node/rewriteFile';
import type { Analysis, BoundDocument } from '../resolver/analysis';
import { findingsIn, type Finding } from '../rules/diagnose';
import type { FixedText } from '../rules/fixAll';
import { counted } from '../rules/wording';
import { FixReview } from '../workspace/fixes/fixReview';
import { literalsIn } from '../workspace/literals';
import { diagnoseLiterals, safeLiteralFixes } from '../workspace/literals/diagnoseLiterals';
import { isMapUri } from '../workspace/maps/project';
import { sourceDiagnostics } from '../workspace/sources/sourceDiagnostics';
import { usableFixes, withSafeFixes } from '../workspace/fixes/usableFixes';
import { chosen, readArguments, type Arguments } from './arguments';
import { RunCoverage } from './coverage';
import type { Format, Totals } from './formats/format';
import { github } from './formats/github';
import { json } from './formats/json';
import { sarif } from './formats/sarif';
import { text } from './formats/text';
import { READ_AS_FLAGS, readAsIn, STANDARD_INPUT } from './readAs';
import { repositoryPath } from './repositoryPath';
import { displayPath, findTargets, forEachTarget, type Targets } from './targets';
import { CommandError, complain, print } from './terminal';

const FORMATS = { text, json, github, sarif };

export async function check(args: readonly string[]): Promise<number> {
  const given = readArguments(args, {
    fix: 'boolean',
    format: 'string',
    'max-warnings': 'string',
    'min-coverage': 'string',
    ...READ_AS_FLAGS,
  });
  const format = FORMATS[chosen(given, 'format', ['text', 'json', 'github', 'sarif'])];
  const maxWarnings = maxWarningsIn(given);
  const minCoverage = minCoverageIn(given);
  if (given.flags.has('fix') && given.paths.includes('-'))
    throw new CommandError('--fix cannot rewrite standard input.');
  const targets = await findTargets(given.paths, readAsIn(given));
  const totals: Totals = {
    files: 0,
    fixable: 0,
    fixed: 0,
    failures: 0,
    bySeverity: { error: 0, warning: 0, information: 0, hint: 0 },
  };

  const coverage = new RunCoverage();
  const output = { format, totals, coverage, review: new FixReview(targets.workspace) };

  await print(format.opening);
  const failures = await forEachTarget(targets, async (analysis) => {
    const isRewritten = given.flags.has('fix') && analysis.kind === 'bound' && (await fix(analysis, totals));
    await report(isRewritten ? await targets.workspace.analyse(analysis.uri) : analysis, output);
  });
  totals.failures += failures;
  if (given.flags.has('fix')) await fixLiterals(targets, totals);
  await reportLiterals(targets, output);
  await reportSources(targets, output);
  await coverage.addUnbound(targets);
  await print(format.closing(totals, coverage));

  const { error, warning } = totals.bySeverity;
  if (warning > maxWarnings)
    complain(`${counted(warning, 'warning')} is more than --max-warnings ${maxWarnings} allows.`);
  const { values, checked } = coverage.totals;
  const isTooLittle = minCoverage > 0 && (values === 0 ? totals.files === 0 : checked * 100 < minCoverage * values);
  if (isTooLittle)
    complain(
      `${checked} of ${counted(values, 'value')} were checked, which is less than --min-coverage ${minCoverage} asks for.`,
    );
  return totals.failures > 0 ? 2 : error > 0 || warning > maxWarnings || isTooLittle ? 1 : 0;
}

function maxWarningsIn({ flags }: Arguments): number {
  const value = flags.get('max-warnings');
  if (value !== undefined && !/^\d+$/.test(value))
    throw new CommandError(`--max-warnings takes a whole number, not "${value}".`);
  return value === undefined ? Infinity : Number(value);
}

function minCoverageIn({ flags }: Arguments): number {
  const value = flags.get('min-coverage') ?? '0';
  if (!/^\d+(?:\.\d+)?%?$/.test(value) || parseFloat(value) > 100)
    throw new CommandError(`--min-coverage takes a percentage from 0 to 100, not "${value}".`);
  return parseFloat(value);
}

function fix(document: BoundDocument, totals: Totals): Promise<boolean> {
  return rewrite(document.uri, document.tree.text, withSafeFixes(document), totals);
}

/** The workspace hears of the changes only at the end, as each would have all the C# linked again. */
async function fixLiterals({ workspace, literals }: Targets, totals: Totals): Promise<void> {
  const rewritten: string[] = [];
  for (const [uri, own] of literals) {
    const { source } = own[0].literal;
    const { edits, count } = safeLiteralFixes(own);
    if (await rewrite(uri, source, { text: applyEdits(source, edits), count }, totals)) rewritten.push(uri);
  }
  for (const uri of rewritten) workspace.fileChanged(uri, 'changed');
}

async function rewrite(uri: string, before: string, fixed: FixedText, totals: Totals): Promise<boolean> {
  if (fixed.count === 0) return false;
  try {
    await rewriteFile(pathOfUri(uri), before, fixed.text);
    totals.fixed += fixed.count;
    return true;
  } catch (error) {
    totals.failures++;
    complain(`${displayPath(uri)} is left as it is: ${causeOf(error)}.`);
    return false;
  }
}

interface Output {
  readonly format: Format;
  readonly totals: Totals;
  readonly coverage: RunCoverage;
  readonly review: FixReview;
}

async function report(analysis: Analysis, output: Output): Promise<void> {
  const { totals } = output;
  const { fixable } = totals;
  const findings = findingsIn(analysis);
  if (analysis.kind === 'bound') totals.files++;
  if (analysis.kind === 'bound') output.coverage.add(analysis.uri, analysis);
  if (findings.length > 0) await printRows(analysis.uri, analysis.tree.text, findings, output, analysis);
  // A file that loads is left as it is when its fixes would make it throw.
  const loads = analysis.kind === 'bound' && findings.every(({ severity }) => severity !== 'error');
  if (loads && totals.fixable > fixable && withSafeFixes(analysis).count === 0) totals.fixable = fixable;
}

async function reportLiterals({ workspace, literals }: Targets, output: Output): Promise<void> {
  for (const uri of literals.keys()) {
    const own = await literalsIn(workspace, uri);
    const findings = diagnoseLiterals(own).map((diagnostic) => ({ word: () => diagnostic }));
    output.totals.files++;
    for (const { document } of own) output.coverage.add(uri, document, 'string');
    if (findings.length > 0) await printRows(uri, own[0].literal.source, findings, output);
  }
}

/** What stands in the C# that the maps among the targets read. */
async function reportSources({ workspace, uris, codeFolders }: Targets, output: Output): Promise<void> {
  try {
    for (const [uri, diagnostics] of await sourceDiagnostics(workspace, uris.filter(isMapUri), codeFolders)) {
      const findings = diagnostics.map((diagnostic) => ({ word: () => diagnostic }));
      await printRows(uri, await workspace.files.read(uri), findings, output);
    }
  } catch (error) {
    output.totals.failures++;
    complain(`Failed on the C#: ${causeOf(error)}`);
  }
}

async function printRows(
  uri: string,
  text: string,
  findings: readonly Pick<Finding, 'word'>[],
  { format, totals, review }: Output,
  analysis?: Analysis,
): Promise<void> {
  const file = format.isForRepository && uri !== STANDARD_INPUT ? repositoryPath(uri) : displayPath(uri);
  const lines = new Lines(text);
  for (const finding of findings) {
    const diagnostic = finding.word();
    const { pointer, code, severity, message } = diagnostic;
    const [start, end] = [lines.positionAt(diagnostic.start), lines.positionAt(diagnostic.end)];
    const fixes = await review.unopposed(usableFixes(diagnostic.fixes(), analysis));
    const place = {
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
    const isFirst = Object.values(totals.bySeverity).every((count) => count === 0);
    await print(
      format.row(
        { file, pointer, ...place, code, severity, message, fixes: fixes.map(({ title }) => title) },
        isFirst,
        lines,
      ),
    );
    totals.bySeverity[severity]++;
    if (uri !== STANDARD_INPUT && fixes.some(({ isSafe }) => isSafe)) totals.fixable++;
  }
}
