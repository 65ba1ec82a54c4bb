// The text of files: what the editor has where a file is open, else what the disk has.
import { createHash } from 'node:crypto';
import { limits } from '../../model/limits';
import { AssemblyFiles } from './assemblyFiles';
import { decodeSource, decodeText } from './encoding';
import type { FileSystem } from './fileSystem';
import type { Footprint } from './footprint';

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

export function ignoreUnreadable(error: unknown): undefined {
  if (!(error instanceof UnreadableFileError)) throw error;
  return undefined;
}

export interface OpenDocument {
  readonly text: string;
  readonly languageId: string | undefined;
}

export interface FileVersion {
  readonly text: string;
  /** Absent for an open file. */
  readonly fingerprint?: string;
}

/** A surprise is a change that a read came upon. */
export type ChangeListener = (uri: string, isSurprise: boolean) => unknown;

export class Files {
  readonly open = new Map<string, OpenDocument>();
  readonly assemblies: AssemblyFiles;

  /** Of what each closed file held when it was last read. */
  private readonly fingerprints = new Map<string, string>();

  private readonly listeners = new Set<ChangeListener>();

  /** `onSurprise` hears of a file that is not what it was, although no change was announced. */
  constructor(
    private readonly fileSystem: FileSystem,
    private readonly footprint: Footprint,
    private readonly onSurprise: (uri: string) => void,
  ) {
    this.assemblies = new AssemblyFiles(fileSystem.assemblies, footprint);
  }

  /** Returns the function that stops the listening. */
  listen(listener: ChangeListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** A change to this file or folder has been announced. */
  forget(uri: string): void {
    for (const listener of this.listeners) listener(uri, false);
    this.fingerprints.delete(uri);
  }

  /** What was worked out from this file no longer holds, although no change was announced. */
  announceSurprise(uri: string): void {
    for (const listener of this.listeners) listener(uri, true);
  }

  async exists(uri: string): Promise<boolean> {
    this.footprint.read(uri);
    return this.open.has(uri) || (await this.fileSystem.stat(uri))?.kind === 'file';
  }

  /** Rejects with an UnreadableFileError. */
  async read(uri: string): Promise<string> {
    return (await this.readVersion(uri)).text;
  }

  /** Gives `earlier` back while the file is the same, which spares decoding it. */
  async readVersion(uri: string, earlier?: FileVersion): Promise<FileVersion> {
    const outline = this.assemblies.outlines.get(uri);
    if (outline !== undefined) return { text: outline };
    this.footprint.read(uri);
    const open = this.open.get(uri);
    const stat = open ? { size: open.text.length } : await this.fileSystem.stat(uri);
    if (!stat && this.fingerprints.has(uri)) this.surprise(uri);
    if (!stat) throw new UnreadableFileError(uri, 'it does not exist', 'missing');
    if (stat.size > limits.fileSize)
      throw new UnreadableFileError(uri, `it is larger than ${limits.fileSize / 2 ** 20} MB`, 'too-large');
    if (open) return { text: open.text };
    try {
      const bytes = await this.fileSystem.readFile(uri);
      const fingerprint = this.remember(uri, bytes);
      if (earlier?.fingerprint === fingerprint) return earlier;
      return { fingerprint, text: /\.cs$/i.test(uri) ? decodeSource(bytes) : decodeText(bytes).text };
    } catch (error) {
      throw new UnreadableFileError(uri, error instanceof Error ? error.message : String(error));
    }
  }

  private surprise(uri: string): void {
    this.onSurprise(uri);
    this.announceSurprise(uri);
  }

  private remember(uri: string, bytes: Uint8Array): string {
    const fingerprint = createHash('sha256').update(bytes).digest('base64');
    if ((this.fingerprints.get(uri) ?? fingerprint) !== fingerprint) this.surprise(uri);
    this.fingerprints.set(uri, fingerprint);
    return fingerprint;
  }
}
