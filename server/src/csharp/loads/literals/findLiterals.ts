// Finds where the JSON in one file's strings is read: it evaluates the members that hold some, and then their callers.
import { addToGroup, cached } from '../../../model/groups';
import { JSON_STRING } from '../../../model/literals';
import type { LiteralLoad, Load } from '../../../model/program';
import { entriesAt } from '../../evaluation/entries';
import { callersOf } from '../../evaluation/references';
import type { Document } from '../../evaluation/values/values';
import type { World } from '../../evaluation/world';
import { codeOf, type PlacedMember } from '../../syntax/code/fileCode';
import { lacksRoot } from '../explore';
import { isTest } from '../promise';
import { ASSERTS_FAILURE } from './expectsFailure';
import { loadsOfUses } from './loadsOfUses';
import { Texts } from './tracker';
import { usesFrom } from './usesFrom';
import { MOST, STEPS } from '../../evaluation/limits';
import { maskedIn, says } from '../../syntax/search';

/** `name + "[]"`, and a line for a log such as `$"[{time}] started"`, only look like it. */
const LOOK_ALIKE = /(?<=\+\s*)"\[\]"|\$"\[\{[^{}"\n]*\}[^"\n[\]]*\]\s*[^\s"]/;
const OPENS_JSON = new RegExp(`(?!${LOOK_ALIKE.source})[$@]*"*?${JSON_STRING.source}`, 'y');

/** It yields after each evaluation, so that whoever asks can pause or give up. */
export function* findLiterals(world: World, uri: string): Generator<void, LiteralLoad[]> {
  const { codebase } = world;
  const file = codebase.files.find((each) => each.uri === uri);
  if (!file || !says(file, JSON_STRING)) return [];
  const texts = new Texts(file);
  const loads = new Map<Document, Load[]>();
  const seen = new Set(codeOf(file).opening(OPENS_JSON));
  let [level, stepsElsewhere] = [[...seen], 0];
  for (let height = 0; height < MOST.levelsForText && level.length > 0; height++) {
    const next: PlacedMember[] = [];
    for (const placed of level) texts.route.add(placed);
    for (const placed of level) {
      if (placed.file !== file && stepsElsewhere > STEPS.inVain && !mayExpectFailure(placed)) continue;
      let [isRead, needsCallers] = [false, false];
      for (const entry of entriesAt(world, codebase.placed(placed), true)) {
        const { uses, givesLiteral, steps } = usesFrom(world, entry, texts);
        if (placed.file !== file) stepsElsewhere += steps;
        needsCallers ||= givesLiteral;
        for (const [document, own] of uses) {
          const isOpen = own.some(({ note }) => lacksRoot(note));
          const found = isOpen ? [] : loadsOfUses(world, entry, texts, own);
          for (const load of found) addToGroup(loads, document, load);
          needsCallers ||= isOpen;
          isRead ||= found.some(({ isExpectedToFail }) => !isExpectedToFail);
        }
        yield;
      }
      for (const caller of isRead || needsCallers ? callersToFollow(world, placed, needsCallers) : []) {
        if (!seen.has(caller)) next.push(caller);
        seen.add(caller);
      }
    }
    level = next;
  }
  return [...texts.byDocument].flatMap(([document, literal]) => {
    const own = loads.get(document);
    return own ? { literal, loads: distinct(own) } : [];
  });
}

/** Where a member has read its literals itself, a caller can only add that it expects the failure. */
function callersToFollow(world: World, placed: PlacedMember, areAllWanted: boolean): PlacedMember[] {
  if (isTest(placed)) return [];
  const callers = callersOf(world, world.codebase.placed(placed)).filter(
    (caller) => areAllWanted || mayExpectFailure(caller),
  );
  const isNear = ({ file }: PlacedMember): boolean => file === placed.file;
  return [...callers.filter(isNear), ...callers.filter((each) => !isNear(each)).slice(0, MOST.callersOfLiteral)];
}

function mayExpectFailure({ file, member }: PlacedMember): boolean {
  const code = maskedIn(file, member);
  return ASSERTS_FAILURE.test(code) || /\bcatch\b/.test(code);
}

/** A load that is expected to fail from one caller is so for all. */
function distinct(loads: readonly Load[]): Load[] {
  const bySettings = new Map<Load['settings'], Map<string, Load>>();
  for (const load of loads) {
    const alike = cached(bySettings, load.settings, () => new Map<string, Load>());
    const key = JSON.stringify([load.root, load.script !== undefined]);
    if (!alike.has(key) || load.isExpectedToFail) alike.set(key, load);
  }
  return [...bySettings.values()].flatMap((alike) => [...alike.values()]);
}
