// Where code cannot be followed, or none is in sight, an object's tag and members may still show which class is meant.
import type { JsonNode, JsonTree } from '../../json/tree';
import { cached } from '../../model/groups';
import { withoutStyle } from '../../model/names';
import type { Test } from '../../model/program';
import type { ClassType } from '../../model/types';
import type { Meaning, TagIndex } from '../plan/tagIndex';

export interface Presumption {
  readonly type: ClassType;
  /** The tag. Without one, it is the only class that fits. */
  readonly test?: Test;
}

/** The share of an object's keys that must be members: the less a tag says, the more. */
const SHARES = { listed: 0.5, named: 0.7, shape: 0.8 };
const MOST_KEYS = 40;
const LONGEST_TAG = 300;

const memberNames = new WeakMap<ClassType, ReadonlySet<string>>();

/** `base` is the declared class, if that is known. */
export function presume(tree: JsonTree, node: JsonNode, index: TagIndex, base?: ClassType): Presumption | undefined {
  const keys = tree.keys(node).slice(0, MOST_KEYS);
  const family = base && index.familyOf(base);
  const isTag = (value: JsonNode): boolean =>
    (tree.kind(value) === 'string' || tree.kind(value) === 'number') &&
    tree.end(value) - tree.start(value) < LONGEST_TAG;
  const listed = index.listed.bind(index);
  const named = index.named.bind(index);
  const byTag = (
    meanings: (key: string, tag: string) => readonly Meaning[],
    share: number,
    fewest: number,
  ): Presumption | undefined => {
    for (const key of keys.filter((each) => isTag(each + 1))) {
      const meant = meanings(tree.content(key), tree.content(key + 1)).filter(
        ({ type }) => family?.includes(type) ?? true,
      );
      const others = keys.filter((each) => each !== key);
      const type = bestFitting(
        tree,
        others,
        meant.map((each) => each.type),
        share,
        fewest,
      );
      if (meanings === named && !base && meant.length > 0) index.noteName(type !== undefined);
      const origin = type && (meant.find((each) => each.type === type)?.origin ?? type.declaration.origins[0]);
      if (type && origin) return { type, test: { node: key + 1, isMatch: true, origin } };
    }
    return undefined;
  };
  if (!base || !family) return byTag(listed, SHARES.listed, 0) ?? byTag(named, SHARES.named, 2);
  const tagged =
    family.length === 1 && family[0] === base
      ? undefined
      : (byTag((key, tag) => index.stating(base, key, tag), 0, 0) ??
        byTag(listed, 0, 0) ??
        byTag(named, 0, 0) ??
        byTag((key, tag) => index.spelling(base, key, tag), SHARES.shape, 0));
  const type = tagged ? undefined : bestFitting(tree, keys, family, SHARES.shape, 2, false);
  return type ? { type } : tagged;
}

/** The one class with most of the keys, if it has enough. Where a tag speaks for several such, the one with fewest members. */
function bestFitting(
  tree: JsonTree,
  keys: readonly JsonNode[],
  types: readonly ClassType[],
  share: number,
  fewest: number,
  isTagged = true,
): ClassType | undefined {
  if (types.length === 0 || keys.length < fewest) return undefined;
  const names = keys
    .map((key) => tree.content(key))
    .filter((name) => !name.startsWith('$'))
    .map(withoutStyle);
  const spare = (type: ClassType): number => type.members.size;
  const ranked = [...new Set(types)]
    .map((type) => ({ type, count: names.filter((name) => namesOf(type).has(name)).length }))
    .sort((a, b) => b.count - a.count || spare(a.type) - spare(b.type));
  const [best] = ranked;
  const isAlone = ranked.every(
    ({ type, count }) => count < best.count || type === best.type || (isTagged && spare(type) > spare(best.type)),
  );
  return isAlone && best.count >= Math.max(fewest, names.length * share) ? best.type : undefined;
}

/** In any naming style, as the settings may not be known. */
function namesOf(type: ClassType): ReadonlySet<string> {
  return cached(memberNames, type, () => {
    const members = [...type.members.values(), ...type.ignoredMembers.values()];
    return new Set(members.flatMap(({ name, declaration }) => [name, declaration.codeName ?? name]).map(withoutStyle));
  });
}
