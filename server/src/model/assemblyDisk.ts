// The disk as compiled assemblies need it. They are looked for and read in the middle of an analysis, so nothing waits.

/** Nothing here throws: what cannot be read is not there. */
export interface AssemblyDisk {
  /** The URIs of the user's NuGet caches, and of the folders in which .NET may be installed. */
  readonly packageFolders: readonly string[];
  readonly dotnetFolders: readonly string[];
  /** Undefined unless it is a file. */
  sizeOf(uri: string): number | undefined;
  /** Less than was asked for where the file ends. */
  read(uri: string, start: number, length: number): Uint8Array | undefined;
  /** A link to a folder does not count as a folder, so that no search goes round in circles. */
  list(folder: string): readonly { readonly name: string; readonly isFolder: boolean }[];
  /** Tells the user once, however often it is said. */
  log(message: string): void;
}

/** The same, with a shelf for the outlines that an editor may ask to see. */
export interface AssemblyStore extends AssemblyDisk {
  keepOutline(uri: string, text: string): void;
}

export const OUTLINE_SCHEME = 'known-types-assembly';

export function isAssemblyFile(uri: string): boolean {
  return /\.(?:dll|exe)$/i.test(uri);
}

/** Whether a place lies in the outline of a compiled type, which is on no disk and cannot be edited. */
export function isOutlineUri(uri: string): boolean {
  return uri.startsWith(`${OUTLINE_SCHEME}:`);
}

/** The path of an outline is that of its assembly, and then a name such as `Ns.Type.cs`. */
export function outlineNameOf(uri: string): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}

/** The file name of the assembly that an outline is made from. */
export function assemblyNameOf(uri: string): string {
  return outlineNameOf(uri.slice(0, uri.lastIndexOf('/')));
}
