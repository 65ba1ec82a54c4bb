// All that the workspace asks of a disk. Tests fill one from memory.
import type { AssemblyDisk } from '../../model/assemblyDisk';

export interface FileSystem {
  /** Whether names that differ only in case are the same file. */
  readonly ignoresCase: boolean;
  /** Without it, no compiled assembly is read. */
  readonly assemblies?: AssemblyDisk;
  /** Follows symbolic links. Undefined when nothing is there. */
  stat(uri: string): Promise<FileStat | undefined>;
  /** Rejects with the cause. */
  readFile(uri: string): Promise<Uint8Array>;
  /** Rejects with the cause. Leaves out what is neither a file nor a folder, such as a pipe or a broken link. */
  readDirectory(uri: string): Promise<readonly DirectoryEntry[]>;
  /** The same place with every symbolic link followed. */
  realPath(uri: string): Promise<string>;
}

export interface FileStat {
  readonly kind: 'file' | 'directory';
  readonly size: number;
}

export interface DirectoryEntry {
  readonly name: string;
  /** For a link, that of its target. */
  readonly kind: 'file' | 'directory';
  readonly isLink: boolean;
}
