// The actions that apply at a place: quick fixes, fix-all, and those that bind a file.
import { CodeActionKind, type CancellationToken, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import { isBlank, skeletonsOf } from '../features/completion/skeleton';
import { hintAt } from '../features/hover';
import { spanInFile } from '../json/embedded';
import { layoutOf } from '../json/layout';
import { differenceOf, type FileEdit } from '../json/textEdit';
import type { Span } from '../json/tree';
import type { Analysis, BoundDocument } from '../resolver/analysis';
import { findingsIn, type Diagnostic } from '../rules/diagnose';
import { respellEverywhere } from '../rules/fixes/everyFile';
import type { DocumentAmongOthers } from '../rules/fixes/keySpelling';
import { withLevels } from '../rules/levels';
import { RULE_LIMITS } from '../rules/limits';
import { editsOf, type Fix } from '../rules/rule';
import { counted } from '../rules/wording';
import type { Breakage } from '../workspace/sources/breakage';
import { holdsLiterals } from '../workspace/literals';
import { amongNeighbours } from '../workspace/neighbours';
import { withSafeFixes } from '../workspace/fixes/usableFixes';
import { bindingOffers } from './binding';
import { Converter, spanOf } from './convert';
import { toLspDiagnostic } from './diagnostics';
import { EditRefused, fileNameOf } from './edits';
import { ruleOffers } from './ruleOffers';
import type { Session } from './session';
import { problemsInSource, readyLiterals } from './sourceProblems';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.knownTypes`;
/** Selecting a whole file should not offer thousands of fixes. */
const MOST_DIAGNOSTICS = 10;

export interface Offer {
  readonly action: CodeAction;
  edits(): Promise<FileEdit[]>;
  /** Whether it changes only the file that it is offered in. By default it does not. */
  isLocal?(): boolean;
  /** It reaches data files that the user has not asked about by name, and so is shown before it is applied. */
  readonly needsPreview?: boolean;
}

export async function offersFor(
  session: Session,
  { textDocument, range, context }: CodeActionParams,
  token?: CancellationToken,
): Promise<Offer[]> {
  const isAsked = (kind: string): boolean =>
    context.only?.some((only) => kind === only || kind.startsWith(`${only}.`)) ?? kind !== FIX_ALL;
  const uri = session.workspace.keyOf(textDocument.uri);
  const source = holdsLiterals(uri) && isAsked(CodeActionKind.QuickFix) ? session.documents.get(uri) : undefined;
  if (source) {
    const diagnostics = [...(await problemsInSource(session.workspace, uri)), ...session.uses.breakagesIn(uri)];
    const [touches, drift] = [touching(spanOf(source, range)), session.workspace.sources.driftOf(uri)];
    return quickFixes(
      session,
      uri,
      diagnostics.filter((each) => touches(drift.span(each)) && session.rules.get(each.code) !== 'off'),
    );
  }
  const open = await session.analysed(textDocument, token);
  if (!open) return [];
  const analysis = withLevels(await amongNeighbours(session.workspace, open.analysis), session.rules);
  const span = spanOf(open.document, range);
  if (analysis.kind === 'unbound')
    return isAsked(CodeActionKind.QuickFix) && hintAt(analysis.tree, span.start)
      ? bindingOffers(session, analysis)
      : [];
  return [
    ...(isAsked(CodeActionKind.QuickFix) && analysis.kind === 'bound' ? skeletonOffers(analysis) : []),
    ...(isAsked(CodeActionKind.QuickFix)
      ? await quickFixes(session, uri, diagnosticsAt(analysis, span), analysis)
      : []),
    ...(isAsked(FIX_ALL) && analysis.kind === 'bound' ? fixAllOffer(analysis) : []),
  ];
}

function touching(span: Span): (other: Span) => boolean {
  return ({ start, end }) => start <= span.end && span.start <= end;
}

function diagnosticsAt(analysis: Analysis, span: Span): Diagnostic[] {
  const touches = touching(span);
  const near = findingsIn(analysis)
    .filter(({ around }) => touches(around))
    .slice(0, MOST_DIAGNOSTICS * 100)
    .map((finding) => finding.word());
  // A cursor in a hint is on its problem, even when only one part of the hint is underlined.
  return near.some(touches) ? near.filter(touches) : near.filter(({ code }) => code === 'unknown-type');
}

/** A C# file has no `analysis`. */
async function quickFixes(
  session: Session,
  uri: string,
  diagnostics: readonly (Diagnostic | Breakage)[],
  analysis?: Analysis,
): Promise<Offer[]> {
  const { workspace, review } = session;
  const converter = new Converter(session);
  // Mending the map is bound to bring problems to light.
  const reviewed = (edits: FileEdit[]): Promise<FileEdit[]> | FileEdit[] =>
    analysis?.kind === 'map' ? edits : unlessHarmful(session, edits);
  const offers: Offer[] = [];
  const forRules = new Map<string, Offer[]>();
  for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS)) {
    const fixed = [await toLspDiagnostic(converter, uri, diagnostic)];
    const scope =
      'scope' in diagnostic ? diagnostic.scope : analysis?.kind === 'bound' ? analysis.binding.map.uri : uri;
    const others = (): AsyncIterable<BoundDocument> => workspace.documentsOf(scope);
    const fixes = analysis ? await review.offered(diagnostic, analysis) : await review.unopposed(diagnostic.fixes());
    if (analysis?.kind === 'bound') fixes.push(...acrossFiles(diagnostic, analysis));
    offers.push(
      ...fixes.map((fix, index): Offer => ({
        action: {
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: fixed,
          isPreferred: index === 0 && fix.isSafe,
        },
        edits: () => editsOf(fix, others).then((edits) => (fix.isInLiteral ? edits : reviewed(edits))),
        isLocal: () => !fix.inOtherFile && fix.edits().every((each) => each.uri === uri),
        needsPreview: fix.inOtherFile !== undefined,
      })),
    );
    const data = analysis ?? (await literalAt(session, uri, diagnostic.start));
    if (data?.kind === 'bound' && diagnostic.flaw === undefined)
      forRules.set(diagnostic.code, ruleOffers(session, uri, data, diagnostic, fixed));
  }
  return [...offers, ...[...forRules.values()].flat()];
}

/** The string in C#, or the body of a request, that holds an offset. */
async function literalAt({ workspace }: Session, uri: string, offset: number): Promise<BoundDocument | undefined> {
  const literals = await readyLiterals(workspace, uri);
  return literals.find(({ literal }) => literal.offsetInText(offset) !== undefined)?.document;
}

function skeletonOffers(document: DocumentAmongOthers): Offer[] {
  const { uri, tree, beside = [] } = document;
  const { step, lineEnd } = layoutOf(beside.find(({ size }) => size > 1) ?? tree);
  return (isBlank(tree) ? skeletonsOf(document) : []).slice(0, RULE_LIMITS.alternatives).map(({ label, template }) => {
    const written = template.map((part) => (typeof part === 'string' ? part : part.placeholder)).join('');
    const text = `${written}\n`.replaceAll('\t', step).replaceAll('\n', lineEnd);
    return {
      action: { title: `Write a ${label.replace(/^S/, 's')}`, kind: CodeActionKind.QuickFix },
      edits: async () => [{ uri, edits: [{ start: 0, end: tree.text.length, text }] }],
      isLocal: () => true,
    };
  });
}

function acrossFiles({ start, end }: Diagnostic, document: BoundDocument): Fix[] {
  const problem = document.resolution.problems.find(({ tree, node }) => {
    const span = node < 0 ? undefined : spanInFile(tree, tree.span(node));
    return span?.start === start && span.end === end;
  });
  return problem && document.uri.startsWith('file:') ? respellEverywhere(problem, document) : [];
}

async function unlessHarmful({ review }: Session, edits: FileEdit[]): Promise<FileEdit[]> {
  const [harmed, ...more] = await review.harmedBy(edits);
  if (harmed === undefined) return edits;
  const others = more.length > 0 ? ` and ${counted(more.length, 'other file')}` : '';
  throw new EditRefused(`Nothing was changed: this fix would cause new problems in ${fileNameOf(harmed)}${others}.`);
}

function fixAllOffer(document: BoundDocument): Offer[] {
  const { text, count } = withSafeFixes(document);
  const edits = async (): Promise<FileEdit[]> => [{ uri: document.uri, edits: differenceOf(document.tree.text, text) }];
  return count === 0
    ? []
    : [{ action: { title: 'Apply all safe Known Types fixes', kind: FIX_ALL }, edits, isLocal: () => true }];
}
