// The types that a set of files declares, with partial declarations joined.
import { addToGroup, cached } from '../../model/groups';
import type { Project, Projects } from '../projects/projects';
import type { MemberSyntax, NamespaceSyntax, SourceFile, TypePart, UsingSyntax } from '../syntax/syntax';

export interface TypeSymbol {
  /** ``Ns.Outer`1+Inner``. */
  readonly key: string;
  readonly project: Project;
  readonly parts: TypePart[];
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

export interface OwnedMember {
  readonly member: MemberSyntax;
  readonly part: TypePart;
}

export function ownMembersOf(symbol: TypeSymbol): OwnedMember[] {
  return symbol.parts.flatMap((part) => part.body().members.map((member) => ({ member, part })));
}

export class Symbols {
  readonly all: TypeSymbol[] = [];
  private readonly byKey = new Map<string, TypeSymbol[]>();
  private readonly simpleNames = new Set<string>();
  private readonly globalUsings = new Map<Project, UsingSyntax[]>();
  private readonly usingsByProject = new Map<Project, readonly UsingSyntax[]>();

  constructor(
    readonly files: readonly SourceFile[],
    readonly projects: Projects,
  ) {
    for (const file of files) {
      const project = projects.of(file.uri);
      for (const using of file.top.usings) if (using.isGlobal) addToGroup(this.globalUsings, project, using);
      for (const part of file.types) this.add(part, project);
    }
  }

  /** Where several projects declare the name, the asker's own wins. */
  find(key: string, from: SourceFile): TypeSymbol | undefined {
    const namesakes = this.byKey.get(key);
    if (!namesakes || namesakes.length === 1) return namesakes?.[0];
    const project = this.projects.of(from.uri);
    return namesakes.find((symbol) => symbol.project === project) ?? namesakes[0];
  }

  /** A quick test that spares most look-ups. */
  hasTypeCalled(simpleName: string): boolean {
    return this.simpleNames.has(simpleName);
  }

  hasAlias(name: string, site: Site): boolean {
    return this.usingsAround(site).some((using) => using.alias === name);
  }

  of(part: TypePart): TypeSymbol {
    return this.find(part.key, part.file) ?? { key: part.key, project: this.projects.of(part.file.uri), parts: [part] };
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
  usingsAround({ namespace, file }: Site): UsingSyntax[] {
    return [
      ...this.usingsAt(namespace, file),
      ...(namespace.parent ? this.usingsAround({ namespace: namespace.parent, file }) : []),
    ];
  }

  private add(part: TypePart, project: Project): void {
    const known = this.byKey.get(part.key)?.find((symbol) => symbol.project === project);
    if (known) {
      known.parts.push(part);
      return;
    }
    const symbol = { key: part.key, project, parts: [part] };
    addToGroup(this.byKey, part.key, symbol);
    this.simpleNames.add(part.name);
    this.all.push(symbol);
  }
}
