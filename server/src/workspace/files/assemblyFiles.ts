// Watches over what has been read of compiled assemblies and of the files that lead to them, and keeps their outlines.
import { isAssemblyFile, type AssemblyDisk, type AssemblyStore } from '../../model/assemblyDisk';
import type { Footprint } from './footprint';
import { folderOf, isInside } from './uris';

export class AssemblyFiles {
  /** Another object once something that it has read changes. Undefined where the file system has no such access. */
  store: AssemblyStore | undefined;
  /** By URI. They outlast a change, as an editor may still show one. */
  readonly outlines = new Map<string, string>();
  /** Files and folders, also where there was nothing. */
  private readonly asked = new Set<string>();

  constructor(
    private readonly disk: AssemblyDisk | undefined,
    private readonly footprint: Footprint,
  ) {
    this.store = disk && this.storeOn(disk);
  }

  has(uri: string): boolean {
    return this.asked.has(uri);
  }

  /** Something has come, changed or gone there. True if that may change what has been read. */
  forget(uri: string, mayBeFolder: boolean): boolean {
    const { asked, disk } = this;
    const isAmongListed = isAssemblyFile(uri) && asked.has(folderOf(uri));
    const isAffected =
      asked.has(uri) || isAmongListed || (mayBeFolder && [...asked].some((each) => isInside(each, uri)));
    if (!disk || !isAffected) return false;
    asked.clear();
    this.store = this.storeOn(disk);
    return true;
  }

  private storeOn(disk: AssemblyDisk): AssemblyStore {
    const noted = (uri: string): string => {
      if (!this.asked.has(uri)) this.footprint.read(uri);
      this.asked.add(uri);
      return uri;
    };
    return {
      packageFolders: disk.packageFolders,
      dotnetFolders: disk.dotnetFolders,
      sizeOf: (uri) => disk.sizeOf(noted(uri)),
      read: (uri, start, length) => disk.read(uri, start, length),
      list: (folder) => disk.list(noted(folder)),
      log: (message) => disk.log(message),
      keepOutline: (uri, text) => void this.outlines.set(uri, text),
    };
  }
}
