// Real folders and the built command line, for tests of the front ends.
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = path.resolve('dist/cli.js');

/** The folder goes when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array | object>) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'known-types-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  }
  return folder;
}

export function cli(cwd: string, args: string[], { env, ...options }: SpawnSyncOptions = {}) {
  const plain = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: plain,
    ...options,
  });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

export function diagnosticsIn(cwd: string, options?: SpawnSyncOptions) {
  return JSON.parse(cli(cwd, ['check', '--format', 'json'], options).stdout).diagnostics as Record<string, unknown>[];
}

export const farmMap = {
  serializer: 'datacontract',
  documents: [{ files: ['**/*.{json,capture}'], root: 'Gear' }],
  types: {
    'Farm.Gear': { members: { Id: 'string' }, knownTypes: ['Pump'] },
    'Farm.Pump': { extends: 'Gear', members: { Flow: 'int' } },
  },
};

export const LATE = '{ "Flow": 3, "__type": "Pump:#Farm" }';
export const SOUND = '{ "__type": "Pump:#Farm", "Flow": 3 }';
export const UNKNOWN = '{ "__type": "Fan:#Farm", "Rpm": 9 }';

/** A class that the serializer cannot build, and no JSON at all. */
export const unusableClass = {
  'known-types.json': {
    serializer: 'system-text-json',
    sources: ['*.cs'],
    documents: [{ files: ['*.data.json'], root: 'Bake' }],
  },
  'Bake.cs': 'public class Bake { public Bake(int degrees) { Heat = degrees; } public int Heat { get; set; } }',
};
