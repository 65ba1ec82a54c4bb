// Unity's assemblies: those that .asmdef and .asmref files define, and the four that take all other scripts.
import { posix } from 'node:path';
import { cached } from '../../model/groups';
import { NO_PROJECT, type Project } from './project';
import { foldersUpFrom, type Shelf } from './shelf';

const FIRST_PASS = /^(?:Plugins|Standard Assets|Pro Standard Assets)\//i;
/** In the order of compilation. */
const PREDEFINED = ['-firstpass', '-Editor-firstpass', '', '-Editor'].map((suffix) => `Assembly-CSharp${suffix}`);

export class UnityProjects {
  /** The .asmdef or .asmref file of each folder that has one. */
  private readonly byFolder = new Map<string, string>();
  private readonly defined = new Map<string, Project>();
  private readonly predefined = new Map<string, Project>();
  private readonly generatedIn: ReadonlySet<string>;

  constructor(private readonly shelf: Shelf) {
    for (const path of shelf.paths.filter((each) => /\.asm(?:def|ref)$/i.test(each))) {
      this.byFolder.set(posix.dirname(path), path);
      if (/def$/i.test(path)) this.defined.set(path, this.define(path));
    }
    this.generatedIn = new Set(
      shelf.paths.filter((path) => /\/Assembly-CSharp[\w-]*\.csproj$/i.test(path)).map((path) => posix.dirname(path)),
    );
  }

  /** Unity writes the .csproj files there for editors, and never reads them. */
  isProjectFolder(folder: string): boolean {
    return (
      this.generatedIn.has(folder) ||
      this.shelf.text(posix.join(folder, 'ProjectSettings/ProjectVersion.txt')) !== undefined
    );
  }

  /** The assembly of the scripts in a folder. Undefined outside Unity, and null where Unity passes the folder over. */
  of(folder: string): Project | null | undefined {
    for (const above of foldersUpFrom(folder)) {
      const file = this.byFolder.get(above);
      const isAssets = posix.basename(above) === 'Assets' && this.isProjectFolder(posix.dirname(above));
      if (file === undefined && !isAssets) continue;
      const below = `${posix.relative(above, folder)}/`;
      if (/(?:^|\/)\.|~\//.test(below)) return null;
      if (file !== undefined)
        return this.defined.get(file) ?? this.named(this.settingsIn(file).reference) ?? NO_PROJECT;
      const editor = /(?:^|\/)Editor\//i.test(below) ? '-Editor' : '';
      return this.predefinedIn(above, `Assembly-CSharp${editor}${FIRST_PASS.test(below) ? '-firstpass' : ''}`);
    }
    return undefined;
  }

  /** Reads what references by GUID will need. */
  lookForGuids(): void {
    for (const path of this.defined.keys()) this.guidOf(path);
  }

  private define(path: string): Project {
    const { name, references } = this.settingsIn(path);
    return {
      ...NO_PROJECT,
      assembly: typeof name === 'string' && name !== '' ? name : undefined,
      unityFolder: /^(.*?)\/(?:Assets|Packages)\//.exec(path)?.[1],
      references: () => (Array.isArray(references) ? references.flatMap((each) => this.named(each) ?? []) : []),
    };
  }

  private predefinedIn(assets: string, assembly: string): Project {
    return cached(this.predefined, `${assets}/${assembly}`, () => ({
      ...NO_PROJECT,
      assembly,
      unityFolder: posix.dirname(assets),
      references: () => [
        ...PREDEFINED.slice(0, PREDEFINED.indexOf(assembly))
          .filter((earlier) => assembly.includes('Editor') || !earlier.includes('Editor'))
          .map((earlier) => this.predefinedIn(assets, earlier)),
        ...[...this.defined]
          .filter(([path]) => path.startsWith(posix.dirname(assets)) && this.settingsIn(path).autoReferenced !== false)
          .map(([, project]) => project),
      ],
    }));
  }

  private named(reference: unknown): Project | undefined {
    return [...this.defined].find(
      ([path, { assembly }]) => reference !== undefined && (reference === assembly || reference === this.guidOf(path)),
    )?.[1];
  }

  private guidOf(path: string): string | undefined {
    const guid = /^guid: *(\w+)/m.exec(this.shelf.text(`${path}.meta`) ?? '')?.[1];
    return guid && `GUID:${guid}`;
  }

  private settingsIn(path: string): Readonly<Record<string, unknown>> {
    try {
      return Object(JSON.parse(this.shelf.text(path) ?? ''));
    } catch {
      return {};
    }
  }
}
