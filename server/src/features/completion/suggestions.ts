// What can be suggested for a place: tags, members, values and whole objects.
import type { Layout } from '../../json/layout';
import { cached } from '../../model/groups';
import { isAbstract, underlying, type ClassType, type Member, type Type } from '../../model/types';
import { tagsIn, type LinkedTags } from '../../resolver/codeTags';
import type { Candidate } from '../../resolver/plan/candidates';
import type { Place } from '../../resolver/plan/place';
import type { Plan } from '../../resolver/plan/plan';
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
    template: [(withKey ? `${JSON.stringify(tags?.key)}: ` : '') + JSON.stringify(tag)],
    ...about(type),
  }));
}

/** The required ones first. */
export function memberSuggestions(members: readonly Member[], plan: Plan, hasValue: boolean): Suggestion[] {
  return members
    .toSorted((a, b) => Number(b.required) - Number(a.required))
    .map((member) => ({
      label: member.name,
      kind: 'member',
      template: hasValue ? [JSON.stringify(member.name)] : memberTemplate(member, plan),
      detail: `${member.type.shortName}${member.required ? ' (required)' : ''}`,
      description: member.declaration.description,
    }));
}

const suggestedValues = [new WeakMap<Place, Suggestion[]>(), new WeakMap<Place, Suggestion[]>()];

export function valueSuggestions(place: Place, isOneLine: boolean): Suggestion[] {
  return cached(suggestedValues[Number(isOneLine)], place, () => {
    const options = place.type.kind === 'union' ? place.shapes.types.map((type) => place.inner(type)) : [place];
    return options.flatMap((option) =>
      option.type.kind === 'class' || option.type.kind === 'object'
        ? objectSuggestions(option, isOneLine)
        : scalarSuggestions(option.type, place.plan),
    );
  });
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

function objectSuggestions(place: Place, isOneLine: boolean): Suggestion[] {
  if (place.code) return objectsByCode(place, isOneLine);
  if (place.converter || place.selector.by === 'sibling') return [];
  const built = place.candidates.flatMap((candidate) => objectsFor(place, candidate, [], [place]));
  const hasPlainForm =
    place.type.kind === 'class' && !isAbstract(place.type) && !built.some(({ type }) => type === place.type);
  const plain = hasPlainForm ? objectsFor(place, { type: place.type }, [], [place]) : [];
  return [...plain, ...built].map(({ type, entries }) => ({
    label: type.shortName,
    kind: 'object',
    template: objectTemplate(entries, isOneLine),
    ...about(type),
  }));
}

/** Only the tag is written, as the code may read the members under names of its own. */
function objectsByCode(place: Place, isOneLine: boolean): Suggestion[] {
  const tags = tagsIn(place);
  return (tags?.entries ?? []).map(({ tag, type }) => ({
    label: type.shortName,
    kind: 'object',
    template: objectTemplate([[`${JSON.stringify(tags?.key)}: ${JSON.stringify(tag)}`]], isOneLine),
    ...about(type),
  }));
}

/** The entries of an object of each type that a candidate leads to, tags first. */
function objectsFor(
  place: Place,
  { type, tag, when }: Candidate,
  above: readonly Template[],
  visited: readonly Place[],
): { type: Type; entries: Template[] }[] {
  const { selector, plan } = place;
  if (selector.by === 'wrapper')
    return tag === undefined
      ? []
      : [{ type, entries: [...above, [`${JSON.stringify(String(tag))}: `, ...valueTemplate(type, plan)]] }];
  const isImplied = selector.by === 'hint' && type === place.type;
  const tags =
    tag === undefined || isImplied
      ? above
      : [...above, [`${JSON.stringify(selector.keys[0])}: ${JSON.stringify(tag)}`]];
  const inner = place.chosenAs(type);
  if (type.kind !== 'class') return [];
  if (isAbstract(type))
    return visited.includes(inner)
      ? []
      : inner.candidates.flatMap((each) => objectsFor(inner, each, tags, [...visited, inner]));
  return [
    { type, entries: [...tags, ...starterMembers(type, place, when).map((member) => memberTemplate(member, plan))] },
  ];
}

/** A shape needs its members to be told apart; otherwise the required ones are enough. */
function starterMembers(type: ClassType, { selector }: Place, when: string | undefined): Member[] {
  const isNeeded = (member: Member): boolean =>
    member.required || member.name === when || (selector.by === 'shape' && when === undefined);
  return [...type.members.values()].filter((member) => isNeeded(member) && !selector.keys.includes(member.name));
}

function memberTemplate({ name, type }: Member, plan: Plan): Template {
  return [`${JSON.stringify(name)}: `, ...valueTemplate(type, plan)];
}

function objectTemplate(entries: readonly Template[], isOneLine: boolean): Template {
  if (entries.length === 0) return ['{', { placeholder: '' }, '}'];
  const [before, end] = isOneLine ? [' ', ' }'] : ['\n\t', '\n}'];
  return ['{', ...entries.flatMap((entry, index) => [index === 0 ? before : `,${before}`, ...entry]), end];
}

function about(type: Type): Pick<Suggestion, 'detail' | 'description'> {
  return { detail: type.name, description: type.declaration?.description };
}
