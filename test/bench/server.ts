// The measurements that go through the built language server.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startClient } from '../protocol/client';
import { classFile, typeMap } from './inputs';
import { median, timed, until } from './timing';

const CLI = path.resolve('dist/cli.js');

export function write(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export async function typing(folder: string, text: string, keystrokes: number) {
  const client = await startClient(CLI, write(folder, { 'known-types.json': typeMap(50, 'tag'), 'data.json': text }));
  await client.open('data.json');
  await until(() => client.published.length > 0);
  const position = { line: 0, character: 1 };
  for (let count = 0; count < keystrokes; count++) {
    await sleep(30);
    await client.change('data.json', { range: { start: position, end: position }, text: ' ' });
  }
  const [settling] = await timed(() => until(() => client.published.at(-1)?.version === keystrokes + 1));
  await client.stop();
  return { settling, analyses: client.published.length - 1 };
}

export async function indexing(folder: string, count: number) {
  const classes = Array.from({ length: count }, (_, index) => [
    `src/Area${index % 40}/Request${index}.cs`,
    classFile(index),
  ]);
  const client = await startClient(
    CLI,
    write(folder, {
      ...Object.fromEntries(classes),
      'src/Bench.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
      'known-types.json': JSON.stringify({
        serializer: 'newtonsoft',
        sources: ['src/**/*.cs'],
        documents: [{ files: ['data.json'], root: 'Request0' }],
      }),
      'data.json': '{ "$type": "Bench.Area7.Request7, Bench", "field1": "a", "Extra": 1 }',
    }),
  );
  const waits: number[] = [];
  const [time] = await timed(async () => {
    await client.open('data.json');
    while (client.published.length === 0) {
      waits.push((await timed(() => client.request('textDocument/hover', client.at('data.json', 0))))[0]);
      await sleep(20);
    }
  });
  if (
    client
      .diagnostics('data.json')
      ?.map(({ code }) => code)
      .join() !== 'unknown-member'
  )
    throw new Error('The first diagnostics are not the true ones.');

  const updates: number[] = [];
  const name = 'src/Area7/Request7.cs';
  for (let round = 0; round < 9; round++) {
    const hasMember = round % 2 === 0;
    write(folder, { [name]: classFile(7, hasMember ? '[DataMember] public int Extra;' : '') });
    updates.push(
      (
        await timed(async () => {
          await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(name), type: 2 }] });
          await until(() => client.diagnostics('data.json')?.length === (hasMember ? 0 : 1));
        })
      )[0],
    );
  }
  // Only Linux tells another process's peak memory without a tool.
  const status = process.platform === 'linux' ? fs.readFileSync(`/proc/${client.pid}/status`, 'utf8') : '';
  await client.stop();
  const size = classes.reduce((sum, [, text]) => sum + text.length, 0);
  return {
    time,
    size,
    memory: Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024,
    longestWait: Math.max(...waits),
    update: median(updates),
  };
}
