// Finds values with which the program's code goes on, by giving it what it asks for.
import { memoized } from '../model/groups';
import type { Inquiry } from '../model/inquiry';
import type { CodeStep } from '../model/program';
import { SCHEMA_LIMITS } from './limits';
import { someOf } from './patterns';
import { objectText, quote, STRANGE, STRANGE_NUMBERS, type Entries, type Site } from './site';
import { conversionsOf } from './tags';

const FILLERS = [quote(STRANGE), '1', 'true', 'false', '{}', '[]'];
/** Points and colours. */
const TUPLES = ['[1,1]', '[1,1,1]', '[1,1,1,1]'];

/** With a key that means nothing, so that code which goes through the keys shows what it compares them with. */
export function soughtKeys(site: Site, given: Entries): readonly string[] {
  return site.readObject(given, [[STRANGE, '0']]).inquiry.keys;
}

/** What code compares a value with, as a string or else as a number. */
export function comparisonsAt(value: Site): Inquiry {
  const inquiries = [quote(STRANGE), ...STRANGE_NUMBERS].map((json) => value.read(json).inquiry);
  return {
    ...inquiries[0],
    constants: [
      ...new Map(inquiries.flatMap(({ constants }) => constants).map((each) => [quote(each), each])).values(),
    ],
    isComplete: inquiries.every(({ isComplete, isReworked }) => isComplete && !isReworked),
  };
}

/** The values with which the code goes on. */
export function fillersAt(value: Site): string[] {
  const plain = plainFillersAt(value);
  if (plain.length > 0 || value.depth > SCHEMA_LIMITS.codeDepth) return plain;
  return passedAmong([exampleFor(value)], value);
}

/** Those that need no keys of their own. */
function plainFillersAt(value: Site): string[] {
  const tags = someOf(comparisonsAt(value).constants).flatMap((each) => each.flatMap(conversionsOf));
  const passed = passedAmong(tags.length > 0 ? tags.map((tag) => quote(tag)) : FILLERS, value);
  return passed.length > 0 ? passed : passedAmong(TUPLES, value).slice(0, 1);
}

/** Code goes on after handing over a value on which the serializer throws, but a sound one shows more. */
function passedAmong(texts: readonly string[], value: Site): string[] {
  const passed = texts.filter((json) => {
    const sample = value.read(json);
    const throwsHere = (step: CodeStep): boolean =>
      step.kind === 'throws' && sample.holds(step.test?.node ?? step.node);
    return !sample.steps.some(throwsHere) && (sample.handedTo !== undefined || !sample.isRefused);
  });
  const isSound = (json: string): boolean => value.read(json).faults.every(({ code }) => code !== 'invalid-value');
  return passed.some(isSound) ? passed.filter(isSound) : passed;
}

/** An object that the code reads to its end, if one is found. A flat one is the same at any depth, and so comes first. */
export const exampleFor = memoized((site: Site): string =>
  objectText(completed(site, [], plainFillersAt) ?? completed(site, [], fillersAt) ?? []),
);

/** Only the first key, which is most often the tag, gets more than one try. */
function completed(site: Site, given: Entries, fillers: (value: Site) => string[]): Entries | undefined {
  const name = soughtKeys(site, given).find((key) => !given.some(([each]) => each === key));
  if (name === undefined) return given;
  for (const json of fillers(site.under(name, given)).slice(0, given.length === 0 ? undefined : 1)) {
    const whole = completed(site, [...given, [name, json]], fillers);
    if (whole) return whole;
  }
  return undefined;
}

/** For an object that a method builds by hand: a text that is the same wherever that method is called. */
export function methodBuilding(site: Site): string | undefined {
  const keys = soughtKeys(site, []);
  const { choice } = keys.length > 0 ? site.read(exampleFor(site)) : {};
  if (!choice?.type || choice.code?.usedKeys === undefined) return undefined;
  const { constants } = comparisonsAt(site.under(keys[0], []));
  return quote([choice.type.name, choice.code.origin, exampleFor(site), constants]);
}
