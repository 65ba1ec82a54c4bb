// Says how to read what no map binds: the files that some C# is seen to load, and text from anywhere else.
import { URI } from 'vscode-uri';
import type { JsonTree } from '../../json/tree';
import type { Binding } from '../../resolver/analysis';
import { MAP_FILE_NAME } from '../../typemap/typeMap';
import type { LinkedProject } from '../maps/linkedProject';
import { isMapUri, isSourceFile, type Project } from '../maps/project';
import { isProjectFile } from '../sources/projectFiles';
import { folderOf, isInside, joinUri } from '../files/uris';
import type { Workspace } from '../workspace';
import { CodeFolder } from './codeFolder';
import { inferReading, pickedReading, type Pick } from './looseText';
import type { Reading } from './reading';
import { JSON_FILE } from '../discovery/dataFiles';
import { isToolFile } from '../discovery/toolFiles';

/** Something that has types. */
export type Source = Project | CodeFolder;

interface Loose {
  readonly projects: readonly LinkedProject[];
  readonly pick: Pick | undefined;
  readonly reading: Reading | undefined;
}

export class Unmapped {
  /** When it is off, only what the user picks a type for is read. */
  isOn = true;
  private readonly codeFolders = new Map<string, CodeFolder>();
  private readonly picks = new Map<string, Pick>();
  private readonly loose = new WeakMap<JsonTree, Loose>();

  constructor(private readonly workspace: Workspace) {}

  /** How many files have been discovered so far. */
  get filesRead(): number {
    return [...this.codeFolders.values()].reduce((sum, { seen }) => sum + seen.size, 0);
  }

  filesMoved(uri: string, hadSources: boolean): void {
    for (const folder of this.codeFolders.values()) {
      if (isInside(uri, folder.uri) || isInside(folder.uri, uri)) folder.filesMoved();
      if (hadSources || isProjectFile(uri)) folder.sourcesChanged();
      folder.textChanged(uri);
    }
  }

  textChanged(uri: string, isSource: boolean): void {
    for (const folder of this.codeFolders.values()) {
      if (isSource) folder.sourcesChanged();
      else if (isMapUri(uri) || uri.endsWith('/.gitignore')) folder.filesMoved();
      else folder.textChanged(uri);
    }
  }

  closed(uri: string): void {
    this.picks.delete(uri);
  }

  isPicked(uri: string): boolean {
    return this.picks.has(uri);
  }

  /** It holds until the document is closed; undefined takes it back. Returns why the type cannot be used, if so. */
  async pick(uri: string, pick: Pick | undefined): Promise<string | undefined> {
    const reading = pick && pickedReading(await this.projectsFor(uri), pick, uri, await this.workspace.treeOf(uri));
    if (typeof reading === 'string') return reading;
    if (pick) this.picks.set(uri, pick);
    else this.picks.delete(uri);
    this.workspace.revision++;
    return undefined;
  }

  /** For a file that no map binds, or whose type the user has picked. */
  async readingOf(uri: string): Promise<Reading | undefined> {
    if (this.picks.has(uri)) return this.looseReading(uri);
    const original = this.originalOf(uri);
    if (original !== undefined) return this.readingOfVersion(original);
    return (await this.isLoose(uri)) ? this.looseReading(uri) : (await this.folderOf(uri))?.readingOf(uri);
  }

  /** What has to be linked before `readingOf` can answer. */
  async sourcesFor(uri: string): Promise<Source[]> {
    if (this.picks.has(uri) || (await this.isLoose(uri))) return this.sourcesAround(uri);
    const file = this.originalOf(uri) ?? uri;
    const binder = file === uri ? undefined : await this.workspace.binderOf(file);
    const folder = await this.folderOf(file);
    return binder ? [binder.project] : folder && (await folder.mayExplain(file)) ? [folder] : [];
  }

  /** The types that text may be read as, nearest first. */
  async projectsFor(uri: string): Promise<LinkedProject[]> {
    return Promise.all((await this.sourcesAround(uri)).map((source) => source.linked()));
  }

  /** The workspace folders that have no map in or above them, and the folders of the maps with `discover`. */
  async folders(): Promise<CodeFolder[]> {
    const { workspace } = this;
    if (!this.isOn) return [];
    const above = await Promise.all(workspace.roots.map((root) => workspace.mapsAbove(joinUri(root, MAP_FILE_NAME))));
    const maps = new Set([...(await workspace.mapUris()), ...above.flatMap((each) => each.slice(0, 1))]);
    const discovering = await Promise.all([...maps].map((mapUri) => this.folderOfMap(mapUri)));
    return [...(await this.foldersWithoutMap()), ...discovering.flatMap((each) => each ?? [])];
  }

  /** The folder whose C# may explain a file. The nearest map above the file has the last word on what is bound. */
  async folderOf(uri: string): Promise<CodeFolder | undefined> {
    return isMapUri(uri) || isSourceFile(uri) ? undefined : this.folderAround(uri);
  }

  /** The same for the strings of a C# file. A map's `sources` may lie outside its folder. */
  async folderOfSource(uri: string): Promise<CodeFolder | undefined> {
    const around = await this.folderAround(uri);
    for (const folder of new Set([around, ...(await this.folders())]))
      if (folder?.project && (await folder.sourceFiles()).includes(uri)) return folder;
    return around?.project ? undefined : around;
  }

  /** Those by which files have been read so far. */
  async bindings(): Promise<Binding[]> {
    return (await Promise.all((await this.folders()).map((folder) => folder.bindingsSoFar()))).flat();
  }

  private async folderAround(uri: string): Promise<CodeFolder | undefined> {
    if (!this.isOn) return undefined;
    const nearest = (await this.workspace.mapsAbove(uri)).at(0);
    if (nearest !== undefined) return this.folderOfMap(nearest);
    return (await this.foldersWithoutMap()).find((each) => isInside(uri, each.uri));
  }

  private async folderOfMap(mapUri: string): Promise<CodeFolder | undefined> {
    const project = await this.workspace.projectAt(mapUri);
    return project?.map.discover ? this.folderAt(folderOf(mapUri), project) : undefined;
  }

  private folderAt(uri: string, project?: Project): CodeFolder {
    const known = this.codeFolders.get(uri);
    if (known && known.project === project) return known;
    const folder = new CodeFolder(uri, this.workspace, project);
    this.codeFolders.set(uri, folder);
    return folder;
  }

  private async foldersWithoutMap(): Promise<CodeFolder[]> {
    const { workspace } = this;
    const { roots } = workspace;
    const found: CodeFolder[] = [];
    for (const root of roots.filter((each) => !roots.some((other) => other !== each && isInside(each, other)))) {
      if ((await workspace.mapsAbove(joinUri(root, MAP_FILE_NAME))).length === 0) found.push(this.folderAt(root));
    }
    return found;
  }

  private async sourcesAround(uri: string): Promise<Source[]> {
    const { workspace } = this;
    const above = [uri, ...workspace.roots.map((root) => joinUri(root, MAP_FILE_NAME))];
    const nearest = (await Promise.all(above.map((each) => workspace.mapsAbove(each)))).flat();
    const maps = [...new Set([...nearest, ...(await workspace.mapUris())])];
    const sources: Source[] = (await Promise.all(maps.map((map) => workspace.projectAt(map)))).flatMap(
      (each) => each ?? [],
    );
    for (const folder of await this.foldersWithoutMap())
      if ((await folder.sourceFiles()).length > 0) sources.push(folder);
    return sources;
  }

  /** Open JSON that is on no disk, or outside the folders. */
  private async isLoose(uri: string): Promise<boolean> {
    const { workspace } = this;
    const open = workspace.files.open.get(uri);
    if (!this.isOn || !open || isMapUri(uri) || this.originalOf(uri) !== undefined) return false;
    if (uri.startsWith('untitled:'))
      return open.languageId === 'plaintext'
        ? /^\s*[[{]/.test(open.text)
        : (open.languageId?.startsWith('json') ?? true);
    const isJson = uri.startsWith('file:') && JSON_FILE.test(uri) && !isToolFile(uri);
    return (
      isJson && !workspace.roots.some((root) => isInside(uri, root)) && (await workspace.mapsAbove(uri)).length === 0
    );
  }

  /** The file of which a document is an earlier version, as on the old side of a diff. */
  private originalOf(uri: string): string | undefined {
    return uri.startsWith('git:')
      ? this.workspace.keyOf(URI.parse(uri).with({ scheme: 'file', query: '' }).toString())
      : undefined;
  }

  private async readingOfVersion(original: string): Promise<Reading | undefined> {
    const binder = await this.workspace.binderOf(original);
    if (!binder) return (await this.folderOf(original))?.readingOf(original);
    const linked = await binder.project.linked();
    return { linked, bindings: linked.bindingsFor(binder.entry, original), grounds: 'version' };
  }

  private async looseReading(uri: string): Promise<Reading | undefined> {
    const projects = await this.projectsFor(uri);
    const [tree, pick] = [await this.workspace.treeOf(uri), this.picks.get(uri)];
    const known = this.loose.get(tree);
    const isCurrent =
      known?.projects.length === projects.length && known.projects.every((each, at) => each === projects[at]);
    if (isCurrent && known.pick === pick) return known.reading;
    const found = pick ? pickedReading(projects, pick, uri, tree) : inferReading(projects, { uri, tree });
    const reading = typeof found === 'string' ? undefined : found;
    this.loose.set(tree, { projects, pick, reading });
    return reading;
  }
}
