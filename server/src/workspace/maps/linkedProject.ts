// A map with its types linked. What an entry leaves unstated comes from the loads that match it by path, else by root.
import type { KnownTypeDeclaration, TypeDeclaration } from '../../model/declaration';
import { cached, groupBy } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import type { StatedOptions } from '../../model/options';
import { loadsNear } from '../../model/pathIndex';
import type { Load, Program, Settings } from '../../model/program';
import type { SourceTypes } from '../../model/sources';
import { TypeModel } from '../../model/typeModel';
import { underlying, type Type } from '../../model/types';
import type { Binding } from '../../resolver/analysis';
import type { Place } from '../../resolver/plan/place';
import { linkName } from '../../resolver/plan/programTypes';
import { Plan } from '../../resolver/plan/plan';
import { decodedPath } from '../../resolver/resolveWith';
import { optionsFor, SERIALIZERS, serializerWithId } from '../../serializers';
import type { Serializer } from '../../serializers/serializer';
import { mergeDeclarations } from '../../typemap/mergeDeclarations';
import type { DocumentEntry, TypeMap } from '../../typemap/typeMap';
import { WORKSPACE_LIMITS } from '../limits';
import type { SourceSet } from '../sources/sourceIndex';

type Reading = Pick<Binding, 'plan' | 'sources'>;

const NO_LOADS: ReadonlySet<Load> = new Set();

export class LinkedProject {
  private readonly models: Map<SourceTypes | Serializer['builtIns'], TypeModel>;
  private readonly readings: Map<Settings | undefined, Map<string, Reading>>;
  private readonly bindings = new Map<DocumentEntry, Map<Load | undefined, Binding[]>>();
  private readonly guessed = new Map<DocumentEntry, Binding[]>();
  private readonly rootShapes = new Map<DocumentEntry, string>();
  private readonly places: (Place | undefined)[];
  private envelopes: ReadonlyMap<string, readonly TypeDeclaration[]> | undefined;
  private loadsByRoot: Map<string, Set<Load>> | undefined;

  /** `alike` has the same sources and `types`, so what it has worked out holds here too. */
  constructor(
    readonly map: TypeMap,
    readonly sources: SourceSet | undefined,
    alike?: LinkedProject,
  ) {
    this.models = alike?.models ?? new Map();
    this.readings = alike?.readings ?? new Map();
    this.places = alike?.places ?? [undefined];
  }

  get program(): Program | undefined {
    return this.sources?.program;
  }

  /** For the map's own serializer and options. */
  get plan(): Plan {
    return this.readingFor(this.map.serializer ?? SERIALIZERS[0].id, this.map.options).plan;
  }

  /** For no file in particular. */
  bindingFor(entry: DocumentEntry): Binding {
    return this.bindingsFor(entry)[0];
  }

  /** One for each way in which the program reads the file, and never none. */
  bindingsFor(entry: DocumentEntry, uri?: string): Binding[] {
    const isApt = ({ settings, isRaw }: Load): boolean =>
      !isRaw && !entry.options.hintedOnly && (!entry.isSerializerStated || settings.serializer === entry.serializer);
    const shape = this.shapeOfRoot(entry);
    const ofRoot = this.loadsOf(shape);
    const path = uri === undefined || entry.at !== '' ? undefined : decodedPath(uri);
    const names = (load: Load, isSure: boolean): boolean =>
      path !== undefined &&
      load.paths.some(({ pattern, kind, isBare }) => (!isSure || (kind !== 'open' && !isBare)) && pattern.test(path));
    const near = path === undefined || !this.program ? [] : loadsNear(this.program.loads, path).filter(isApt);
    // Code that builds something else from the file says nothing of how the entry's root is read.
    const isBeside = (load: Load): boolean => load.script !== undefined && ofRoot.size > 0 && !ofRoot.has(load);
    const byPath = near.filter((load) => names(load, true) && !isBeside(load));
    const own = near.filter((load) => ofRoot.has(load) && names(load, false));
    const isByPath = own.length + byPath.length > 0;
    const exact = own.filter((load) => byPath.includes(load));
    const loads =
      exact.length > 0
        ? [...exact, ...byPath.filter((load) => !exact.includes(load) && !load.script)]
        : own.length > 0
          ? own
          : byPath.length > 0
            ? byPath
            : [...ofRoot].filter(isApt);
    const meant = preferring(
      preferring(loads, (load) => !load.isExpectedToFail),
      (load) => !load.takesTree,
    );
    const distinct: Binding[] = [];
    for (const load of meant) {
      const binding = this.bind(entry, load, isByPath, exact.length > 0 || ofRoot.has(load));
      const isAlike = (other: Binding): boolean =>
        other.plan === binding.plan && other.root === binding.root && scriptOf(other.load) === scriptOf(binding.load);
      if (!distinct.some(isAlike) && distinct.push(binding) === WORKSPACE_LIMITS.rivals) break;
    }
    if (entry.isInferred && Object.keys(entry.options).length === 0 && distinct.every(({ load }) => load?.script))
      return [...distinct, ...this.guesses(entry)];
    // Every type from a package is `any` in a map, so nothing says that these loads are the file's.
    const isDoubtful = !isByPath && shape === 'any';
    return distinct.length > 0 && !isDoubtful ? distinct : [...distinct, this.bind(entry, undefined, false, false)];
  }

  /** For a root that no code is seen to read: by the settings that the program uses most, and then by none. */
  guesses(entry: DocumentEntry): Binding[] {
    return cached(this.guessed, entry, () => {
      const uses = groupBy(this.program?.loads ?? [], ({ isRaw, settings }) =>
        isRaw || settings.serializer !== entry.serializer ? [] : [settings],
      );
      const usual = [...uses.values()].sort((a, b) => b.length - a.length).slice(0, WORKSPACE_LIMITS.rivals - 1);
      const borrowed = usual.map(([load]) => ({ ...this.bind(entry, load, false, false), load: undefined }));
      return [...borrowed, this.bind(entry, undefined, false, false)];
    });
  }

  /** `usesRoot`: the load's own root is read, and its script is run. */
  bind(entry: DocumentEntry, load: Load | undefined, isByPath: boolean, usesRoot: boolean): Binding {
    const variants = cached(
      cached(this.bindings, entry, () => new Map<Load | undefined, Binding[]>()),
      load,
      (): Binding[] => [],
    );
    return (variants[Number(isByPath) * 2 + Number(usesRoot)] ??= this.makeBinding(entry, load, isByPath, usesRoot));
  }

  private makeBinding(entry: DocumentEntry, load: Load | undefined, isByPath: boolean, usesRoot: boolean): Binding {
    const { plan, sources } = this.readingFor(
      load?.settings.serializer ?? entry.serializer,
      { ...load?.options, ...entry.options },
      entry.knownTypes,
      load?.settings,
    );
    const root = load && usesRoot ? linkName(plan.model, load.root) : plan.model.link(entry.root);
    return {
      map: this.map,
      entry,
      plan,
      sources,
      root,
      program: this.program,
      load: load && (usesRoot ? load : { ...load, script: undefined }),
      isByPath,
    };
  }

  private envelopesNamed(simpleName: string): readonly TypeDeclaration[] {
    this.envelopes ??= groupBy(
      // Each of an entry point's rival loads has its own copy.
      new Map(
        this.program?.arrivals.flatMap(
          ({ arrival }) => arrival?.envelopes?.map((each) => [each.name, each] as const) ?? [],
        ),
      ).values(),
      ({ name }) => [simpleNameOf(name)],
    );
    return this.envelopes.get(simpleName) ?? [];
  }

  private shapeOfRoot(entry: DocumentEntry): string {
    return cached(this.rootShapes, entry, () => shapeOf(this.plan.model.link(entry.root)));
  }

  private loadsOf(shape: string): ReadonlySet<Load> {
    if (!this.loadsByRoot) {
      this.loadsByRoot = new Map();
      for (const load of this.program?.loads ?? [])
        cached(this.loadsByRoot, shapeOf(linkName(this.plan.model, load.root)), () => new Set<Load>()).add(load);
    }
    return this.loadsByRoot.get(shape) ?? NO_LOADS;
  }

  private readingFor(
    id: string,
    stated: StatedOptions,
    knownTypes: readonly KnownTypeDeclaration[] = [],
    settings = this.program?.assumedSettings(id),
  ): Reading {
    const serializer = serializerWithId(id);
    const { preset, ...own } = stated;
    const options = optionsFor(serializer, { ...settings?.options, ...(preset && serializer.webPreset), ...own });
    return cached(
      cached(this.readings, settings, () => new Map<string, Reading>()),
      JSON.stringify([id, stated, knownTypes]),
      () => {
        const sources = this.sources?.typesFor(serializer, options);
        const { declarations, external } = this.map;
        const model = cached(
          this.models,
          sources ?? serializer.builtIns,
          () =>
            new TypeModel(
              mergeDeclarations(sources?.declarations ?? [], declarations, sources?.compiled),
              external,
              serializer.builtIns,
              (name) => this.envelopesNamed(name),
              sources?.compiled,
            ),
        );
        const planFor = (other: Settings): Plan =>
          this.readingFor(other.serializer, { assemblyAliases: stated.assemblyAliases }, [], other).plan;
        return {
          plan: new Plan(
            model,
            serializer,
            options,
            knownTypes,
            settings && { settings, places: this.places, planFor },
          ),
          sources,
        };
      },
    );
  }
}

/** Callers that lead to one piece of reading code read alike. */
function scriptOf(load: Load | undefined): string | undefined {
  return load?.script && `${load.origin.uri} ${load.origin.start}`;
}

/** A name under which roots that read alike meet: a map may say `List<T>` of an array, and `any` of a package's type. */
function shapeOf(declared: Type, depth = 0): string {
  const type = underlying(declared);
  if (type.kind === 'unchecked') return 'any';
  // An alias may hold itself.
  if (depth > WORKSPACE_LIMITS.shapeDepth) return type.kind;
  const isOwn = (type.declaration?.origins.length ?? 0) > 0;
  const head =
    isOwn || type.kind === 'class'
      ? type.declaration?.name
      : type.kind === 'list' || type.kind === 'dictionary'
        ? type.kind
        : type.name;
  return `${head}<${type.args.map((arg) => shapeOf(arg, depth + 1)).join()}>`;
}

function preferring(loads: readonly Load[], isPreferred: (load: Load) => boolean): readonly Load[] {
  return loads.some(isPreferred) ? loads.filter(isPreferred) : loads;
}
