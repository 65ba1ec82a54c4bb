// Patterns for the hints and tags that are the names of types, whose namespace and assembly can be written in many ways.
import type { TypeDeclaration } from '../model/declaration';
import { simpleNameOf } from '../model/names';
import type { PlacedDeclaration } from '../model/placement';
import type { Type } from '../model/types';
import type { Place } from '../resolver/plan/place';
import { ANY_CASE, escaped, leewayOf, oneOf, slipsOf, someOf, spelt } from './patterns';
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

/** Every string that may name one of these types, or a type that is out of sight. */
export function namePatterns(
  place: Place,
  named: readonly NamedType[],
  external: readonly string[],
  takes: TakesTag,
): string[] {
  const names = named.map(({ tag }) => partsOf(tag));
  const { declaration } = place.type;
  const below = declaration ? [declaration, ...place.plan.model.index.descendantsOf(declaration)] : [];
  // The name of a generic class goes on with its arguments.
  const generic = below
    .filter(({ typeParameters }) => typeParameters.length > 0)
    .map(({ name }) => escaped(simpleNameOf(name)));
  if (place.plan.settings?.binder) return [pastBinder(names, below, takes)];
  return [
    ...external.flatMap((pattern) => [
      pattern.split('*').map(escaped).join('.*'),
      `:.*${escaped(pattern.split(/[.*]/)[0])}`,
    ]),
    ...named.map(({ type }, at) => patternFor(names[at], type, place, takes)),
    ...(generic.length > 0 ? [`(?:^|[\\s.+])${oneOf(generic)}`] : []),
    ...outOfSight(names, takes),
  ];
}

function patternFor(name: Name, type: Type, { plan }: Place, takes: TakesTag): string {
  const takesWith = (change: Partial<Name>): boolean => takes(textOf({ ...name, ...change }));
  const word = spelt(
    name.word,
    leewayOf([name.word], (written) => takesWith({ word: written })),
  );
  const needsLead = name.lead !== '' && !takesWith({ lead: '' });
  const start = needsLead ? `^\\s*${escaped(name.lead)}` : '(?:^|[\\s.+])';
  if (type.args.length > 0) return start + word;
  const needsHome = name.joint !== '' && !takesWith({ joint: '', home: '' });
  if (!needsHome) return `${start}${word}\\s*(?:$|[,:])`;
  const { placement }: Partial<PlacedDeclaration> = type.declaration ?? {};
  const homes = [
    name.home.replace(/^[\s#\\]+/, ''),
    ...(placement?.assemblies ?? []),
    ...(plan.options.assemblyAliases ?? []),
  ];
  const home = takesWith({ home: STRANGE }) ? '' : `.*${oneOf(homes.map((each) => spelt(each ?? '', ANY_CASE)))}`;
  return `${start}${word}\\s*${escaped(name.joint)}${home}`;
}

/** A binder may know any name. Only the slips of its names are refused, and the subclasses that it refuses. */
function pastBinder(names: readonly Name[], classes: readonly TypeDeclaration[], takes: TakesTag): string {
  const words = names.map(({ word }) => word);
  const isMisspeltTaken = someOf(names).some((name) => takes(textOf({ ...name, word: `${name.word}q` })));
  const refused = [
    ...(isMisspeltTaken ? [] : words.flatMap((word) => slipsOf(word).slice(1))),
    ...classes.flatMap(({ name }) =>
      [name, simpleNameOf(name)].some((each) => takes(quote(each))) ? [] : [escaped(simpleNameOf(name))],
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
    [...new Set(names.map((name) => name[part]))].filter(
      (each) => each !== '' && !takes(textOf({ ...strange, [part]: each })),
    );
  const refused = [
    ...closed('lead').map((lead) => `${escaped(lead)}[^.]*,`),
    ...someOf(closed('home')).map((home) => `[^,]*,\\s*${escaped(home.trim())}\\s*(?:,|$)`),
    ...(takes(quote(`System.${STRANGE}`)) ? ['(?!System\\.)[^,]*$'] : ['[^,]*$']),
  ];
  return [`^(?!${oneOf(refused)})`];
}

/** The strings that name this type if they name any; undefined for the tag alone. `isAlone`: it has no namesake here. */
export function selectingPattern(
  tag: string,
  isAlone: boolean,
  isSameType: (written: string) => boolean,
): string | undefined {
  const { lead, word, joint } = partsOf(tag);
  if (!isAlone || (joint !== ',' && (joint !== '' || lead === ''))) return undefined;
  const start = lead !== '' && isSameType(word) ? `(?:${escaped(lead)})?` : escaped(lead);
  return `^${start}${escaped(word)}\\s*(?:,|$)`;
}

export function wordOf(tag: string): string {
  return partsOf(tag).word;
}
