// Finds the deserializer calls by text, evaluates their methods, and goes up to the callers where those know more.
import { addToGroup, memoized } from '../../model/groups';
import type { Load, PathPattern } from '../../model/program';
import type { Found } from '../evaluation/codebase';
import { entriesAt, type Entry } from '../evaluation/entries';
import { callersOf } from '../evaluation/references';
import { Route } from '../evaluation/route';
import type { World } from '../evaluation/world';
import type { PlacedMember } from '../syntax/code/fileCode';
import type { CodeMember } from '../syntax/code/tree';
import { maskedIn, says } from '../syntax/search';
import { coneFrom, spellingOf } from './cone';
import { explore } from './explore';
import { withTestData } from './testData';
import { hasPath, mayKnowPath, mayLoad, namesFile, takesInput } from './promise';
import { MOST, STEPS } from '../evaluation/limits';
import { Libraries, anyOf } from '../libraries';

/** Calls of other packages that may read JSON. */
const OTHER_SINKS = /\bAddJsonFile\s*[<(]|\.\s*(?:Read|Load|Get|Receive)\w*Json\w*\s*<|Content\s*\.\s*Load\s*</;

/** The same objects for every program, as each file keeps the answers to its searches by them. */
const patternsFor = memoized(({ calls, oddTypeNames }: Libraries) => ({
  sinks: anyOf([calls, OTHER_SINKS], 'g'),
  mentionsJson: anyOf([/Json|\.json"/, oddTypeNames]),
}));

export interface Search {
  readonly loads: readonly Load[];
  readonly configurationPaths: readonly PathPattern[];
}

/** With `path`, only on the way from the members that name that file. It yields wherever the caller may pause. */
export function* findLoads(world: World, path?: string): Generator<void, Search> {
  const { codebase } = world;
  const { sinks, mentionsJson } = patternsFor(codebase.binder.symbols.libraries);
  const route = new Route(sinks);
  const loads: Load[] = [];
  const configurationPaths: PathPattern[] = [];
  /** Loads whose settings are a parameter, which stand only while no caller is seen. */
  const provisional = new Map<CodeMember, Load[]>();
  const pieced = new Set<string>();
  /** For the caller of a load that lacks only its path: how many callers of that load in a row have told no new one. */
  const streaks = new Map<CodeMember, { misses: number } | undefined>();
  const paths = new Set<string>();
  let [entries, steps] = [0, 0];
  const isSink = ({ file, member }: PlacedMember): boolean =>
    maskedIn(file, member).search(sinks) >= 0 && says(file, mentionsJson);
  const cone = path === undefined ? undefined : yield* coneFrom(world, spellingOf(path), isSink);
  let level = (cone?.sinks ?? codebase.membersMatching(codebase.filesSaying(mentionsJson), sinks)).filter(mayLoad);
  for (let height = 0; height < MOST.levels && level.length > 0; height++) {
    const members = level.map((placed) => codebase.placed(placed)).filter((found) => !isInConverter(world, found));
    const before = steps;
    const callers = new Set<PlacedMember>();
    const climbed = new Set<string>();
    for (const found of members) route.add(found);
    const starts = startsAt(world, members);
    for (const [index, entry] of starts.entries()) {
      const { found } = entry;
      const streak = streaks.get(found.member);
      if (streak && streak.misses >= MOST.misses && !hasPath(found)) continue;
      if (
        ++entries > MOST.listed ||
        (steps > (height === 0 ? STEPS.searchOfCalls : STEPS.search) && steps - before > STEPS.perLevel)
      )
        break;
      const seen = explore(
        world,
        entry,
        route,
        Math.max(STEPS.perEntry, (STEPS.search / 2 - steps) / (starts.length - index)),
      );
      steps += seen.steps;
      yield;
      const start = `${found.file.uri} ${found.member.start} ${entry.selfType?.key}`;
      const unreached = pieced.has(start) ? [] : seen.unreached;
      pieced.add(start);
      for (const each of unreached) route.add(each.found, false);
      starts.push(...unreached);
      configurationPaths.push(...seen.configurationPaths);
      const { size } = paths;
      for (const { load } of seen.loads) for (const { text } of load.paths) paths.add(`${load.root.name} ${text}`);
      if (streak) streak.misses += paths.size > size ? -MOST.misses : 1;
      for (const member of seen.entered)
        if (member !== found.member && provisional.get(member)?.length) provisional.set(member, []);
      for (const { load, isProvisional } of seen.loads) {
        if (isProvisional) addToGroup(provisional, found.member, load);
        else loads.push(load);
      }
      const { lacks } = seen;
      const way = `${lacks} ${found.file.uri} ${found.member.start}`;
      if (!lacks || !takesInput(found) || (lacks === 'path' && height >= MOST.levelsForText) || climbed.has(way))
        continue;
      const isForOthers = ({ load }: { load: Load }): boolean =>
        load.paths.length > 0 && !load.paths.some(({ pattern }) => pattern.test(`/${path}`));
      if (cone && lacks === 'path' && seen.loads.length > 0 && seen.loads.every(isForOthers)) continue;
      climbed.add(way);
      const above = cone?.callersOf(found.member) ?? [...callersOf(world, found), ...makersOf(world, found)];
      const own = lacks === 'path' ? { misses: 0 } : undefined;
      for (const caller of above.length <= MOST.callers ? above : above.filter(namesFile)) {
        if (route.has(caller.member) || (lacks === 'path' && !mayKnowPath(caller))) continue;
        callers.add(caller);
        if (!own || !streaks.has(caller.member)) streaks.set(caller.member, own);
      }
    }
    // Those that name a file come first, so that they are followed before the budget ends.
    level = [...new Set([...[...callers].filter(namesFile), ...callers])];
  }
  return { loads: [...loads, ...[...provisional.values()].flat()], configurationPaths };
}

/** A base's method runs for each of its subclasses, and a test for each row. Many of those must not starve the rest. */
function startsAt(world: World, members: readonly Found[]): Entry[] {
  const starts = members.map((found) => entriesAt(world, found).flatMap((entry) => withTestData(world, entry)));
  return [
    ...starts.flatMap((own) => own.slice(0, MOST.firstStarts)),
    ...starts.flatMap((own) => own.slice(MOST.firstStarts)),
  ];
}

function isInConverter({ codebase: { types } }: World, { owner }: Found): boolean {
  return owner !== undefined && types.extending(owner, 'JsonConverter', 'JavaScriptConverter') !== undefined;
}

/** A class may get its path or its root where it is made, and be called where that cannot be seen. */
function makersOf({ codebase }: World, { member, part, owner }: Found): PlacedMember[] {
  if (!part || !owner?.symbol || member.name === '.ctor' || member.modifiers.includes('static')) return [];
  const [first] = codebase.declared(owner.symbol, '.ctor') ?? [];
  const takesText = first?.member.code?.parameters.some(
    ({ type }) => type?.kind === 'name' && type.parts[0].name === 'string',
  );
  const made = new RegExp(`\\bnew\\s+[\\w.]*\\b${part.name}\\b[^;]*"`, 'g');
  return takesText && member.code?.parameters.length === 0
    ? codebase.membersMatching(codebase.filesWith(part.name), made)
    : [];
}
