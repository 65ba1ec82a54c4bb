// A file's diagnostics as the protocol has them.
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Severity } from '../model/ruleCodes';
import type { Analysis } from '../resolver/analysis';
import { asPhrase, withoutBackticks } from '../resolver/reason';
import { findingsIn, type Diagnostic } from '../rules/diagnose';
import { withLevels } from '../rules/levels';
import { isSourceFile } from '../workspace/maps/project';
import { Converter, rangeOf } from './convert';
import type { Session } from './session';

export const SOURCE = 'Known Types';
const MOST_SHOWN = 1000;

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export async function diagnosticsFor(session: Session, analysis: Analysis): Promise<LspDiagnostic[]> {
  const findings = findingsIn(withLevels(analysis, session.rules));
  if (findings.length === 0) return [];
  const converter = new Converter(session).knowing(analysis.uri, analysis.tree.text);
  const shown = findings
    .slice(0, MOST_SHOWN)
    .map((finding) => finding.word())
    .filter((each) => !isReportedByEditor(session, analysis.uri, each));
  const diagnostics = await Promise.all(shown.map((each) => toLspDiagnostic(converter, analysis.uri, each)));
  const rest = findings.length - MOST_SHOWN;
  if (rest <= 0) return diagnostics;
  // First, because editors have caps of their own.
  return [
    {
      range: rangeOf(await converter.documentAt(analysis.uri), { start: 0, end: 1 }),
      severity: DiagnosticSeverity.Information,
      source: SOURCE,
      message: `The first ${MOST_SHOWN} problems are shown. There ${rest === 1 ? 'is' : 'are'} ${rest} more; "known-types check" lists them all.`,
    },
    ...diagnostics,
  ];
}

export async function toLspDiagnostic(
  converter: Converter,
  uri: string,
  diagnostic: Diagnostic,
): Promise<LspDiagnostic> {
  const { code, message, severity, related } = diagnostic;
  const { ruleUrl } = converter.session.options;
  // The findings in JSON have had the user's levels already.
  const stated = isSourceFile(uri) ? converter.session.rules.get(code) : undefined;
  // A declaration whose file has just gone is no reason to lose the diagnostic.
  const places = await Promise.all(
    related.map(async (each) => ({
      message: withoutBackticks(asPhrase(each.message)),
      location: await converter.location(each).catch(() => undefined),
    })),
  );
  const relatedInformation = places.flatMap(({ message: note, location }) =>
    location ? [{ message: note, location }] : [],
  );
  return {
    range: (await converter.location({ uri, start: diagnostic.start, end: diagnostic.end })).range,
    severity: SEVERITIES[stated === undefined || stated === 'off' ? severity : stated],
    source: SOURCE,
    code,
    codeDescription: ruleUrl === undefined ? undefined : { href: ruleUrl.replace('{code}', code) },
    message: withoutBackticks(asPhrase(message)),
    relatedInformation,
  };
}

function isReportedByEditor({ options, documents }: Session, uri: string, { flaw }: Diagnostic): boolean {
  const language = documents.get(uri)?.languageId;
  if (!options.reportsJsonSyntax || flaw === undefined || flaw === 'empty') return false;
  return language === 'json' || (language === 'jsonc' && flaw !== 'comment' && flaw !== 'trailing-comma');
}
