// Where the program's own code chooses by a key. It is shown an object with each key that it looks for, and without.
import type { Tag } from '../model/declaration';
import type { Inquiry } from '../model/inquiry';
import type { CodeStep } from '../model/program';
import type { Fork, Path } from './fork';
import { ANYTHING } from './jsonSchema';
import type { Key } from './keys';
import { leewayOf, spelt } from './patterns';
import { aboutType } from './planForks';
import { objectText, quote, STRANGE, STRANGE_NUMBER, type Entries, type Sample, type Site } from './site';
import { conversionsOf, selecting, tagSchema, type TagList, type TakesTag } from './tags';

const FILLERS = [quote(STRANGE), '1', 'true', 'false', '{}', '[]'];

/** Without a fork, the path also accounts for the keys that the code reads and that decide nothing. */
export function codeFork(site: Site, start: Path): { fork?: Fork; path: Path } {
  let path = start;
  for (const name of soughtKeys(site, start.given).filter((each) => !start.settled.includes(each))) {
    const key = keyOf(site, path, name);
    const value = site.under(name, path.given);
    const inquiry = comparisonsAt(value);
    const settled = { ...path, settled: [...path.settled, name] };
    const read = { ...settled, codeKeys: [...path.codeKeys, key] };
    const fork =
      !inquiry.isComplete && inquiry.constants.length === 0
        ? { key, value: ANYTHING, branches: [], absent: settled }
        : (tagFork(site, settled, key, inquiry) ?? presenceFork(site, read, key, inquiry));
    if (fork) return { fork, path };
    path = read;
  }
  return { path };
}

/** With a key that means nothing, so that code which goes through the keys shows what it compares them with. */
export function soughtKeys(site: Site, given: Entries): readonly string[] {
  return site.readObject(given, [[STRANGE, '0']]).inquiry.keys;
}

function keyOf(site: Site, { given }: Path, name: string): Key {
  const isRead = (key: string): boolean =>
    [quote(STRANGE), '1'].some((json) => site.under(key, given).read(json).inquiry.isReached);
  // Code that looks at every value shows no difference, so its keys are given all the leeway.
  return { name, pattern: spelt(name, leewayOf([name], isRead)) };
}

/** What code compares a value with, as a string or else as a number. */
export function comparisonsAt(value: Site): Inquiry {
  const inquiries = [quote(STRANGE), quote(STRANGE_NUMBER)].map((json) => value.read(json).inquiry);
  return {
    ...inquiries[0],
    constants: [
      ...new Map(inquiries.flatMap(({ constants }) => constants).map((each) => [quote(each), each])).values(),
    ],
    isComplete: inquiries.every(({ isComplete }) => isComplete),
  };
}

export interface CodeTags {
  readonly list: TagList;
  readonly takes: TakesTag;
  /** For each constant, the ways to write it that match it. */
  readonly spellings: readonly (readonly Tag[])[];
}

export function tagsAt(
  value: Site,
  { constants, isComplete }: Inquiry,
  describe?: (tag: Tag) => string | undefined,
): CodeTags {
  const matches = (json: string): boolean => value.read(json).inquiry.isMatched;
  // A tag that matches may still throw, for want of what else the object should hold.
  const takes: TakesTag = (json) => !value.read(json).isRefused || matches(json);
  const all = constants.map((each) => [...new Set(each.flatMap(conversionsOf))].filter((tag) => takes(quote(tag))));
  const spellings = all.map((each) => each.filter((tag) => matches(quote(tag))));
  const found = spellings.filter(({ length }) => length > 0);
  const list = {
    offered: found.map(([tag]) => ({ value: tag, description: describe?.(tag) })),
    known: [...new Set(all.flat())],
    // A constant that does not match itself is compared with something that the code makes of the tag.
    isComplete: isComplete && found.length === constants.length,
  };
  return { list, takes, spellings: found };
}

function tagFork(site: Site, path: Path, key: Key, inquiry: Inquiry): Fork | undefined {
  if (inquiry.constants.length === 0) return undefined;
  const withTag = (tag: Tag): Entries => [...path.given, [key.name, quote(tag)]];
  const typeFor = (tag: Tag): string | undefined => {
    const type = site.readObject(withTag(tag)).choice?.type;
    return type ? aboutType(type) : undefined;
  };
  const { list, takes, spellings } = tagsAt(site.under(key.name, path.given), inquiry, typeFor);
  // Past the first tag, most keys that are compared hold data, and a fork for each would multiply the branches.
  const outcomes = new Set(spellings.map(([tag]) => outcomeWithPayloads(site, withTag(tag))));
  if (path.tagKeys.length > 0 && outcomes.size === 1 && list.isComplete) return undefined;
  const tagged = { ...path, tagKeys: [...path.tagKeys, key.name] };
  const select = selecting(list.known, takes);
  return {
    key,
    value: tagSchema(list, takes),
    branches: spellings.map((tags) => ({
      condition: select(tags),
      path: { ...tagged, given: withTag(tags[0]), last: 'present' },
    })),
    absent: { ...tagged, last: 'absent' },
  };
}

function presenceFork(site: Site, path: Path, key: Key, inquiry: Inquiry): Fork | undefined {
  const withValue = (json: string): Entries => [...path.given, [key.name, json]];
  const fillers = fillersAt(site.under(key.name, path.given), inquiry);
  const [without, withNull] = [path.given, withValue('null')].map((given) => classOf(site.readObject(given)));
  const classes = new Set(fillers.map((json) => classOf(site.readObject(withValue(json)))));
  const seeksAlike = (json: string): boolean =>
    quote(soughtKeys(site, withValue(json))) === quote(soughtKeys(site, path.given));
  if (classes.size === 1 && classes.has(without) && seeksAlike(fillers[0])) return undefined;
  const present: Path = { ...path, given: withValue(fillers[0]), last: 'present' };
  const condition = classes.has(withNull) ? ANYTHING : ({ not: { type: 'null' } } as const);
  return {
    key,
    value: ANYTHING,
    branches: classes.size === 1 ? [{ condition, path: present }] : [],
    absent: { ...path, last: 'absent' },
  };
}

/** The values with which the code goes on. */
function fillersAt(value: Site, { constants }: Inquiry): string[] {
  const tried = constants.length > 0 ? constants[0].flatMap(conversionsOf).map((tag) => quote(tag)) : FILLERS;
  return tried.filter((json) => {
    const sample = value.read(json);
    const throwsHere = (step: CodeStep): boolean =>
      step.kind === 'throws' && sample.holds(step.test?.node ?? step.node);
    return !sample.steps.some(throwsHere) && (sample.handedTo !== undefined || !sample.isRefused);
  });
}

/** An object that the code reads to its end, if one is found. */
export function exampleFor(site: Site): string {
  const given: [string, string][] = [];
  for (;;) {
    const name = soughtKeys(site, given).find((key) => !given.some(([each]) => each === key));
    if (name === undefined) return objectText(given);
    const value = site.under(name, given);
    given.push([name, fillersAt(value, comparisonsAt(value)).at(0) ?? 'null']);
  }
}

/** What becomes of the object itself. */
export function classOf({ choice, resolution, node }: Sample): string {
  return `${choice?.type?.name} ${resolution.unchecked.has(node)}`;
}

/** The same with what becomes of the values under the other keys that the code then looks for. */
function outcomeWithPayloads(site: Site, given: Entries): string {
  const sought = soughtKeys(site, given);
  const payloads = sought.map((key) => site.under(key, given).read('{}').handedTo?.place.id);
  return quote([classOf(site.readObject(given)), sought, payloads]);
}
