// A set of C# files as the resolver asks about it. Its loads are searched for on first use.
import type { Tag } from '../../model/declaration';
import { cached } from '../../model/groups';
import { JSON_STRING } from '../../model/literals';
import type { ListedSubtype, LiteralLoad, Load, PathPattern, Settings } from '../../model/program';
import type { LiveProgram, SourceChange } from '../../model/sources';
import type { Type } from '../../model/types';
import type { Codebase } from '../evaluation/codebase';
import { frameworkLoads } from './arrivals';
import { addEntry } from '../writing/addEntry';
import { findLoads, type Search } from './findLoads';
import { findLiterals } from './literals/findLiterals';
import type { ProgramWorld } from './programWorld';
import { filesReachedBy } from './reach';
import { treeReaders } from './treeReaders';

export class CSharpProgram implements LiveProgram {
  private readonly codebase: Codebase;
  private knownSearch: Search | undefined;
  private readonly searching = this.findAll();
  private knownArrivals: readonly Load[] | undefined;
  private reached: ReadonlySet<string> | undefined;
  private mentioned: readonly string[] | undefined;

  /** With `path`, it has only the loads that name that file. */
  constructor(
    private readonly world: ProgramWorld,
    private readonly path?: string,
  ) {
    this.codebase = world.codebase;
  }

  get loads(): readonly Load[] {
    return this.search.loads;
  }

  get arrivals(): readonly Load[] {
    return (this.knownArrivals ??= frameworkLoads(this.world));
  }

  searchOn(): boolean {
    return this.knownSearch === undefined && !this.searching.next().done;
  }

  narrowedTo(path: string): LiveProgram | undefined {
    return this.knownSearch ? undefined : new CSharpProgram(this.world, path);
  }

  reaches(uri: string): boolean {
    return (this.reached ??= filesReachedBy(this.loads, this.world)).has(uri);
  }

  textOf(uri: string): string | undefined {
    return this.codebase.files.find((each) => each.uri === uri)?.unrecorded.text;
  }

  get serializers(): readonly string[] {
    const { codebase } = this;
    return (this.mentioned ??= codebase.binder.symbols.libraries.serializers
      .filter(({ mention }) => mention && codebase.filesSaying(mention).length > 0)
      .map(({ id }) => id));
  }

  get configurationPaths(): readonly PathPattern[] {
    return this.search.configurationPaths;
  }

  get urisWithLiterals(): readonly string[] {
    return this.codebase.filesSaying(JSON_STRING).map(({ uri }) => uri);
  }

  urisWith(word: string): string[] {
    return this.codebase.filesWith(word).map(({ uri }) => uri);
  }

  literalsIn(uri: string): Generator<void, LiteralLoad[]> {
    return findLiterals(this.world, uri);
  }

  assumedSettings(serializer: string): Settings {
    return this.world.assumedSettings(serializer);
  }

  addEntry(neighbours: readonly ListedSubtype[], type: Type, tag: Tag): SourceChange | undefined {
    return addEntry(this.codebase, this.world.shared.registrations.registrars, neighbours, type, tag);
  }

  private get search(): Search {
    while (this.searchOn());
    if (!this.knownSearch) throw new Error('The search for loads has failed before.');
    return this.knownSearch;
  }

  private *findAll(): Generator<void, void> {
    const { world, path } = this;
    const { loads, configurationPaths } = yield* findLoads(world, path);
    const numbers = new Map<Settings, number>();
    const distinct = new Map<string, Load>();
    for (const load of [...loads, ...(path === undefined ? treeReaders(world) : [])]) {
      const { root, paths, settings, isExpectedToFail, script, origin, options } = load;
      const key = JSON.stringify([
        root,
        paths.map(({ text, kind }) => kind + text),
        cached(numbers, settings, () => numbers.size),
        isExpectedToFail,
        options,
        load.handling,
        script && origin,
      ]);
      if (!distinct.has(key)) distinct.set(key, load);
    }
    this.knownSearch = {
      loads: [...distinct.values(), ...(path === undefined ? this.arrivals : [])],
      configurationPaths,
    };
  }
}
