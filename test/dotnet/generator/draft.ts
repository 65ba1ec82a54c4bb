// A document that slips are being made in.
import type { Author } from './author';
import { copyOf, placesIn, type Entry, type Place } from './document';
import type { Random } from './random';

/** Changes the draft. False when it has nothing that this slip could happen to. */
export type Slip = (draft: Draft) => boolean;

export interface Member {
  readonly owner: Place & { members: Entry[] };
  readonly entry: Entry;
}

export class Draft {
  readonly random: Random;

  constructor(
    readonly root: Place,
    readonly author: Author,
  ) {
    this.random = author.random;
  }

  /** Leaves out the parts of a value that is written as one literal. */
  places(test: (place: Place) => unknown): Place[] {
    const all = placesIn(this.root);
    const sealed = new Set(all.flatMap((place) => (place.isLiteral ? placesIn(place).slice(1) : [])));
    return all.filter((place) => !sealed.has(place) && test(place));
  }

  members(test: (entry: Entry, owner: Place) => unknown): Member[] {
    return this.places((place) => !place.isLiteral).flatMap((owner) =>
      (owner.members ?? [])
        .filter((entry) => test(entry, owner))
        .map((entry) => ({ owner: owner as Member['owner'], entry })),
    );
  }

  /** Acts on one of the candidates, if there is any. */
  withOne<Item>(candidates: readonly Item[], act: (item: Item) => unknown): boolean {
    if (candidates.length > 0) act(this.random.pick(candidates));
    return candidates.length > 0;
  }

  insert(owner: Place, entry: Entry): void {
    owner.members?.splice(this.random.below(owner.members.length + 1), 0, entry);
  }
}

export function onMember(
  test: (entry: Entry, owner: Place) => unknown,
  act: (member: Member, draft: Draft) => unknown,
): Slip {
  return (draft) => draft.withOne(draft.members(test), (member) => act(member, draft));
}

export function onPlace(
  test: (place: Place, draft: Draft) => unknown,
  act: (place: Place, draft: Draft) => unknown,
): Slip {
  return (draft) =>
    draft.withOne(
      draft.places((place) => test(place, draft)),
      (place) => act(place, draft),
    );
}

export function remove({ owner, entry }: Member): void {
  owner.members.splice(owner.members.indexOf(entry), 1);
}

export function replace(place: Place, next: Place): void {
  const replacement = copyOf(next);
  // An object that stands in for a list is still an instance of the element's type.
  const { declared } = next.actual ? next : place;
  for (const key of Object.keys(place)) Reflect.deleteProperty(place, key);
  Object.assign(place, replacement, { declared, needsStandIn: true });
}

export function swapCase(text: string): string {
  return text.replace(/\p{L}/u, (letter) =>
    letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase(),
  );
}
