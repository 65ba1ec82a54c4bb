// The text of files: what the editor has where a file is open, else what the disk has.
import { limits } from '../model/limits';
import { decodeText } from './encoding';
import type { FileSystem } from './fileSystem';

export class UnreadableFileError extends Error {
  /** `reason` completes "Cannot read the file: …". */
  constructor(
    readonly uri: string,
    readonly reason: string,
    readonly kind: 'missing' | 'too-large' | 'other' = 'other',
  ) {
    super(`Cannot read ${uri}: ${reason}`);
  }
}

export interface OpenDocument {
  readonly text: string;
  readonly languageId: string | undefined;
}

export class Files {
  readonly open = new Map<string, OpenDocument>();

  constructor(private readonly fileSystem: FileSystem) {}

  async exists(uri: string): Promise<boolean> {
    return this.open.has(uri) || (await this.fileSystem.stat(uri))?.kind === 'file';
  }

  /** Rejects with an UnreadableFileError. */
  async read(uri: string): Promise<string> {
    const open = this.open.get(uri);
    const stat = open ? { size: open.text.length } : await this.fileSystem.stat(uri);
    if (!stat) throw new UnreadableFileError(uri, 'it does not exist', 'missing');
    if (stat.size > limits.fileSize)
      throw new UnreadableFileError(uri, `it is larger than ${limits.fileSize / 2 ** 20} MB`, 'too-large');
    if (open) return open.text;
    try {
      return decodeText(await this.fileSystem.readFile(uri)).text;
    } catch (error) {
      throw new UnreadableFileError(uri, error instanceof Error ? error.message : String(error));
    }
  }
}
