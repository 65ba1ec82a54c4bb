// Finds the compiled assemblies that projects are built against, as their build does.
import { posix } from 'node:path';
import type { Reference, Referenced } from '../../assemblies/library';
import { isAssemblyFile } from '../../model/assemblyDisk';
import { cached, groupBy, memoized } from '../../model/groups';
import { stemOf, type BuildFiles } from './buildFiles';
import { listIn } from './evaluation';
import { MsBuildProject } from './msbuildProject';
import type { Project } from './project';
import { isTold, resolvePath } from './properties';
import { modernityOf, packagesOf, type Packages, type UnrestoredPackage } from './restoredPackages';
import { pathOf } from './shelf';

export interface References extends Referenced {
  unrestoredIn(project: Project): readonly UnrestoredPackage[];
  /** The file names of the assemblies that the project gives a path for, where none lies. */
  missingIn(project: Project): readonly string[];
}

const UNITY_FOLDERS = ['Assets', 'Packages', 'Library/PackageCache'];

/** `projects` are those that have sources, and `listed` the URIs that a map names. */
export function referencesOf(projects: readonly Project[], listed: readonly string[], files: BuildFiles): References {
  const built = projects.filter((project) => project instanceof MsBuildProject);
  const packages = new Map<Project, Packages>(built.map((project) => [project, packagesOf(project, files)]));
  const used = new Set(built.length > 1 ? built.flatMap((project) => project.references()) : []);
  const programs = built.filter((project) => !used.has(project));
  const unityFolders = new Set(projects.flatMap(({ unityFolder }) => unityFolder ?? []));
  const named = built.flatMap((project) => namedIn(project, files));
  const candidates = [
    ...listed.map((uri): Reference => ({ uri, name: stemOf(pathOf(uri)), kind: 'listed' })),
    ...named.flatMap((path) => files.reference(path, 'file')),
    ...[...unityFolders].flatMap((top) => UNITY_FOLDERS.flatMap((name) => plugInsIn(posix.join(top, name), files))),
    ...[...packages.values()].flatMap(({ references }) => references),
    ...sharedFrameworks(Math.max(0, ...built.flatMap(({ frameworks }) => frameworks.map(modernityOf))), files),
  ];
  const fromSource = new Set(projects.map(({ assembly }) => assembly?.toLowerCase()));
  const disputed = disputedAmong(
    programs.length > 1 ? programs.flatMap((each) => packages.get(each)?.references ?? []) : [],
  );
  const byName = new Map<string, Reference>();
  for (const each of candidates) {
    const name = each.name.toLowerCase();
    if (fromSource.has(name) || (each.package && disputed.has(name))) continue;
    const earlier = byName.get(name);
    const isNewer =
      earlier?.package && each.package && compareVersions(each.package.version, earlier.package.version) > 0;
    if (isNewer || !earlier) byName.set(name, each);
  }
  const isMissing = (name: string): boolean => {
    const stem = stemOf(name).toLowerCase();
    return isTold(name) && !name.includes('*') && !byName.has(stem) && !fromSource.has(stem);
  };
  const unrestoredIn = memoized((project: Project) => packages.get(project)?.unrestored() ?? []);
  const missingIn = memoized((project: Project) =>
    project instanceof MsBuildProject
      ? pathsIn(project)
          .map((path) => posix.basename(path))
          .filter(isMissing)
      : [],
  );
  const isWhole = (): boolean => built.every((each) => packages.get(each)?.isRestored && missingIn(each).length === 0);
  const folders = [...new Set(named.map((path) => posix.dirname(path)))];
  const neighbours = new Map<string, Reference[]>();
  const neighboursCalled = (name: string): Reference[] =>
    (fromSource.has(name) || disputed.has(name) ? [] : folders).flatMap((folder) =>
      files
        .assembliesIn(folder)
        .flatMap((each) => (stemOf(each).toLowerCase() === name ? files.reference(`${folder}/${each}`, 'file') : [])),
    );
  const beside = (name: string): Reference | undefined =>
    cached(neighbours, name.toLowerCase(), () => neighboursCalled(name.toLowerCase())).at(0);
  return { all: [...byName.values()], beside, isWhole, unrestoredIn, missingIn };
}

/** A program runs with the newest version that any of its parts asks for. Two programs may need different classes. */
function disputedAmong(references: readonly Reference[]): ReadonlySet<string> {
  const majorOf = ({ package: from }: Reference): string | undefined => from?.version.split('.')[0];
  const byName = [...groupBy(references, ({ name }) => [name.toLowerCase()])];
  return new Set(byName.flatMap(([name, copies]) => (new Set(copies.map(majorOf)).size > 1 ? name : [])));
}

function namedIn(project: MsBuildProject, files: BuildFiles): string[] {
  return [...pathsIn(project).flatMap((path) => files.matching(path, project.folder)), ...searchedFor(project, files)];
}

/** By `HintPath`, or by a path in place of the name, which may have wildcards. */
function pathsIn({ folder, items }: MsBuildProject): string[] {
  return items
    .flatMap(({ type, include, metadata }) => (type === 'reference' ? [metadata('hintpath') ?? '', ...include] : []))
    .filter(isAssemblyFile)
    .map((written) => resolvePath(folder, written));
}

/** A reference that is only a name is looked for in the folders that the project lists for that. */
function searchedFor(project: MsBuildProject, files: BuildFiles): string[] {
  const folders = ['ReferencePath', 'AssemblySearchPaths'].flatMap((name) => listIn(project.properties.get(name)));
  const names = folders.length > 0 ? project.included('reference').map((each) => each.split(',')[0].trim()) : [];
  return folders
    .filter((folder) => isTold(folder) && !folder.startsWith('{'))
    .flatMap((folder) =>
      names.flatMap((name) => files.locate(resolvePath(project.folder, `${folder}/${name}.dll`)) ?? []),
    );
}

/** Unity takes every assembly for a plug-in, but for those in the folders that it hides. */
function plugInsIn(folder: string, files: BuildFiles): Reference[] {
  return files
    .assembliesUnder(folder, Infinity, (name) => !/^\.|~$/.test(name))
    .flatMap((path) => (/\.dll$/i.test(path) ? files.reference(path, 'file') : []));
}

/** The newest patch of the version that is wanted, or else of the next that is installed. */
function sharedFrameworks(major: number, files: BuildFiles): Reference[] {
  const top = major === 0 ? undefined : files.folderAmong(files.dotnetFolders, 'shared');
  if (top === undefined) return [];
  const fitting = (folder: string): string | undefined =>
    files
      .foldersIn(folder)
      .filter((version) => Number.parseInt(version) >= major)
      .sort((a, b) => Number.parseInt(a) - Number.parseInt(b) || compareVersions(b, a))
      .at(0);
  // The desktop framework has whole assemblies where that of the runtime has only forwarders.
  const frameworks = files.foldersIn(top).reverse();
  return frameworks.flatMap((framework) => {
    const pack = `${posix.dirname(top)}/packs/${framework}.Ref`;
    const [version, packed] = [fitting(`${top}/${framework}`), fitting(pack)];
    const documented = `${pack}/${packed}/ref/net${Number.parseInt(packed ?? '')}.0`;
    const folder = `${top}/${framework}/${version}`;
    return (version === undefined ? [] : files.assembliesIn(folder))
      .filter((name) => MANAGED.test(name))
      .flatMap((name) =>
        files.reference(`${folder}/${name}`, 'framework', undefined, packed && `${documented}/${name}`),
      );
  });
}

/** On Windows the runtime's native libraries lie beside its assemblies. */
const MANAGED =
  /^(?!.*(?:\.Native\b|_cor3))(?:System|Microsoft|Windows|Presentation|UIAutomation|mscorlib\.|netstandard\.)/;

/** A preview comes before its release. */
function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => version.split('-')[0].split('.').map(Number));
  const difference = left.map((part, index) => part - (right[index] ?? 0)).find(Boolean);
  return difference ?? Number(b.includes('-')) - Number(a.includes('-'));
}
