// Drives the built server over standard input and output, as an editor would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type CancellationToken,
  type Diagnostic,
  type Registration,
  type UnregistrationParams,
} from 'vscode-languageserver/node';

export async function startClient(cli: string, folder: string, capabilities = {}, initializationOptions = {}) {
  const child = spawn(process.execPath, [cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const uri = (name: string) => pathToFileURL(path.join(folder, name)).href;
  const published: { uri: string; version?: number; diagnostics: Diagnostic[] }[] = [];
  const log: string[] = [];
  const held: Buffer[] = [];
  const versions = new Map<string, number>();
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  connection.onNotification('window/logMessage', ({ type, message }) => void (type === 1 && log.push(message)));
  connection.onRequest('window/workDoneProgress/create', () => null);
  const registered: Registration[] = [];
  connection.onRequest('client/registerCapability', ({ registrations }) => void registered.push(...registrations));
  connection.onRequest('client/unregisterCapability', ({ unregisterations: gone }: UnregistrationParams) => {
    registered.splice(0, Infinity, ...registered.filter(({ id }) => !gone.some((each) => each.id === id)));
  });
  connection.listen();

  const request = (method: string, params: object, ...token: CancellationToken[]) =>
    // The answers are checked by the tests, whatever their type.
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    connection.sendRequest<any>(method, params, ...token);
  const notify = (method: string, params: object) => connection.sendNotification(method, params);
  await request('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders: [{ uri: uri('.'), name: 'root' }],
    capabilities,
    initializationOptions,
  });
  await notify('initialized', {});

  return {
    uri,
    request,
    notify,
    published,
    log,
    registered,
    /** In one write, so that the server has them all before it starts on the first. */
    async together<Result>(send: () => Result) {
      child.stdin.write = ((chunk: string | Uint8Array, ...rest: unknown[]) => {
        held.push(Buffer.from(chunk));
        (rest.at(-1) as () => void)();
        return true;
      }) as typeof child.stdin.write;
      const result = send();
      await connection.sendNotification('$/setTrace', { value: 'off' });
      Reflect.deleteProperty(child.stdin, 'write');
      child.stdin.write(Buffer.concat(held.splice(0)));
      return { result };
    },
    pid: child.pid,
    open(name: string, languageId = 'json', encoding: BufferEncoding = 'utf8') {
      versions.set(name, 1);
      return notify('textDocument/didOpen', {
        textDocument: {
          uri: uri(name),
          languageId,
          version: 1,
          text: fs.readFileSync(path.join(folder, name), encoding),
        },
      });
    },
    change(name: string, change: { text: string; range?: object }) {
      versions.set(name, versions.get(name)! + 1);
      return notify('textDocument/didChange', {
        textDocument: { uri: uri(name), version: versions.get(name) },
        contentChanges: [change],
      });
    },
    at: (name: string, character: number, line = 0) => ({
      textDocument: { uri: uri(name) },
      position: { line, character },
    }),
    /** The latest for a file; undefined before the first. */
    diagnostics: (name: string) =>
      published.findLast(
        (each) => decodeURIComponent(each.uri).toLowerCase() === decodeURIComponent(uri(name)).toLowerCase(),
      )?.diagnostics,
    async stop() {
      const exited = once(child, 'exit');
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      await exited;
      connection.dispose();
    },
  };
}
