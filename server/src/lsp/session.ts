// One client's connection: its open documents, what it can do, and the workspace behind them.
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Position,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Severity } from '../model/ruleCodes';
import type { LiveProgram } from '../model/sources';
import type { Analysis } from '../resolver/analysis';
import { FixReview } from '../workspace/fixes/fixReview';
import { isMapUri } from '../workspace/maps/project';
import type { Workspace } from '../workspace/workspace';
import { ClosedDocuments } from './closedDocuments';
import { DataUses } from './dataUses';
import { JSON_LANGUAGES, type InitializationOptions } from './protocol';
import { UrgentAnswers } from './urgentAnswers';

export interface OpenAnalysis {
  readonly document: TextDocument;
  readonly analysis: Analysis;
  /** Set when the analysis is from before an edit to the C#. */
  readonly outdated?: LiveProgram;
}

export class Session {
  /** By the workspace's spelling of the URI. Each keeps the client's own spelling in its `uri`. */
  readonly documents = new Map<string, TextDocument>();
  readonly closedDocuments: ClosedDocuments;
  readonly review: FixReview;
  readonly uses = new DataUses(this);
  readonly urgentAnswers = new UrgentAnswers();
  /** Set when the client may be showing an answer from before an edit to the C#. */
  hasAnsweredEarly = false;
  /** The levels that the user's own settings give to rules, by their codes. */
  rules: ReadonlyMap<string, Severity | 'off'> = new Map();

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
    readonly capabilities: ClientCapabilities,
    readonly options: InitializationOptions,
    public folders: readonly string[],
  ) {
    this.closedDocuments = new ClosedDocuments(workspace.files);
    this.review = new FixReview(workspace);
  }

  /** The client sends every file, because a map can bind any. Most are none of our business. */
  async isRelevant(uri: string): Promise<boolean> {
    const isJson = JSON_LANGUAGES.includes(this.documents.get(uri)?.languageId ?? '') || /\.json[cl]?$/i.test(uri);
    const { workspace } = this;
    if (isJson || isMapUri(uri) || (await workspace.binderOf(uri))) return true;
    return !(await workspace.pendingSources(uri)) && workspace.isBound(uri);
  }

  /** Undefined while the file's sources are being read, so that a request never waits for that. `focus` is all that is asked about. */
  async analysed(
    { uri }: TextDocumentIdentifier,
    token?: CancellationToken,
    focus?: Position,
  ): Promise<OpenAnalysis | undefined> {
    const key = this.workspace.keyOf(uri);
    const document = this.documents.get(key);
    const version = document?.version;
    if (!document || !(await this.isRelevant(key))) return undefined;
    // Edits and cancellations that have already arrived get their turn before any work is spent.
    await new Promise(setImmediate);
    const checkCurrent = (): void => {
      if (token?.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      if (document.version !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    };
    checkCurrent();
    if (await this.workspace.pendingSources(key)) return undefined;
    const analysis = await (focus
      ? this.workspace.analyseAt(key, document.offsetAt(focus))
      : this.workspace.analyse(key));
    checkCurrent();
    return { document, analysis };
  }

  /** For an answer that changes nothing. While an edit to the C# is being followed, it comes from the state before. */
  async analysedSoon(
    identifier: TextDocumentIdentifier,
    token?: CancellationToken,
    focus?: Position,
  ): Promise<OpenAnalysis | undefined> {
    const key = this.workspace.keyOf(identifier.uri);
    const document = this.documents.get(key);
    const last = document && (await this.workspace.analyses.outdated(key, focus && document.offsetAt(focus)));
    if (!last) return this.analysed(identifier, token, focus);
    this.hasAnsweredEarly = true;
    return { document, analysis: last.analysis, outdated: last.program };
  }

  /** Whether some open file has yet to follow an edit to the C#. */
  get isBehind(): boolean {
    return [...this.documents.keys()].some((uri) => this.workspace.analyses.isBehind(uri));
  }

  /** A bug costs the one request and a line in the log. */
  guarded<Args extends unknown[], Result>(
    name: string,
    fallback: Result,
    handler: (...args: Args) => Promise<Result>,
  ): (...args: Args) => Promise<Result> {
    return async (...args) => {
      try {
        return await this.workspace.consistently(() => handler(...args));
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.logFailure(name, error);
        return fallback;
      }
    };
  }

  logFailure(name: string, error: unknown): void {
    this.connection.console.error(
      `${name} failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
    );
  }
}
