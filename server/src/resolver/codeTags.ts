// The tags that a converter answers to, with their types linked.
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { Tag } from '../model/declaration';
import { memoized } from '../model/groups';
import type { CodeTags, ListedSubtype } from '../model/program';
import type { TypeModel } from '../model/typeModel';
import type { Type } from '../model/types';
import type { CodeEvidence } from './choice';
import type { Place } from './plan/place';
import { linkName } from './plan/programTypes';
import { rehearsalFor } from './resolve';

export interface LinkedTag {
  readonly tag: Tag;
  readonly type: Type;
  readonly listed: ListedSubtype;
}

export interface LinkedTags {
  readonly key: string;
  readonly entries: readonly LinkedTag[];
}

/** For a value that is yet to be written in a place. */
export function tagsIn(place: Place): LinkedTags | undefined {
  return linked(place, place.code?.tags(rehearsalFor(place.plan)));
}

/** Under `key`, in a value that code has read; with NO_NODE, under whichever key it chooses by. */
export function tagsAround(
  { reader, root }: CodeEvidence,
  place: Place,
  tree: JsonTree,
  key: JsonNode,
): LinkedTags | undefined {
  return linked(place, reader.tags(rehearsalFor(place.plan), key === NO_NODE ? undefined : { tree, root, key }));
}

const linkedIn = memoized((model: TypeModel) =>
  memoized(({ key, entries }: CodeTags): LinkedTags => ({
    key,
    entries: entries.map((listed) => ({ tag: listed.tag, type: linkName(model, listed.type), listed })),
  })),
);

function linked({ plan }: Place, tags: CodeTags | undefined): LinkedTags | undefined {
  return tags && linkedIn(plan.model)(tags);
}
