// The language status item: what binds the active file.
import {
  commands,
  languages,
  LanguageStatusSeverity,
  Uri,
  window,
  workspace,
  type Disposable,
  type LanguageStatusItem,
} from 'vscode';
import { STATUS_REQUEST, type Status, type StatusCoverage } from '../../server/src/lsp/protocol';
import { isServed } from './documents';
import { plain } from './plain';
import type { Server } from './server';

const COLOUR_COMMAND = 'knownTypes.colourAsJson';
const READ_AS = { title: 'Read As…', command: 'knownTypes.readAs' };
const CERTAINTIES = { loaded: 'as the program loads it', inferred: 'inferred from the text', picked: 'as you chose' };

export function showStatus(server: Server): Disposable[] {
  const item = languages.createLanguageStatusItem('knownTypes.status', []);
  item.name = 'Known Types';
  const colouring = languages.createLanguageStatusItem('knownTypes.colouring', []);
  Object.assign(colouring, { name: 'Known Types: Colouring', text: 'This file is JSON' });
  let latest = 0;
  const update = async (): Promise<void> => {
    const turn = ++latest;
    const document = window.activeTextEditor?.document;
    if (!document || !isServed(document)) return void (item.selector = colouring.selector = []);
    const status = server.isStarted
      ? await server
          .client()
          .then((client) => client.sendRequest<Status | null>(STATUS_REQUEST, { uri: document.uri.toString() }))
          .catch(() => null)
      : document.languageId.startsWith('json')
        ? { kind: 'unbound' as const }
        : null;
    if (turn !== latest) return;
    item.selector = status ? { language: document.languageId } : [];
    const isPlainJson =
      document.languageId === 'plaintext' && (status?.kind === 'bound' || status?.kind === 'unmapped');
    colouring.selector = isPlainJson ? { language: 'plaintext' } : [];
    colouring.command = { title: 'Colour as JSON', command: COLOUR_COMMAND, arguments: [document.uri] };
    if (status) present(item, status, document.uri.scheme === 'file');
  };
  void update();
  const colour = commands.registerCommand(COLOUR_COMMAND, async (uri: Uri) => {
    await languages.setTextDocumentLanguage(await workspace.openTextDocument(uri), 'jsonc');
  });
  // A change of language opens the document anew.
  return [
    item,
    colouring,
    colour,
    workspace.onDidOpenTextDocument(update),
    window.onDidChangeActiveTextEditor(update),
    server.onStatusChanged(update),
  ];
}

function present(item: LanguageStatusItem, status: Status, isFile: boolean): void {
  const errors = status.kind === 'bound' ? status.mapErrors : 0;
  item.busy = status.kind === 'indexing';
  item.severity = errors > 0 ? LanguageStatusSeverity.Warning : LanguageStatusSeverity.Information;
  if (status.kind === 'unbound') {
    item.text = 'Known Types';
    item.detail = 'Not checked: no type is known for this file';
    item.command = isFile ? { title: 'Bind…', command: 'knownTypes.bindFile' } : READ_AS;
    return;
  }
  if (status.kind === 'unmapped') {
    item.text = `Known Types: ${plain(status.root)}`;
    item.detail = plain(`${checkedIn(status)}${status.serializer} · ${CERTAINTIES[status.certainty]}`);
    item.command = READ_AS;
    return;
  }
  if (status.map === undefined) {
    Object.assign(item, { text: 'Known Types: reading C#…', detail: undefined, command: undefined });
    return;
  }
  const map = Uri.parse(status.map);
  const health = errors > 0 ? `, which has ${errors} error${errors === 1 ? '' : 's'}` : '';
  item.text = status.kind === 'bound' ? `Known Types: ${plain(status.root)}` : 'Known Types: reading C#…';
  item.detail = plain(
    `${status.kind === 'bound' ? `${checkedIn(status)}${status.serializer} · ` : ''}${workspace.asRelativePath(map)}${health}`,
  );
  item.command = { title: 'Open Map', command: 'vscode.open', arguments: [map] };
}

/** It comes first, as the editor cuts a long line off. The hover of an unchecked value has the reason. */
function checkedIn({ coverage }: { coverage?: StatusCoverage }): string {
  return coverage ? `${coverage.percent}% checked · ` : '';
}
