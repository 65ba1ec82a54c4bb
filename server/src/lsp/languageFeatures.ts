// Hover, completion, inlay hints, navigation and rename, translated to the protocol.
import {
  CompletionItemKind,
  InlayHintKind,
  InsertTextFormat,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type CancellationToken,
  type CompletionItem,
  type Hover as LspHover,
  type InlayHint,
  type Position,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { complete, type Completion } from '../features/completion';
import { definition, typeDefinition } from '../features/definition';
import { hover, type Hover, type UrlOf } from '../features/hover';
import { inlayHints, type InlayHintMode } from '../features/inlayHints';
import { asPlainText } from '../features/markdown';
import { references, typesOf } from '../features/references';
import { prepareRename, rename, RenameRefused } from '../features/rename';
import type { FileEdit } from '../json/textEdit';
import type { Analysis, BoundDocument, MapDocument } from '../resolver/analysis';
import { completeInRequests, hoverInLiterals } from '../workspace/literals/describeLiterals';
import { holdsLiterals } from '../workspace/literals';
import { amongNeighbours } from '../workspace/neighbours';
import { isRequestFile } from '../workspace/requests/requestFile';
import { Converter, rangeOf, spanOf } from './convert';
import { currentEdit, filesHaveChanged } from './edits';
import type { Session } from './session';
import { readyLiterals } from './sourceProblems';

const ITEM_KINDS: Readonly<Record<Completion['kind'], CompletionItemKind>> = {
  type: CompletionItemKind.Class,
  member: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  object: CompletionItemKind.Struct,
};

interface Request<Params> {
  readonly params: Params;
  readonly document: TextDocument;
  readonly analysis: Analysis;
  readonly offset: number;
  readonly converter: Converter;
}

export function registerLanguageFeatures(session: Session, inlayHintMode: () => InlayHintMode): void {
  const { connection, workspace, capabilities } = session;
  const filesOf = (analysis: BoundDocument | MapDocument): AsyncIterable<BoundDocument> =>
    workspace.documentsOf(typesOf(analysis).map.uri);

  function atPosition<Params extends TextDocumentPositionParams, Result>(
    name: string,
    answer: (request: Request<Params>) => Promise<Result | null> | Result | null,
    { isLocal = false, mayBeOutdated = isLocal }: { isLocal?: boolean; mayBeOutdated?: boolean } = {},
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    const handler = session.guarded(name, null, async (params: Params, token: CancellationToken) => {
      const focus = isLocal ? params.position : undefined;
      const open = await session[mayBeOutdated ? 'analysedSoon' : 'analysed'](params.textDocument, token, focus);
      try {
        return open
          ? await answer({
              ...open,
              params,
              offset: open.document.offsetAt(params.position),
              converter: new Converter(session, open.outdated),
            })
          : null;
      } catch (error) {
        throw error instanceof RenameRefused ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }
    });
    return isLocal ? session.urgentAnswers.track(handler) : handler;
  }

  const formats = capabilities.textDocument?.hover?.contentFormat;
  const takesMarkdown = formats?.includes(MarkupKind.Markdown) ?? true;
  const toHover = (found: Hover | undefined, document: TextDocument): LspHover | null => {
    if (!found) return null;
    const contents = takesMarkdown
      ? { kind: MarkupKind.Markdown, value: found.markdown }
      : { kind: MarkupKind.PlainText, value: asPlainText(found.markdown) };
    return { contents, range: rangeOf(document, found.span) };
  };
  const hoverInData = atPosition(
    'Hover',
    async ({ analysis, offset, document, converter }) =>
      toHover(await hover(analysis, offset, urlsBy(converter)), document),
    { isLocal: true },
  );
  const hoverInSource = session.guarded('Hover', null, async (uri: string, position: Position) => {
    const document = session.documents.get(uri);
    if (!document) return null;
    if (session.isBehind) return null;
    const literals = await readyLiterals(workspace, uri);
    const { sources } = workspace;
    const offset = document.offsetAt(position);
    const text = document.getText();
    const { start } = sources.spanNow({ uri, start: offset, end: offset }, text, sources.textBeforeDrift(uri) ?? text);
    const found = await hoverInLiterals(literals, start, urlsBy(new Converter(session)));
    return toHover(found && { ...found, span: sources.driftOf(uri).span(found.span) }, document);
  });
  connection.onHover(async (params, token) => {
    const uri = workspace.keyOf(params.textDocument.uri);
    return holdsLiterals(uri) ? hoverInSource(uri, params.position) : hoverInData(params, token);
  });

  const hasSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
  const toItems = (items: readonly Completion[], document: TextDocument): CompletionItem[] =>
    items.map((item, index) => toCompletionItem(item, index, document, hasSnippets));
  const completeInData = atPosition(
    'Completion',
    async ({ analysis, offset, document }) =>
      toItems(complete(await amongNeighbours(workspace, analysis), offset), document),
    { isLocal: true },
  );
  const completeInSource = session.guarded('Completion', null, async (uri: string, position: Position) => {
    const literals = await readyLiterals(workspace, uri);
    const document = session.documents.get(uri);
    return document ? toItems(completeInRequests(literals, document.offsetAt(position)), document) : null;
  });
  connection.onCompletion(async (params, token) => {
    const uri = workspace.keyOf(params.textDocument.uri);
    return isRequestFile(uri) ? completeInSource(uri, params.position) : completeInData(params, token);
  });

  connection.onDefinition(
    atPosition(
      'Go to definition',
      ({ analysis, offset, converter }) => converter.locations(definition(analysis, offset)),
      { mayBeOutdated: true },
    ),
  );
  connection.onTypeDefinition(
    atPosition(
      'Go to type definition',
      ({ analysis, offset, converter }) => converter.locations(typeDefinition(analysis, offset)),
      { mayBeOutdated: true },
    ),
  );

  connection.onReferences(
    atPosition('Find references', async ({ analysis, offset, converter, params }) =>
      analysis.kind === 'unbound'
        ? null
        : converter.locations(await references(analysis, offset, filesOf(analysis), params.context.includeDeclaration)),
    ),
  );

  connection.onPrepareRename(
    atPosition('Rename', ({ analysis, offset, document }) => {
      const found = analysis.kind === 'unbound' ? undefined : prepareRename(analysis, offset);
      return found ? { range: rangeOf(document, found.span), placeholder: found.name } : null;
    }),
  );
  connection.onRenameRequest(
    atPosition('Rename', ({ analysis: { kind, uri }, offset, document, params }) => {
      const { version } = document;
      const make = async (): Promise<FileEdit[]> => {
        const analysis = await workspace.analyse(uri);
        if (analysis.kind === 'unbound' || document.version !== version) throw filesHaveChanged();
        return rename(analysis, offset, params.newName, filesOf(analysis));
      };
      return kind === 'unbound' ? null : currentEdit(session, make);
    }),
  );

  const linksHints = capabilities.textDocument?.inlayHint?.resolveSupport?.properties.includes('label.location');
  connection.languages.inlayHint.on(
    session.guarded('Inlay hints', [], async ({ textDocument, range }, token) => {
      const open = await session.analysedSoon(textDocument, token);
      if (open?.analysis.kind !== 'bound') return [];
      const converter = new Converter(session, open.outdated);
      const hints = inlayHints(open.analysis, spanOf(open.document, range), inlayHintMode());
      return Promise.all(
        hints.map(async ({ offset, label, tooltip, declaredAt }): Promise<InlayHint> => {
          const location = linksHints && declaredAt && (await converter.location(declaredAt).catch(() => undefined));
          return {
            position: open.document.positionAt(offset),
            label: location ? [{ value: label, location }] : label,
            tooltip,
            kind: InlayHintKind.Type,
            paddingLeft: true,
          };
        }),
      );
    }),
  );
}

function urlsBy(converter: Converter): UrlOf {
  return async (origin, narrow) => {
    const { uri, range } = await converter.location(origin);
    const document = narrow && (await converter.documentAt(origin.uri));
    const { line, character } = document
      ? document.positionAt(narrow(document.getText(), spanOf(document, range)))
      : range.start;
    return `${uri}#L${line + 1},${character + 1}`;
  };
}

function toCompletionItem(
  item: Completion,
  index: number,
  document: TextDocument,
  hasSnippets: boolean,
): CompletionItem {
  return {
    label: item.label,
    kind: ITEM_KINDS[item.kind],
    detail: item.detail,
    documentation: item.description,
    filterText: item.filter,
    sortText: String(index).padStart(5, '0'),
    insertTextFormat: hasSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range: rangeOf(document, item.span), newText: hasSnippets ? item.snippet : item.text },
    additionalTextEdits: item.extraEdits.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text })),
  };
}
