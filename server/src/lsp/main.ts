// The language server, over standard input and output.
import {
  CodeActionKind,
  createConnection,
  DocumentDiagnosticReportKind,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { diskWorkspace } from '../node/diskWorkspace';
import { keepHeapSmall } from '../node/engine';
import { normalizeUri } from '../workspace/files/uris';
import { registerBinding } from './binding';
import { registerCodeActions } from './codeActions';
import { registerCommands } from './commands';
import { registerLenses } from './dataUses';
import { registerLanguageFeatures } from './languageFeatures';
import { FIX_ALL } from './offers';
import { registerOutline } from './outline';
import { progressReporter } from './progress';
import { ServerCommand } from './protocol';
import { Publisher } from './publisher';
import { registerReadAs } from './readAs';
import { Session } from './session';
import { Settings } from './settings';
import { registerSync, startWatching } from './sync';

export function startServer(): void {
  keepHeapSmall();
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => initialize(connection, params));
  connection.listen();
}

function initialize(connection: Connection, params: InitializeParams): InitializeResult {
  const folders = (params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : [])).map(
    normalizeUri,
  );
  const workspace = diskWorkspace(folders);
  workspace.activity.listener = progressReporter(connection);
  const session = new Session(
    connection,
    workspace,
    params.capabilities,
    params.initializationOptions ?? {},
    folders.map((uri) => workspace.keyOf(uri)),
  );
  const publisher = new Publisher(session);
  const settings = new Settings(session, () => publisher.everythingChanged());
  process.on('unhandledRejection', (error) => session.logFailure('A background task', error));

  registerSync(session, publisher);
  registerLanguageFeatures(session, () => settings.inlayHints);
  registerOutline(session, () => settings.outline);
  registerCodeActions(session);
  registerBinding(session);
  registerReadAs(session, publisher);
  registerCommands(session, publisher);
  connection.languages.diagnostics.on(async ({ textDocument }) => ({
    kind: DocumentDiagnosticReportKind.Full,
    items: await publisher.compute(workspace.keyOf(textDocument.uri)),
  }));
  connection.onInitialized(() => {
    connection.console.info(`Known Types ${version} is running.`);
    void Promise.all([startWatching(session, publisher), settings.follow(), registerLenses(session)]);
  });

  return {
    serverInfo: { name: 'known-types', version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      completionProvider: { triggerCharacters: ['"', ':'] },
      definitionProvider: true,
      typeDefinitionProvider: true,
      referencesProvider: true,
      renameProvider: { prepareProvider: true },
      inlayHintProvider: true,
      documentSymbolProvider: { label: 'Known Types' },
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true },
      executeCommandProvider: { commands: Object.values(ServerCommand), workDoneProgress: true },
      diagnosticProvider: publisher.isPulled ? { interFileDependencies: true, workspaceDiagnostics: false } : undefined,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
}

if (require.main === module) startServer();
