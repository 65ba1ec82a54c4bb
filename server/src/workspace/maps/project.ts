// One state of a map: which files it binds, and its types, linked when first needed.
import { AffixIndex } from '../../model/affixIndex';
import { isAssemblyFile } from '../../model/assemblyDisk';
import { cached } from '../../model/groups';
import { MAP_FILE_NAME, type DocumentEntry, type Glob, type TypeMap } from '../../typemap/typeMap';
import type { Folders } from '../files/folders';
import { comparableUri, GlobSet } from './globs';
import { LinkedProject } from './linkedProject';
import type { SourceIndex, SourceSet } from '../sources/sourceIndex';
import { folderOf } from '../files/uris';

const BUILD_FOLDERS = ['bin', 'obj'];

export function isMapUri(uri: string): boolean {
  return uri.endsWith(`/${MAP_FILE_NAME}`);
}

export class Project {
  private readonly documentGlobs: readonly { readonly entry: DocumentEntry; readonly globs: GlobSet }[];
  private readonly byAffixes: AffixIndex<Project['documentGlobs'][number]>;
  private readonly sourceGlobs: GlobSet;
  private readonly assemblyGlobs: GlobSet;
  private sourceFiles: Promise<{ byGlob: Map<Glob, string[]>; all: string[] }> | undefined;
  private linking: Promise<LinkedProject> | undefined;
  /** It stays the same array while the files are the same, so that an unrelated file costs no new program. */
  private sourceList: string[] = [];
  private readonly links = new WeakMap<SourceSet, LinkedProject>();
  private hasLinked = false;

  constructor(
    readonly map: TypeMap,
    folders: Folders,
    private readonly sources: SourceIndex,
  ) {
    const folder = folderOf(map.uri);
    this.documentGlobs = map.documents.map((entry) => ({ entry, globs: new GlobSet(entry.files, folder, folders) }));
    this.byAffixes = new AffixIndex(this.documentGlobs, ({ globs }) => globs.affixes);
    this.sourceGlobs = new GlobSet(map.sources, folder, folders, BUILD_FOLDERS);
    this.assemblyGlobs = new GlobSet(map.assemblies, folder, folders);
  }

  private get codeGlobs(): Glob[] {
    return [...this.map.sources, ...this.map.assemblies];
  }

  /** True until the sources have been read for the first time. */
  get isIndexing(): boolean {
    return this.codeGlobs.length > 0 && !this.hasLinked;
  }

  async entryFor(uri: string): Promise<DocumentEntry | undefined> {
    for (const { entry, globs } of this.byAffixes.candidatesFor(comparableUri(uri)))
      if (await globs.has(uri)) return entry;
    return undefined;
  }

  /** What each glob under `documents` finds on disk. */
  async documentFiles(): Promise<Map<Glob, string[]>> {
    const found = await GlobSet.expand(this.documentGlobs.map(({ globs }) => globs));
    return new Map([...found].map(([glob, uris]) => [glob, uris.filter((uri) => !isMapUri(uri))]));
  }

  async sourceFilesByGlob(): Promise<ReadonlyMap<Glob, string[]>> {
    return new Map([...(await this.findSources()).byGlob].filter(([glob]) => this.map.sources.includes(glob)));
  }

  async assemblyFilesByGlob(): Promise<ReadonlyMap<Glob, string[]>> {
    return new Map([...(await this.findSources()).byGlob].filter(([glob]) => this.map.assemblies.includes(glob)));
  }

  /** Whether a glob under `sources` or `assemblies` spells out the name of a folder. */
  mayName(folder: string): boolean {
    const name = folder.slice(folder.lastIndexOf('/') + 1);
    return this.codeGlobs.some(({ pattern }) => pattern.toLowerCase().includes(name));
  }

  /** `hasMoved`: files may have come or gone, and not only changed. */
  sourcesChanged(hasMoved: boolean): void {
    if (this.codeGlobs.length === 0) return;
    this.linking = undefined;
    if (hasMoved) this.sourceFiles = undefined;
  }

  linked(): Promise<LinkedProject> {
    return (this.linking ??= this.link());
  }

  private async link(): Promise<LinkedProject> {
    try {
      if (this.codeGlobs.length === 0) return new LinkedProject(this.map, undefined);
      const sources = await this.sources.load((await this.findSources()).all, folderOf(this.map.uri));
      return cached(this.links, sources, () => new LinkedProject(this.map, sources));
    } finally {
      this.hasLinked = true;
    }
  }

  private findSources(): NonNullable<Project['sourceFiles']> {
    return (this.sourceFiles ??= GlobSet.expand([this.sourceGlobs, this.assemblyGlobs]).then((found) => {
      const isWanted = (glob: Glob): typeof isSourceFile =>
        this.map.sources.includes(glob) ? isSourceFile : isAssemblyFile;
      const byGlob = new Map([...found].map(([glob, uris]) => [glob, uris.filter(isWanted(glob))]));
      const all = [...new Set([...byGlob.values()].flat())];
      if (all.length !== this.sourceList.length || all.some((uri, at) => uri !== this.sourceList[at]))
        this.sourceList = all;
      return { byGlob, all: this.sourceList };
    }));
  }
}

export function isSourceFile(uri: string): boolean {
  return /\.cs$/i.test(uri);
}
