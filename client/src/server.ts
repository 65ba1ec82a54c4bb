// The language client and its server process, started on first use.
import { EventEmitter, type LogOutputChannel } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { STATUS_CHANGED, type InitializationOptions } from '../../server/src/lsp/protocol';

export const SAVE_COMMAND = 'knownTypes.saveFiles';

export class Server {
  private running: Promise<LanguageClient> | undefined;
  private readonly statusChanged = new EventEmitter<void>();
  readonly onStatusChanged = this.statusChanged.event;

  constructor(
    private readonly module: string,
    private readonly log: LogOutputChannel,
  ) {}

  get isStarted(): boolean {
    return this.running !== undefined;
  }

  client(): Promise<LanguageClient> {
    return (this.running ??= this.start());
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    // A server that never started, or that hangs, is as stopped as it can be.
    await running?.then((client) => client.dispose()).catch(() => undefined);
  }

  private async start(): Promise<LanguageClient> {
    const initializationOptions: InitializationOptions = {
      reportsJsonSyntax: true,
      prefersPush: true,
      showsOutcomes: true,
      saveCommand: SAVE_COMMAND,
    };
    const client = new LanguageClient(
      'knownTypes',
      'Known Types',
      { module: this.module, transport: TransportKind.stdio },
      {
        // A map can bind a file of any language, and unsaved C# counts too.
        documentSelector: [{ scheme: 'file' }],
        initializationOptions,
        outputChannel: this.log,
      },
    );
    client.onNotification(STATUS_CHANGED, () => this.statusChanged.fire());
    await client.start();
    this.statusChanged.fire();
    return client;
  }
}
