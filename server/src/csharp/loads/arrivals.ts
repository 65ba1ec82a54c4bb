// Turns the entry points of the frameworks that a program uses into loads.
import { cached } from '../../model/groups';
import type { Load, Route, Settings } from '../../model/program';
import { outcomeOf, valueOf } from '../evaluation/entries';
import { Run } from '../evaluation/run';
import { originAt } from '../evaluation/values/unknowns';
import { NULL } from '../evaluation/values/values';
import type { World } from '../evaluation/world';
import { says } from '../syntax/search';
import { runIn } from './choices/host';
import { isEnvelope, otherShapeOf, type Reader, type Framework, type EntryPoint } from './framework';
import { runtimeOf } from './load';
import { Configuration } from './settings/configuration';

/** They name no path, and are distinct. Each works out its `settings` when they are first read. */
export function frameworkLoads(world: World): Load[] {
  const found = frameworksOf(world).flatMap((framework) => framework.entryPoints(world));
  const otherRoutes = found.filter((each) => 'template' in each);
  // Of those that are alike the first is kept, which should be no guess.
  const all = found
    .filter((each) => 'root' in each)
    .sort((a, b) => Number(a.isGuess === true) - Number(b.isGuess === true));
  const settings = new Map<Reader, Settings>();
  const seen = new Map<Reader, Set<string>>();
  return all.flatMap((entry) => {
    const key = `${entry.title} ${isEnvelope(entry.root) ? entry.root[0].name : entry.root.key}`;
    return entry.readers
      .filter((reader) =>
        isFirst(
          cached(seen, reader, () => new Set<string>()),
          key,
        ),
      )
      .map((reader) =>
        loadOf(world, entry, otherRoutes, () => cached(settings, reader, () => read(world, entry, reader))),
      );
  });
}

/** For a file that no load in sight reads. */
export function assumedConfiguration(run: Run, serializer: string): Configuration {
  const configuration = new Configuration(run);
  const listing = run.codebase.binder.symbols.libraries.frameworks.filter(
    ({ knownTypes }) => knownTypes?.serializer === serializer,
  );
  for (const { knownTypes } of listing.filter((each) => frameworksOf(run.world).includes(each)))
    configuration.knownTypes.push(...(knownTypes?.list(run) ?? []));
  return configuration;
}

/** One search serves all, and after an edit it looks at the edited file alone. */
function frameworksOf({ codebase }: World): Framework[] {
  const { frameworks, anyFramework } = codebase.binder.symbols.libraries;
  const files = codebase.filesSaying(anyFramework);
  return frameworks.filter(({ marker }) => marker && files.some((file) => says(file, marker)));
}

function isFirst(seen: Set<string>, key: string): boolean {
  return !seen.has(key) && seen.add(key).size > 0;
}

function read(world: World, { place }: EntryPoint, reader: Reader): Settings {
  const run = Object.assign(runIn({ world, file: place.file }, 'exploring'), { span: place, isThorough: true });
  let settings: Settings | undefined;
  const outcome = outcomeOf(() => {
    settings = reader(run);
    return NULL;
  });
  run.state.rollBack();
  return (
    settings ?? world.settingsOf(run, world.codebase.binder.symbols.libraries.standIn.id, valueOf(outcome)).settings
  );
}

function loadOf(
  { codebase }: World,
  entry: EntryPoint,
  otherRoutes: readonly Route[],
  settingsOf: () => Settings,
): Load {
  const { place, root, readers, options, ...arrival } = entry;
  const origin = originAt(place);
  return {
    origin,
    caller: origin,
    root: isEnvelope(root)
      ? { name: root[0].name, args: [], uri: root[0].origins[0].uri }
      : codebase.types.nameOf(root),
    paths: [],
    get settings() {
      return settingsOf();
    },
    options: { ...runtimeOf(codebase, place.file), ...options },
    isRaw: false,
    isExpectedToFail: arrival.misfit !== undefined,
    arrival: {
      ...arrival,
      isGuess: arrival.isGuess || readers.length > 1,
      envelopes: isEnvelope(root) ? root : [],
      otherRoutes,
      hasOtherShape: isEnvelope(root) ? () => false : otherShapeOf(codebase, root),
    },
  };
}
