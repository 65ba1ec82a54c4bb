// A whole document for a file that is still empty, with every member and a value that loads.
import { NO_NODE, type JsonTree } from '../../json/tree';
import type { Member, Type } from '../../model/types';
import type { Place } from '../../resolver/plan/place';
import { keySpellingAt, type DocumentAmongOthers, type KeySpelling } from '../../rules/fixes/keySpelling';
import { RULE_LIMITS } from '../../rules/limits';
import type { Suggestion, Template } from './item';
import { about, objectTemplate, startersFor, valueTemplate, type Starter } from './suggestions';

/** Nothing at all, `{}` or `[]`. */
export function isBlank({ text }: JsonTree): boolean {
  return /^\s*(?:[[{]\s*[\]}]\s*)?$/.test(text);
}

/** One for each class that the root, or the first item of a list at the root, may be. */
export function skeletonsOf({ binding, resolution, beside }: DocumentAmongOthers): Suggestion[] {
  if (binding.entry.at !== '') return [];
  const root = binding.plan.rootScope.placeFor(binding.root);
  const place = root.type.kind === 'list' && !root.converter ? root.itemPlace(root.type.element) : root;
  const spell = keySpellingAt(resolution, NO_NODE, { beside });
  const starters = place.type.kind === 'class' ? startersFor(place) : [];
  return starters.map((starter) => {
    const object = objectOf(starter, place, spell, []);
    const what = place === root ? starter.type.shortName : `a list of ${starter.type.shortName}`;
    return {
      label: `Skeleton of ${what}`,
      kind: 'object',
      template: place === root ? object : listOf(object),
      ...about(starter.type),
    };
  });
}

function objectOf(
  { type, tags, tagKeys }: Starter,
  place: Place,
  spell: KeySpelling,
  around: readonly Type[],
): Template {
  const isFlat = type.kind === 'class' && place.selector.by !== 'wrapper';
  const members = isFlat ? [...type.members.values()].filter(({ name }) => !tagKeys.includes(name.toLowerCase())) : [];
  const entryOf = (member: Member): Template => [
    `${JSON.stringify(spell(member.owner, member.name))}: `,
    ...indented(valueOf(place.inner(member.type), spell, [...around, type])),
  ];
  return objectTemplate([...tags, ...members.map(entryOf)], false);
}

/** Where several classes could stand, the choice is left to the user. */
function valueOf(place: Place, spell: KeySpelling, around: readonly Type[]): Template {
  const { type, declared, plan } = place;
  const inner = type.kind === 'list' && !place.converter ? place.itemPlace(type.element) : place;
  const isOpened = inner.type.kind === 'class' && !inner.converter && around.length < RULE_LIMITS.skeletonDepth;
  const starters = isOpened && !around.includes(inner.type) ? startersFor(inner) : [];
  if (starters.length !== 1)
    return type === inner.type && around.includes(type) ? [{ placeholder: 'null' }] : valueTemplate(declared, plan);
  const object = objectOf(starters[0], inner, spell, around);
  return inner === place ? object : listOf(object);
}

function listOf(item: Template): Template {
  return ['[\n\t', ...indented(item), '\n]'];
}

function indented(template: Template): Template {
  return template.map((part) => (typeof part === 'string' ? part.replaceAll('\n', '\n\t') : part));
}
