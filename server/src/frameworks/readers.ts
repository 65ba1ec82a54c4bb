// The parts from which the rows make their readers.
import { cached } from '../model/groups';
import type { Settings } from '../model/program';
import { ESCAPED } from '../csharp/evaluation/calls/escapes';
import { outcomeOf, valueOf } from '../csharp/evaluation/entries';
import { operands, type Run } from '../csharp/evaluation/run';
import { constant, NULL, TRUE, type CodePlace, type Instance, type Value } from '../csharp/evaluation/values/values';
import type { World } from '../csharp/evaluation/world';
import { nearest } from '../csharp/loads/settings/startup';
import type { SourceFile } from '../csharp/syntax/syntax';
import type { Reader } from '../csharp/loads/framework';
import { systemTextJson } from '../serializers/systemTextJson';
import { newtonsoft } from '../serializers/newtonsoft';
import { withDefaults } from '../serializers/newtonsoft/csharp/calls';
import type { Site } from './sites';
import { unfollowed } from './slices';

type Fields = Readonly<Record<string, Value>>;

export const CAMEL_CASE = constant('JsonNamingPolicy', 'CamelCase');

export function made(run: Run, type: string, fields: Fields = {}, ...args: Value[]): Instance {
  return run.instance(run.types.library(type), args, fields);
}

export function webDefaults(run: Run, fields: Fields = {}): Instance {
  return made(run, 'JsonSerializerOptions', fields, constant('JsonSerializerDefaults', 'Web'));
}

/** The web's defaults, but for numbers in quotes. */
export function camelCaseOptions(run: Run, fields: Fields = {}): Instance {
  return made(run, 'JsonSerializerOptions', {
    PropertyNamingPolicy: CAMEL_CASE,
    PropertyNameCaseInsensitive: TRUE,
    ...fields,
  });
}

export function camelCaseSettings(run: Run, fields: Fields = {}): Instance {
  const resolver = made(run, 'DefaultContractResolver', { NamingStrategy: made(run, 'CamelCaseNamingStrategy') });
  return made(run, 'JsonSerializerSettings', { ContractResolver: resolver, ...fields });
}

export function byTextJson(run: Run, options: Value): Settings {
  return run.world.settingsOf(run, systemTextJson.id, options).settings;
}

export function byJsonNet(run: Run, settings: Value): Settings {
  return run.world.settingsOf(run, newtonsoft.id, settings).settings;
}

/** As `JsonConvert` reads: over the program's `JsonConvert.DefaultSettings`. */
export function byJsonConvert(run: Run, settings: Value = NULL): Settings {
  return byJsonNet(run, withDefaults(run, settings));
}

/** The settings that a framework is given, or its own where it is given none. */
export function givenOr(given: Value | undefined, usual: () => Value): Value {
  return given && given.kind !== 'null' ? given : usual();
}

/** Has the program's callback change an object of the framework's. Gives the object, or why it is unknown. */
export function configured(run: Run, callback: Value | undefined, target: Value): Value {
  if (!callback || callback.kind === 'null' || target.kind !== 'instance') return target;
  const outcome = outcomeOf(() => run.apply(callback, target));
  return 'kind' in outcome ? unlessEscaped(target) : valueOf(outcome);
}

export function unlessEscaped(target: Instance): Value {
  const why = target.fields.get(ESCAPED)?.value;
  return why?.kind === 'unknown' ? why : target;
}

/** What the program's callback returns. */
export function resultOf(run: Run, callback: Value, ...args: Value[]): Value {
  return valueOf(outcomeOf(() => run.apply(callback, ...args)));
}

/** A property of an object that may be unknown. */
export function partOf(holder: Value, name: string): Value {
  return holder.kind === 'instance' ? (holder.fields.get(name)?.value ?? NULL) : holder;
}

/** For a serializer that the program gives the framework: what its method does with a text, where that is one call. */
export function byOwnSerializer(run: Run, site: Site, serializer: Value | undefined, method: string): Settings {
  const first = run.state.notes.length;
  if (serializer?.kind === 'instance' && serializer.type.symbol) {
    const text = operands([run.unknown('it is the text that arrives')]);
    outcomeOf(() => run.language.call(run, serializer, method, text, [serializer.type]));
  }
  const reads = run.state.notes
    .slice(first)
    .flatMap((note) => (note.kind === 'load' && note.use !== 'parsed' ? note : []));
  const [only, ...others] = new Set(reads.map(({ read }) => read?.settings));
  const isPlain = reads.every(({ use, document }) => use === 'whole' && !document.isRewritten);
  return only && isPlain && others.length === 0 ? only : byUnknown(run, site, 'a serializer of its own is used');
}

/** Json.NET takes the most, so it stands in for a serializer that is not known. */
export function byUnknown(run: Run, site: CodePlace, reason: string): Settings {
  return byJsonNet(run, unfollowed(site, reason));
}

/** Readers that hold for a whole process, made once for each project from the set-up that is nearest to it. */
export function perProject(
  world: World,
  sites: readonly Site[],
  make: (near: readonly Site[], file: SourceFile) => Reader[],
): (file: SourceFile) => Reader[] {
  const { codebase } = world;
  const known = new Map<object, Reader[]>();
  return (file) =>
    cached(known, codebase.binder.symbols.projects.of(file.uri), () =>
      make(
        nearest(codebase, file.uri, sites, (site) => site.file.uri),
        file,
      ),
    );
}

export interface Clients {
  /** Where a client is made. */
  readonly made: readonly Site[];
  /** Where one is given a serializer or its settings. */
  readonly setUps: readonly Site[];
  reader(run: Run, setUp: Site): Settings;
  usual(file: SourceFile): Reader[];
}

/** Each client has its own settings. Those in a file that makes one are its own; elsewhere, it may be any. */
export function perClient(world: World, { made, setUps, reader, usual }: Clients): (file: SourceFile) => Reader[] {
  const readers = new Map(setUps.map((site): [Site, Reader] => [site, (run) => reader(run, site)]));
  const defaults = perProject(world, [], (_, file) => usual(file));
  return (file) => {
    const near = (sites: readonly Site[]): Site[] =>
      sites.some((site) => site.file === file)
        ? sites.filter((site) => site.file === file)
        : nearest(world.codebase, file.uri, sites, (site) => site.file.uri);
    const [clients, own] = [near(made), near(setUps)];
    // Settings that are made apart from any client may be those of each.
    const isShared = own.some((site) => made.every((client) => client.file !== site.file));
    const isSetUp = (client: Site): boolean => isShared || own.some((site) => site.file === client.file);
    const meant = own.filter(
      (site) => isShared || clients.length === 0 || clients.some((each) => each.file === site.file),
    );
    const isPlain = meant.length === 0 || !clients.every(isSetUp);
    return [...meant.flatMap((site) => readers.get(site) ?? []), ...(isPlain ? defaults(file) : [])];
  };
}

/** Those of a package's version, or of both sides of a change where that is unknown. */
export function byVersion(version: number | undefined, changedIn: number, older: Reader, newer: Reader): Reader[] {
  return version === undefined ? [newer, older] : [version < changedIn ? older : newer];
}
