// A disk in memory, for tests of everything above the front ends.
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

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [path, content] of Object.entries(files)) this.files.set(uriOf(path), content);
  }

  async stat(uri: string) {
    const content = this.files.get(uri);
    if (content !== undefined) return { kind: 'file' as const, size: content.length };
    return (await this.readDirectory(uri)).length > 0 ? { kind: 'directory' as const, size: 0 } : undefined;
  }

  async readFile(uri: string) {
    const content = this.files.get(uri);
    if (content === undefined) throw new Error('no such file');
    return typeof content === 'string' ? Buffer.from(content) : content;
  }

  async readDirectory(uri: string) {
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
