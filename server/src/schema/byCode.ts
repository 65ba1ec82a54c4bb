// A value that a converter reads, or a method that takes the JSON apart.
import { addToGroup } from '../model/groups';
import { tagsAt } from './codeForks';
import type { Definitions } from './definitions';
import { comparisonsAt, exampleFor, soughtKeys } from './examples';
import {
  all,
  ANYTHING,
  either,
  isAnything,
  KINDS,
  ofKinds,
  when,
  type Kind,
  type Kinds,
  type Schema,
} from './jsonSchema';
import { SCHEMA_LIMITS } from './limits';
import { ANY_CASE, oneOf, spelt } from './patterns';
import { DATE, quote, STRANGE, type Site } from './site';
import { tagSchema } from './tags';

/** One of each sort that code can tell apart without reading it. */
const SAMPLES: Readonly<Record<Kind, readonly string[]>> = {
  object: ['{}'],
  array: ['[]'],
  string: [quote(STRANGE), DATE],
  number: ['1', '1.5', '5000000000'],
  boolean: ['true', 'false'],
  null: ['null'],
};

/** Text with a digit, hexadecimal letters, one character, or a word that .NET parses. */
const NO_WORD = String.raw`\d|^[^G-Zg-z]*$|^[\s\S]$|${oneOf(['true', 'false', 'NaN', 'Inf'].map((word) => spelt(word, ANY_CASE)))}`;

/** `objects` describes an object that the code looks into, and gives undefined if it refuses them all. */
export function codeSchema(site: Site, definitions: Definitions, objects: (site: Site) => Schema | undefined): Schema {
  if (site.depth > SCHEMA_LIMITS.codeDepth) return ANYTHING;
  const handOver = (json: string): Schema | undefined => {
    const { handedTo } = site.read(json);
    // A converter that gets the same value again could lead the schema round in a circle.
    return handedTo && (site.depth > 0 || !handedTo.place.code)
      ? definitions.of(handedTo.place, handedTo.trust)
      : undefined;
  };
  const comparisons = comparisonsAt(site);
  const isLookedInto = comparisons.constants.length > 0 || soughtKeys(site, []).length > 0;
  const places = KINDS.filter((kind) => kind !== 'null').map((kind) => site.read(SAMPLES[kind][0]).handedTo?.place);
  const whole = !isLookedInto && new Set(places).size === 1 ? handOver('[]') : undefined;
  if (whole) return site.read('null').isRefused ? whole : either([whole, { type: 'null' }]);

  const handedKinds = new Map<Schema, Kind[]>();
  const withHanded = (schema: Schema): Schema =>
    all(schema, ...[...handedKinds].map(([handed, type]) => when({ type }, handed)));
  const kindSchema = (kind: Kind): Schema | undefined => {
    const samples = SAMPLES[kind].map((json) => site.read(json));
    if (samples.every(({ inquiry }) => inquiry.isByKindAlone)) {
      const handed = new Set(samples.map(({ handedTo }) => handedTo?.place)).size === 1 && handOver(SAMPLES[kind][0]);
      if (handed) addToGroup(handedKinds, handed, kind);
      if (handed) return ANYTHING;
      if (samples.every(({ isRefused, steps }) => isRefused && steps.every((step) => step.kind !== 'handed-back')))
        return undefined;
    }
    if (kind === 'null') return samples[0].isRefused ? undefined : ANYTHING;
    if (kind === 'object') return objects(site);
    if (kind === 'string' && wantsNoWord(site)) return { pattern: NO_WORD };
    if (kind !== 'array') return ANYTHING;
    const items = repeated(site.inside('[', ']'), (first) => site.inside(`[${first},`, ']'), definitions, objects);
    return items ? { items } : ANYTHING;
  };
  if (comparisons.constants.length === 0) {
    const kinds: Kinds = Object.fromEntries(KINDS.map((kind) => [kind, kindSchema(kind)]));
    // Code that refuses all that it is shown is after something else.
    return KINDS.some((kind) => kinds[kind] && kind !== 'null') ? withHanded(ofKinds(kinds)) : ANYTHING;
  }
  const { list, takes } = tagsAt(site, comparisons);
  return withHanded(tagSchema(list, takes, { object: kindSchema('object'), array: kindSchema('array') }));
}

/** Code that takes a number or a truth value may parse one from a string, but not from just any word. */
function wantsNoWord(site: Site): boolean {
  const isRefused = (json: string): boolean => site.read(json).isRefused;
  const { isReworked, constants } = site.read('"Zq"').inquiry;
  if (isReworked || constants.length > 0) return false;
  return ['"Zq"', '"Zqzqzq"', '"zq zq"'].every(isRefused) && !['1', 'true'].every(isRefused);
}

/** The schema of each item or entry, if the code reads the second as it does the first. */
export function repeated(
  first: Site,
  secondAfter: (json: string) => Site,
  definitions: Definitions,
  objects: (site: Site) => Schema | undefined,
): Schema | undefined {
  const readingOf = (site: Site): string => quote([site.read('{}').handedTo?.place.id, soughtKeys(site, [])]);
  const isRead = first.depth <= SCHEMA_LIMITS.codeDepth && readingOf(first) !== quote([null, []]);
  const isAlikeAfter = (json: string): boolean => readingOf(secondAfter(json)) === readingOf(first);
  if (!isRead || !(isAlikeAfter('{}') || isAlikeAfter(exampleFor(first)))) return undefined;
  const schema = codeSchema(first, definitions, objects);
  return isAnything(schema) ? undefined : schema;
}
