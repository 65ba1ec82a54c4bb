// A workspace folder with no map, or that of a map with `discover`: its C#, and the data files that this is seen to load.
import { cached } from '../../model/groups';
import type { Binding } from '../../resolver/analysis';
import { SERIALIZERS } from '../../serializers';
import { readTypeMap } from '../../typemap/readTypeMap';
import { MAP_FILE_NAME, type TypeMap } from '../../typemap/typeMap';
import { discover, type Discovered } from '../discovery';
import { mayBeData } from '../discovery/dataFiles';
import { LinkedProject } from '../maps/linkedProject';
import { listFiles } from '../files/listFiles';
import { isSourceFile, type Project } from '../maps/project';
import { joinUri, relativePath } from '../files/uris';
import type { Workspace } from '../workspace';
import { memoryOf, readingFor, recall, stillFits, type Memory, type Reading } from './reading';
import { isToolFile } from './toolFiles';

/** Enough to tell what a folder holds, and few enough to try whenever a file is opened. */
const MOST_NEIGHBOURS = 40;
const LARGEST_NEIGHBOUR = 2 ** 20;
/** Milliseconds of work after which waiting requests get their turn. */
const TIME_SLICE = 20;
export const JSON_NAME = /\.(?:json[cl5]?|ndjson)$/i;

/** What holds for one state of the C#. */
interface Findings {
  readonly readings: Map<string, Promise<Reading | undefined>>;
  /** The files whose text has changed since their reading was made. */
  readonly edited: Set<string>;
  search?: Promise<void>;
}

export class CodeFolder {
  /** Without a `project` it is on no disk, and its URI stands for this folder wherever that of a map is asked for. */
  readonly map: TypeMap;
  private hasLinked = false;
  private listing: Promise<{ paths: string[]; code: string[] }> | undefined;
  private code: string[] = [];
  private linking: { readonly code: string[]; readonly done: Promise<LinkedProject> } | undefined;
  private readonly findings = new WeakMap<LinkedProject, Findings>();
  private latest: Findings | undefined;

  /** `memories` say how each file was last read, so that an edit which breaks it does not unbind it. */
  constructor(
    readonly uri: string,
    private readonly workspace: Workspace,
    readonly memories: Map<string, Memory>,
    readonly project?: Project,
  ) {
    const ids = SERIALIZERS.map(({ id }) => id);
    this.map = project?.map ?? readTypeMap(joinUri(uri, MAP_FILE_NAME), '{}', ids);
  }

  /** True until the C# has been read for the first time. */
  get isIndexing(): boolean {
    return this.project?.isIndexing ?? !this.hasLinked;
  }

  filesMoved(): void {
    this.listing = undefined;
  }

  sourcesChanged(): void {
    this.linking = undefined;
  }

  textChanged(uri: string): void {
    if (this.latest?.readings.has(uri)) this.latest.edited.add(uri);
  }

  async sourceFiles(): Promise<readonly string[]> {
    return this.project ? [...(await this.project.sourceFilesByGlob()).values()].flat() : (await this.list()).code;
  }

  /** By their names alone. */
  async jsonFiles(): Promise<string[]> {
    const [{ paths }, code] = [await this.list(), await this.sourceFiles()];
    const isData = (path: string): boolean => JSON_NAME.test(path) && !isToolFile(path);
    return code.length > 0 ? paths.filter(isData).map((path) => this.uriOf(path)) : [];
  }

  async linked(): Promise<LinkedProject> {
    if (this.project) return this.project.linked();
    const { code } = await this.list();
    if (this.linking?.code !== code) this.linking = { code, done: this.link(code) };
    return this.linking.done;
  }

  /** Whether a file is worth reading the C# for. */
  async mayExplain(uri: string): Promise<boolean> {
    if (this.memories.has(uri)) return true;
    const path = relativePath(this.uri, uri) ?? '';
    if (isToolFile(path)) return false;
    const mayHoldJson = async (): Promise<boolean> =>
      mayBeData(path, false) && /^\s*[[{]/.test(await this.workspace.files.read(uri).catch(() => ''));
    return (JSON_NAME.test(path) || (await mayHoldJson())) && (await this.sourceFiles()).length > 0;
  }

  async readingOf(uri: string): Promise<Reading | undefined> {
    if (!(await this.mayExplain(uri))) return undefined;
    const linked = await this.linked();
    const { readings, edited } = this.findingsIn(linked);
    const earlier = readings.get(uri);
    if (earlier && !edited.delete(uri)) return earlier;
    const reading = this.find(linked, uri, earlier);
    readings.set(uri, reading);
    return reading;
  }

  /** Tries every file of the folder, once for each state of the C#. */
  async files(): Promise<string[]> {
    if ((await this.sourceFiles()).length === 0) return [];
    const { paths } = await this.list();
    const linked = await this.linked();
    const findings = this.findingsIn(linked);
    await (findings.search ??= this.search(linked, findings, paths));
    const found: string[] = [];
    for (const uri of paths.filter((path) => !isSourceFile(path)).map((path) => this.uriOf(path))) {
      const known = findings.edited.has(uri) ? undefined : findings.readings.get(uri);
      if (await (known ?? this.readingOf(uri))) found.push(uri);
    }
    return found;
  }

  /** The loads that have been seen to read a file. It looks for no more, and never waits for the first reading of C#. */
  async bindingsSoFar(): Promise<Binding[]> {
    if (this.memories.size === 0) return [];
    const linked = await this.linked();
    const distinct = new Map([...this.memories].map((each) => [each[1].load, each]));
    distinct.delete(undefined);
    return [...distinct.values()].flatMap(([uri, memory]) => recall(linked, memory, uri)?.bindings ?? []);
  }

  private async find(
    linked: LinkedProject,
    uri: string,
    beforeEdit: Promise<Reading | undefined> | undefined,
  ): Promise<Reading | undefined> {
    const earlier = await beforeEdit;
    if (earlier && (earlier.grounds === 'path' || (await this.fits(earlier, uri)))) return earlier;
    const path = relativePath(this.uri, uri) ?? '';
    const found = await this.discover(linked, [path, ...(await this.companionsOf(path))]);
    return this.settle(linked, uri, found.get(path));
  }

  private async search(linked: LinkedProject, { readings }: Findings, paths: readonly string[]): Promise<void> {
    const found = await this.discover(linked, paths);
    for (const path of paths.filter((each) => !isSourceFile(each))) {
      const uri = this.uriOf(path);
      readings.set(uri, Promise.resolve(await this.settle(linked, uri, found.get(path))));
    }
  }

  /** A load that names the file outranks what it was read as before, which outranks a new guess. */
  private async settle(linked: LinkedProject, uri: string, found?: Discovered): Promise<Reading | undefined> {
    const { binding, grounds } = found ?? {};
    const memory = grounds === 'path' ? undefined : this.memories.get(uri);
    const recalled = memory && (memory.load !== undefined || grounds !== 'fit') && recall(linked, memory, uri);
    const reading =
      recalled && (await this.fits(recalled, uri))
        ? recalled
        : binding && grounds && grounds !== 'parsed'
          ? readingFor(linked, binding, grounds, uri)
          : undefined;
    // While the C# is half typed its load may be out of sight, so the memory stays.
    if (reading) this.memories.set(uri, memoryOf(reading));
    return reading;
  }

  private async fits(reading: Reading, uri: string): Promise<boolean> {
    const tree = await this.workspace.treeOf(uri).catch(() => undefined);
    return tree !== undefined && stillFits(reading, uri, tree);
  }

  /** Its namesakes, of which a load may mean another, and the files of its kind beside it. */
  private async companionsOf(path: string): Promise<string[]> {
    const others = (await this.list()).paths.filter((each) => each !== path);
    const nameOf = (each: string): string => each.slice(each.lastIndexOf('/') + 1).toLowerCase();
    const kindOf = (each: string): string => each.replace(/[^/]*?(\.[^./]*)?$/, '*$1');
    const [name, kind] = [nameOf(path), kindOf(path)];
    const companions = others.filter((each) => nameOf(each) === name);
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const beside = others.filter((each) => each.startsWith(folder) && kindOf(each) === kind);
    for (const each of beside.slice(0, MOST_NEIGHBOURS)) {
      const stat = await this.workspace.folders.fileSystem.stat(this.uriOf(each));
      if (stat && stat.size <= LARGEST_NEIGHBOUR) companions.push(each);
    }
    return [...new Set(companions)];
  }

  private async discover(linked: LinkedProject, paths: readonly string[]): Promise<Map<string, Discovered>> {
    const { files, folders } = this.workspace;
    let sliceEnd = 0;
    const pause = async (): Promise<void> => {
      if (performance.now() < sliceEnd) return;
      await new Promise(setImmediate);
      sliceEnd = performance.now() + TIME_SLICE;
    };
    const found = await discover(linked, { files, fileSystem: folders.fileSystem }, this.uri, paths.toSorted(), pause);
    return new Map(found.map((each) => [each.file.path, each]));
  }

  private findingsIn(linked: LinkedProject): Findings {
    return cached(this.findings, linked, () => (this.latest = { readings: new Map(), edited: new Set() }));
  }

  private async link(code: readonly string[]): Promise<LinkedProject> {
    try {
      const sources = code.length > 0 ? await this.workspace.sources.load(code, this.uri) : undefined;
      return new LinkedProject(this.map, sources);
    } finally {
      this.hasLinked = true;
    }
  }

  /** The list of C# files stays the same object while they are the same, so a build's output costs no new link. */
  private list(): NonNullable<CodeFolder['listing']> {
    return (this.listing ??= listFiles(this.workspace, this.uri).then((paths) => {
      const code = paths.filter(isSourceFile).map((path) => this.uriOf(path));
      if (code.join('\n') !== this.code.join('\n')) this.code = code;
      return { paths, code: this.code };
    }));
  }

  private uriOf(path: string): string {
    return this.workspace.folders.spellings.of(joinUri(this.uri, path));
  }
}
