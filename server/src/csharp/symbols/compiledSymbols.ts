// The types of compiled assemblies, as symbols like those of the sources. Each is made of its outline on first use.
import { URI } from 'vscode-uri';
import type { Assembly } from '../../assemblies/assembly';
import type { TypeName } from '../../assemblies/definitions';
import { familyOf, Library, type Located, type Reference } from '../../assemblies/library';
import type { Gaps } from '../../assemblies/outline/outline';
import { OUTLINE_SCHEME, type AssemblyStore } from '../../model/assemblyDisk';
import type { CompiledName } from '../../model/compiledTypes';
import { cached, reachable } from '../../model/groups';
import { namespaceOf } from '../../model/names';
import { NO_PROJECT, type Project } from '../projects/project';
import type { References } from '../projects/references';
import { pathOf } from '../projects/shelf';
import { parseFile } from '../syntax/parseFile';
import type { TypePart } from '../syntax/syntax';
import type { TypeSymbol } from './symbols';
import type { Libraries } from '../libraries';
import { enumsOf } from '../../assemblies/outline/libraryEnums';

export interface CompiledSymbol extends TypeSymbol {
  readonly compiled: Gaps & { readonly reference: Reference };
}

interface OutlineFile {
  readonly reference: Reference;
  readonly meanings: ReadonlyMap<string, TypeName>;
  readonly symbols: ReadonlyMap<string, CompiledSymbol>;
}

/**
 * The serializers read many of these types in ways of their own, and the rules for source go by their names. So they
 * stay as unread as they would be without any assembly. Only their enums are like any other.
 */
const MODELLED =
  /^(?:System(?:\.(?:Buffers|CodeDom|Collections|ComponentModel|Data|Dynamic|Globalization|IO|Linq|Numerics|Reflection|Runtime|Security|Text|Threading|Xml|Web\.Script)\b.*)?|Microsoft\.FSharp\b.*)$/;

/** Missing packages or assemblies in one sentence. */
const MOST_NAMED = 3;

export function isModelled({ modelledTypes }: Libraries, key: string): boolean {
  return MODELLED.test(namespaceOf(key)) || modelledTypes.test(key);
}

function isRead(libraries: Libraries, assembly: Assembly, { reference, key }: Located): boolean {
  if (isModelled(libraries, key)) return assembly.enumOf(key) !== undefined;
  if (reference.kind !== 'framework') return true;
  // No data is among .NET's attributes and ASP.NET's services, such as `ControllerBase`, and each leads to dozens of others.
  return !key.endsWith('Attribute') && !(key.startsWith('Microsoft.') && assembly.isAbstract(key));
}

export class CompiledSymbols {
  readonly library: Library;
  /** By URI. */
  private readonly files = new Map<string, OutlineFile | null>();
  private readonly projects = new Map<Reference, Project>();
  private readonly searches = new Map<string, Located | null>();

  constructor(
    private readonly store: AssemblyStore,
    private readonly references: References,
    private readonly libraries: Libraries,
  ) {
    this.library = new Library(store, references, enumsOf(libraries.attributeLibraries));
  }

  /** The first of the keys that is a public type. Undefined if none is, and null if that type is not read. */
  find(keys: readonly string[], isNearOnly: boolean): CompiledSymbol | null | undefined {
    const found = cached(
      this.searches,
      `${isNearOnly} ${keys.join()}`,
      () => this.library.find(keys, true, isNearOnly) ?? null,
    );
    return found ? (this.at(found) ?? null) : undefined;
  }

  at({ reference, key }: Located): CompiledSymbol | undefined {
    if (!this.library.ask(reference, (assembly) => isRead(this.libraries, assembly, { reference, key })))
      return undefined;
    const [outermost] = key.split('+');
    const path = `${pathOf(reference.uri)}/${outermost.replaceAll('`', '-')}.cs`;
    const uri = URI.from({ scheme: OUTLINE_SCHEME, path }).toString();
    return cached(this.files, uri, () => this.outline({ reference, key: outermost }, uri))?.symbols.get(key);
  }

  named(name: CompiledName): CompiledSymbol | undefined {
    const found = this.library.locate(name);
    return found && this.at(found);
  }

  of({ file, key }: TypePart): CompiledSymbol | undefined {
    return this.files.get(file.uri)?.symbols.get(key);
  }

  /** The types in an outline. */
  declaredIn(uri: string): CompiledSymbol[] {
    return [...(this.files.get(uri)?.symbols.values() ?? [])];
  }

  /** `written` has .NET's arity marks. The type is undefined unless it lies in an assembly that is read. */
  meaningIn(uri: string, written: string): { key: string; symbol: CompiledSymbol | undefined } | undefined {
    const file = this.files.get(uri);
    const name = file?.meanings.get(written);
    const found = name && this.library.locate(name, file?.reference);
    return name && { key: name.key, symbol: found && this.at(found) };
  }

  /** The compiled types that extend or implement one themselves. */
  heirsOf({ key, compiled: { reference } }: CompiledSymbol): CompiledSymbol[] {
    const { library } = this;
    return library
      .usersOf(reference)
      .flatMap((user) =>
        (library.ask(user, (assembly) => assembly.heirsOf(key)) ?? [])
          .filter(({ base }) => library.locate(base, user)?.reference === reference)
          .flatMap((heir) => this.at({ reference: user, key: heir.key }) ?? []),
      );
  }

  /** With the type itself, and none for a type of the sources. */
  descendantsOf(symbol: TypeSymbol): CompiledSymbol[] {
    return isCompiled(symbol) ? [...reachable([symbol], (each) => this.heirsOf(each))] : [];
  }

  /** Completes "Name is …" for a type that no assembly has, where some are missing. `namespaces` are those in scope. */
  whereElse(project: Project, namespaces: readonly string[]): string | undefined {
    const packages = this.references.unrestoredIn(project);
    const kinds: [names: readonly string[], word: (list: string) => string][] = [
      [
        packages.map(({ id }) => id),
        (list) => `the package ${list}, which is not restored: run \`${packages[0].command}\``,
      ],
      [this.references.missingIn(project), (list) => `${list}, which is not found where the project says`],
    ];
    const families = new Set(namespaces.map(familyOf));
    for (const sureness of ['probably', 'perhaps'])
      for (const [all, word] of kinds) {
        const names = all.filter(
          (name) => !isModelled(this.libraries, `${name}.`) && (sureness === 'perhaps' || families.has(familyOf(name))),
        );
        const list =
          names.length > MOST_NAMED ? `${names.slice(0, MOST_NAMED).join(', ')} or another` : names.join(' or ');
        if (names.length > 0) return `${sureness} in ${word(list)}`;
      }
    return undefined;
  }

  private outline(located: Located, uri: string): OutlineFile | null {
    const { reference } = located;
    const outline = this.library.outlineOf(located);
    if (!outline) return null;
    this.store.keepOutline(uri, outline.text);
    const project = cached(this.projects, reference, () => ({
      ...NO_PROJECT,
      assembly: this.library.ask(reference, ({ name }) => name) ?? reference.name,
    }));
    const symbols = parseFile(uri, outline.text).types.flatMap((part): CompiledSymbol | [] => {
      const gaps = outline.gaps.get(part.key);
      return gaps
        ? { key: part.key, project, projects: [project], parts: [part], compiled: { ...gaps, reference } }
        : [];
    });
    return { reference, meanings: outline.meanings, symbols: new Map(symbols.map((each) => [each.key, each])) };
  }
}

export function isCompiled(symbol: TypeSymbol | undefined): symbol is CompiledSymbol {
  return symbol?.compiled !== undefined;
}
