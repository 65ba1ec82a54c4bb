// Which assemblies each source file is built into, and which assemblies see one another.
import { posix } from 'node:path';
import { isOutlineUri, type AssemblyStore } from '../../model/assemblyDisk';
import { addToGroup, cached, reachable } from '../../model/groups';
import { CompiledSymbols } from '../symbols/compiledSymbols';
import { BuildFiles } from './buildFiles';
import { MsBuildProject } from './msbuildProject';
import { NO_PROJECT, type Project } from './project';
import { referencesOf, type References } from './references';
import { foldersUpFrom, pathOf, Shelf } from './shelf';
import { UnityProjects } from './unity';
import type { XmlElement } from './xml';
import type { Libraries } from '../libraries';

export type { Project } from './project';

export interface Membership {
  /** The file's own project first, then those that link it. Never empty. */
  readonly projects: readonly Project[];
  /** Whether it is compiled depends on the build. */
  readonly isConditional?: boolean;
  /** Set when nothing compiles it: the projects around it, which leave it out. */
  readonly leftOutBy?: readonly Project[];
}

const CONFIGURATION_FILES = ['Web.config', 'web.config', 'App.config', 'app.config'];

export class Projects {
  /** Of the projects for .NET Framework, which keep WCF's settings there. */
  readonly configurations: XmlElement[] = [];
  private readonly shelf: Shelf;
  private readonly unity: UnityProjects;
  private readonly built: MsBuildProject[] = [];
  /** By lower-case folder: the projects that may compile something in or below it. */
  private readonly reaching = new Map<string, MsBuildProject[]>();
  private readonly memberships = new Map<string, Membership>();
  private readonly visible = new Map<Project, ReadonlySet<Project>>();
  private readonly unbuilt: Project = { ...NO_PROJECT };
  private readonly ids = new Map<Project, number>();
  private readonly compiled = new Map<string, CompiledSymbols>();

  constructor(
    texts: ReadonlyMap<string, string>,
    private readonly store?: AssemblyStore,
  ) {
    this.shelf = new Shelf(texts);
    this.unity = new UnityProjects(this.shelf);
    for (const path of this.shelf.paths) {
      if (!/\.csproj$/i.test(path) || this.unity.isProjectFolder(posix.dirname(path))) continue;
      const project = new MsBuildProject(this.shelf, path, this.built);
      this.built.push(project);
      for (const folder of project.compiles.folders) addToGroup(this.reaching, folder, project);
      const names = project.frameworks.some((each) => /^(?:net[34]\d|v[34]\.)/.test(each)) ? CONFIGURATION_FILES : [];
      const configuration = names.map((name) => this.shelf.xml(posix.join(project.folder, name))).find(Boolean);
      if (configuration) this.configurations.push(configuration);
    }
  }

  get canReadAssemblies(): boolean {
    return this.store !== undefined;
  }

  /** What these projects are built against, with the assemblies that a map lists. It outlasts edits to the sources. */
  compiledFor(
    projects: readonly Project[],
    listed: readonly string[],
    libraries: Libraries,
  ): CompiledSymbols | undefined {
    const { store, ids } = this;
    if (!store) return undefined;
    const key = JSON.stringify([projects.map((project) => cached(ids, project, () => ids.size)), listed]);
    const find = (): References => referencesOf(projects, listed, new BuildFiles(store, this.shelf));
    return cached(this.compiled, key, () => new CompiledSymbols(store, find(), libraries));
  }

  /** The URIs of the files that would tell more about these sources, if they exist. */
  filesLookedFor(sources: readonly string[]): string[] {
    for (const folder of new Set(sources.map((uri) => uri.slice(0, uri.lastIndexOf('/')))))
      this.unity.of(pathOf(folder));
    this.unity.lookForGuids();
    return this.shelf.lackingUris;
  }

  of(uri: string): Project {
    return this.membershipOf(uri).projects[0];
  }

  membershipOf(uri: string): Membership {
    if (isOutlineUri(uri)) return { projects: [NO_PROJECT] };
    return this.memberships.get(uri) ?? cached(this.memberships, uri, () => this.place(pathOf(uri)));
  }

  /** Whether a new file would be built into all that an existing one is. */
  compilesAlike(uri: string, existing: string): boolean {
    const { projects, leftOutBy } = this.membershipOf(uri);
    return (
      !leftOutBy && this.membershipOf(existing).projects.every((each) => !each.listsFiles && projects.includes(each))
    );
  }

  /** Whether code in one project can name the types of another. */
  sees(project: Project, other: Project): boolean {
    return cached(this.visible, project, () => reachable([project], (each) => each.references())).has(other);
  }

  /** Whether it is certain that no project builds or references an assembly of that name, or of its family. */
  lacks(assembly: string): boolean {
    const familyOf = (name: string): string => name.toLowerCase().split('.')[0];
    return this.built.every(
      (project) =>
        project.assembly !== undefined &&
        project.assembly.toLowerCase() !== assembly.toLowerCase() &&
        project.packages?.every((name) => familyOf(name) !== familyOf(assembly)),
    );
  }

  private place(path: string): Membership {
    const lowerCase = path.toLowerCase();
    const near = new Set(foldersUpFrom(posix.dirname(lowerCase)).flatMap((folder) => this.reaching.get(folder) ?? []));
    const nearness = ({ folder }: MsBuildProject): number =>
      path.startsWith(posix.join(folder, '/')) ? folder.length : 0;
    const candidates = [...near].sort((a, b) => nearness(b) - nearness(a));
    const verdicts = candidates.map((project) => project.compiles.has(lowerCase));
    const compiling = candidates.filter((_, index) => verdicts[index] !== false);
    const inUnity = this.unity.of(posix.dirname(path));
    if (inUnity) return { projects: [inUnity, ...compiling] };
    if (compiling.length > 0) return { projects: compiling, isConditional: !verdicts.includes(true) };
    const around = candidates.filter((project) => nearness(project) > 0);
    if (inUnity === undefined && around.length === 0) return { projects: [NO_PROJECT] };
    const unsure = around.find((project) => !project.isWhole);
    return unsure ? { projects: [unsure], isConditional: true } : { projects: [this.unbuilt], leftOutBy: around };
  }
}
