// The assemblies that a program can load, one of each name. None is opened until a type is looked for in it.
import type { AssemblyDisk } from '../model/assemblyDisk';
import { cached, groupBy } from '../model/groups';
import { namespaceOf } from '../model/names';
import { Assembly } from './assembly';
import { hasAttribute, type EnumDefinition, type TypeName } from './definitions';
import { LIMITS } from './limits';
import { UnreadableAssembly } from './metadata/bytes';
import { Comments } from './outline/comments';
import { LIBRARY_ENUMS } from './outline/libraryEnums';
import { outlineOf, type Outline } from './outline/outline';

export interface Reference {
  readonly uri: string;
  /** That of the file, which is how the runtime finds an assembly. */
  readonly name: string;
  /** `listed`: by a map. `file`: by a project, or by lying among Unity's plug-ins. */
  readonly kind: 'listed' | 'file' | 'package' | 'framework';
  readonly package?: { readonly id: string; readonly version: string; readonly dependencies: readonly string[] };
  /** Where its XML comments may be, if not beside it. */
  comments?(): string | undefined;
}

/** A type in the assembly that defines it. */
export interface Located {
  readonly reference: Reference;
  /** ``Ns.Outer`1+Inner``. */
  readonly key: string;
}

const CORE_LIBRARY = 'system.private.corelib';
/** It forwards nearly every type of .NET to the assembly that has it. */
const FACADE = 'netstandard';
const STRIPPED = 'System.Runtime.CompilerServices.ReferenceAssemblyAttribute';
const CONTRACT_NAMESPACE = 'System.Runtime.Serialization.ContractNamespaceAttribute';

/** Nothing here throws. An assembly that turns out to be damaged is logged, and has no types from then on. */
export class Library {
  private readonly byName: ReadonlyMap<string, Reference>;
  private readonly byFamily: ReadonlyMap<string, readonly Reference[]>;
  private readonly outsideFramework: readonly Reference[];
  /** Such as WindowsBase, which has System.Windows.Point. */
  private readonly ofDesktop: readonly Reference[];
  private readonly opened = new Map<Reference, Assembly | null>();
  private readonly comments = new Map<Reference, Comments>();
  private readonly neighbours = new Map<string, readonly Reference[]>();

  /** `references` have distinct names, and those that count most come first. */
  constructor(
    private readonly disk: AssemblyDisk,
    readonly references: readonly Reference[],
  ) {
    this.byName = new Map(references.map((each) => [each.name.toLowerCase(), each]));
    this.byFamily = groupBy(references, ({ name }) => [familyOf(name)]);
    this.outsideFramework = references.filter(({ kind }) => kind !== 'framework');
    this.ofDesktop = references.filter(
      ({ kind, name }) => kind === 'framework' && !/^(?:System|Microsoft)\b/.test(name),
    );
  }

  named(name: string): Reference | undefined {
    return this.byName.get(name.toLowerCase());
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

  /** The first of the keys that some assembly has. Most lie in one that is named like their namespace, so those go first. */
  find(keys: readonly string[], publicOnly: boolean): Located | undefined {
    const among = (referencesFor: (key: string) => readonly Reference[]): Located | undefined => {
      for (const key of keys)
        for (const reference of referencesFor(key)) {
          const visibility = this.ask(reference, (assembly) => assembly.visibilityOf(key));
          if (visibility === 'public' || (visibility && !publicOnly)) return { reference, key };
        }
      return undefined;
    };
    return among((key) => this.namedLike(namespaceOf(key))) ?? among((key) => this.othersFor(key));
  }

  /** As the runtime finds it from an assembly, following forwarders. */
  locate({ key, assembly }: Pick<TypeName, 'key' | 'assembly'>, from?: Reference): Located | undefined {
    let reference = assembly === undefined ? from : this.named(assembly);
    for (let hops = 0; reference && hops < LIMITS.depth; hops++) {
      if (this.ask(reference, (each) => each.visibilityOf(key))) return { reference, key };
      const next: string | undefined = this.ask(reference, (each) => each.forwarded.get(key.split('+')[0]));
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
      const found = LIBRARY_ENUMS.has(type.key) ? undefined : this.locate(type, reference);
      return found ? this.ask(found.reference, (assembly) => assembly.enumOf(found.key)) : LIBRARY_ENUMS.get(type.key);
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

  /** The closest name first. */
  private namedLike(namespace: string): readonly Reference[] {
    return cached(this.neighbours, namespace, () => {
      const wanted = namespace.toLowerCase().split('.');
      const shared = ({ name }: Reference): number => {
        const parts = name.toLowerCase().split('.');
        const count = parts.findIndex((part, index) => part !== wanted[index]);
        return count < 0 ? parts.length + 0.5 : count;
      };
      const core = wanted[0] === 'system' ? this.named(CORE_LIBRARY) : undefined;
      const family = (this.byFamily.get(familyOf(namespace)) ?? []).toSorted((a, b) => shared(b) - shared(a));
      return core ? [core, ...family] : family;
    });
  }

  /** Those that may have a type although they are not named like its namespace. Most of .NET's own cannot. */
  private othersFor(key: string): readonly Reference[] {
    if (!key.startsWith('System.')) return this.outsideFramework;
    const forwarded = this.locate({ key, assembly: FACADE });
    return forwarded ? [forwarded.reference] : [...this.outsideFramework, ...this.ofDesktop];
  }

  private open({ uri }: Reference): Assembly {
    const { disk } = this;
    const size = disk.sizeOf(uri);
    if (size === undefined) throw new UnreadableAssembly('it does not exist');
    return new Assembly({ size, read: (start, length) => disk.read(uri, start, length) });
  }

  private readComments({ uri, comments }: Reference): Comments {
    for (const each of [uri.replace(/\.\w+$/, '.xml'), uri.replace(/\.\w+$/, '.XML'), ...[comments?.() ?? []].flat()]) {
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

function displayed(uri: string): string {
  return decodeURIComponent(uri.replace(/^file:\/\/(?:\/(?=\w%3A))?/i, ''));
}
