// Where the program's own code chooses by a key. It is shown an object with each key that it looks for, and without.
import type { Tag } from '../model/declaration';
import type { Inquiry } from '../model/inquiry';
import { simpleNameOf, withoutStyle } from '../model/names';
import { comparisonsAt, fillersAt, soughtKeys } from './examples';
import type { Fork, Path } from './fork';
import { ANYTHING } from './jsonSchema';
import type { Key } from './keys';
import { SCHEMA_LIMITS } from './limits';
import { leewayOf, otherCasesOf, otherStylesOf, someOf, spelt } from './patterns';
import { aboutType } from './planTags';
import { quote, STRANGE, type Entries, type Sample, type Site } from './site';
import { conversionsOf, selecting, tagSchema, type TagList, type TakesTag } from './tags';

/** Without a fork, the path also accounts for the keys that the code reads and that decide nothing. */
export function codeFork(site: Site, start: Path): { fork?: Fork; path: Path } {
  let path = start;
  for (const name of soughtKeys(site, start.given).filter((each) => !start.settled.includes(each))) {
    const key = keyOf(site, path, name);
    const value = site.under(name, path.given);
    const inquiry = narrowed(site, comparisonsAt(value));
    const settled = { ...path, settled: [...path.settled, name] };
    const fillers = fillersAt(value);
    const fork =
      !inquiry.isComplete && inquiry.constants.length === 0
        ? { key, value: ANYTHING, branches: [], absent: settled }
        : (tagFork(site, settled, key, inquiry) ?? presenceFork(site, settled, key, fillers));
    if (fork) return { fork, path };
    path = { ...settled, codeKeys: [...path.codeKeys, key], optional: [...path.optional, [name, fillers[0]]] };
  }
  return { path };
}

/** Code that finds a class by its name among all would pull the whole program into the schema, for each place again. */
function narrowed({ place: { type, plan } }: Site, inquiry: Inquiry): Inquiry {
  const { model } = plan;
  const classIn = (tags: readonly Tag[]): string => simpleNameOf(String(tags[0]).split('`')[0]);
  const naming = inquiry.constants.filter((tags) => model.index.withSimpleName(classIn(tags)).length > 0);
  if (naming.length <= SCHEMA_LIMITS.classesAnywhere || type.kind !== 'class') return inquiry;
  const fitting = new Set(
    [type, ...model.subtypesOf(type)].map(({ declaration }) => simpleNameOf(declaration?.name ?? '')),
  );
  const strangers = new Set(naming.filter((tags) => !fitting.has(classIn(tags))));
  if (strangers.size <= SCHEMA_LIMITS.classesAnywhere) return inquiry;
  return { ...inquiry, constants: inquiry.constants.filter((tags) => !strangers.has(tags)), isComplete: false };
}

function keyOf(site: Site, { given }: Path, name: string): Key {
  const readingOf = (key: string): string =>
    quote(
      [quote(STRANGE), '1'].map((json) => {
        const { inquiry, handedTo } = site.under(key, given).read(json);
        return [inquiry.isReached, inquiry.isByKindAlone, inquiry.constants.length, handedTo?.place.id];
      }),
    );
  const usual = readingOf(name);
  return {
    name,
    pattern: spelt(
      name,
      leewayOf([name], (written) => readingOf(written) === usual),
    ),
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
  const matches = (json: string): boolean => value.read(json).inquiry.matches.includes(true);
  // A tag that has led somewhere may still throw, for want of what else the object should hold.
  const takes: TakesTag = (json) => !value.read(json).isRefused || value.read(json).inquiry.matches.at(-1) === true;
  const all = constants.map((each) => [...new Set(each.flatMap(conversionsOf))].filter((tag) => takes(quote(tag))));
  // Code may make the first letter a capital, or apply a naming policy.
  const words = constants.flat().filter((tag) => typeof tag === 'string');
  const isUnique = new Set(words.map(withoutStyle)).size === words.length;
  const isRespelt =
    isUnique && someOf(words).some((word) => respellingsOf(word).some((other) => matches(quote(other))));
  const respelt = (tags: Tag[]): Tag[] =>
    tags.flatMap((tag) => (isRespelt && typeof tag === 'string' ? respellingsOf(tag) : []));
  const spellings = all.map((each) => [...new Set([...each, ...respelt(each)])].filter((tag) => matches(quote(tag))));
  const found = spellings.filter(({ length }) => length > 0);
  const known = new Set(constants.map((each) => quote(each)));
  // Else the constant is compared with what the code makes of a tag, or is a part of one and leads to further tests.
  const isWholeTag = (tag: Tag): boolean => {
    const { isReworked, constants: further } = value.read(quote(tag)).inquiry;
    return matches(quote(tag)) && !isReworked && further.every((each) => known.has(quote(each)));
  };
  const list = {
    offered: found.map(([tag]) => ({ value: tag, description: describe?.(tag) })),
    known: [...new Set(all.flat())],
    isComplete: isComplete && constants.every((each) => each.flatMap(conversionsOf).some(isWholeTag)),
  };
  return { list, takes, spellings: found };
}

function respellingsOf(word: string): string[] {
  return [...otherCasesOf(word), ...otherStylesOf(word)];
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
  // So does one on which nothing turns, whatever it holds and whether it is there.
  const others = [path.given, withTag(STRANGE)];
  if (outcomes.size === 1 && others.every((given) => outcomes.has(outcomeWithPayloads(site, given)))) return undefined;
  // A name that is looked up among all classes may be of one that cannot stand here.
  const followed = list.offered.filter(({ value }) => !isBlindTo(site.readObject(withTag(value))));
  const offered = followed.length > 0 ? followed : list.offered;
  const tagged = { ...path, tagKeys: [...path.tagKeys, key.name] };
  const select = selecting(list.known, takes);
  return {
    key,
    value: tagSchema({ ...list, offered }, takes),
    branches: spellings.map((tags) => ({
      condition: select(tags),
      path: { ...tagged, given: withTag(tags[0]), last: 'present' },
    })),
    absent: { ...tagged, last: 'absent' },
  };
}

function presenceFork(site: Site, path: Path, key: Key, fillers: readonly string[]): Fork | undefined {
  const withValue = (json: string): Entries => [...path.given, [key.name, json]];
  const outcomeOf = (given: Entries): string => {
    const sample = site.readObject(given);
    return `${classOf(sample)} ${sample.steps.some(({ kind, node }) => kind === 'throws' && node === sample.node)}`;
  };
  const outcomes = new Set(fillers.map((json) => outcomeOf(withValue(json))));
  const seeksAlike = (json: string): boolean =>
    quote(soughtKeys(site, withValue(json)).toSorted()) === quote(soughtKeys(site, path.given).toSorted());
  if (outcomes.size === 1 && outcomes.has(outcomeOf(path.given)) && seeksAlike(fillers[0])) return undefined;
  const present: Path = { ...path, given: withValue(fillers[0]), codeKeys: [...path.codeKeys, key], last: 'present' };
  const condition = outcomes.has(outcomeOf(withValue('null'))) ? ANYTHING : ({ not: { type: 'null' } } as const);
  return {
    key,
    value: ANYTHING,
    branches: outcomes.size === 1 ? [{ condition, path: present }] : [],
    absent: { ...path, last: 'absent' },
  };
}

/** What becomes of the object itself. */
export function classOf(sample: Sample): string {
  return `${sample.choice?.type?.name} ${isBlindTo(sample)}`;
}

function isBlindTo({ resolution, node }: Sample): boolean {
  return resolution.unchecked.has(node);
}

/** The same with what becomes of the values under the other keys that the code then looks for. */
export function outcomeWithPayloads(site: Site, given: Entries): string {
  // Code that goes through the keys asks first about those that are there.
  const sought = soughtKeys(site, given).toSorted();
  const payloads = sought.map((key) => site.under(key, given).read('{}').handedTo?.place.id);
  return quote([classOf(site.readObject(given)), sought, payloads]);
}
