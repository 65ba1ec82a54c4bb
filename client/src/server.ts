// The language client and its server process, started on first use.
import { EventEmitter, type LogOutputChannel } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { JSON_LANGUAGES, STATUS_CHANGED, type InitializationOptions } from '../../server/src/lsp/protocol';
import { Documents, SCHEMES } from './documents';
import { Edits } from './edits';
import { RULE_URL } from './manual';
import { middlewareFor, type Link } from './middleware';

export const FIX_COMMAND = 'knownTypes.applyFix';
export const USES_COMMAND = 'knownTypes.showUses';

export class Server {
  private running: Promise<Link> | undefined;
  private readonly statusChanged = new EventEmitter<void>();
  readonly onStatusChanged = this.statusChanged.event;

  constructor(
    private readonly module: string,
    private readonly log: LogOutputChannel,
  ) {}

  get isStarted(): boolean {
    return this.running !== undefined;
  }

  async client(): Promise<LanguageClient> {
    return (await this.link()).client;
  }

  async documents(): Promise<Documents> {
    return (await this.link()).documents;
  }

  async edits(): Promise<Edits> {
    return (await this.link()).edits;
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    // A server that never started, or that hangs, is as stopped as it can be.
    const link = await running?.catch(() => undefined);
    link?.documents.dispose();
    await link?.client.dispose().catch(() => undefined);
  }

  private link(): Promise<Link> {
    return (this.running ??= this.start());
  }

  private async start(): Promise<Link> {
    const initializationOptions: InitializationOptions = {
      reportsJsonSyntax: true,
      prefersPush: true,
      showsOutcomes: true,
      selectsOnlyJson: true,
      fixCommand: FIX_COMMAND,
      usesCommand: USES_COMMAND,
      ruleUrl: RULE_URL,
    };
    const client = new LanguageClient(
      'knownTypes',
      'Known Types',
      { module: this.module, transport: TransportKind.stdio },
      {
        documentSelector: [
          ...SCHEMES.flatMap((scheme) => JSON_LANGUAGES.map((language) => ({ scheme, language }))),
          { scheme: 'untitled', language: 'plaintext' },
        ],
        middleware: middlewareFor(() => link),
        initializationOptions,
        outputChannel: this.log,
      },
    );
    const documents = new Documents(client);
    const link: Link = { client, documents, edits: new Edits(client, documents) };
    client.onNotification(STATUS_CHANGED, () => this.statusChanged.fire());
    await client.start().catch((error: unknown) => {
      documents.dispose();
      throw error;
    });
    this.statusChanged.fire();
    return link;
  }
}
