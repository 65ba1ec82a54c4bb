// The assemblies of the packages that NuGet has restored for a project: by project.assets.json, or by packages.config.
import { posix } from 'node:path';
import type { Reference } from '../../assemblies/library';
import { isAssemblyFile } from '../../model/assemblyDisk';
import type { BuildFiles } from './buildFiles';
import type { MsBuildProject } from './msbuildProject';
import { isTold, resolvePath } from './properties';
import { foldersUpFrom } from './shelf';
import { parseXml } from './xml';

export interface UnrestoredPackage {
  readonly id: string;
  readonly command: 'dotnet restore' | 'nuget restore';
}

export interface Packages {
  readonly references: readonly Reference[];
  readonly unrestored: readonly UnrestoredPackage[];
}

type Json = Readonly<Record<string, unknown>>;

export function packagesOf(project: MsBuildProject, files: BuildFiles): Packages {
  const config = parseXml(files.text(`${project.folder}/packages.config`) ?? '');
  if (!config) return fromAssets(project, files);
  const found = config.children.map(({ attributes }) => {
    const [id = '', version = '', framework = ''] = ['id', 'version', 'targetframework'].map((each) =>
      attributes.get(each),
    );
    return { id, references: besideSolution(project.folder, { id, version, dependencies: [] }, framework, files) };
  });
  return {
    references: found.flatMap(({ references }) => references ?? []),
    unrestored: found.flatMap(({ id, references }) => (references ? [] : { id, command: 'nuget restore' })),
  };
}

function fromAssets(project: MsBuildProject, files: BuildFiles): Packages {
  const assets = assetsOf(project, files);
  const targets = objectIn(assets, 'targets');
  // One with a slash is for a runtime identifier, and repeats its framework's.
  const [framework] = Object.keys(targets)
    .filter((name) => !name.includes('/'))
    .sort((a, b) => modernityOf(b) - modernityOf(a));
  const caches = new Set([
    ...Object.keys(objectIn(assets, 'packageFolders')).map((folder) => resolvePath('/', folder).replace(/\/$/, '')),
    // The assets may have been written in a container, or on another machine.
    ...files.packageFolders,
  ]);
  const folderOf = (id: string, name: string): string | undefined => {
    const holders = [...caches].filter((cache) => files.namesIn(cache).has(id));
    return holders.length === 1 ? `${holders[0]}/${name}` : files.folderAmong(holders, name);
  };
  const references: Reference[] = [];
  const restored = new Set<string>();
  const target = objectIn(targets, framework);
  for (const name of Object.keys(target)) {
    const [entry, [id, version = '']] = [objectIn(target, name), name.split('/')];
    const from = { id, version, dependencies: Object.keys(objectIn(entry, 'dependencies')) };
    const folder = entry.type === 'package' ? folderOf(id.toLowerCase(), name.toLowerCase()) : undefined;
    if (folder !== undefined || entry.type !== 'package') restored.add(id.toLowerCase());
    if (folder === undefined) continue;
    // What is compiled against may lack the private members that a serializer reads.
    const [forRunning, forCompiling] = ['runtime', 'compile'].map((kind) => Object.keys(objectIn(entry, kind)));
    for (const path of (forRunning.some(isAssemblyFile) ? forRunning : forCompiling).filter(isAssemblyFile)) {
      const documented = forCompiling.find((each) => each.endsWith(path.slice(path.lastIndexOf('/'))));
      references.push(
        ...files.reference(`${folder}/${path}`, 'package', from, documented && `${folder}/${documented}`),
      );
    }
  }
  const missing = project.included('packagereference').filter((id) => isTold(id) && !restored.has(id.toLowerCase()));
  return { references, unrestored: missing.map((id) => ({ id, command: 'dotnet restore' })) };
}

function assetsOf({ folder, path, properties }: MsBuildProject, files: BuildFiles): Json {
  const stated = ['MSBuildProjectExtensionsPath', 'BaseIntermediateOutputPath'].flatMap(
    (name) => properties.get(name) || [],
  );
  const artifacts = properties.get('ArtifactsPath');
  const usesArtifacts = properties.get('UseArtifactsOutput')?.toLowerCase() === 'true';
  const tops = artifacts ? [artifacts] : usesArtifacts ? foldersUpFrom(folder).map((each) => `${each}/artifacts`) : [];
  const name = posix.parse(path).name;
  // Godot's SDK moves the folder by itself.
  for (const each of [...stated, ...tops.map((top) => `${top}/obj/${name}`), 'obj', '.godot/mono/temp/obj']) {
    const text = isTold(each) ? files.text(resolvePath(folder, `${each}/project.assets.json`)) : undefined;
    if (text === undefined) continue;
    try {
      return Object(JSON.parse(text));
    } catch {
      // A restore is under way, or was cut short.
      return {};
    }
  }
  return {};
}

/** Undefined when the package is not there. */
function besideSolution(
  project: string,
  from: NonNullable<Reference['package']>,
  wanted: string,
  files: BuildFiles,
): Reference[] | undefined {
  const shelves = foldersUpFrom(project).map((each) => posix.join(each, 'packages'));
  const folder = files.folderAmong(shelves, `${from.id}.${from.version}`);
  if (folder === undefined) return undefined;
  const fits = (name: string): boolean =>
    /^netstandard(?:1|2\.0)/.test(name) || (/^net\d+$/.test(name) && (wanted === '' || name <= wanted));
  const [best = ''] = files
    .foldersIn(`${folder}/lib`)
    .filter(fits)
    .sort((a, b) => Number(a.includes('standard')) - Number(b.includes('standard')) || (a < b ? 1 : -1));
  const holder = posix.join(folder, 'lib', best);
  return files.assembliesIn(holder).flatMap((name) => files.reference(`${holder}/${name}`, 'package', from));
}

/** The major version of .NET, and 0 for .NET Framework and .NET Standard. */
export function modernityOf(framework: string): number {
  return Number(/^(?:net(?:coreapp)?|\.NETCoreApp,Version=v)(\d+)\./i.exec(framework)?.[1] ?? 0);
}

function objectIn(holder: Json, key: string | undefined): Json {
  const value = key === undefined ? undefined : holder[key];
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}
