// The outline, translated to the protocol.
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { outline, type OutlineItem, type OutlineMode } from '../features/outline';
import { rangeOf } from './convert';
import type { Session } from './session';

/** An editor shows two outlines of one file side by side, and has its own for most languages. */
const WITHOUT_OUTLINE: readonly string[] = ['jsonl', 'plaintext'];

export function registerOutline(session: Session, mode: () => OutlineMode): void {
  const { connection, documents, workspace, capabilities } = session;
  const takesTrees = capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true;
  connection.onDocumentSymbol(
    session.guarded('Outline', null, async ({ textDocument }, token) => {
      const uri = workspace.keyOf(textDocument.uri);
      const isMissing = WITHOUT_OUTLINE.includes(documents.get(uri)?.languageId ?? '');
      if (!takesTrees || mode() === 'never' || (mode() === 'whereMissing' && !isMissing)) return null;
      // The editor does not ask again until the text changes, so this waits for the C#.
      await (
        await workspace.pendingSources(uri)
      )?.done;
      const open = await session.analysedSoon(textDocument, token);
      return open?.analysis.kind === 'bound'
        ? outline(open.analysis).map((item) => toSymbol(item, open.document))
        : null;
    }),
  );
}

function toSymbol({ name, detail, kind, span, head, children }: OutlineItem, document: TextDocument): DocumentSymbol {
  return {
    name,
    detail,
    kind: kind === 'array' ? SymbolKind.Array : SymbolKind.Class,
    range: rangeOf(document, span),
    selectionRange: rangeOf(document, head),
    children: children.map((child) => toSymbol(child, document)),
  };
}
