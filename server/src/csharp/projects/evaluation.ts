// Evaluates a project as MSBuild does: properties and imports in order, then items. No target runs.
import { posix } from 'node:path';
import { and, not, type Truth } from '../syntax/conditions';
import { holds } from './condition';
import { isTold, Properties, resolvePath, UNTOLD } from './properties';
import type { Shelf } from './shelf';
import type { XmlElement } from './xml';
import { LIMITS } from './limits';

export interface Item {
  /** In lower case. */
  readonly type: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly remove: readonly string[];
  /** False under a condition that only the build can settle. */
  readonly isCertain: boolean;
  metadata(name: string): string | undefined;
}

export interface Evaluated {
  readonly properties: Properties;
  readonly items: readonly Item[];
  readonly usesSdk: boolean;
  /** As the project's first element names it. */
  readonly sdk: string | undefined;
  /** Nothing that it imports is out of sight. */
  readonly isWhole: boolean;
}

interface Placed {
  readonly element: XmlElement;
  readonly file: string;
  readonly applies: Truth;
}

/** The toolset and packages bring these imports, and they neither name the assembly nor add the user's sources. */
const TOOLSET =
  /\$\((?:MSBuild(?:Tools|Bin|Extensions|SDKs)Path|VSToolsPath|NuGet|Pkg|SolutionDir\)\W*\.nuget)|(?:^|[\\/])(?:packages|\.paket|\.nuget)[\\/]|\b(?:Microsoft|Xamarin)\.[\w.]+$/i;
const MSBUILD_FILE = /\.(?:props|targets|projitems|\w*proj)$/i;
/** Every build may set these, so a default says nothing. */
const CHOSEN_BY_BUILD = /^(?:configuration|platform|targetframework|solutiondir)$/;

export function evaluate(shelf: Shelf, path: string): Evaluated {
  return new Evaluation(shelf, path).run();
}

class Evaluation {
  private readonly properties: Properties;
  private readonly itemGroups: Placed[] = [];
  private readonly imported = new Set<string>();
  private readonly folder: string;
  private isWhole = true;
  private statesName = false;
  private depth = 0;

  constructor(
    private readonly shelf: Shelf,
    private readonly path: string,
  ) {
    this.properties = new Properties(shelf, path);
    this.folder = posix.dirname(path);
  }

  run(): Evaluated {
    const { shelf, path, properties } = this;
    const root = shelf.xml(path);
    const usesSdk = [root, ...(root?.children ?? [])].some(
      (each) => each?.name === 'sdk' || each?.attributes.has('sdk'),
    );
    const nameByDefault = (name: string): void => properties.set(name, properties.get(name) || posix.parse(path).name);
    this.readShared('props');
    nameByDefault('AssemblyName');
    nameByDefault('RootNamespace');
    this.read(path, true);
    this.readShared('targets');
    nameByDefault('AssemblyName');
    return {
      properties,
      usesSdk,
      sdk: root?.attributes.get('sdk'),
      isWhole: this.isWhole,
      items: this.itemGroups.flatMap((group) => this.itemsIn(group)),
    };
  }

  private readShared(extension: string): void {
    const shared = this.shelf.above(this.folder, `Directory.Build.${extension}`);
    if (shared && this.properties.get(`ImportDirectoryBuild${extension}`)?.toLowerCase() !== 'false')
      this.read(shared, true);
  }

  private read(file: string, applies: Truth): void {
    if (this.imported.has(file.toLowerCase())) return;
    this.imported.add(file.toLowerCase());
    const root = this.shelf.xml(file);
    if (!root || this.depth > LIMITS.importDepth) return this.loseSight();
    this.depth++;
    this.readChildren({ element: root, file, applies });
    this.depth--;
  }

  private readChildren({ element: parent, file, applies: outer }: Placed): void {
    for (const element of parent.children) {
      const placed = { element, file, applies: outer };
      if (element.name === 'itemgroup') this.itemGroups.push(placed);
      else if (element.name === 'propertygroup') this.readProperties(placed);
      else if (element.name === 'import') this.readImport(placed);
      else if (element.name === 'choose') this.readChoice(placed);
      else if (element.name === 'importgroup') this.readChildren({ ...placed, applies: this.applies(placed) });
      else if (element.name === 'target')
        for (const group of element.children.filter(({ name }) => name === 'itemgroup'))
          this.itemGroups.push({ element: group, file, applies: and(outer, undefined) });
    }
  }

  private readChoice({ element: choice, file, applies: outer }: Placed): void {
    let isStillOpen = outer;
    for (const element of choice.children) {
      const own = this.applies({ element, file, applies: true });
      this.readChildren({ element, file, applies: and(isStillOpen, own) });
      isStillOpen = and(isStillOpen, not(own));
    }
  }

  private readProperties(group: Placed): void {
    const { properties } = this;
    const outer = this.applies(group);
    for (const element of group.element.children) {
      const { name, text, attributes } = element;
      const before = properties.get(name);
      const isDefault = attributes.get('condition')?.replace(/\s/g, '').toLowerCase() === `'$(${name})'==''`;
      const takesDefault = isDefault && before === undefined && !CHOSEN_BY_BUILD.test(name);
      const applies = takesDefault ? outer : this.applies({ ...group, element, applies: outer });
      const value = properties.expand(text.trim(), group.file);
      this.statesName ||= applies === true && name === 'assemblyname' && group.file === this.path;
      if (applies !== false) properties.set(name, applies || value === before ? value : UNTOLD);
    }
  }

  private readImport(placed: Placed): void {
    const { element, file } = placed;
    const written = element.attributes.get('project') ?? '';
    const applies = this.applies(placed, posix.dirname(file));
    if (applies === false || element.attributes.has('sdk')) return;
    for (const each of listIn(this.properties.expand(written, file))) {
      const path = resolvePath(posix.dirname(file), each);
      const isPlain = isTold(path) && !/[*?]/.test(path);
      if (TOOLSET.test(written)) continue;
      if (isPlain && this.shelf.text(path) !== undefined) this.read(path, applies);
      else if (!isPlain || !/\bExists\b/i.test(element.attributes.get('condition') ?? '')) this.loseSight();
    }
  }

  /** A file that we cannot read may name the assembly, unless the project does so itself. */
  private loseSight(): void {
    this.isWhole = false;
    if (!this.statesName) this.properties.set('AssemblyName', UNTOLD);
  }

  private applies({ element, file, applies }: Placed, folder = this.folder): Truth {
    if (applies === false) return false;
    const own = holds(element.attributes.get('condition'), {
      expand: (text) => this.properties.expand(text, file),
      exists: (path) =>
        MSBUILD_FILE.test(path) ? this.shelf.text(resolvePath(folder, path)) !== undefined : undefined,
    });
    return and(applies, own);
  }

  private itemsIn(group: Placed): Item[] {
    const outer = this.applies(group);
    return group.element.children.flatMap((element): Item[] => {
      const applies = this.applies({ ...group, element, applies: outer });
      if (applies === false) return [];
      const metadata = (name: string): string | undefined => {
        const written = element.attributes.get(name) ?? element.children.find((each) => each.name === name)?.text;
        return written && this.properties.expand(written.trim(), group.file);
      };
      const list = (name: string): string[] => listIn(metadata(name));
      return [
        {
          type: element.name,
          include: list('include'),
          exclude: list('exclude'),
          remove: list('remove'),
          isCertain: applies === true,
          metadata,
        },
      ];
    });
  }
}

export function listIn(value = ''): string[] {
  if (!/[;%]/.test(value)) return value.trim() === '' ? [] : [value.trim()];
  const unescape = (text: string): string =>
    text.replace(/%([2-7][\da-f])/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  return value.split(';').flatMap((each) => unescape(each.trim()) || []);
}
