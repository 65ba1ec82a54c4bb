// The table of frameworks that read JSON for a program. A further one is a file in `rows`, and a line here.
import { cached } from '../../model/groups';
import type { Load, Settings } from '../../model/program';
import { outcomeOf, valueOf } from '../evaluation/entries';
import { DATA_CONTRACT } from '../evaluation/library/json/serializerCalls';
import type { Run } from '../evaluation/run';
import { originAt } from '../evaluation/values/unknowns';
import { NULL } from '../evaluation/values/values';
import type { World } from '../evaluation/world';
import { runIn } from '../loads/choices/host';
import { runtimeOf } from '../loads/load';
import { Configuration } from '../loads/settings/configuration';
import { says } from '../syntax/search';
import { isEnvelope, type EntryPoint, type Framework, type Reader } from './framework';
import { byJsonNet } from './readers';
import { asmx } from './rows/asmx';
import { controllers } from './rows/controllers';
import { cosmos } from './rows/cosmos';
import { flurl } from './rows/flurl';
import { hangfire } from './rows/hangfire';
import { marten } from './rows/marten';
import { massTransit } from './rows/massTransit';
import { minimalApis } from './rows/minimalApis';
import { refit } from './rows/refit';
import { restSharp } from './rows/restSharp';
import { signalR } from './rows/signalR';
import { serviceKnownTypes, wcf } from './rows/wcf';

const FRAMEWORKS: readonly Framework[] = [
  wcf,
  asmx,
  controllers,
  minimalApis,
  signalR,
  refit,
  restSharp,
  flurl,
  massTransit,
  hangfire,
  cosmos,
  marten,
];

const ANY_MARKER = new RegExp(FRAMEWORKS.map(({ marker }) => marker.source).join('|'));

/** They name no path, and are distinct. Each works out its `settings` when they are first read. */
export function frameworkLoads(world: World): Load[] {
  const all = frameworksOf(world).flatMap((framework) => framework.entryPoints(world));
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
      .map((reader) => loadOf(world, entry, () => cached(settings, reader, () => read(world, entry, reader))));
  });
}

/** For a file that no load in sight reads. */
export function assumedConfiguration(run: Run, serializer: string): Configuration {
  const configuration = new Configuration(run);
  if (serializer === DATA_CONTRACT && frameworksOf(run.world).includes(wcf))
    configuration.knownTypes.push(...serviceKnownTypes(run));
  return configuration;
}

/** One search serves all, and after an edit it looks at the edited file alone. */
function frameworksOf({ codebase }: World): Framework[] {
  const files = codebase.filesSaying(ANY_MARKER);
  return FRAMEWORKS.filter(({ marker }) => files.some((file) => says(file, marker)));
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
  return settings ?? byJsonNet(run, valueOf(outcome));
}

function loadOf({ codebase }: World, entry: EntryPoint, settingsOf: () => Settings): Load {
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
    arrival: { ...arrival, isGuess: arrival.isGuess || readers.length > 1, envelopes: isEnvelope(root) ? root : [] },
  };
}
