// `known-types check`
import { Lines } from '../json/lines';
import { causeOf, pathOfUri } from '../node/diskFileSystem';
import { rewriteFile } from '../node/rewriteFile';
import type { Analysis, BoundDocument } from '../resolver/analysis';
import { findingsIn } from '../rules/diagnose';
import { fixAll } from '../rules/fixAll';
import { counted } from '../rules/wording';
import { chosen, readArguments, type Arguments } from './arguments';
import type { Format, Totals } from './formats/format';
import { github } from './formats/github';
import { json } from './formats/json';
import { sarif } from './formats/sarif';
import { text } from './formats/text';
import { displayPath, findTargets, forEachTarget } from './targets';
import { CommandError, complain, print } from './terminal';

const FORMATS = { text, json, github, sarif };

export async function check(args: readonly string[]): Promise<number> {
  const given = readArguments(args, { fix: 'boolean', format: 'string', 'max-warnings': 'string' });
  const format = FORMATS[chosen(given, 'format', ['text', 'json', 'github', 'sarif'])];
  const maxWarnings = maxWarningsIn(given);
  const targets = await findTargets(given.paths);
  const totals: Totals = {
    files: 0,
    fixable: 0,
    fixed: 0,
    failures: 0,
    bySeverity: { error: 0, warning: 0, information: 0, hint: 0 },
  };

  await print(format.opening);
  const failures = await forEachTarget(targets, async (analysis) => {
    const isRewritten = given.flags.has('fix') && analysis.kind === 'bound' && (await fix(analysis, totals));
    await report(isRewritten ? await targets.workspace.analyse(analysis.uri) : analysis, format, totals);
  });
  totals.failures += failures;
  await print(format.closing(totals));

  const { error, warning } = totals.bySeverity;
  if (warning > maxWarnings)
    complain(`${counted(warning, 'warning')} is more than --max-warnings ${maxWarnings} allows.`);
  return totals.failures > 0 ? 2 : error > 0 || warning > maxWarnings ? 1 : 0;
}

function maxWarningsIn({ flags }: Arguments): number {
  const value = flags.get('max-warnings');
  if (value !== undefined && !/^\d+$/.test(value))
    throw new CommandError(`--max-warnings takes a whole number, not "${value}".`);
  return value === undefined ? Infinity : Number(value);
}

async function fix(document: BoundDocument, totals: Totals): Promise<boolean> {
  const fixed = fixAll(document);
  if (fixed.count === 0) return false;
  try {
    await rewriteFile(pathOfUri(document.uri), document.tree.text, fixed.text);
    totals.fixed += fixed.count;
    return true;
  } catch (error) {
    totals.failures++;
    complain(`${displayPath(document.uri)} is left as it is: ${causeOf(error)}.`);
    return false;
  }
}

async function report(analysis: Analysis, format: Format, totals: Totals): Promise<void> {
  const findings = findingsIn(analysis);
  if (analysis.kind === 'bound') totals.files++;
  if (findings.length === 0) return;
  const file = displayPath(analysis.uri);
  const lines = new Lines(analysis.tree.text);
  for (const finding of findings) {
    const diagnostic = finding.word();
    const { pointer, code, severity, message } = diagnostic;
    const [start, end] = [lines.positionAt(diagnostic.start), lines.positionAt(diagnostic.end)];
    const fixes = diagnostic.fixes();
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
    if (fixes.some(({ isSafe }) => isSafe)) totals.fixable++;
  }
}
