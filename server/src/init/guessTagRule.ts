// Stands in for a converter that picks classes by a tag, where names or constants show which tag goes with which class.
import type { PlainObject } from '../json/layout';
import type { JsonTree } from '../json/tree';
import { simpleNameOf } from '../model/names';
import { isAbstract, type ClassType } from '../model/types';
import type { Reader } from '../resolver/reader';
import { classNameFrom, knownTypeEntry, nameInMap } from '../rules/fixes/declaring';
import type { CodeClues } from './codeClues';
import { mostCommon, tagKeysIn } from './tags';

/** Entries for a map's `types`; none when there is nothing to guess, or too little to go by. */
export function guessTagRule({ model }: Reader, clues: CodeClues, key: string, trees: readonly JsonTree[]): PlainObject {
  if (model.declarations.some(({ discriminator }) => discriminator?.toLowerCase() === key.toLowerCase())) return {};
  const tags = new Set(trees.flatMap((tree) => tagKeysIn(tree, key).map((node) => tree.content(node + 1))));
  const classesFor = (tag: string): ClassType[] =>
    [...(clues.constants.get(tag) ?? []), classNameFrom(tag)]
      .flatMap((name) => model.index.withSimpleName(name))
      .filter(({ origins, typeParameters }) => origins.length > 0 && typeParameters.length === 0)
      .map((declaration) => model.instantiate(declaration))
      .filter((type): type is ClassType => type.kind === 'class' && !isAbstract(type));
  const topOf = (type: ClassType): ClassType | undefined =>
    type.ancestors.findLast((base): base is ClassType => base.kind === 'class' && !base.declaration.isInterface && base.args.length === 0);

  const base = mostCommon([...tags].flatMap((tag) => classesFor(tag).flatMap((type) => topOf(type) ?? [])));
  if (!base) return {};
  // A constant can name a class that no sample happens to use.
  const entries = [...new Set([...tags, ...clues.constants.keys()])].flatMap((tag) => {
    const type = classesFor(tag).find((each) => topOf(each) === base);
    const isOnlyConstant = type && [...clues.constants].filter(([, owners]) => owners.includes(simpleNameOf(type.name))).length === 1;
    return type && (tags.has(tag) || (isOnlyConstant && clues.constants.get(tag)?.includes(simpleNameOf(type.name)))) ? [{ type, tag }] : [];
  });
  if (entries.length < 2) return {};
  const knownTypes = entries.map(({ type, tag }) => knownTypeEntry(nameInMap(type, model), tag === simpleNameOf(type.name) ? undefined : tag));
  // The converter may know tags that we do not, so those are left unchecked.
  const places = [base, ...model.subtypesOf(base).filter(isAbstract)];
  return Object.fromEntries(places.map((type) => [type.name, { ...(type === base && { resolveBy: 'property', discriminator: key, knownTypes }), fallback: 'any' }]));
}
