// What a result holds, and a test as the resolver sees it.
import type { Test } from '../../../model/program';
import type { TestNote } from '../../evaluation/notes';
import { originAt } from '../../evaluation/values/unknowns';
import type { Value } from '../../evaluation/values/values';

export function asTest({ node, soughtKey, isMatch, place }: TestNote): Test {
  return { node, missingKey: isMatch ? undefined : soughtKey, isMatch, origin: originAt(place) };
}
export function contentsOfValue(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'instance':
      return value.owner.isShared
        ? []
        : [
            ...value.args,
            ...[...value.fields.values()].map((cell) => cell.value),
            ...(value.collection ? [value.collection] : []),
          ];
    case 'collection':
      return value.items.value.buffer.slice(0, value.items.value.length).map((item) => item.value);
    case 'tuple':
      return value.values;
    case 'unknown':
      return [...(value.options ?? []), ...(value.original ? [value.original] : [])];
    default:
      return [];
  }
}
