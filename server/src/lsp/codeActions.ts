// Quick fixes, fix-all, and the actions that bind a file.
import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
} from 'vscode-languageserver';
import { hintAt } from '../features/hover';
import { differenceOf, type FileEdit } from '../json/textEdit';
import type { Span } from '../json/tree';
import type { Analysis, BoundDocument } from '../resolver/analysis';
import { findingsIn } from '../rules/diagnose';
import { fixAll } from '../rules/fixAll';
import { editsOf } from '../rules/rule';
import { bindingOffers } from './binding';
import { Converter, spanOf } from './convert';
import { toLspDiagnostic } from './diagnostics';
import type { OpenAnalysis, Session } from './session';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.knownTypes`;
/** Selecting a whole file should not offer thousands of fixes. */
const MOST_DIAGNOSTICS = 10;

export interface Offer {
  readonly action: CodeAction;
  edits(): Promise<FileEdit[]>;
}

/** Enough to find an action again. Its edits are worked out afresh, as the map or the C# may have changed since. */
interface ActionData {
  readonly params: CodeActionParams;
  readonly version: number;
  readonly index: number;
}

export function registerCodeActions(session: Session): void {
  const { connection, capabilities } = session;
  const resolvesEdits = capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');

  connection.onCodeAction(
    session.guarded('Code actions', [], async ({ textDocument, range, context }, token) => {
      const params = { textDocument, range, context: { only: context.only, diagnostics: [] } };
      const open = await session.analysed(textDocument, token);
      if (!open) return [];
      const { version } = open.document;
      const offers = await offersFor(session, open, params);
      if (resolvesEdits)
        return offers.map(({ action }, index) => ({
          ...action,
          data: { params, version, index } satisfies ActionData,
        }));
      const results = await Promise.allSettled(offers.map((offer) => withEdits(session, offer, open.analysis)));
      for (const result of results) if (result.status === 'rejected') session.logFailure('A quick fix', result.reason);
      return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    }),
  );

  connection.onCodeActionResolve(async (action) => {
    if (action.data === undefined) return action;
    const { params, version, index }: ActionData = action.data;
    const open = await session.analysed(params.textDocument);
    const offer = open?.document.version === version ? (await offersFor(session, open, params)).at(index) : undefined;
    if (open && offer?.action.title === action.title) return withEdits(session, offer, open.analysis);
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'The files have changed. Ask for the fix again.');
  });
}

async function withEdits(session: Session, offer: Offer, analysis: Analysis): Promise<CodeAction> {
  const edits = await offer.edits();
  const others = edits.map(({ uri }) => uri).filter((uri) => uri !== analysis.uri);
  const { saveCommand } = session.options;
  // Otherwise the change would sit in a tab that the user never opened, where CI cannot see it.
  const command =
    saveCommand && others.length > 0 ? { title: 'Save', command: saveCommand, arguments: others } : undefined;
  return { ...offer.action, edit: await new Converter(session).workspaceEdit(edits), command };
}

async function offersFor(
  session: Session,
  { document, analysis }: OpenAnalysis,
  { range, context }: CodeActionParams,
): Promise<Offer[]> {
  const isAsked = (kind: string): boolean =>
    context.only?.some((only) => kind === only || kind.startsWith(`${only}.`)) ?? kind !== FIX_ALL;
  const span = spanOf(document, range);
  if (analysis.kind === 'unbound')
    return isAsked(CodeActionKind.QuickFix) && hintAt(analysis.tree, span.start)
      ? bindingOffers(session, analysis)
      : [];
  return [
    ...(isAsked(CodeActionKind.QuickFix) ? await quickFixes(session, analysis, span) : []),
    ...(isAsked(FIX_ALL) && analysis.kind === 'bound' ? fixAllOffer(analysis) : []),
  ];
}

async function quickFixes(session: Session, analysis: Analysis, span: Span): Promise<Offer[]> {
  const touches = ({ start, end }: Span): boolean => start <= span.end && span.start <= end;
  const near = findingsIn(analysis)
    .filter(({ around }) => touches(around))
    .slice(0, MOST_DIAGNOSTICS * 100)
    .map((finding) => finding.word());
  // A cursor in a hint is on its problem, even when only one part of the hint is underlined.
  const diagnostics = (
    near.some(touches) ? near.filter(touches) : near.filter(({ code }) => code === 'unknown-type')
  ).slice(0, MOST_DIAGNOSTICS);
  const converter = new Converter(session);
  const others = (): AsyncIterable<BoundDocument> =>
    session.workspace.documentsOf(analysis.kind === 'bound' ? analysis.binding.map.uri : analysis.uri);
  const offers = await Promise.all(
    diagnostics.map(async (diagnostic) => {
      const fixed = [await toLspDiagnostic(converter, analysis.uri, diagnostic)];
      return diagnostic.fixes().map((fix, index): Offer => ({
        action: {
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: fixed,
          isPreferred: index === 0 && fix.isSafe,
        },
        edits: () => editsOf(fix, others),
      }));
    }),
  );
  return offers.flat();
}

function fixAllOffer(document: BoundDocument): Offer[] {
  const { text, count } = fixAll(document);
  const edits = async (): Promise<FileEdit[]> => [{ uri: document.uri, edits: differenceOf(document.tree.text, text) }];
  return count === 0 ? [] : [{ action: { title: 'Apply all safe Known Types fixes', kind: FIX_ALL }, edits }];
}
