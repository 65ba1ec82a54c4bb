// What can be suggested for a place: tags, members, values and whole objects.
import type { Layout } from '../../json/layout';
import type { Tag } from '../../model/declaration';
import { memoized } from '../../model/groups';
import { isAbstract, underlying, type ClassType, type Member, type Type } from '../../model/types';
import { tagsIn, type LinkedTags } from '../../resolver/codeTags';
import type { Candidate } from '../../resolver/plan/candidates';
import type { Place } from '../../resolver/plan/place';
import type { Plan } from '../../resolver/plan/plan';
import type { KeySpelling } from '../../rules/fixes/keySpelling';
import { placeholderFor } from '../../rules/fixes/placeholders';
import { takesNames } from '../../serializers/values/enums';
import type { Suggestion, Template } from './item';

/** Editors indent a snippet's lines and tabs to suit the file. */
const LAYOUT: Layout = { lineEnd: '\n', step: '\t', gap: ' ' };

/** `around` makes the whole text from the tag's JSON. */
export function tagSuggestions(
  place: Place,
  around: (tag: string, type: Type) => Template = (tag) => [tag],
): Suggestion[] {
  if (place.selector.by === 'hint' && !place.readsHints) return [];
  return place.candidates.flatMap(({ type, tag }) =>
    tag === undefined
      ? []
      : [{ label: String(tag), kind: 'type' as const, template: around(JSON.stringify(tag), type), ...about(type) }],
  );
}

/** For the tags that the program's own code answers to. */
export function codeTagSuggestions(tags: LinkedTags | undefined, withKey = false): Suggestion[] {
  return (tags?.entries ?? []).map(({ tag, type }) => ({
    label: withKey ? `${tags?.key}: ${tag}` : String(tag),
    kind: 'type',
    template: withKey ? tagTemplate(tags?.key ?? '', tag) : [JSON.stringify(tag)],
    ...about(type),
  }));
}

/** The required ones first. */
export function memberSuggestions(
  members: readonly Member[],
  plan: Plan,
  spell: KeySpelling,
  hasValue: boolean,
): Suggestion[] {
  return members
    .toSorted((a, b) => Number(b.required) - Number(a.required))
    .map((member) => ({
      label: spell(member.owner, member.name),
      kind: 'member',
      template: hasValue ? [JSON.stringify(spell(member.owner, member.name))] : memberTemplate(member, plan, spell),
      detail: `${member.type.shortName}${member.required ? ' (required)' : ''}`,
      description: member.declaration.description,
    }));
}

export function valueSuggestions(place: Place, spell: KeySpelling, isOneLine: boolean): Suggestion[] {
  const options = place.type.kind === 'union' ? place.shapes.types.map((type) => place.inner(type)) : [place];
  return options.flatMap((option) =>
    option.type.kind === 'class' || option.type.kind === 'object'
      ? startersFor(option).map(({ type, tags, members }) => ({
          label: type.shortName,
          kind: 'object' as const,
          template: objectTemplate(
            [...tags, ...members.map((member) => memberTemplate(member, place.plan, spell))],
            isOneLine,
          ),
          ...about(type),
        }))
      : scalarSuggestions(option.type, place.plan),
  );
}

export function scalarSuggestions(declared: Type, plan: Plan, asKey = false): Suggestion[] {
  const type = underlying(declared);
  if (type.kind === 'primitive' && type.name === 'bool' && !asKey)
    return ['true', 'false'].map((label) => ({ label, kind: 'value', template: [label] }));
  if (type.kind !== 'enum') return [];
  const readsNames = asKey || takesNames(type, plan.options);
  return type.members.map(({ name, value, description }) => ({
    label: name,
    kind: 'value',
    template: [readsNames ? JSON.stringify(name) : String(value)],
    detail: `${type.shortName} = ${value}`,
    description,
  }));
}

export function valueTemplate(type: Type, plan: Plan): Template {
  const text = placeholderFor(type, plan, LAYOUT);
  const isEnclosed = /^["[{]/.test(text);
  return isEnclosed ? [text[0], { placeholder: text.slice(1, -1) }, text[text.length - 1]] : [{ placeholder: text }];
}

/** The least that an object of a type has to have. */
export interface Starter {
  readonly type: Type;
  readonly tags: readonly Template[];
  /** The keys under which the tags stand, in lower case. */
  readonly tagKeys: readonly string[];
  readonly members: readonly Member[];
}

/** One for each type that may stand in a place. */
export const startersFor = memoized((place: Place): Starter[] => {
  if (place.code) return startersByCode(place);
  if (place.converter || place.selector.by === 'sibling') return [];
  const none = { tags: [], tagKeys: [] };
  const built = place.candidates.flatMap((candidate) => startersOf(place, candidate, none, [place]));
  const hasPlainForm =
    place.type.kind === 'class' && !isAbstract(place.type) && !built.some(({ type }) => type === place.type);
  return [...(hasPlainForm ? startersOf(place, { type: place.type }, none, [place]) : []), ...built];
});

/** Only the tag is written, as the code may read the members under names of its own. */
function startersByCode(place: Place): Starter[] {
  const { key = '', entries = [] } = tagsIn(place) ?? {};
  return entries.map(({ tag, type }) => ({
    type,
    tags: [tagTemplate(key, tag)],
    tagKeys: [key.toLowerCase()],
    members: [],
  }));
}

/** For each type that a candidate leads to. */
function startersOf(
  place: Place,
  { type, tag, when }: Candidate,
  above: Pick<Starter, 'tags' | 'tagKeys'>,
  visited: readonly Place[],
): Starter[] {
  const { selector, plan } = place;
  if (selector.by === 'wrapper') {
    const wrapper = [`${JSON.stringify(String(tag))}: `, ...valueTemplate(type, plan)];
    return tag === undefined ? [] : [{ ...above, type, tags: [...above.tags, wrapper], members: [] }];
  }
  const [key] = selector.keys;
  const isImplied = selector.by === 'hint' && type === place.type;
  const own =
    tag === undefined || isImplied
      ? above
      : { tags: [...above.tags, tagTemplate(key, tag)], tagKeys: [...above.tagKeys, key.toLowerCase()] };
  const inner = place.chosenAs(type);
  if (type.kind !== 'class') return [];
  if (!isAbstract(type)) return [{ ...own, type, members: starterMembers(type, place, when) }];
  return visited.includes(inner)
    ? []
    : inner.candidates.flatMap((each) => startersOf(inner, each, own, [...visited, inner]));
}

function tagTemplate(key: string, tag: Tag): Template {
  return [`${JSON.stringify(key)}: ${JSON.stringify(tag)}`];
}

/** A shape needs its members to be told apart; otherwise the required ones are enough. */
function starterMembers(type: ClassType, { selector }: Place, when: string | undefined): Member[] {
  const isNeeded = (member: Member): boolean =>
    member.required || member.name === when || (selector.by === 'shape' && when === undefined);
  return [...type.members.values()].filter((member) => isNeeded(member) && !selector.keys.includes(member.name));
}

function memberTemplate({ owner, name, type }: Member, plan: Plan, spell: KeySpelling): Template {
  return [`${JSON.stringify(spell(owner, name))}: `, ...valueTemplate(type, plan)];
}

export function objectTemplate(entries: readonly Template[], isOneLine: boolean): Template {
  if (entries.length === 0) return ['{', { placeholder: '' }, '}'];
  const [before, end] = isOneLine ? [' ', ' }'] : ['\n\t', '\n}'];
  return ['{', ...entries.flatMap((entry, index) => [index === 0 ? before : `,${before}`, ...entry]), end];
}

export function about(type: Type): Pick<Suggestion, 'detail' | 'description'> {
  return { detail: type.name, description: type.declaration?.description };
}
