// Stands in for a converter that picks classes by a tag, where names or constants show which tag goes with which class.
import type { PlainObject } from '../json/layout';
import type { JsonTree } from '../json/tree';
import { simpleNameOf } from '../model/names';
import { isAbstract, type ClassType, type Type } from '../model/types';
import type { Reader } from '../resolver/plan/reader';
import { classNameFrom, knownTypeEntry, nameInMap } from '../rules/fixes/declaring';
import { mostCommon, tagKeysIn } from './tags';

/** Entries for a map's `types`; none when there is nothing to guess, or too little to go by. */
export function guessTagRule({ model }: Reader, key: string, trees: readonly JsonTree[]): PlainObject {
  if (model.declarations.some(({ discriminator }) => discriminator?.toLowerCase() === key.toLowerCase())) return {};
  const tags = new Set(trees.flatMap((tree) => tagKeysIn(tree, key).map((node) => tree.content(node + 1))));
  const tagByName = new Map([...tags].map((tag) => [classNameFrom(tag), tag]));
  const entries = model.declarations
    .filter((each) => each.extends?.length && each.typeParameters.length === 0 && !each.abstract)
    .flatMap((declaration) => {
      const type = model.instantiate(declaration);
      const constant = declaration.members?.find(({ name }) => name.toLowerCase() === key.toLowerCase())?.constant;
      const tag = constant ?? tagByName.get(simpleNameOf(declaration.name));
      return type.kind === 'class' && tag !== undefined
        ? [{ type, tag, top: topOf(type), needsEntry: constant === undefined && tag !== simpleNameOf(type.name) }]
        : [];
    });
  const base = mostCommon(entries.flatMap(({ tag, top }) => (top && tags.has(String(tag)) ? [top] : [])));
  const own = [...new Map(entries.filter(({ top }) => top === base).map((entry) => [entry.tag, entry])).values()];
  if (!base || own.length < 2) return {};

  const rule = { resolveBy: 'property', discriminator: key };
  // Without a list, any subtype answers to its name or its constant.
  const knownTypes = !own.some(({ needsEntry }) => needsEntry)
    ? undefined
    : own.map(({ type, tag }) =>
        knownTypeEntry(nameInMap(type, model), tag === simpleNameOf(type.name) ? undefined : tag),
      );
  // The converter may know tags that we do not, so those are left unchecked.
  const held = new Set(
    [base, ...model.subtypesOf(base)]
      .flatMap((type) => (type.kind === 'class' ? [...type.members.values()] : []))
      .flatMap(({ type }) => [type, ...type.args]),
  );
  const middles = model
    .subtypesOf(base)
    .filter((type) => isAbstract(type) && (held.has(type) || type.bases.includes(base)))
    .map((type) => [type.name, { fallback: 'any' }]);
  return { [base.name]: { ...rule, knownTypes, fallback: 'any' }, ...Object.fromEntries(middles) };
}

function topOf(type: ClassType): Type | undefined {
  return type.ancestors.findLast(
    (base) => base.kind === 'class' && !base.declaration.isInterface && base.args.length === 0,
  );
}
