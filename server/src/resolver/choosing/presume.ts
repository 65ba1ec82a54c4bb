// Where code cannot be followed, or none is in sight, an object's tag and members may still show which class is meant.
import type { JsonNode, JsonTree } from '../../json/tree';
import { withoutStyle } from '../../model/names';
import type { Test } from '../../model/program';
import type { ClassType } from '../../model/types';
import { HINT_KEYS } from '../../serializers';
import { RESOLVER_LIMITS } from '../limits';
import { isRare, peersIn, type Peers } from '../standing/peers';
import { membersAmong, TAG_KEY, type Meaning, type TagIndex } from '../plan/tagIndex';

export interface Presumption {
  readonly type: ClassType;
  /** The tag. Without one, it is the only class that fits. */
  readonly test?: Test;
  /** What the tag should be, if it is misspelt. */
  readonly meant?: string;
}

/** How many of an object's other keys must be members. The less a tag says, the more. */
interface Demand {
  readonly share: number;
  readonly fewest: number;
}

type Meanings = (key: string, tag: string) => readonly Meaning[];

/** A member whose value could be a tag. */
interface PossibleTag {
  readonly key: JsonNode;
  readonly name: string;
  readonly text: string;
  /** `text` is not what is written, but a slip away from it. */
  readonly isMended?: boolean;
}

const ANY: Demand = { share: 0, fewest: 0 };
const HALF: Demand = { share: 0.5, fewest: 0 };
const MOST: Demand = { share: 0.75, fewest: 2 };
const NEARLY_ALL: Demand = { share: 0.85, fewest: 4 };

export class Presumer {
  private readonly keys: readonly JsonNode[];
  private knownTags: readonly PossibleTag[] | undefined;

  constructor(
    private readonly tree: JsonTree,
    node: JsonNode,
    private readonly index: TagIndex,
  ) {
    this.keys = tree.keys(node).slice(0, RESOLVER_LIMITS.keysSampled);
  }

  get hasKnownTag(): boolean {
    const { listed, named, hintedAnywhere } = this.index;
    const tags = this.looseTags;
    const isKnown = ({ name, text }: PossibleTag): boolean =>
      [listed, named, hintedAnywhere].some((meanings) => meanings(name, text).length > 0);
    return tags.length > 0 && (tags.some(isKnown) || this.mended(tags).some(isKnown));
  }

  /** Where a class is declared. */
  within(base: ClassType): Presumption | undefined {
    const { index } = this;
    const family = index.familyOf(base);
    const own =
      (meanings: Meanings): Meanings =>
      (key, tag) =>
        meanings(key, tag).filter(({ type }) => family.has(type));
    const by = (tags: readonly PossibleTag[], demand: Demand): Presumption | undefined =>
      this.byTag(tags, (key, tag) => index.stating(base, key, tag), demand) ??
      this.byTag(tags, own(index.listed), demand) ??
      this.byTag(tags, own(index.hintedAnywhere), demand) ??
      this.byTag(tags, own(index.named), demand) ??
      this.byTag(tags, (key, tag) => index.namedBelow(base, key, tag), demand) ??
      this.byTag(tags, (key, tag) => index.spelling(base, key, tag), HALF);
    const hasSubclasses = family.size > Number(family.has(base));
    const tagged = hasSubclasses ? this.inTurn(this.tags, by, base) : undefined;
    // A hint that names no class of the family leaves the members no say.
    if (tagged || (hasSubclasses && this.tags.some(({ name }) => HINT_KEYS.includes(name)))) return tagged;
    return this.among([...family], hasSubclasses ? MOST : HALF);
  }

  /** Where nothing is. */
  byTagAlone(): Presumption | undefined {
    const all = this.looseTags;
    if (all.length === 0) return undefined;
    const { hinted, hintedAnywhere, listed, named } = this.index;
    const by = (tags: readonly PossibleTag[]): Presumption | undefined =>
      this.byTag(tags, listed, HALF) ??
      this.byTag(tags, hinted, ANY) ??
      this.byTag(tags, hintedAnywhere, MOST) ??
      (this.keys.length > MOST.fewest ? this.byTag(tags, named, MOST) : undefined);
    return this.inTurn(all, by);
  }

  /** Of all the program's classes. */
  byMembersAlone(): Presumption | undefined {
    return this.keys.length < NEARLY_ALL.fewest
      ? undefined
      : this.among(this.index.having(this.namesOf(this.keys)), NEARLY_ALL);
  }

  /** Of classes that have the same keys, a base comes first. */
  among(types: readonly ClassType[], demand = MOST): Presumption | undefined {
    const best = this.bestFitting(this.keys, types, demand);
    const type = best.find((base) => best.every((each) => each === base || each.ancestors.includes(base)));
    return type && { type };
  }

  private get tags(): readonly PossibleTag[] {
    return (this.knownTags ??= this.tagsUnder(() => true));
  }

  /** Those that need no declared class to mean one. Most objects of a file that nothing reads have none. */
  private get looseTags(): readonly PossibleTag[] {
    return this.tagsUnder((name) => this.index.mayHoldTag(name));
  }

  private tagsUnder(isWanted: (name: string) => boolean): PossibleTag[] {
    const { tree } = this;
    const tags: PossibleTag[] = [];
    for (const key of this.keys) {
      const isScalar = tree.kind(key + 1) === 'string' || tree.kind(key + 1) === 'number';
      if (!isScalar || tree.end(key + 1) - tree.start(key + 1) >= RESOLVER_LIMITS.tagLength) continue;
      const name = tree.content(key);
      if (isWanted(name)) tags.push({ key, name, text: tree.content(key + 1) });
    }
    return tags;
  }

  /** A key that is named like a tag has the first word, even with a slip in its value. */
  private inTurn(
    tags: readonly PossibleTag[],
    by: (tags: readonly PossibleTag[], demand: Demand) => Presumption | undefined,
    base?: ClassType,
  ): Presumption | undefined {
    const [named, others] = [true, false].map((is) => tags.filter(({ name }) => TAG_KEY.test(name) === is));
    return (
      by(named, ANY) ?? by(this.mended(named, base), HALF) ?? by(others, ANY) ?? by(this.mended(others, base), HALF)
    );
  }

  private mended(tags: readonly PossibleTag[], base?: ClassType): PossibleTag[] {
    const peers = (): Peers => peersIn(this.tree);
    return tags.flatMap(({ key, name, text }) =>
      this.index
        .meantBy(base, name, text)
        .filter((meant) => isRare(peers().saying(name, text), peers().saying(name, meant)))
        .map((meant) => ({ key, name, text: meant, isMended: true })),
    );
  }

  /** Of classes that have the same tag and keys, the one with fewest other members. */
  private byTag(tags: readonly PossibleTag[], meanings: Meanings, demand: Demand): Presumption | undefined {
    for (const { key, name, text, isMended } of tags) {
      const meant = meanings(name, text);
      if (meant.length === 0) continue;
      const others = this.keys.filter((each) => each !== key);
      const [type, next] = this.bestFitting(
        others,
        meant.map((each) => each.type),
        demand,
      ).sort((a, b) => a.members.size - b.members.size);
      if (!type || type.members.size === next?.members.size) continue;
      const origin = meant.find((each) => each.type === type)?.origin ?? type.declaration.origins[0];
      return { type, test: { node: key + 1, isMatch: true, origin }, meant: isMended ? text : undefined };
    }
    return undefined;
  }

  /** Those with most of the keys, if that is enough. */
  private bestFitting(keys: readonly JsonNode[], types: readonly ClassType[], { share, fewest }: Demand): ClassType[] {
    const names = types.length > 0 ? this.namesOf(keys) : [];
    const counts = new Map(types.map((type) => [type, membersAmong(names, type)]));
    const most = Math.max(fewest, names.length * share, ...counts.values());
    return [...counts.keys()].filter((type) => counts.get(type) === most);
  }

  private namesOf(keys: readonly JsonNode[]): string[] {
    return keys.map((key) => withoutStyle(this.tree.content(key))).filter((name) => !name.startsWith('$'));
  }
}
