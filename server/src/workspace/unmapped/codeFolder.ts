// A workspace folder with no map, or that of a map with `discover`: its C#, and the data files that this is seen to load.
import { cached } from '../../model/groups';
import type { Binding } from '../../resolver/analysis';
import { SERIALIZERS } from '../../serializers';
import { readTypeMap } from '../../typemap/readTypeMap';
import { MAP_FILE_NAME, type TypeMap } from '../../typemap/typeMap';
import { Binder } from '../discovery/binder';
import { JSON_FILE, mayBeData } from '../discovery/dataFiles';
import { isToolFile } from '../discovery/toolFiles';
import { LinkedProject } from '../maps/linkedProject';
import { listFiles } from '../files/listFiles';
import { isSourceFile, type Project } from '../maps/project';
import { folderOf, joinUri, relativePath } from '../files/uris';
import type { Workspace } from '../workspace';
import { pausing } from '../pausing';
import { isRequestFile } from '../requests/requestFile';
import { readingFor, type Reading } from './reading';

/** What holds for one state of the C# and one list of files. */
interface Findings {
  readonly linked: LinkedProject;
  readonly paths: readonly string[];
  readonly binders: Map<LinkedProject, Binder>;
  readonly readings: Map<string, Promise<Reading | undefined>>;
}

export class CodeFolder {
  /** Without a `project` it is on no disk, and its URI stands for this folder wherever that of a map is asked for. */
  readonly map: TypeMap;
  private hasLinked = false;
  private listing: Promise<{ paths: string[]; code: string[] }> | undefined;
  private code: string[] = [];
  private linking: { readonly code: string[]; readonly done: Promise<LinkedProject> } | undefined;
  /** Closing a file, or saving it, mostly leaves the C# as it was. */
  private readonly links = new WeakMap<object, LinkedProject>();
  private paths: string[] = [];
  private findings: Findings | undefined;
  /** The files that have been bound so far, each with its root. */
  readonly seen = new Map<string, string>();
  /** Whether one of them has a root that no load is seen to read. */
  hasFitted = false;
  /** The files that have been open. */
  private readonly opened = new Set<string>();

  constructor(
    readonly uri: string,
    private readonly workspace: Workspace,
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
    const { binders, readings } = this.findings ?? {};
    readings?.delete(uri);
    // A request may send any file.
    if (isRequestFile(uri)) readings?.clear();
    const path = relativePath(this.uri, uri) ?? '';
    if (![...(binders?.values() ?? [])].map((binder) => binder.forget(path)).includes(true)) return;
    for (const other of readings?.keys() ?? []) if (folderOf(other) === folderOf(uri)) readings?.delete(other);
  }

  async sourceFiles(): Promise<readonly string[]> {
    return this.project ? [...(await this.project.sourceFilesByGlob()).values()].flat() : (await this.list()).code;
  }

  /** By their names alone. */
  async jsonFiles(): Promise<string[]> {
    const [{ paths }, code] = [await this.list(), await this.sourceFiles()];
    const isData = (path: string): boolean => JSON_FILE.test(path) && !isToolFile(path);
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
    if (this.seen.has(uri)) return true;
    const path = relativePath(this.uri, uri) ?? '';
    if (isToolFile(path)) return false;
    const mayHoldJson = async (): Promise<boolean> =>
      mayBeData(path, false) && /^\s*(?:[[{]|$)/.test(await this.workspace.files.read(uri).catch(() => 'unreadable'));
    return (JSON_FILE.test(path) || (await mayHoldJson())) && (await this.sourceFiles()).length > 0;
  }

  async readingOf(uri: string): Promise<Reading | undefined> {
    return (await this.mayExplain(uri)) ? this.bind(uri) : undefined;
  }

  /** Whatever the file looks like, which costs a reading of the C#. */
  async bind(uri: string): Promise<Reading | undefined> {
    if ((await this.sourceFiles()).length === 0) return undefined;
    const findings = await this.currentFindings();
    const reading = await cached(findings.readings, uri, () => this.read(findings, uri));
    // The C# may have changed during the search.
    return findings === (await this.currentFindings()) ? reading : this.bind(uri);
  }

  /** An open file is waited for, so the loads that name it are asked first. */
  private async read(findings: Findings, uri: string): Promise<Reading | undefined> {
    const { workspace } = this;
    const path = relativePath(this.uri, uri) ?? '';
    if (workspace.files.open.has(uri)) this.opened.add(uri);
    const narrowed = this.opened.has(uri) && workspace.loads.narrowed(findings.linked, path);
    const isCurrent = async (): Promise<boolean> => (await this.linked()) === findings.linked;
    for (const linked of narrowed ? [narrowed, findings.linked] : [findings.linked]) {
      if (!(await workspace.loads.finish(linked, isCurrent))) return undefined;
      const binder = cached(findings.binders, linked, () => new Binder(linked, workspace, this.uri, findings.paths));
      const file = await binder.read(path);
      const bound = file && (await (linked === narrowed ? binder.bindByName(file) : binder.bind(file)));
      if (!bound) continue;
      this.hasFitted ||= bound.grounds === 'classes';
      this.seen.set(uri, `${bound.binding.plan.serializer.id} ${bound.binding.root.name}`);
      return readingFor(linked, bound, uri);
    }
    return undefined;
  }

  /** Tries every file of the folder, once for each state of the C#. */
  async files(): Promise<string[]> {
    const paths = (await this.list()).paths.filter((each) => !isSourceFile(each));
    return this.workspace.activity.track('finding the class of each JSON file', async (step) => {
      const found: string[] = [];
      const pause = pausing();
      for (const [done, path] of paths.entries()) {
        if (await this.bind(this.uriOf(path))) found.push(this.uriOf(path));
        await pause();
        step(done, paths.length);
      }
      return found;
    });
  }

  /** The loads that have been seen to read a file. It looks for no more, and never waits for the first reading of C#. */
  async bindingsSoFar(): Promise<Binding[]> {
    const oneOfEach = new Map([...this.seen].map(([uri, root]) => [root, uri]));
    const readings = await Promise.all([...oneOfEach.values()].map((uri) => this.bind(uri)));
    return readings.flatMap((reading) => reading?.bindings.filter(({ load }) => load) ?? []);
  }

  private async currentFindings(): Promise<Findings> {
    const [{ paths }, linked] = [await this.list(), await this.linked()];
    if (this.findings?.linked !== linked || this.findings.paths !== paths)
      this.findings = { linked, paths, binders: new Map(), readings: new Map() };
    return this.findings;
  }

  private async link(code: readonly string[]): Promise<LinkedProject> {
    try {
      const sources = code.length > 0 ? await this.workspace.sources.load(code, this.uri) : undefined;
      return cached(this.links, sources ?? this, () => new LinkedProject(this.map, sources));
    } finally {
      this.hasLinked = true;
    }
  }

  /** Each list stays the same object while its files are the same, so a build's output costs no new work. */
  private list(): NonNullable<CodeFolder['listing']> {
    return (this.listing ??= listFiles(this.workspace, this.uri).then((paths) => {
      const code = paths.filter(isSourceFile).map((path) => this.uriOf(path));
      if (code.join('\n') !== this.code.join('\n')) this.code = code;
      if (paths.join('\n') !== this.paths.join('\n')) this.paths = paths;
      return { paths: this.paths, code: this.code };
    }));
  }

  private uriOf(path: string): string {
    return this.workspace.folders.spellings.of(joinUri(this.uri, path));
  }
}
