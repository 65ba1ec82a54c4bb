// What a .csproj file says about its assembly.
import { posix } from 'node:path';
import { nameSyntax, type UsingSyntax } from '../syntax/syntax';
import { CompileItems } from './compileItems';
import { truthOf } from './condition';
import { evaluate, type Evaluated } from './evaluation';
import type { Project } from './project';
import { isTold, resolvePath } from './properties';
import type { Shelf } from './shelf';

const IMPLICIT_USINGS = ['System', 'System.Collections.Generic'];
const OF_EVERY_SDK = ['IO', 'Linq', 'Net.Http', 'Threading', 'Threading.Tasks'].map((name) => `System.${name}`);
const OF_HOSTS = ['Configuration', 'DependencyInjection', 'Hosting', 'Logging'].map(
  (name) => `Microsoft.Extensions.${name}`,
);
const OF_THE_WEB = ['Builder', 'Hosting', 'Http', 'Routing'].map((name) => `Microsoft.AspNetCore.${name}`);

export class MsBuildProject implements Project {
  readonly folder: string;
  readonly assembly: string | undefined;
  readonly usings: readonly UsingSyntax[];
  readonly listsFiles: boolean;
  readonly isNullable: boolean;
  readonly packages: readonly string[] | undefined;
  readonly frameworks: readonly string[];
  readonly compiles: CompileItems;
  readonly isWhole: boolean;
  readonly items: Evaluated['items'];
  readonly properties: Evaluated['properties'];
  private readonly sdk: string | undefined;
  private readonly referencedPaths: readonly string[];
  private readonly referencedNames: readonly string[];

  constructor(
    shelf: Shelf,
    readonly path: string,
    private readonly all: readonly MsBuildProject[],
  ) {
    const evaluated = evaluate(shelf, path);
    const { properties, items, isWhole } = evaluated;
    const assembly = properties.get('AssemblyName') ?? '';
    this.folder = posix.dirname(path);
    this.isWhole = isWhole;
    this.items = items;
    this.properties = properties;
    this.sdk = evaluated.sdk;
    // The compiler names the assembly after the file that it writes.
    this.assembly = isTold(assembly) && (properties.get('TargetName') ?? assembly) === assembly ? assembly : undefined;
    this.usings = usingsIn(evaluated);
    this.compiles = new CompileItems(evaluated, this.folder);
    this.listsFiles = this.compiles.listsFiles;
    this.isNullable = properties.get('Nullable')?.toLowerCase() === 'enable';
    const frameworks = ['TargetFrameworks', 'TargetFramework', 'TargetFrameworkVersion'].map((name) =>
      properties.get(name),
    );
    this.frameworks = (frameworks.find(Boolean) ?? '').split(';').map((each) => (isTold(each) ? each.trim() : ''));
    this.referencedPaths = this.included('projectreference').map((each) => resolvePath(this.folder, each));
    this.referencedNames = this.included('reference', 'packagereference', 'globalpackagereference').map((each) =>
      each.replace(/^.*[\\/]|,.*|\.dll$/gi, ''),
    );
    const unread = this.referencedPaths.filter((each) => !isPlain(each) || shelf.text(each) === undefined);
    this.packages =
      isWhole && unread.length === 0 && this.referencedNames.every(isPlain) ? this.referencedNames : undefined;
  }

  get sdkNamespaces(): string[] {
    if (!truthOf(this.properties.get('ImplicitUsings') ?? '')) return [];
    const kind = /\.(Web|Worker)$/i.exec(this.sdk ?? '')?.[1].toLowerCase();
    const removed = this.items.flatMap(({ type, remove }) => (type === 'using' ? remove : []));
    const all = [...OF_EVERY_SDK, ...(kind ? OF_HOSTS : []), ...(kind === 'web' ? OF_THE_WEB : [])];
    return all.filter((name) => !removed.includes(name));
  }

  /** `types` are in lower case. */
  included(...types: string[]): string[] {
    return this.items.flatMap((item) => (types.includes(item.type) ? item.include : []));
  }

  versionOf(name: string): string | undefined {
    const versions = this.items.flatMap(({ type, include, metadata }) => {
      const own = /package|^reference$/.test(type) && include.find((each) => isSame(each.split(',')[0], name));
      return own ? (metadata('versionoverride') ?? metadata('version') ?? /Version=([\d.]+)/.exec(own)?.[1] ?? []) : [];
    });
    return versions.find(isTold);
  }

  references(): Project[] {
    // A path that starts with something like $(SolutionDir) still ends in the project's name.
    const isMeant = ({ path }: MsBuildProject, wanted: string): boolean =>
      isTold(wanted) ? isSame(path, wanted) : isSame(posix.basename(path), posix.basename(wanted));
    return this.all.filter(
      (other) =>
        this.referencedPaths.some((wanted) => isMeant(other, wanted)) ||
        this.referencedNames.some((name) => isSame(name, other.assembly)),
    );
  }
}

function isPlain(text: string): boolean {
  return isTold(text) && !text.includes('*');
}

function isSame(name: string, other: string | undefined): boolean {
  return name.toLowerCase() === other?.toLowerCase();
}

function usingsIn({ properties, items }: Evaluated): UsingSyntax[] {
  let usings = truthOf(properties.get('ImplicitUsings') ?? '')
    ? IMPLICIT_USINGS.map((name) => ({ name, alias: undefined as string | undefined, isStatic: false }))
    : [];
  for (const { type, include, remove, isCertain, metadata } of items) {
    if (type !== 'using') continue;
    const common = { alias: metadata('alias'), isStatic: truthOf(metadata('static') ?? '') === true };
    usings = usings.filter(({ name }) => !isCertain || !remove.includes(name));
    usings.push(...include.filter(isTold).map((name) => ({ name, ...common })));
  }
  return usings.map(({ name, ...rest }) => ({ ...rest, target: nameSyntax(name), isGlobal: true }));
}
