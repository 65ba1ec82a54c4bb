// Works out the assemblies in which a type can be found at run time.
import { addToGroup, cached } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import type { PlacedDeclaration, Placement } from '../../model/placement';
import { escapeRegExp } from '../../model/regExp';
import type { TypeExpression } from '../../model/typeExpression';
import type { Project } from '../projects/project';
import { filesSaying } from '../syntax/search';
import type { Binder } from './binder';
import { nestingOf, siteOf, type TypeSymbol } from './symbols';
import type { SourceFile } from '../syntax/syntax';

/** Code that finds assemblies, or types by name, in a way of its own. */
const FINDS_ASSEMBLIES =
  /\bAssembly\s*\.\s*(?:Unsafe)?Load|\bLoadFromAssembly|\b(?:AssemblyResolve|TypeResolve|AssemblyLoadContext|DirectoryCatalog|BindToType|TypeFinder)\b|SerializationBinder\b|TypeResolver\b/;

export class Placements {
  private forwards: Map<TypeSymbol, Project[]> | undefined;
  private readonly spelling = new Map<string, ReadonlySet<SourceFile>>();
  private readonly lacking = new Map<string, boolean>();

  constructor(readonly binder: Binder) {}

  /** Adds to the declaration itself, as a copy would work out all its lazy parts. */
  place(declaration: PlacedDeclaration, symbol: TypeSymbol): PlacedDeclaration {
    return Object.assign(declaration, { placement: new SymbolPlacement(this, symbol) });
  }

  /** A nested type is forwarded with the one around it. */
  forwarding(symbol: TypeSymbol): readonly Project[] {
    this.forwards ??= this.findForwards();
    return this.forwards.get(this.binder.symbols.of(nestingOf(symbol.parts[0])[0])) ?? [];
  }

  lacks(assembly: string): boolean {
    const { files, projects } = this.binder.symbols;
    // Code that spells the name out may well rewrite it.
    const name = escapeRegExp(assembly);
    const spelt = new RegExp(`".*${name}|${name}.*"`);
    const isSeen = ({ uri }: SourceFile): boolean => {
      const { projects: owners, leftOutBy } = projects.membershipOf(uri);
      return (leftOutBy ?? owners[0].packages) !== undefined;
    };
    return cached(
      this.lacking,
      assembly,
      () =>
        projects.lacks(assembly) &&
        files.every(isSeen) &&
        [FINDS_ASSEMBLIES, spelt].every((pattern) => filesSaying(files, pattern).length === 0),
    );
  }

  filesSpelling(name: string): ReadonlySet<SourceFile> {
    return cached(this.spelling, name, () => {
      const letters = [...withoutStyle(name)].map(escapeRegExp);
      return new Set(filesSaying(this.binder.symbols.files, new RegExp(letters.join('[-_]?'), 'i')));
    });
  }

  private findForwards(): Map<TypeSymbol, Project[]> {
    const { binder } = this;
    const forwards = new Map<TypeSymbol, Project[]>();
    for (const file of binder.symbols.files) {
      for (const { name, args } of file.assemblyAttributes) {
        const type = name === 'TypeForwardedTo' && args.at(0)?.value;
        const symbol = type && type.kind === 'typeof' && binder.symbolOf(type.type, { file, namespace: file.top });
        if (!symbol) continue;
        for (const project of binder.symbols.projects.membershipOf(file.uri).projects)
          addToGroup(forwards, symbol, project);
      }
    }
    return forwards;
  }
}

class SymbolPlacement implements Placement {
  constructor(
    private readonly all: Placements,
    private readonly symbol: TypeSymbol,
  ) {}

  get assemblies(): (string | undefined)[] {
    return [...this.symbol.projects, ...this.all.forwarding(this.symbol)].map(({ assembly }) => assembly);
  }

  get leftOutOf(): string[] {
    const { leftOutBy = [] } = this.all.binder.symbols.projects.membershipOf(this.symbol.parts[0].file.uri);
    return leftOutBy.flatMap(({ assembly }) => assembly ?? []);
  }

  get isFileLocal(): boolean {
    return this.symbol.onlyIn !== undefined;
  }

  get basesInSource(): readonly TypeExpression[] {
    const [part] = this.symbol.parts;
    return part.kind === 'enum' ? [] : this.all.binder.withoutSearch(siteOf(part)).baseExpressionsOf(this.symbol);
  }

  rankFrom(from: Placement | undefined): number {
    if (!(from instanceof SymbolPlacement)) return this.isFileLocal ? 0 : 1;
    return this.all.binder.symbols.rank(this.symbol, from.symbol.parts[0].file, from.symbol.project);
  }

  maySpell(name: string): boolean {
    const files = this.all.filesSpelling(name);
    const binder = this.all.binder.withoutSearch(siteOf(this.symbol.parts[0]));
    return binder.ancestryOf(this.symbol).some(({ parts }) => parts.some(({ file }) => files.has(file)));
  }

  programLacks(assembly: string): boolean {
    return this.all.lacks(assembly);
  }
}
