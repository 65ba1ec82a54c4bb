// A disk in memory, for tests of everything above the front ends.
import type { AssemblyDisk } from '../../server/src/model/assemblyDisk';
import type { DirectoryEntry, FileSystem } from '../../server/src/workspace/files/fileSystem';
import { joinUri } from '../../server/src/workspace/files/uris';

export const ROOT = 'file:///project';

export function uriOf(path: string) {
  return joinUri(ROOT, path);
}

export class MemoryFileSystem implements FileSystem {
  ignoresCase = false;
  /** By URI. */
  readonly files = new Map<string, string | Uint8Array>();
  /** What the product has logged of assemblies, and those of which it has read something. */
  readonly log = new Set<string>();
  readonly opened = new Set<string>();
  readonly assemblies: AssemblyDisk = {
    packageFolders: ['file:///nuget'],
    dotnetFolders: ['file:///dotnet'],
    sizeOf: (uri) => this.bytesOf(uri)?.length,
    read: (uri, start, length) => (this.opened.add(uri), this.bytesOf(uri)?.subarray(start, start + length)),
    list: (folder) => this.entriesIn(folder).map(({ name, kind }) => ({ name, isFolder: kind === 'directory' })),
    log: (message) => void this.log.add(message),
  };

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [path, content] of Object.entries(files)) this.files.set(uriOf(path), content);
  }

  async stat(uri: string) {
    const content = this.files.get(uri);
    if (content !== undefined) return { kind: 'file' as const, size: content.length };
    return (await this.readDirectory(uri)).length > 0 ? { kind: 'directory' as const, size: 0 } : undefined;
  }

  async readFile(uri: string) {
    const bytes = this.bytesOf(uri);
    if (bytes === undefined) throw new Error('no such file');
    return bytes;
  }

  private bytesOf(uri: string) {
    const content = this.files.get(uri);
    return typeof content === 'string' ? Buffer.from(content) : content;
  }

  async readDirectory(uri: string) {
    return this.entriesIn(uri);
  }

  private entriesIn(uri: string) {
    const prefix = uri.endsWith('/') ? uri : `${uri}/`;
    const entries = new Map<string, DirectoryEntry>();
    for (const file of this.files.keys()) {
      if (!file.startsWith(prefix)) continue;
      const [name, ...below] = file.slice(prefix.length).split('/');
      entries.set(name, {
        name: decodeURIComponent(name),
        kind: below.length > 0 ? 'directory' : 'file',
        isLink: false,
      });
    }
    return [...entries.values()];
  }

  async realPath(uri: string) {
    return uri;
  }
}
