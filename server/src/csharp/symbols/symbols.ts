// The types that a set of files declares, with partial declarations joined.
import { isOutlineUri } from '../../model/assemblyDisk';
import { addToGroup, cached } from '../../model/groups';
import type { Libraries } from '../libraries';
import type { Membership, Project, Projects } from '../projects/projects';
import type { NamespaceSyntax, SourceFile, TypePart, UsingSyntax } from '../syntax/syntax';
import type { CompiledSymbol, CompiledSymbols } from './compiledSymbols';
import {
  joinPartialConstructors,
  joinPartialProperties,
  type OwnedConstructor,
  type OwnedMember,
} from './partialMembers';

export type { OwnedMember } from './partialMembers';

export interface TypeSymbol {
  /** ``Ns.Outer`1+Inner``. */
  readonly key: string;
  readonly project: Project;
  /** With those that link its file. */
  readonly projects: readonly Project[];
  /** The file of a file-local type. */
  readonly onlyIn?: SourceFile;
  readonly parts: TypePart[];
  /** Those in files that only some builds compile. */
  conditionalParts?: TypePart[];
  /** Set for a type of a compiled assembly. Its one part is then an outline. */
  readonly compiled?: CompiledSymbol['compiled'];
}

/** Where a name is written. */
export interface Site {
  readonly file: SourceFile;
  readonly namespace: NamespaceSyntax;
  /** The innermost type around it. */
  readonly part?: TypePart;
}

export function siteOf(part: TypePart): Site {
  return { file: part.file, namespace: part.namespace, part };
}

export function fullNameOf({ key }: TypeSymbol): string {
  return key.includes('`') ? key.replace(/`\d+/g, '') : key;
}

/** The part and those around it, outermost first. */
export function nestingOf(part: TypePart): TypePart[] {
  return part.outer ? [...nestingOf(part.outer), part] : [part];
}

export function typeParametersOf(part: TypePart): readonly string[] {
  return part.outer ? [...typeParametersOf(part.outer), ...part.typeParameters] : part.typeParameters;
}

export function hasModifier(symbol: TypeSymbol, modifier: string): boolean {
  return symbol.parts.some((part) => part.modifiers.includes(modifier));
}

const joinedMembers = new WeakMap<TypeSymbol, readonly OwnedMember[]>();

export function ownMembersOf(symbol: TypeSymbol): readonly OwnedMember[] {
  return cached(joinedMembers, symbol, () =>
    joinPartialProperties(
      symbol.parts.flatMap((part) => {
        const isConditional = symbol.parts.length > 1 && symbol.conditionalParts?.includes(part);
        return part
          .body()
          .members.map((member) => ({ member: isConditional ? { ...member, isConditional } : member, part }));
      }),
    ),
  );
}

/** Without a primary constructor. */
export function ownConstructorsOf(symbol: TypeSymbol): OwnedConstructor[] {
  return joinPartialConstructors(
    symbol.parts.flatMap((part) => part.body().constructors.map((constructor) => ({ constructor, part }))),
  );
}

/** How surely a name means a type, among its namesakes. */
const Rank = { hidden: 0, unreferenced: 1, referenced: 2, sameProject: 3, sameFile: 4 } as const;

export class Symbols {
  readonly all: TypeSymbol[] = [];
  /** Without those that the projects leave out. */
  readonly files: readonly SourceFile[];
  private readonly byKey = new Map<string, TypeSymbol[]>();
  private readonly simpleNames = new Set<string>();
  private readonly globalUsings = new Map<Project, UsingSyntax[]>();
  private readonly usingsByProject = new Map<Project, readonly UsingSyntax[]>();
  private readonly usingsByNamespace = new WeakMap<NamespaceSyntax, readonly UsingSyntax[]>();
  private readonly byPart = new Map<TypePart, TypeSymbol>();
  private knownCompiled: CompiledSymbols | undefined;

  /** `assemblies` are the URIs of those that a map lists. */
  constructor(
    files: readonly SourceFile[],
    readonly projects: Projects,
    readonly libraries: Libraries,
    readonly assemblies: readonly string[] = [],
  ) {
    const isBuilt = (file: SourceFile): boolean => !projects.membershipOf(file.uri).leftOutBy;
    const isShared = (file: SourceFile): number => Number(projects.membershipOf(file.uri).projects.length > 1);
    // A shared part joins each project's own part, so those come first.
    for (const file of files.filter(isBuilt).sort((a, b) => isShared(a) - isShared(b))) this.addFile(file);
    // A file that no project compiles may be a script that the program does, unless it is an old copy.
    const scripts = new Set(
      files.filter(
        (file) => !isBuilt(file) && file.types.length > 0 && !file.types.some(({ key }) => this.byKey.has(key)),
      ),
    );
    for (const file of scripts) this.addFile(file);
    this.files = files.filter((file) => isBuilt(file) || scripts.has(file));
    this.all.sort((a, b) => Number(a.onlyIn !== undefined) - Number(b.onlyIn !== undefined));
  }

  /** The types of the assemblies that the sources are built against. None of them is in `all`. */
  get compiled(): CompiledSymbols | undefined {
    const { projects, files } = this;
    if (!projects.canReadAssemblies) return undefined;
    const inUse = (): Project[] => [...new Set(files.flatMap(({ uri }) => projects.membershipOf(uri).projects))];
    return (this.knownCompiled ??= projects.compiledFor(inUse(), this.assemblies, this.libraries));
  }

  /** Where several projects declare the name, the asker's own wins, and then one that it references. */
  find(key: string, from: SourceFile): TypeSymbol | undefined {
    return this.meant(key, from)[0];
  }

  /** As `find`, but never a type of a project that the asker is not seen to reference. */
  findReferenced(key: string, from: SourceFile): TypeSymbol | undefined {
    const found = this.find(key, from);
    return found && this.rank(found, from) > Rank.unreferenced ? found : undefined;
  }

  /** In any project, and whoever asks. */
  declares(key: string): boolean {
    return this.byKey.has(key);
  }

  nestedIn(owner: TypeSymbol, ownKey: string): TypeSymbol | undefined {
    const isInside = ({ outer }: TypePart): boolean => outer !== undefined && owner.parts.includes(outer);
    return this.byKey.get(`${owner.key}+${ownKey}`)?.find(({ parts }) => parts.some(isInside));
  }

  /** The projects do not say which of several types the name means. */
  isAmbiguous(key: string, from: SourceFile): boolean {
    return this.meant(key, from).length > 1;
  }

  rank(symbol: TypeSymbol, from: SourceFile, asker = this.projects.of(from.uri)): number {
    const { projects } = this;
    if (symbol.onlyIn) return symbol.onlyIn === from ? Rank.sameFile : Rank.hidden;
    if (symbol.projects.includes(asker)) return Rank.sameProject;
    if (symbol.projects.some((project) => projects.sees(asker, project))) return Rank.referenced;
    // References never form a circle. A linked file, though, can name the types of any project that links it.
    const isAbove = (project: Project): boolean =>
      projects.sees(project, asker) && !projects.membershipOf(from.uri).projects.includes(project);
    return symbol.projects.every(isAbove) ? Rank.hidden : Rank.unreferenced;
  }

  /** A quick test that spares most look-ups. */
  hasTypeCalled(simpleName: string): boolean {
    return this.simpleNames.has(simpleName);
  }

  hasAlias(name: string, site: Site): boolean {
    return this.usingsAround(site).some((using) => using.alias === name);
  }

  of(part: TypePart): TypeSymbol {
    const { projects } = this.projects.membershipOf(part.file.uri);
    const known = isOutlineUri(part.file.uri) ? this.compiled?.of(part) : this.byPart.get(part);
    return known ?? { key: part.key, project: projects[0], projects, parts: [part] };
  }

  /** At the top level, the project's global usings are among them. */
  usingsAt(namespace: NamespaceSyntax, file: SourceFile): readonly UsingSyntax[] {
    if (namespace !== file.top) return namespace.usings;
    const project = this.projects.of(file.uri);
    const global = cached(this.usingsByProject, project, () => [
      ...project.usings,
      ...(this.globalUsings.get(project) ?? []),
    ]);
    return global.length === 0 ? namespace.usings : [...namespace.usings, ...global];
  }

  /** Innermost first. */
  usingsAround({ namespace, file }: Site): readonly UsingSyntax[] {
    const known = this.usingsByNamespace.get(namespace);
    if (known) return known;
    const outer = namespace.parent ? this.usingsAround({ namespace: namespace.parent, file }) : [];
    const all = [...this.usingsAt(namespace, file), ...outer];
    this.usingsByNamespace.set(namespace, all);
    return all;
  }

  private meant(key: string, from: SourceFile): readonly TypeSymbol[] {
    const namesakes = this.byKey.get(key);
    if (!namesakes) return [];
    if (namesakes.length === 1) return this.rank(namesakes[0], from) === Rank.hidden ? [] : namesakes;
    const ranks = namesakes.map((symbol) => this.rank(symbol, from));
    const best = Math.max(Rank.unreferenced, ...ranks);
    return namesakes.filter((_, index) => ranks[index] === best);
  }

  private addFile(file: SourceFile): void {
    const membership = this.projects.membershipOf(file.uri);
    for (const using of file.top.usings.filter(({ isGlobal }) => isGlobal))
      for (const project of membership.projects) addToGroup(this.globalUsings, project, using);
    for (const part of file.types) this.add(part, membership);
  }

  private add(part: TypePart, { projects, isConditional }: Membership): void {
    const onlyIn = nestingOf(part)[0].modifiers.includes('file') ? part.file : undefined;
    const namesakes = (this.byKey.get(part.key) ?? []).filter(
      (symbol) => symbol.onlyIn === onlyIn && symbol.projects.some((project) => projects.includes(project)),
    );
    // Two whole types of one name in one project do not compile, so that project does not take this file after all.
    const joined = namesakes.filter((symbol) => part.modifiers.includes('partial') || symbol.project === projects[0]);
    const [project, ...others] = projects.filter((each) => !namesakes.some((symbol) => symbol.projects.includes(each)));
    if (project ?? joined.length === 0) {
      const own = project ?? projects[0];
      const symbol = { key: part.key, project: own, projects: [own, ...others], onlyIn, parts: [] };
      addToGroup(this.byKey, part.key, symbol);
      this.simpleNames.add(part.name);
      this.all.push(symbol);
      joined.push(symbol);
    }
    for (const symbol of joined) {
      symbol.parts.push(part);
      if (isConditional) (symbol.conditionalParts ??= []).push(part);
    }
    this.byPart.set(part, joined.find((symbol) => symbol.projects.includes(projects[0])) ?? joined[0]);
  }
}
