// Finds the slips that no reading comes upon, where code or a class is only partly known, by how they differ from their like.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached, groupBy } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import { memberSlipsOf, SlipIndex } from '../../model/slips';
import type { Choice, CodeEvidence } from '../choice';
import { tagsAround } from '../codeTags';
import type { Problem } from '../problem';
import type { Resolution } from '../resolution';
import { peersIn } from './peers';
import { firstMeant, isWord, misspeltWord } from './slips';

export function odditiesIn(resolution: Resolution): Problem[] {
  const choices = resolution.choices.particular().filter(({ tree, node }) => tree.kind(node) === 'object');
  const byReader = groupBy(choices, ({ code }) => (code && !code.isGuess ? [code.reader] : []));
  const partlyKnown = choices.filter(({ code, unchecked }) => (code?.usedKeys ?? unchecked) !== undefined);
  return [
    ...[...byReader.values()].flatMap((own) => strayTags(resolution, own)),
    ...[...groupBy(partlyKnown, ({ tree, node }) => [slotName(tree, node)]).values()].flatMap((alike) => strayMembers(resolution, alike)),
  ];
}

/** Code often takes a tag that it does not know for its default case, without a word. */
function strayTags(resolution: Resolution, choices: readonly Choice[]): Problem[] {
  const { tree } = resolution;
  const objects = new Set(choices.map(({ node }) => node));
  const isInside = (node: JsonNode): boolean =>
    node !== NO_NODE && (objects.has(node) || (!resolution.placeAt(node) && isInside(tree.parent(node))));
  const byKey = new Map<string, Choice>();
  for (const choice of choices) {
    const { code, place } = choice as Choice & { code: CodeEvidence };
    const keys = code.tests.map(({ node }) => tree.keyOf(node)).filter((key) => tree.kind(key + 1) === 'string');
    const isSilent = code.tests.length === 0 && code.place !== undefined && place.plan.model.subtypesOf(code.place.type).length > 0;
    const names = isSilent ? (tagsAround(code, place, tree, NO_NODE)?.key ?? []) : keys.map((key) => tree.content(key));
    for (const name of [names].flat()) if (!byKey.has(name)) byKey.set(name, choice);
  }
  return [...byKey].flatMap(([name, sample]) => {
    const code = sample.code as CodeEvidence;
    const tags = peersIn(tree).under(name).filter((node) => tree.kind(node) === 'string');
    const choiceOf = (tag: JsonNode): Choice | undefined => resolution.choiceAt(tree.parent(tag));
    const isStray = (tag: JsonNode): boolean => {
      const choice = choiceOf(tag);
      if (!choice) return isInside(tag);
      return choice.code?.reader === code.reader && !choice.isChosen && !choice.refusal;
    };
    const strays = tags.filter(isStray);
    if (strays.length === 0) return [];
    const own = tree.findKey(sample.node, name);
    const listed = tagsAround(code, sample.place, tree, own)?.entries.map(({ tag }) => String(tag)) ?? [];
    const classes = code.place ? sample.place.plan.model.subtypesOf(code.place.type).map((type) => simpleNameOf(type.name)) : [];
    const index = new SlipIndex([...listed, ...(listed.length > 0 ? [] : classes), ...tags.filter((tag) => !isStray(tag)).map((tag) => tree.content(tag))]);
    return strays.flatMap((node): Problem[] => {
      const slip = misspeltWord(tree, node, index);
      const unknown = `${code.reader.name} may be meant to take it as its default case`;
      const step = { kind: 'unknown', node, reason: unknown } as const;
      return slip ? [{ code: 'by-code', tree, node, effect: 'loses', step, evidence: code, place: sample.place, built: undefined, unknown, slip }] : [];
    });
  });
}

/** Among objects that stand in one place: a key that the others spell otherwise, and a word where they have numbers. */
function strayMembers(resolution: Resolution, choices: readonly Choice[]): Problem[] {
  const { tree } = resolution;
  const byName = groupBy(choices.flatMap(({ node }) => tree.keys(node)), (key) => [tree.content(key)]);
  let usual: SlipIndex | undefined;
  const kinds = new Map<string, ReadonlyMap<string, JsonNode[]>>();
  return choices.flatMap(({ node: object, type: owner, code, unchecked }) => {
    if (owner?.kind !== 'class') return [];
    const unknown = unchecked ?? `${code?.reader.name} is not followed everywhere`;
    return tree.keys(object).flatMap((key): Problem[] => {
      const [name, place] = [tree.content(key), resolution.placeAt(key + 1)];
      const alike = byName.get(name) ?? [];
      if (place && place.type.kind !== 'unchecked') return [];
      if (alike.length > 2 && isWord(tree, key + 1)) {
        const byKind = cached(kinds, name, () => groupBy(alike, (each) => [tree.kind(each + 1)]));
        const kind = ['number', 'boolean'].find((each) => byKind.get(each)?.length === alike.length - 1);
        const fault = { effect: 'loses', expected: kind === 'number' ? 'a number' : 'true or false' } as const;
        return kind ? [{ code: 'invalid-value', tree, node: key + 1, effect: 'loses', type: owner, fault, unknown, slip: {} }] : [];
      }
      if (place || alike.length > 1 || code?.usedKeys?.includes(key) || resolution.placeIds[key] !== 0) return [];
      usual ??= new SlipIndex([...byName].flatMap(([each, keys]) => (keys.length > 1 ? each : [])));
      const slip = firstMeant(tree, key, [...memberSlipsOf(owner).meantBy(name), ...usual.meantBy(name)]);
      return slip ? [{ code: 'unknown-member', tree, node: key, effect: 'loses', owner, ignored: undefined, unknown, slip }] : [];
    });
  });
}

/** The key that a value stands under, through any arrays. */
function slotName(tree: JsonTree, node: JsonNode): string {
  let value = node;
  while (tree.kind(tree.parent(value)) === 'array') value = tree.parent(value);
  return tree.keyOf(value) === NO_NODE ? '' : tree.content(tree.keyOf(value));
}
