// Patterns for the hints and tags that are the names of types, whose namespace and assembly can be written in many ways.
import { escapeRegExp } from '../model/regExp';
import type { TypeDeclaration } from '../model/declaration';
import { simpleNameOf } from '../model/names';
import type { PlacedDeclaration } from '../model/placement';
import { isBuiltIn, type Type } from '../model/types';
import type { Place } from '../resolver/plan/place';
import type { Plan } from '../resolver/plan/plan';
import { ANY_CASE, leewayOf, oneOf, slipsOf, someOf, spelt } from './patterns';
import { quote, STRANGE } from './site';
import type { TakesTag } from './tags';

/** `Zoo.Dog, Pets` has the lead `Zoo.`, the word `Dog`, the joint `,` and the home ` Pets`. So has `Dog:#Zoo`. */
interface Name {
  readonly lead: string;
  readonly word: string;
  readonly joint: string;
  readonly home: string;
}

export interface NamedType {
  readonly type: Type;
  readonly tag: string;
}

function partsOf(tag: string): Name {
  const [, lead, word, joint, home] = /^([^,:`[]*[.+]|)([^,:`[]*)(.?)(.*)$/s.exec(tag) as string[];
  return { lead, word, joint, home };
}

function textOf({ lead, word, joint, home }: Name): string {
  return quote(lead + word + joint + home);
}

/** Whatever namespace or enclosing class comes before a word. */
const ANY_LEAD = String.raw`(?:.*[\s.+])?`;

/**
 * Every string that may name one of the `named` types, or a type that is out of sight. `classes` are all that could
 * stand in the place, and `external` the map's patterns for types that are declared elsewhere.
 */
export function namesPattern(
  { plan, type: declared }: Place,
  named: readonly NamedType[],
  classes: readonly TypeDeclaration[],
  external: readonly string[],
  takes: TakesTag,
): string {
  const own = named.filter(({ type }) => !isBuiltIn(type)).map(({ tag }) => partsOf(tag));
  if (plan.settings?.binder) return pastBinder(own, classes, takes);
  // Any arguments may follow the name of a generic class, unless only listed types are known.
  const isAnyKnown = plan.serializer.hint.knownTypes !== 'scoped';
  const generic = classes.filter(({ typeParameters }) => isAnyKnown && typeParameters.length > 0);
  const patterns = [
    ...named.map(({ type, tag }) => patternFor(partsOf(tag), type, plan, takes)),
    ...generic.map(({ name }) => ANY_LEAD + escapeRegExp(simpleNameOf(name))),
    ...(declared.kind === 'object' && isAnyKnown ? [String.raw`.*\[`, String.raw`\s*(?:System|Microsoft)\.`] : []),
    ...external.flatMap((pattern) => [
      pattern.split('*').map(escapeRegExp).join('.*'),
      `.*:.*${escapeRegExp(pattern.split(/[.*]/)[0])}`,
    ]),
    ...outOfSight(own, takes),
  ];
  const versioned = own
    .filter(({ joint }) => joint === ',')
    .map((name) => ({ ...name, home: `${name.home}, Version=1.0.0.0` }));
  const refusesVersion = versioned.length > 0 && !takes(textOf(versioned[0]));
  return patterns.length > 0 ? `^${refusesVersion ? '(?!.*=)' : ''}${oneOf(patterns)}` : '^(?!)';
}

function patternFor(name: Name, type: Type, { options }: Plan, takes: TakesTag): string {
  const takesWith = (change: Partial<Name>): boolean => takes(textOf({ ...name, ...change }));
  const leeway = leewayOf([name.word], (word) => takesWith({ word }));
  const needsLead = name.lead !== '' && !takesWith({ lead: '' });
  const start = (needsLead ? `\\s*${escapeRegExp(name.lead)}` : ANY_LEAD) + spelt(name.word, leeway);
  if (name.joint === '`' || name.joint === '[') return start;
  if (name.joint === '' || takesWith({ joint: '', home: '' })) return `${start}\\s*(?:$|[,:])`;
  if (isBuiltIn(type) || takesWith({ home: STRANGE })) return `${start}\\s*${name.joint}`;
  // A contract's namespace may be written in full.
  if (name.joint === ':') return `${start}:[#\\\\]*(?:.*/)?${escapeRegExp(name.home.replace(/^[#\\]+/, ''))}$`;
  const { placement }: Partial<PlacedDeclaration> = type.declaration ?? {};
  const assemblies = [name.home.trim(), ...(placement?.assemblies ?? []), ...(options.assemblyAliases ?? [])];
  return `${start}\\s*,\\s*${oneOf(assemblies.map((each) => spelt(each ?? '', ANY_CASE)))}\\s*(?:,|$)`;
}

/** A binder may know any name. Only the slips of its names are refused, and the subclasses that it refuses. */
function pastBinder(names: readonly Name[], classes: readonly TypeDeclaration[], takes: TakesTag): string {
  const words = names.map(({ word }) => word);
  const isMisspeltTaken = someOf(names).some((name) => takes(textOf({ ...name, word: `${name.word}q` })));
  const refused = [
    ...(isMisspeltTaken ? [] : words.flatMap((word) => slipsOf(word).slice(1))),
    ...classes.flatMap(({ name }) =>
      [name, simpleNameOf(name)].some((each) => takes(quote(each))) ? [] : [escapeRegExp(simpleNameOf(name))],
    ),
  ];
  const whole = (patterns: string[]): string => `(?:[^,:]*[.+])?${oneOf(patterns)}\\s*(?:$|[,:])`;
  if (refused.length === 0 || words.length === 0) return '^';
  return `^(?:${whole(words.map((word) => spelt(word, ANY_CASE)))}|(?!${whole(refused)}))`;
}

/** A name in another assembly may be of a class that was not read. One in the program's own is then still refused. */
function outOfSight(names: readonly Name[], takes: TakesTag): string[] {
  const strange = { lead: `${STRANGE}.`, word: STRANGE, joint: ',', home: ` ${STRANGE}` };
  if (!takes(textOf(strange))) return [];
  const closed = (part: 'lead' | 'home'): string[] =>
    [...new Set(names.map((name) => name[part]))].filter((each) => each !== '' && refuses({ [part]: each }));
  const refuses = (change: Partial<Name>): boolean => !takes(textOf({ ...strange, ...change }));
  const refused = [
    ...names.flatMap(({ lead, word }) =>
      refuses({ word })
        ? [`${ANY_LEAD}${escapeRegExp(word)},`]
        : refuses({ lead, word })
          ? [`${escapeRegExp(lead + word)},`]
          : [],
    ),
    ...closed('lead').map((lead) => `${escapeRegExp(lead)}[^.]*,`),
    ...closed('home').map((home) => `[^,]*,\\s*${escapeRegExp(home.trim())}\\s*(?:,|$)`),
    '[^,]*$',
  ];
  return [`(?!${oneOf(refused)})`];
}

/** The strings that name a type without a namesake, if they name any. Undefined when that is the tag alone. */
export function selectingPattern(
  { type, tag }: NamedType,
  isSameType: (written: string) => boolean,
): string | undefined {
  const { lead, word, joint, home } = partsOf(tag);
  // A short name stands for the full one too.
  if (lead + joint === '' && type.name !== tag && isSameType(type.name))
    return `^${oneOf([tag, type.name].map(escapeRegExp))}\\s*(?:,|$)`;
  if (joint === ':') return `^${escapeRegExp(word)}:(?:.*[#/])?${escapeRegExp(home.replace(/^[#\\]+/, ''))}$`;
  // A generic name, in which any of the assemblies may come with its version.
  if (joint === '`')
    return `^${tag
      .split(/, [\w.]+/)
      .map(escapeRegExp)
      .join(String.raw`,[^[\]]*`)}$`;
  if (joint === '[' || lead + joint === '') return undefined;
  const start = lead !== '' && isSameType(word) ? `(?:${escapeRegExp(lead)})?` : escapeRegExp(lead);
  return `^${start}${escapeRegExp(word)}\\s*(?:,|$)`;
}

export function wordOf(tag: string): string {
  return partsOf(tag).word;
}
