// The assemblies that a program can load, one of each name. None is opened until a type is looked for in it.
import type { AssemblyDisk } from '../model/assemblyDisk';
import { cached } from '../model/groups';
import { localNameOf, namespaceOf } from '../model/names';
import { Assembly } from './assembly';
import { hasAttribute, type EnumDefinition, type TypeName } from './definitions';
import { LIMITS } from './limits';
import { UnreadableAssembly } from './metadata/bytes';
import { Comments } from './outline/comments';
import { outlineOf, type Outline } from './outline/outline';

export interface Reference {
  /** Empty for a package that is not on the disk. The hover tells of that, and not the log. */
  readonly uri: string;
  /** That of the file, which is how the runtime finds an assembly. */
  readonly name: string;
  /** `listed`: by a map. `file`: by a project, or by lying among Unity's plug-ins. */
  readonly kind: 'listed' | 'file' | 'package' | 'framework';
  readonly package?: { readonly id: string; readonly version: string; readonly dependencies: readonly string[] };
  /** Where its XML comments may be, if not beside it. */
  comments?(): string | undefined;
}

export interface Referenced {
  /** One of each name. Those that count most come first. */
  readonly all: readonly Reference[];
  /** Each project is restored, and has the assemblies that it names. */
  isWhole(): boolean;
  /** One that no project names, in the folder of a file that one does. A build takes from there what that file needs. */
  beside(name: string): Reference | undefined;
}

/** A type in the assembly that defines it. */
export interface Located {
  readonly reference: Reference;
  /** ``Ns.Outer`1+Inner``. */
  readonly key: string;
}

/** The second forwards nearly every older type of .NET to the assembly that has it. */
const CORE = ['System.Private.CoreLib', 'netstandard'];
/** They have System.Windows. */
const DESKTOP = ['WindowsBase', 'PresentationCore', 'PresentationFramework'];
const STRIPPED = 'System.Runtime.CompilerServices.ReferenceAssemblyAttribute';
const CONTRACT_NAMESPACE = 'System.Runtime.Serialization.ContractNamespaceAttribute';

/** Nothing here throws. An assembly that turns out to be damaged is logged, and has no types from then on. */
export class Library {
  private readonly byName = new Map<string, Reference>();
  private readonly families = new Map<string, readonly Reference[]>();
  private readonly opened = new Map<Reference, Assembly | null>();
  private readonly comments = new Map<Reference, Comments>();
  private readonly neighbours = new Map<string, readonly Reference[]>();

  constructor(
    private readonly disk: AssemblyDisk,
    private readonly referenced: Referenced,
    private readonly knownEnums: ReadonlyMap<string, EnumDefinition>,
  ) {
    for (const each of referenced.all) this.byName.set(each.name.toLowerCase(), each);
  }

  get references(): readonly Reference[] {
    return this.referenced.all;
  }

  /** Whether there are any beside those of .NET, which come last. */
  get hasOthers(): boolean {
    return (this.references.at(0)?.kind ?? 'framework') !== 'framework';
  }

  named(name: string): Reference | undefined {
    return this.byName.get(name.toLowerCase()) ?? this.referenced.beside(name);
  }

  /** Undefined if the assembly cannot be read. */
  ask<Answer>(reference: Reference, question: (assembly: Assembly) => Answer): Answer | undefined {
    try {
      const assembly = cached(this.opened, reference, () => this.open(reference));
      return assembly ? question(assembly) : undefined;
    } catch (error) {
      if (!(error instanceof UnreadableAssembly)) throw error;
      this.opened.set(reference, null);
      this.disk.log(`${displayed(reference.uri)} is skipped: ${error.message}.`);
      return undefined;
    }
  }

  /**
   * The first of the keys that some assembly has. Most lie in one that is named like their namespace, so those go first.
   * `isNearOnly`: the name may well be no type's, and is not worth opening the other packages.
   */
  find(keys: readonly string[], publicOnly: boolean, isNearOnly = false): Located | undefined {
    const among = (referencesFor: (key: string) => readonly Reference[]): Located | undefined => {
      for (const key of keys) {
        const name = localNameOf(key.split('+', 1)[0]);
        const knowsName = (assembly: Assembly): boolean => assembly.knows(name);
        for (const each of referencesFor(key)) {
          if (!this.ask(each, knowsName)) continue;
          const reference = each.kind === 'framework' ? this.locate({ key }, each)?.reference : each;
          const visibility = reference && this.ask(reference, (assembly) => assembly.visibilityOf(key));
          if (reference && (visibility === 'public' || (visibility && !publicOnly))) return { reference, key };
        }
      }
      return undefined;
    };
    const isPlaced = ({ kind }: Reference): boolean => kind === 'listed' || kind === 'file';
    const others = this.references.filter((each) => isPlaced(each) || (!isNearOnly && each.kind === 'package'));
    const found = among((key) => this.namedLike(namespaceOf(key))) ?? among(() => others);
    // ASP.NET spreads a namespace over dozens of assemblies. Where one is lacking, the type is far more likely in that.
    return found || isNearOnly || !this.referenced.isWhole() ? found : among((key) => this.familyFor(namespaceOf(key)));
  }

  /** As the runtime finds it from an assembly, following forwarders. */
  locate({ key, assembly }: Pick<TypeName, 'key' | 'assembly'>, from?: Reference): Located | undefined {
    let reference = assembly === undefined ? from : this.named(assembly);
    for (let hops = 0; reference && hops < LIMITS.depth; hops++) {
      if (this.ask(reference, (each) => each.visibilityOf(key))) return { reference, key };
      const next: string | undefined = this.ask(reference, (each) => each.forwardOf(key));
      reference = next === undefined ? undefined : this.named(next);
    }
    return undefined;
  }

  /** The assembly itself, and those that may build on it. Only what a map or a project names, and packages, are searched. */
  usersOf(used: Reference): Reference[] {
    const mayUse = (each: Reference): boolean =>
      each.package ? each.package.dependencies.includes(used.package?.id ?? '') : each.kind !== 'framework';
    const uses = (each: Reference): boolean =>
      this.ask(each, ({ references }) => references.some((name) => this.named(name) === used)) === true;
    const isSibling = (each: Reference): boolean => each.package !== undefined && each.package === used.package;
    return this.references.filter((each) => each === used || ((mayUse(each) || isSibling(each)) && uses(each)));
  }

  /** `key` is that of a type which is not nested. */
  outlineOf({ reference, key }: Located): Outline | undefined {
    const { name, package: from, uri } = reference;
    const enums = (type: TypeName): EnumDefinition | undefined => {
      const found = this.knownEnums.has(type.key) ? undefined : this.locate(type, reference);
      return found
        ? this.ask(found.reference, (assembly) => assembly.enumOf(found.key))
        : this.knownEnums.get(type.key);
    };
    return this.ask(reference, (assembly) => {
      const [definition, { attributes }] = [assembly.definitionOf(key), assembly];
      return (
        definition &&
        outlineOf(definition, {
          origin: from ? `${name}, in the package ${from.id} ${from.version}` : displayed(uri),
          attributes: attributes.filter(({ type }) => type.key === CONTRACT_NAMESPACE),
          isStripped: hasAttribute({ attributes }, STRIPPED),
          comments: cached(this.comments, reference, () => this.readComments(reference)),
          enums,
        })
      );
    });
  }

  private familyFor(namespace: string): readonly Reference[] {
    const family = familyOf(namespace);
    const isMember = (name: string): boolean => name.startsWith(family) && familyOf(name) === family;
    return cached(this.families, family, () =>
      [...this.byName.keys()].filter(isMember).flatMap((name) => this.named(name) ?? []),
    );
  }

  /** The closest name first. */
  private namedLike(namespace: string): readonly Reference[] {
    return cached(this.neighbours, namespace, () => {
      const wanted = namespace.toLowerCase().split('.');
      const shared = ({ name }: Reference): number => {
        const parts = name.toLowerCase().split('.');
        const count = parts.findIndex((part, index) => part !== wanted[index]);
        return count < 0 ? parts.length + 0.5 : count;
      };
      const family = this.familyFor(namespace)
        .filter(({ kind, name }) => (kind !== 'framework' && wanted[0] !== 'system') || isNamedFor(name, namespace))
        .sort((a, b) => shared(b) - shared(a));
      const named = (names: readonly string[]): Reference[] =>
        names.flatMap((name) => this.byName.get(name.toLowerCase()) ?? []);
      if (wanted[0] !== 'system') return family;
      return [...named(CORE), ...family, ...named(wanted[1] === 'windows' ? DESKTOP : [])];
    });
  }

  private open({ uri }: Reference): Assembly | null {
    if (uri === '') return null;
    const { disk } = this;
    const size = disk.sizeOf(uri);
    if (size === undefined) throw new UnreadableAssembly('it does not exist');
    return new Assembly({ size, read: (start, length) => disk.read(uri, start, length) });
  }

  private readComments(reference: Reference): Comments {
    const { uri } = reference;
    for (const each of [
      uri.replace(/\.\w+$/, '.xml'),
      uri.replace(/\.\w+$/, '.XML'),
      ...[reference.comments?.() ?? []].flat(),
    ]) {
      const size = this.disk.sizeOf(each) ?? Infinity;
      const bytes = size <= LIMITS.commentsSize ? this.disk.read(each, 0, size) : undefined;
      if (bytes) return new Comments(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
    }
    return new Comments('');
  }
}

/** What an assembly's name and its namespaces mostly start with. Microsoft's all share their first word. */
export function familyOf(name: string): string {
  return /^(?:(?:system|microsoft)\.)?[^.]*/.exec(name.toLowerCase())?.[0] ?? '';
}

/** Whether an assembly of .NET is likely to have a namespace. Each `using` would otherwise open dozens. */
function isNamedFor(assembly: string, namespace: string): boolean {
  const stem = assembly.replace(/\.(?:Abstractions|Core)$/, '');
  // Those with the shortest names hardly have what the core does not.
  return !/^System(?:\.\w+)?$/.test(stem) && `${namespace}.`.startsWith(`${stem}.`);
}

function displayed(uri: string): string {
  return decodeURIComponent(uri.replace(/^file:\/\/(?:\/(?=\w%3A))?/i, ''));
}
