// Knows which map binds which file, and answers with one consistent state of both.
import type { JsonTree } from '../json/tree';
import type { SourceAnalyzer } from '../model/sources';
import type { Analysis, BoundDocument } from '../resolver/analysis';
import type { DocumentEntry } from '../typemap/typeMap';
import { analyseMap } from './maps/analyseMap';
import { Analyses } from './analyses';
import { Files, ignoreUnreadable } from './files/files';
import type { FileSystem } from './files/fileSystem';
import { Folders, isNeverSearched } from './files/folders';
import { Footprint } from './files/footprint';
import { Maps } from './maps/maps';
import { isMapUri, isSourceFile, type Project } from './maps/project';
import { Outdated } from './pausing';
import { Activity } from './progress';
import { LoadSearch } from './sources/loadSearch';
import { movesCode } from './sources/movesCode';
import { SourceIndex } from './sources/sourceIndex';
import { Unmapped } from './unmapped';
import { normalizeUri } from './files/uris';
import { isRequestFile } from './requests/requestFile';

export interface WorkspaceOptions {
  readonly fileSystem: FileSystem;
  /** Where to look for maps. Those above a file count as well. */
  readonly folders: readonly string[];
  /** Called once, and only when there is C# to read. */
  readonly loadSourceAnalyzer: () => Promise<SourceAnalyzer>;
}

export type FileChange = 'created' | 'changed' | 'deleted';

const PLAIN_FILE = /\.(?:json[cl]?|ndjson|pdb|log|tmp|lock)$/i;

/** Takes URIs in any spelling, and gives them back as `keyOf` spells them. */
export class Workspace {
  readonly files: Files;
  readonly folders: Folders;
  readonly sources: SourceIndex;
  readonly analyses: Analyses;
  readonly activity = new Activity();
  readonly loads = new LoadSearch(this.activity);
  readonly unmapped = new Unmapped(this);
  /** Grows with every change that may alter a result, also one that nobody announced and a read came upon. */
  revision = 0;
  roots: readonly string[];
  private readonly maps: Maps;
  private readonly footprint: Footprint;
  private restarts = 0;

  constructor(private readonly options: WorkspaceOptions) {
    this.footprint = new Footprint(options.fileSystem.ignoresCase);
    this.files = new Files(options.fileSystem, this.footprint, (uri) => this.fileChanged(uri, 'changed'));
    this.folders = new Folders(options.fileSystem, this.footprint);
    this.sources = new SourceIndex(this.files, this.folders, options.loadSourceAnalyzer, this.activity, (uris) =>
      this.editsCameToCount(uris),
    );
    this.analyses = new Analyses(this.files, this.sources, this.activity);
    this.maps = new Maps(this.files, this.folders, this.sources);
    this.roots = options.folders.map((folder) => this.keyOf(folder));
  }

  /** One spelling for each file. */
  keyOf(uri: string): string {
    return this.folders.spellings.keyOf(uri);
  }

  /** A workspace with the same folders and open documents, over another disk. */
  copyOn(fileSystem: FileSystem): Workspace {
    const copy = new Workspace({ ...this.options, fileSystem, folders: this.roots });
    for (const [uri, { text, languageId }] of this.files.open) copy.setDocument(uri, text, languageId);
    copy.unmapped.isOn = this.unmapped.isOn;
    return copy;
  }

  setFolders(folders: readonly string[]): void {
    this.roots = folders.map((folder) => this.keyOf(folder));
    this.maps.searchAgain();
  }

  /** Opens or changes a document. Like the next two, it returns whether the answers for other files may change. */
  setDocument(uri: string, text: string, languageId?: string): boolean {
    const key = this.keyOf(uri);
    const before = this.files.open.get(key);
    if (before?.text === text && (languageId ?? before.languageId) === before.languageId) return false;
    this.files.open.set(key, { text, languageId: languageId ?? before?.languageId });
    if (!this.sources.absorb(key, text)) return this.textChanged(key);
    this.files.forget(key);
    // Other files' diagnostics point at its lines.
    return !before || movesCode(before.text, text);
  }

  closeDocument(uri: string): boolean {
    const key = this.keyOf(uri);
    this.unmapped.closed(key);
    this.analyses.forget(key);
    return this.files.open.delete(key) && this.textChanged(key);
  }

  /** A file or a whole folder changed on disk. */
  fileChanged(uri: string, change: FileChange): boolean {
    const normal = normalizeUri(uri);
    const found = this.footprint.impactOf(normal);
    if (!found) return false;
    const key = this.folders.spellings.of(found.uri);
    if (change === 'changed' && found.uri === normal) return !this.files.open.has(key) && this.textChanged(key);
    this.revision++;
    this.files.forget(key);
    this.folders.forget({ ...found, uri: key });
    if (!found.isEntered && isNeverSearched(key)) {
      this.maps.packagesMoved(key);
      return true;
    }
    const hadSources = this.sources.forget(key, found.isEntered);
    this.unmapped.filesMoved(key, hadSources);
    // Nothing says whether a new path is a folder, and a folder's name can look like a file's.
    const isPlainFile = found.uri === normal && PLAIN_FILE.test(key) && !isMapUri(key) && !hadSources;
    if (isPlainFile) return true;
    if (!isSourceFile(key)) this.maps.searchAgain();
    this.maps.forget(key, found.isEntered);
    this.sources.filesMoved();
    this.maps.sourcesChanged(true);
    return true;
  }

  /** Does the work again if it comes upon C# that has been edited since it was analysed. */
  async consistently<Result>(work: () => Promise<Result>): Promise<Result> {
    for (;;) {
      const { restarts } = this;
      try {
        const result = await work();
        if (restarts === this.restarts) return result;
      } catch (error) {
        if (!(error instanceof Outdated)) throw error;
      }
    }
  }

  /** The maps in and below the folders, and any that is open. */
  mapUris(): Promise<string[]> {
    return this.maps.within(this.roots);
  }

  /**
   * The files on disk that the globs of these maps find. A nearer map may still bind one. By default, those of all
   * maps and all that are discovered, which takes a try of every file in a folder without a map.
   */
  async boundFiles(mapUris?: readonly string[]): Promise<string[]> {
    const found = new Set<string>();
    const folders = await this.unmapped.folders();
    for (const mapUri of mapUris ?? (await this.scopes())) {
      const key = this.keyOf(mapUri);
      const project = await this.projectAt(key);
      for (const uris of (await project?.documentFiles())?.values() ?? []) for (const uri of uris) found.add(uri);
      for (const uri of (await folders.find(({ map }) => map.uri === key)?.files()) ?? []) found.add(uri);
    }
    return [...found].sort();
  }

  /** Each `binding.map.uri` that a file may have: those of the maps, and one for each folder without a map. */
  async scopes(): Promise<string[]> {
    return [...new Set([...(await this.mapUris()), ...(await this.unmapped.folders()).map(({ map }) => map.uri)])];
  }

  /** Each readable file of one of the `scopes`, open or not, analysed one at a time. */
  async *documentsOf(mapUri: string): AsyncGenerator<BoundDocument> {
    const key = this.keyOf(mapUri);
    for (const uri of new Set([...(await this.boundFiles([key])), ...this.files.open.keys()])) {
      const owner = (await this.binderOf(uri))?.project ?? (await this.unmapped.folderOf(uri));
      if (owner?.map.uri !== key || !(await this.isBound(uri))) continue;
      const analysis = await this.analyse(uri).catch(ignoreUnreadable);
      if (analysis?.kind === 'bound') yield analysis;
    }
  }

  /** Whether `analyse` has types for a file. Where no map binds it, this waits for the C#. */
  async isBound(uri: string): Promise<boolean> {
    const readingOf = (): Promise<unknown> => this.unmapped.readingOf(this.keyOf(uri));
    return ((await this.binderOf(uri)) ?? (await this.consistently(readingOf))) !== undefined;
  }

  /** The map and entry that bind a file. It reads neither the file nor any sources. */
  async binderOf(uri: string): Promise<{ project: Project; entry: DocumentEntry } | undefined> {
    const key = this.keyOf(uri);
    const firstBinding = async (mapUris: readonly string[]): ReturnType<Workspace['binderOf']> => {
      for (const mapUri of mapUris) {
        const project = await this.projectAt(mapUri);
        const entry = await project?.entryFor(key);
        if (project && entry) return { project, entry };
      }
      return undefined;
    };
    return isMapUri(key)
      ? undefined
      : ((await firstBinding(await this.mapsAbove(key))) ?? firstBinding(await this.mapUris()));
  }

  /** The maps in or above a file's folder, nearest first, whether or not they bind it. */
  mapsAbove(uri: string): Promise<string[]> {
    return this.maps.above(this.keyOf(uri));
  }

  /** Set while the sources of a file's map are being read for the first time. Asking starts the reading. */
  async pendingSources(uri: string): Promise<{ readonly done: Promise<void> } | undefined> {
    const key = this.keyOf(uri);
    const project = isMapUri(key) ? await this.projectAt(key) : (await this.binderOf(key))?.project;
    const sources = project && !this.unmapped.isPicked(key) ? [project] : await this.unmapped.sourcesFor(key);
    const unread = sources.filter(({ isIndexing }) => isIndexing);
    // A failure is for `analyse` to report.
    return unread.length > 0
      ? { done: Promise.allSettled(unread.map((each) => each.linked())).then(ignore) }
      : undefined;
  }

  /** Waits for the sources, so that it never judges by half of them. Rejects with an UnreadableFileError. */
  analyse(uri: string): Promise<Analysis> {
    return this.consistently(() => this.analyseOnce(this.keyOf(uri)));
  }

  /** For a hover or completion at one offset. Other parts of a large file may be left unread. */
  analyseAt(uri: string, focus: number): Promise<Analysis> {
    return this.consistently(() => this.analyseOnce(this.keyOf(uri), focus));
  }

  private async analyseOnce(key: string, focus?: number): Promise<Analysis> {
    const binder = this.unmapped.isPicked(key) ? undefined : await this.binderOf(key);
    if (binder) {
      const { project, entry } = binder;
      const linked = this.files.open.has(key) ? this.loads.forEntry(project, entry, key) : this.loads.whole(project);
      return this.analyses.byEntry(key, await linked, entry, focus);
    }
    const project = isMapUri(key) ? await this.projectAt(key) : undefined;
    if (project) return this.loads.whole(project).then(() => analyseMap(project));
    const reading = await this.unmapped.readingOf(key);
    if (reading) return this.analyses.byReading(key, reading, focus);
    this.analyses.forget(key);
    return { kind: 'unbound', uri: key, tree: await this.treeOf(key) };
  }

  treeOf(uri: string): Promise<JsonTree> {
    return this.analyses.treeOf(this.keyOf(uri));
  }

  /** `mapUri` is as `keyOf` spells it. */
  projectAt(mapUri: string): Promise<Project | undefined> {
    return this.maps.at(mapUri);
  }

  private editsCameToCount(uris: readonly string[]): void {
    this.revision++;
    this.restarts++;
    for (const uri of uris) this.unmapped.textChanged(uri, true);
    this.maps.sourcesChanged(false);
    for (const uri of uris) this.files.announceSurprise(uri);
  }

  private textChanged(uri: string): boolean {
    this.revision++;
    this.files.forget(uri);
    const isSource = this.sources.has(uri) && this.sources.forget(uri);
    this.unmapped.textChanged(uri, isSource);
    if (isMapUri(uri)) {
      this.maps.forget(uri);
      return true;
    }
    if (!isSource) return isRequestFile(uri);
    this.maps.sourcesChanged(false);
    return true;
  }
}

function ignore(): void {}
