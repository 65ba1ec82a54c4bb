// Finds the deserializer calls by text, evaluates their methods, and goes up to the callers where those know more.
import { addToGroup } from '../../model/groups';
import type { Load, PathPattern } from '../../model/program';
import type { Found } from '../evaluation/codebase';
import { enter, entriesAt, startRun, type Entry } from '../evaluation/entries';
import type { LoadNote } from '../evaluation/notes';
import { patternsOf } from '../evaluation/paths';
import { Route } from '../evaluation/route';
import type { World } from '../evaluation/world';
import type { Document } from '../evaluation/values';
import type { PlacedMember } from '../syntax/code/fileCode';
import type { CodeMember } from '../syntax/code/tree';
import { noteSearch } from '../syntax/dependence';
import { unreachedCalls } from './unreached';
import { loadsOf } from './load';
import { byPromise, mayKnowPath, mayLoad, Prospects, takesInput } from './promise';

const SINKS =
  /\b(?:DeserializeObject|PopulateObject|Deserialize(?:Async\w*|From\w+)?|Populate|ToObject|ReadObject|FromJson|(?:Read|Get)FromJsonAsync|ReadAsAsync|AddJsonFile)\s*[<(]|\.\s*(?:Read|Load|Get|Receive)\w*Json\w*\s*<|Content\s*\.\s*Load\s*<|\b(?:JObject|JToken|JArray|JsonDocument|JsonNode)\s*\.\s*(?:Parse|Load|ReadFrom)|\bnew\s+(?:Utf8JsonReader|JsonTextReader)\b/g;
const MENTIONS_JSON = /Json|\.json"|JObject|JToken|JArray|JavaScriptSerializer/;
const MOST_LEVELS = 8;
const MOST_LEVELS_FOR_PATH = 4;
const MOST_ENTRIES = 6000;
/** The entries of a level share half of these, but none gets fewer than the fewest. */
const MOST_STEPS = 250_000;
const FEWEST_STEPS = 3000;
/** A method that more members than this may call is no helper for loading. */
const MOST_CALLERS = 1500;

export interface Search {
  readonly loads: readonly Load[];
  readonly configurationPaths: readonly PathPattern[];
}

export function findLoads(world: World): Search {
  const { codebase } = world;
  const route = new Route(SINKS);
  const loads: Load[] = [];
  const configurationPaths: PathPattern[] = [];
  /** Loads whose settings are a parameter, which stand only while no caller is seen. */
  const provisional = new Map<CodeMember, Load[]>();
  const pieced = new Set<CodeMember>();
  const prospects = new Prospects();
  let [entries, steps] = [0, 0];
  noteSearch(codebase.files, MENTIONS_JSON);
  let level = codebase
    .membersMatching(
      codebase.files.filter(({ text }) => MENTIONS_JSON.test(text)),
      SINKS,
    )
    .filter(mayLoad);
  for (let height = 0; height < MOST_LEVELS && level.length > 0; height++) {
    const members = level.map((placed) => codebase.placed(placed)).filter((found) => !isInConverter(world, found));
    const before = steps;
    const callers = new Set<PlacedMember>();
    const climbed = new Set<string>();
    for (const found of members) route.add(found);
    const starts = members.flatMap((found) => entriesAt(world, found));
    for (const [index, entry] of starts.entries()) {
      const { found } = entry;
      if (prospects.isHopeless(found)) continue;
      if (++entries > MOST_ENTRIES || (steps > MOST_STEPS * (height === 0 ? 4 : 1) && steps - before > MOST_STEPS / 6))
        break;
      const seen = explore(world, entry, route, (MOST_STEPS / 2 - steps) / (starts.length - index));
      steps += seen.steps;
      const unreached = pieced.has(found.member) ? [] : seen.unreached;
      for (const each of [entry, ...unreached]) pieced.add(each.found.member);
      for (const each of unreached) route.add(each.found, false);
      starts.push(...unreached);
      configurationPaths.push(...seen.configurationPaths);
      prospects.record(
        found,
        seen.loads.map(({ load }) => load),
      );
      for (const member of seen.entered)
        if (member !== found.member && provisional.get(member)?.length) provisional.set(member, []);
      for (const { load, isProvisional } of seen.loads) {
        if (isProvisional) addToGroup(provisional, found.member, load);
        else loads.push(load);
      }
      const { lacks } = seen;
      const way = `${lacks} ${found.file.uri} ${found.member.start}`;
      if (!lacks || !takesInput(found) || (lacks === 'path' && height >= MOST_LEVELS_FOR_PATH) || climbed.has(way))
        continue;
      climbed.add(way);
      const above = codebase.callersOf(found);
      for (const caller of above.length <= MOST_CALLERS ? above : []) {
        if (route.has(caller.member) || (lacks === 'path' && !mayKnowPath(caller))) continue;
        callers.add(caller);
        prospects.expect(caller, found, lacks);
      }
    }
    level = byPromise(callers);
  }
  return { loads: [...loads, ...[...provisional.values()].flat()], configurationPaths };
}

function explore(
  world: World,
  entry: Entry,
  route: Route,
  share: number,
): {
  loads: { load: Load; isProvisional: boolean }[];
  configurationPaths: PathPattern[];
  entered: Iterable<CodeMember>;
  unreached: Entry[];
  /** What the callers may know. `root` also stands for the settings. */
  lacks?: 'root' | 'path';
  steps: number;
} {
  const run = Object.assign(startRun(world, 'exploring', entry.found), { route });
  run.steps = Math.min(run.steps, Math.max(FEWEST_STEPS, share));
  const outcome = enter(run, entry);
  const byDocument = new Map<Document, LoadNote[]>();
  const { notes } = run.state;
  const onFailure = new Map<Document, LoadNote[]>();
  for (const note of notes)
    if (note.kind === 'load') addToGroup(note.isOnFailure ? onFailure : byDocument, note.document, note);
  const isInput = ({ root, isInput: hasInputSettings }: LoadNote): boolean =>
    hasInputSettings ||
    (root?.kind === 'type' ? root.open?.isInput : root?.kind === 'unknown' && root.isInput) === true;
  // A helper that only parses leaves the reading to its callers.
  const returnsTree =
    'kind' in outcome &&
    outcome.kind === 'unknown' &&
    outcome.document !== undefined &&
    byDocument.get(outcome.document)?.every(({ use }) => use === 'parsed');
  // Code that reads an error's text and then throws says nothing of how the same response is read otherwise.
  const groups = [...byDocument.values(), ...onFailure.values()];
  const loads = groups.flatMap((own) =>
    loadsOf(run, entry, route, own).map((load) => ({ load, isProvisional: own.some((note) => note.isInput) })),
  );
  const all = groups.flat();
  run.state.rollBack();
  return {
    loads,
    configurationPaths: notes.flatMap((note) => (note.kind === 'configuration' ? patternsOf(note.path) : [])),
    entered: loads.length > 0 ? run.entered.keys() : [],
    unreached: unreachedCalls(entry, run.genericCalls, route),
    lacks:
      returnsTree === true || all.some(isInput)
        ? 'root'
        : all.some(({ document }) => document.isInput)
          ? 'path'
          : undefined,
    steps: run.spent,
  };
}

function isInConverter({ codebase: { types } }: World, { owner }: Found): boolean {
  return owner !== undefined && types.extending(owner, 'JsonConverter', 'JavaScriptConverter') !== undefined;
}
