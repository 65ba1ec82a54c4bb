// Completion: works out what belongs at the cursor, in text that is usually half typed.
import { skipTrivia } from '../../json/edits';
import { indentBefore } from '../../json/layout';
import { parseJson } from '../../json/parse';
import { NO_NODE, type JsonNode } from '../../json/tree';
import { reachable } from '../../model/groups';
import { underlying, type ClassType, type Type } from '../../model/types';
import type { Analysis, BoundDocument } from '../../resolver/analysis';
import type { Place } from '../../resolver/plan/place';
import type { Choice } from '../../resolver/choice';
import { tagsAround, type LinkedTags } from '../../resolver/codeTags';
import { fittingClasses, shapeKeys } from '../../resolver/choosing/fitting';
import { keySpellingAt, type DocumentAmongOthers, type KeySpelling } from '../../rules/fixes/keySpelling';
import { cursorAt, type Cursor } from '../cursor';
import { completeInMap } from './inMap';
import { entryBefore, fit, slotAt, type Completion, type Slot, type Suggestion, type Template } from './item';
import { isBlank, skeletonsOf } from './skeleton';
import {
  codeTagSuggestions,
  memberSuggestions,
  objectTemplate,
  scalarSuggestions,
  tagSuggestions,
  valueSuggestions,
  valueTemplate,
} from './suggestions';

export type { Completion };

/** In the order in which they should be shown. */
export function complete(analysis: Analysis, offset: number): Completion[] {
  if (analysis.kind === 'bound') return completeInData(analysis, cursorAt(analysis, offset));
  return analysis.kind === 'map' ? completeInMap(analysis, offset) : [];
}

function completeInData(document: DocumentAmongOthers, cursor: Cursor): Completion[] {
  const { tree, offset, resolution } = cursor;
  if (isInComment(cursor)) return [];
  const { entry, container } = positionOf(cursor);
  const slot = slotAt(tree, offset, entry, container);
  const isOneLine =
    tree.host !== undefined || tree.roots.length > 1 || (container !== NO_NODE && !isSpreadOut(cursor, container));
  const spell = keySpellingAt(resolution, container, { beside: document.beside });
  const isNew = tree === document.tree && isBlank(tree);
  const whole = isNew ? skeletonsOf(document).map((each) => fitWhole(each, slot, container)) : [];
  let suggestions: Suggestion[];
  if (container === NO_NODE) {
    const place = entry === NO_NODE ? undefined : resolution.placeAt(entry);
    suggestions = place ? valueSuggestions(place, spell, isOneLine) : isNew ? firstSuggestions(document, spell) : [];
  } else if (tree.kind(container) === 'array') {
    const list = resolution.placeAt(container);
    const type = resolution.choiceAt(container)?.type ?? list?.type;
    suggestions = list && type?.kind === 'list' ? valueSuggestions(list.inner(type.element), spell, isOneLine) : [];
  } else {
    suggestions =
      entry === NO_NODE || tree.kind(entry) === 'key'
        ? keySuggestions(cursor, container, entry, spell)
        : memberValueSuggestions(cursor, container, entry, spell, isOneLine);
  }
  return [...whole.flat(), ...suggestions.map((suggestion) => fit(suggestion, slot))];
}

/** Between brackets that are there already, a skeleton comes without its own. */
function fitWhole(skeleton: Suggestion, slot: Slot, container: JsonNode): Completion[] {
  const { tree } = slot;
  if (container === NO_NODE) return tree.size === 0 ? [fit(skeleton, slot)] : [];
  const { template } = skeleton;
  const [first, last] = [template[0], template.at(-1)];
  if (typeof first !== 'string' || typeof last !== 'string' || first[0] !== tree.text[tree.start(container)]) return [];
  // Editors indent the further lines of a snippet as its first is.
  const isOpen = indentBefore(tree.text, slot.span.start) !== undefined;
  const inner = [first.slice(1), ...template.slice(1, -1), last.slice(0, -1)].map((part) =>
    isOpen && typeof part === 'string' ? part.replaceAll('\n\t', '\n') : part,
  );
  const isEdge = (part: Template[number], at: number): boolean => part === '\n' && (at <= 1 || at === inner.length - 1);
  return [fit({ ...skeleton, template: isOpen ? inner.filter((part, at) => !isEdge(part, at)) : inner }, slot)];
}

/** In a file without a character: each member in braces, and the least that each class needs. */
function firstSuggestions({ binding, tree }: BoundDocument, spell: KeySpelling): Suggestion[] {
  if (tree.size > 0 || binding.entry.at !== '') return [];
  const { plan, root } = binding;
  const place = plan.rootScope.placeFor(root);
  const members = place.isConcreteClass && !place.converter ? [...(place.members?.type.members.values() ?? [])] : [];
  return [
    ...valueSuggestions(place, spell, false),
    ...memberSuggestions(members, plan, spell, false).map((each) => ({
      ...each,
      template: objectTemplate([each.template], false),
    })),
  ];
}

/** The key or value that is being written, if there is one, and the container that it is in. */
function positionOf({ tree, node, offset }: Cursor): { entry: JsonNode; container: JsonNode } {
  const isContainer = (each: JsonNode): boolean =>
    each !== NO_NODE && (tree.kind(each) === 'object' || tree.kind(each) === 'array');
  if (node !== NO_NODE && !isContainer(node)) return { entry: node, container: tree.parent(node) };
  const container = node !== NO_NODE && offset === tree.start(node) ? tree.parent(node) : node;
  const before = entryBefore(tree, offset + 1, container);
  const isAfterColon =
    before !== NO_NODE &&
    tree.kind(before) === 'missing' &&
    tree.text[tree.start(before) - 1] === ':' &&
    skipTrivia(tree.text, tree.start(before)) >= offset;
  return { entry: isAfterColon ? before : NO_NODE, container };
}

function isInComment({ tree, offset }: Cursor): boolean {
  return tree.flaws.some(
    ({ kind, start, end }) =>
      kind === 'comment' && start < offset && (offset < end || (offset === end && tree.text[start + 1] === '/')),
  );
}

function isSpreadOut({ tree, offset }: Cursor, container: JsonNode): boolean {
  const hasEntries = tree.after(container) > container + 1;
  return (
    indentBefore(tree.text, offset) !== undefined ||
    (hasEntries && indentBefore(tree.text, tree.start(container + 1)) !== undefined)
  );
}

function keySuggestions(cursor: Cursor, object: JsonNode, key: JsonNode, spell: KeySpelling): Suggestion[] {
  const { tree, resolution, offset } = cursor;
  const { plan } = resolution;
  const hasValue = key !== NO_NODE && tree.text[skipTrivia(tree.text, tree.end(key))] === ':';
  const choice = resolution.choiceAt(object);
  const type = choice?.type ?? resolution.placeAt(object)?.type;
  if (type?.kind === 'dictionary')
    return scalarSuggestions(type.key, plan, true).map((each) =>
      hasValue ? each : { ...each, template: [...each.template, ': ', ...valueTemplate(type.value, plan)] },
    );
  if (!choice || choice.by === 'reference') return [];
  const others = tree.keys(object).filter((each) => each !== key);
  const place = choice.problem?.place ?? choice.evidence?.place ?? choice.place;
  const {
    by,
    keys: [tagKey],
  } = place.selector;
  if (by === 'wrapper')
    return others.length > 0
      ? []
      : tagSuggestions(place, (tag, payload) => (hasValue ? [tag] : [`${tag}: `, ...valueTemplate(payload, plan)]));

  const isSeenHere =
    by === 'property' ||
    (by === 'hint' && (plan.options.hintAnywhere || others.every((each) => tree.start(each) >= offset)));
  const lacksTag = isSeenHere && !hasValue && !others.some((each) => place.selector.keys.includes(tree.content(each)));
  const tags =
    lacksTag && place.candidates.some((each) => each.type !== place.type)
      ? tagSuggestions(place, (tag) => [`${JSON.stringify(tagKey)}: ${tag}`])
      : [];
  const { code } = choice;
  const byCode = code?.root === object && !hasValue ? tagsAround(code, place, tree, NO_NODE) : undefined;
  const lacked = others.some((each) => tree.content(each) === byCode?.key) ? undefined : byCode;
  const missing = classesFor(choice, place, key).flatMap((owner) => {
    const present = new Set(others.map((each) => plan.findMember(owner, tree.content(each))));
    return [...owner.members.values()].filter(
      (member) =>
        !present.has(member) && !(lacksTag && member.name === tagKey) && spell(owner, member.name) !== lacked?.key,
    );
  });
  return [
    ...tags.map((each) => ({ ...each, label: `${tagKey}: ${each.label}` })),
    ...codeTagSuggestions(lacked, true),
    ...memberSuggestions([...new Map(missing.map((member) => [member.name, member])).values()], plan, spell, hasValue),
  ];
}

/** While the shape is not settled, any type that the other members allow may be meant. */
function classesFor({ tree, node, type, code, unchecked }: Choice, place: Place, key: JsonNode): readonly ClassType[] {
  const byShape =
    place.selector.by === 'shape' ? fittingClasses(place.shapes, tree, shapeKeys(tree, node, place, [key]), false) : [];
  const known = type ?? place.type;
  const isFollowed = type !== null && code !== undefined && unchecked === undefined;
  return byShape.length > 0 ? byShape : known.kind === 'class' && (!known.converter || isFollowed) ? [known] : [];
}

function memberValueSuggestions(
  { tree, resolution }: Cursor,
  object: JsonNode,
  value: JsonNode,
  spell: KeySpelling,
  isOneLine: boolean,
): Suggestion[] {
  const key = tree.keyOf(value);
  const choice = resolution.choiceAt(object);
  const step = choice?.steps.find(
    (each) => each.tree === tree && each.key === key && (each.by === 'hint' || each.by === 'property'),
  );
  const isTagKey = choice?.place.selector.by !== 'sibling' && choice?.place.selector.keys.includes(tree.content(key));
  const tagPlace = step?.place ?? (isTagKey ? choice?.place : choice && payloadPlace(choice, tree.content(key)));
  if (tagPlace) return tagSuggestions(tagPlace);
  const byCode = choice?.code && (tagsAround(choice.code, choice.place, tree, key) ?? tagsWithPayloads(choice, key));
  if (byCode) return codeTagSuggestions(byCode);
  const member = resolution.memberAt(key);
  const place = resolution.placeAt(value) ?? (member && choice?.place.inner(member.type));
  return place ? valueSuggestions(place, spell, isOneLine) : [];
}

/** Code that chooses the class of a payload by a key shows its tags only when there is a payload, so empty ones are lent. */
function tagsWithPayloads({ code, place, type, tree, node }: Choice, key: JsonNode): LinkedTags | undefined {
  if (code?.root !== node || type?.kind !== 'class') return undefined;
  const payloads = [...type.members.values()].filter((member) =>
    ['unchecked', 'object'].includes(underlying(member.type).kind),
  );
  if (payloads.length === 0) return undefined;
  const lent = parseJson(`{${tree.source(key)}:0,${payloads.map(({ name }) => `${JSON.stringify(name)}:{}`).join()}}`);
  return tagsAround({ ...code, root: 0 }, place, lent, 1);
}

/** The place that a sibling of this name chooses for, whether or not the payload has been written yet. */
function payloadPlace({ type, place }: Choice, name: string): Place | undefined {
  const memberTypes = type?.kind === 'class' ? [...type.members.values()].map((member) => member.type) : [];
  const inner = (each: Type): readonly Type[] =>
    underlying(each) !== each ? [underlying(each)] : each.kind === 'class' ? [] : each.args;
  const payload = [...reachable(memberTypes, inner)].find(
    ({ declaration }) => declaration?.resolveBy === 'sibling' && declaration.discriminator === name,
  );
  return payload && place.inner(payload);
}
