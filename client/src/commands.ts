// The commands in the palette, and those behind a fix to other files and a code lens.
import { randomUUID } from 'node:crypto';
import { commands, ProgressLocation, Uri, window, workspace, type Disposable, type LogOutputChannel } from 'vscode';
import { ExecuteCommandRequest, WorkDoneProgress, type Location, type Position } from 'vscode-languageclient/node';
import {
  BIND_REQUEST,
  FIX_REQUEST,
  READ_AS_CHOICES_REQUEST,
  ServerCommand,
  STATUS_REQUEST,
  SUGGEST_ROOTS_REQUEST,
  USES_REQUEST,
  type Outcome,
  type ReadAsChoices,
  type RootSuggestions,
  type Status,
} from '../../server/src/lsp/protocol';
import { exportSchema } from './exportSchema';
import { MANUAL_COMMAND, openManual } from './manual';
import { plain } from './plain';
import { askForRoot, readAs } from './readAs';
import { FIX_COMMAND, USES_COMMAND, type Server } from './server';

export function registerCommands(server: Server, log: LogOutputChannel, extension: Uri): Disposable[] {
  return [
    commands.registerCommand('knownTypes.init', () => init(server, log)),
    commands.registerCommand('knownTypes.checkWorkspace', () => checkWorkspace(server)),
    commands.registerCommand('knownTypes.bindFile', () => bindFile(server, log)),
    commands.registerCommand('knownTypes.readAs', (given) => readAs(server, given)),
    commands.registerCommand('knownTypes.exportSchema', () => exportSchema(server)),
    commands.registerCommand(MANUAL_COMMAND, (rule) => openManual(extension, rule)),
    commands.registerCommand(USES_COMMAND, (uri, position, type) => showUses(server, uri, position, type)),
    commands.registerCommand('knownTypes.showLog', () => log.show()),
    commands.registerCommand('knownTypes.restart', async () => {
      await server.stop();
      await server.client();
    }),
    commands.registerCommand(FIX_COMMAND, async (fix: object) => (await server.edits()).apply(FIX_REQUEST, fix)),
  ];
}

async function init(server: Server, log: LogOutputChannel): Promise<void> {
  const folders = workspace.workspaceFolders ?? [];
  const folder =
    folders.length > 1
      ? await window.showWorkspaceFolderPick({ placeHolder: 'The folder that gets the type map' })
      : folders.at(0);
  if (folders.length === 0) return void window.showInformationMessage('Open a folder first.');
  const outcome =
    folder && (await runWithProgress(server, 'Writing a type map', ServerCommand.init, [folder.uri.toString()]));
  if (!outcome) return;
  if (outcome.uri) await window.showTextDocument(Uri.parse(outcome.uri));
  const actions = outcome.details?.length ? ['Show Details'] : [];
  void window.showInformationMessage(plain(outcome.message), ...actions).then((action) => action && log.show());
}

async function showUses(server: Server, uri: string, position: Position, type: string): Promise<void> {
  const client = await server.client();
  const converter = client.protocol2CodeConverter;
  const uses = await converter.asReferences(await client.sendRequest<Location[]>(USES_REQUEST, { type }));
  await commands.executeCommand(
    'editor.action.showReferences',
    converter.asUri(uri),
    converter.asPosition(position),
    uses,
  );
}

async function checkWorkspace(server: Server): Promise<void> {
  const outcome = await runWithProgress(server, 'Checking JSON files', ServerCommand.checkWorkspace, []);
  if (!outcome) return;
  window.setStatusBarMessage(`Known Types: ${outcome.message}`, 10_000);
  await commands.executeCommand('workbench.panel.markers.view.focus');
}

async function bindFile(server: Server, log: LogOutputChannel): Promise<void> {
  const uri = window.activeTextEditor?.document.uri.toString();
  if (uri === undefined) return void window.showInformationMessage('Open the file to bind first.');
  const client = await server.client();
  const status = await client.sendRequest<Status | null>(STATUS_REQUEST, { uri });
  if (status && 'map' in status && status.map) return void (await window.showTextDocument(Uri.parse(status.map)));
  const { map, roots } = await client.sendRequest<RootSuggestions>(SUGGEST_ROOTS_REQUEST, { uri });
  if (map === undefined) return init(server, log);

  const choices = await client.sendRequest<ReadAsChoices>(READ_AS_CHOICES_REQUEST, { uri });
  const likeliest = roots.map(({ root, score }) => ({
    label: plain(root),
    description: `reads ${Math.round(score * 100)}% of the keys`,
    root,
  }));
  const root = await askForRoot('Bind This File', 'The type that the program reads this file as', likeliest, choices);
  if (!root) return;
  await (await server.edits()).apply(BIND_REQUEST, { uri, map, root });
}

/** Undefined when the user cancels. */
async function runWithProgress(
  server: Server,
  title: string,
  command: string,
  args: string[],
): Promise<Outcome | undefined> {
  return window.withProgress(
    { title, location: ProgressLocation.Notification, cancellable: true },
    async (progress, token) => {
      const client = await server.client();
      const workDoneToken = randomUUID();
      let shown = 0;
      const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
        if (step.kind !== 'report') return;
        progress.report({
          message: plain(step.message ?? ''),
          increment: step.percentage === undefined ? undefined : step.percentage - shown,
        });
        shown = step.percentage ?? shown;
      });
      try {
        const outcome: Outcome = await client.sendRequest(
          ExecuteCommandRequest.type,
          { command, arguments: args, workDoneToken },
          token,
        );
        return token.isCancellationRequested ? undefined : outcome;
      } catch (error) {
        if (!token.isCancellationRequested) throw error;
        return undefined;
      } finally {
        listener.dispose();
      }
    },
  );
}
