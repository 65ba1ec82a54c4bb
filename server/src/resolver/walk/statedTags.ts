// Where a converter cannot be followed, classes that state their own tag still show which one is meant. Nothing is faulted.
import { withoutStyle } from '../../model/names';
import type { JsonNode } from '../../json/tree';
import { addToGroup, cached } from '../../model/groups';
import type { CodeStep } from '../../model/program';
import { isAbstract, type ClassType } from '../../model/types';
import type { Place } from '../plan/place';
import type { Walk } from './walk';

const tables = new WeakMap<ClassType, ReadonlyMap<string, readonly ClassType[]>>();

function entryOf(key: string, tag: string): string {
  return withoutStyle(`${key}\n${tag}`);
}

/** Undefined unless just one subclass has a constant member that the object repeats. */
export function guessByStatedTag(walk: Walk, node: JsonNode, { type: base, plan }: Place): CodeStep | undefined {
  const { tree } = walk;
  const { settings, model } = plan;
  if (base.kind !== 'class' || !settings || tree.kind(node) !== 'object') return undefined;
  const table = cached(tables, base, () => {
    const byTag = new Map<string, ClassType[]>();
    for (const type of model.subtypesOf(base)) {
      if (type.kind !== 'class' || isAbstract(type) || type.args.length > 0) continue;
      for (const { name, declaration, owner } of [...type.members.values(), ...type.ignoredMembers.values()]) {
        // A default of the class's own member is no tag: the base must have the member too.
        const isTag = owner === type && (base.members.has(name) || base.ignoredMembers.has(name));
        if (isTag && declaration.constant !== undefined)
          addToGroup(byTag, entryOf(name, String(declaration.constant)), type);
      }
    }
    return byTag;
  });
  for (const key of table.size > 0 ? tree.keys(node) : []) {
    const types = tree.kind(key + 1) === 'string' ? table.get(entryOf(tree.content(key), tree.content(key + 1))) : [];
    if (types?.length !== 1) continue;
    const { name, origins } = types[0].declaration;
    return {
      kind: 'handed-back',
      node,
      test: { node: key + 1, isMatch: true, origin: origins[0] },
      read: { type: { name, args: [], uri: origins[0]?.uri }, settings, fillsInstance: true, isLoaded: false },
      usedKeys: [],
      removedKeys: [],
      checks: 'none',
    };
  }
  return undefined;
}
