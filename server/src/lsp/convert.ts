// Offsets in files to the protocol's positions, locations and edits.
import {
  LSPErrorCodes,
  ResponseError,
  type Location,
  type Range,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileEdit } from '../json/textEdit';
import type { Span } from '../json/tree';
import { cached } from '../model/groups';
import type { LiveProgram } from '../model/sources';
import type { Session } from './session';

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function spanOf(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

/** Lives for one answer, and reads each closed file once. */
export class Converter {
  private readonly closed = new Map<string, Promise<TextDocument>>();

  /** `outdated` is the program whose places are converted, where that is not the present one. */
  constructor(
    readonly session: Session,
    private readonly outdated?: LiveProgram,
  ) {}

  /** Spares reading a closed file whose text is at hand. */
  knowing(uri: string, text: string): this {
    this.closed.set(uri, Promise.resolve(TextDocument.create(uri, '', 0, text)));
    return this;
  }

  async documentAt(uri: string): Promise<TextDocument> {
    const { documents, closedDocuments } = this.session;
    return documents.get(uri) ?? cached(this.closed, uri, () => closedDocuments.at(uri));
  }

  async location(place: Span & { readonly uri: string }): Promise<Location> {
    const document = await this.documentAt(place.uri);
    const { sources } = this.session.workspace;
    const span = this.outdated
      ? sources.spanNow(place, this.outdated.textOf(place.uri), document.getText())
      : sources.driftOf(place.uri).span(place);
    return { uri: document.uri, range: rangeOf(document, span) };
  }

  locations(places: readonly (Span & { readonly uri: string })[]): Promise<Location[]> {
    return Promise.all(places.map((place) => this.location(place)));
  }

  /** Edits to open files carry their version, so that a client refuses them once the text has moved on. */
  async workspaceEdit(fileEdits: readonly FileEdit[]): Promise<WorkspaceEdit> {
    const { documentChanges, resourceOperations } = this.session.capabilities.workspace?.workspaceEdit ?? {};
    const changes: TextDocumentEdit[] = [];
    const created = fileEdits.filter(({ create }) => create).map(({ uri }) => ({ kind: 'create' as const, uri }));
    for (const fileEdit of fileEdits) {
      const { uri, create } = fileEdit;
      const document = create ? TextDocument.create(uri, '', 0, '') : await this.documentAt(uri);
      const { edits } = this.session.workspace.sources.driftOf(uri).edit(fileEdit);
      const version = this.session.documents.get(uri)?.version ?? null;
      changes.push({
        textDocument: { uri: document.uri, version },
        edits: edits.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text })),
      });
    }
    if (created.length > 0 && !resourceOperations?.includes('create')) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, 'This editor cannot create files.');
    }
    if (documentChanges || created.length > 0) return { documentChanges: [...created, ...changes] };
    return {
      changes: Object.fromEntries(
        changes.map(({ textDocument, edits }) => [textDocument.uri, edits.filter((edit) => 'newText' in edit)]),
      ),
    };
  }
}
