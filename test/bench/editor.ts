// An editor on the built language server, with `data.json` open. It checks every answer that it gets.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startClient } from '../protocol/client';
import { CLI } from './harness';
import { timed, until } from './timing';

export interface Spot {
  /** Inside an object's hint or tag. */
  position: { line: number; character: number };
  className: string;
}

export async function startEditor(folder: string) {
  const client = await startClient(CLI, folder);
  const text = fs.readFileSync(path.join(folder, 'data.json'), 'utf8');
  const document = TextDocument.create('', 'json', 1, text);
  const ask = (method: string, { position }: Spot) =>
    client.request(`textDocument/${method}`, { textDocument: { uri: client.uri('data.json') }, position });
  let version = 1;
  return {
    ...client,
    /** Evenly spread over the file. */
    spots(count: number): Spot[] {
      const tag = /": "(?:N\.)?[Nn]ode-?(\d+)/g;
      return Array.from({ length: count }, (_, at) => {
        tag.lastIndex = Math.floor((text.length * at) / (count + 1));
        const { index, 1: subtype } = tag.exec(text)!;
        return { position: document.positionAt(index + 5), className: `Node${subtype}` };
      });
    },
    /** Null while the C# is being read. */
    hoverOrNull: (spot: Spot) => ask('hover', spot),
    async hover(spot: Spot) {
      const [time, answer] = await timed(() => ask('hover', spot));
      assert(answer?.contents.value.startsWith(`**${spot.className}**`), `The hover is ${JSON.stringify(answer)}.`);
      return { time, markdown: answer.contents.value as string };
    },
    async complete(spot: Spot, subtypes: number) {
      const [time, items] = await timed(() => ask('completion', spot));
      assert.equal(items.length, subtypes);
      assert(items.some(({ detail }: { detail: string }) => detail === `N.${spot.className}`));
      return { time };
    },
    /** A space at the end of the first line, which moves no spot. */
    type() {
      const position = { line: 0, character: 1 };
      version++;
      return client.change('data.json', { range: { start: position, end: position }, text: ' ' });
    },
    /** Until the diagnostics are those of the present text. */
    async settled() {
      await until(() =>
        client.published.some((each) => each.uri === client.uri('data.json') && each.version === version),
      );
      assert.deepEqual(client.diagnostics('data.json'), []);
    },
    async stop() {
      await client.stop();
      assert.deepEqual(client.log, []);
    },
  };
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;
