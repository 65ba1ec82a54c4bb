// A set of C# files as a program: its static state, its settings and its loads, each worked out on first use.
import { cached } from '../../model/groups';
import type { Tag } from '../../model/declaration';
import type { LiveProgram, SourceChange } from '../../model/sources';
import type { Type } from '../../model/types';
import { parseFile } from '../syntax/parseFile';
import { addEntry } from '../writing/addEntry';
import { JSON_STRING } from '../../model/literals';
import type { ListedSubtype, LiteralLoad, Load, PathPattern, Settings } from '../../model/program';
import { Codebase } from '../evaluation/codebase';
import { CSHARP } from '../evaluation/language';
import type { Run } from '../evaluation/run';
import type { World } from '../evaluation/world';
import { SharedState } from '../evaluation/state/sharedState';
import {
  NULL,
  numberOf,
  type Collection,
  type Instance,
  type TypeValue,
  type Value,
} from '../evaluation/values/values';
import type { Binder } from '../symbols/binder';
import { Constants } from '../symbols/constants';
import { runIn } from './choices/host';
import { findLoads, type Search } from './findLoads';
import { findLiterals } from './literals/findLiterals';
import { assumedConfiguration, frameworkLoads } from '../frameworks';
import { filesReachedBy } from './reach';
import { treeReaders } from './treeReaders';
import { configurationOf, keyOf } from './settings';
import type { Configuration } from './settings/configuration';
import { MADE_FROM, ProgramSettings } from './settings/programSettings';

const MENTIONS: Readonly<Record<string, RegExp>> = {
  datacontract: /DataContractJsonSerializer|\[KnownType\(/,
  newtonsoft: /Newtonsoft\.Json|JsonSubtypes/,
  'system-text-json': /System\.Text\.Json|JsonDerivedType/,
  servicestack: /ServiceStack/,
  javascriptserializer: /JavaScriptSerializer/,
};
const NO_FILE = parseFile('', '');

export class CSharpProgram implements LiveProgram, World {
  readonly codebase: Codebase;
  readonly language = CSHARP;
  readonly shared: SharedState;
  private readonly settings = new Map<string, ProgramSettings>();
  private readonly settingsById: ProgramSettings[] = [];
  private knownSearch: Search | undefined;
  private readonly searching = this.findAll();
  private knownArrivals: readonly Load[] | undefined;
  private reached: ReadonlySet<string> | undefined;
  private mentioned: readonly string[] | undefined;

  constructor(binder: Binder) {
    this.codebase = new Codebase(binder, new Constants(binder));
    this.shared = new SharedState(this);
  }

  get loads(): readonly Load[] {
    return this.search.loads;
  }

  get arrivals(): readonly Load[] {
    return (this.knownArrivals ??= frameworkLoads(this));
  }

  searchOn(): boolean {
    return this.knownSearch === undefined && !this.searching.next().done;
  }

  reaches(uri: string): boolean {
    return (this.reached ??= filesReachedBy(this.loads, this.codebase)).has(uri);
  }

  textOf(uri: string): string | undefined {
    return this.codebase.files.find((each) => each.uri === uri)?.unrecorded.text;
  }

  get serializers(): readonly string[] {
    const isMentioned = (word: RegExp): boolean => this.codebase.filesSaying(word).length > 0;
    return (this.mentioned ??= Object.keys(MENTIONS).filter((id) => isMentioned(MENTIONS[id])));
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
    return findLiterals(this, uri);
  }

  assumedSettings(serializer: string): Settings {
    const key = `assumed ${serializer}`;
    const configuration = (): Configuration => assumedConfiguration(runIn({ world: this, file: NO_FILE }), serializer);
    return this.settings.get(key) ?? this.intern(key, serializer, configuration(), NULL, true);
  }

  addEntry(neighbours: readonly ListedSubtype[], type: Type, tag: Tag): SourceChange | undefined {
    return addEntry(this.codebase, this.shared.registrations.registrars, neighbours, type, tag);
  }

  settingsOf(
    run: Run,
    serializer: string,
    holder: Value,
    converters: readonly Value[] = [],
  ): { settings: Settings; isInput: boolean } {
    const origin =
      holder.kind === 'instance' ? this.settingsById[numberOf(holder.fields.get(MADE_FROM)?.value) ?? -1] : undefined;
    if (origin && holder.kind === 'instance' && converters.length === 0 && origin.isUnchangedIn(holder))
      return { settings: origin, isInput: false };
    // Looking at the settings is no part of what the code does.
    const apart = Object.assign(runIn({ world: this, file: run.frame.site.file }, 'exploring'), {
      span: run.span,
      nesting: run.nesting,
    });
    const configuration = configurationOf(apart, serializer, holder, converters);
    if (origin?.isAssumed) delete configuration.options.typeNames;
    const settings = this.intern(serializer + keyOf(configuration), serializer, configuration, holder, false);
    apart.state.rollBack();
    return { settings, isInput: configuration.isInput };
  }

  opaque(type: TypeValue): Instance {
    return this.shared.opaque(type);
  }

  libraryState(run: Run, name: string, writers?: RegExp): Collection {
    return this.shared.libraryList(run, name, writers);
  }

  private get search(): Search {
    while (this.searchOn());
    if (!this.knownSearch) throw new Error('The search for loads has failed before.');
    return this.knownSearch;
  }

  private *findAll(): Generator<void, void> {
    const { loads, configurationPaths } = yield* findLoads(this);
    const distinct = new Map<string, Load>();
    for (const load of [...loads, ...treeReaders(this)]) {
      const { root, paths, settings, isExpectedToFail, script, origin, options } = load;
      const key = JSON.stringify([
        root,
        paths.map(({ text, kind }) => kind + text),
        this.settingsById.indexOf(settings as ProgramSettings),
        isExpectedToFail,
        options,
        load.handling,
        script && origin,
      ]);
      if (!distinct.has(key)) distinct.set(key, load);
    }
    this.knownSearch = { loads: [...distinct.values(), ...this.arrivals], configurationPaths };
  }

  private intern(
    key: string,
    serializer: string,
    configuration: Configuration,
    holder: Value,
    isAssumed: boolean,
  ): ProgramSettings {
    return cached(this.settings, key, () => {
      const made = new ProgramSettings(this, serializer, this.settingsById.length, configuration, holder, isAssumed);
      this.settingsById.push(made);
      return made;
    });
  }
}
