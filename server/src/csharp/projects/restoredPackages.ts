// The assemblies of the packages that NuGet has restored for a project: by project.assets.json, or by packages.config.
import { posix } from 'node:path';
import type { Reference } from '../../assemblies/library';
import { isAssemblyFile } from '../../model/assemblyDisk';
import { stemOf, type BuildFiles } from './buildFiles';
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
  /** There are none, or a restore has been run. */
  readonly isRestored: boolean;
  /** This looks for each on the disk. */
  unrestored(): readonly UnrestoredPackage[];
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
    isRestored: found.every(({ references }) => references),
    unrestored: () => found.flatMap(({ id, references }) => (references ? [] : { id, command: 'nuget restore' })),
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
  const locate = (name: string): string | undefined => files.folderAmong([...caches], name.toLowerCase());
  const target = objectIn(targets, framework);
  const names = Object.keys(target);
  const references: Reference[] = [];
  for (const name of names) {
    const entry = objectIn(target, name);
    if (entry.type !== 'package') continue;
    const restored = new RestoredPackage(name, entry, locate);
    for (const path of restored.assemblies) references.push(new PackageAssembly(restored, path, files));
  }
  const wanted = (): string[] => project.included('packagereference').filter(isTold);
  const unrestored = (): UnrestoredPackage[] => {
    const byId = new Map(names.map((name) => [name.split('/')[0].toLowerCase(), name]));
    const isThere = (name: string | undefined): boolean =>
      name !== undefined && (objectIn(target, name).type !== 'package' || locate(name) !== undefined);
    return wanted().flatMap((id) => (isThere(byId.get(id.toLowerCase())) ? [] : { id, command: 'dotnet restore' }));
  };
  return { references, isRestored: names.length > 0 || wanted().length === 0, unrestored };
}

/** An entry of project.assets.json. Of hundreds, a few are ever asked for more than their assemblies' names. */
class RestoredPackage {
  /** `name` is like `Id/1.0.0`. */
  constructor(
    private readonly name: string,
    private readonly entry: Json,
    private readonly locate: (name: string) => string | undefined,
  ) {}

  get id(): string {
    return this.name.split('/')[0];
  }

  get version(): string {
    return this.name.split('/').at(1) ?? '';
  }

  get dependencies(): string[] {
    return this.keysOf('dependencies');
  }

  get folder(): string | undefined {
    return this.locate(this.name);
  }

  /** What is compiled against may lack the private members that a serializer reads. */
  get assemblies(): string[] {
    const forRunning = this.keysOf('runtime').filter(isAssemblyFile);
    return forRunning.length > 0 ? forRunning : this.keysOf('compile').filter(isAssemblyFile);
  }

  keysOf(part: 'dependencies' | 'runtime' | 'compile'): string[] {
    return Object.keys(objectIn(this.entry, part));
  }
}

class PackageAssembly implements Reference {
  readonly kind = 'package';
  readonly name: string;
  readonly package: RestoredPackage;
  private knownUri: string | undefined;

  constructor(
    from: RestoredPackage,
    private readonly path: string,
    private readonly files: BuildFiles,
  ) {
    this.package = from;
    this.name = stemOf(path);
  }

  get uri(): string {
    return (this.knownUri ??= this.onDisk()?.uri ?? '');
  }

  comments(): string | undefined {
    return this.onDisk()?.comments?.();
  }

  private onDisk(): Reference | undefined {
    const { folder } = this.package;
    if (folder === undefined) return undefined;
    const documented = this.package.keysOf('compile').find((each) => stemOf(each) === this.name);
    return this.files
      .reference(`${folder}/${this.path}`, 'package', this.package, documented && `${folder}/${documented}`)
      .at(0);
  }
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
  const folder = files.folderAmong(shelves, `${from.id}.${from.version}`) ?? respelt(shelves, from, files);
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

/** A folder may have the id in another case, and the version with more or fewer zeros at its end. */
function respelt(
  shelves: readonly string[],
  { id, version }: NonNullable<Reference['package']>,
  files: BuildFiles,
): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/(?:\.0){1,3}$/, '');
  const isMeant = (name: string): boolean => plain(name) === plain(`${id}.${version}`);
  return shelves
    .flatMap((shelf) => files.foldersIn(shelf).flatMap((name) => (isMeant(name) ? `${shelf}/${name}` : [])))
    .at(0);
}

/** The major version of .NET, and 0 for .NET Framework and .NET Standard. */
export function modernityOf(framework: string): number {
  return Number(/^(?:net(?:coreapp)?|\.NETCoreApp,Version=v)(\d+)\./i.exec(framework)?.[1] ?? 0);
}

function objectIn(holder: Json, key: string | undefined): Json {
  const value = key === undefined ? undefined : holder[key];
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}
