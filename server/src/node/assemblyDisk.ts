// Compiled assemblies on the real disk. No file is kept open, so that a build can replace it.
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import type { AssemblyDisk } from '../model/assemblyDisk';
import { pathOfUri, uriOfPath } from './diskFileSystem';

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class RealAssemblyDisk implements AssemblyDisk {
  private readonly logged = new Set<string>();

  constructor(private readonly environment = process.env) {}

  get packageFolders(): string[] {
    return urisOf([this.environment.NUGET_PACKAGES || join(homedir(), '.nuget', 'packages')]);
  }

  /** `DOTNET_ROOT` has the last word, as it has for a program that is started. */
  get dotnetFolders(): string[] {
    const { DOTNET_ROOT, PATH = '', ProgramFiles } = this.environment;
    if (DOTNET_ROOT) return urisOf([DOTNET_ROOT]);
    const command = process.platform === 'win32' ? 'dotnet.exe' : 'dotnet';
    const onPath = PATH.split(delimiter)
      .map((folder) => join(folder, command))
      .filter((path) => attempt(() => statSync(path, { throwIfNoEntry: false })))
      .flatMap((path) => attempt(() => dirname(realpathSync(path))) ?? []);
    const usual = ProgramFiles
      ? [join(ProgramFiles, 'dotnet')]
      : ['/usr/share/dotnet', '/usr/lib/dotnet', '/usr/local/share/dotnet'];
    return urisOf([...onPath, ...usual, join(homedir(), '.dotnet')]);
  }

  sizeOf(uri: string): number | undefined {
    const stat = attempt(() => statSync(pathOfUri(uri), { throwIfNoEntry: false }));
    return stat?.isFile() ? stat.size : undefined;
  }

  read(uri: string, start: number, length: number): Uint8Array | undefined {
    const file = attempt(() => openSync(pathOfUri(uri), 'r'));
    if (file === undefined) return undefined;
    const bytes = Buffer.allocUnsafe(length);
    const count = attempt(() => readSync(file, bytes, 0, length, start));
    closeSync(file);
    return count === undefined ? undefined : bytes.subarray(0, count);
  }

  list(folder: string): ReturnType<AssemblyDisk['list']> {
    const entries = attempt(() => readdirSync(pathOfUri(folder), { withFileTypes: true })) ?? [];
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  }

  /** An editor shows the server's standard error as its log. */
  log(message: string): void {
    if (!this.logged.has(message)) process.stderr.write(`${message.replace(/\p{Cc}/gu, '?')}\n`);
    this.logged.add(message);
  }
}

function urisOf(paths: readonly string[]): string[] {
  return paths.filter((path) => isAbsolute(path)).map(uriOfPath);
}
