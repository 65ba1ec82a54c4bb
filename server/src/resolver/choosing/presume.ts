// Where code cannot be followed, or none is in sight, an object's tag and members may still show which class is meant.
import type { JsonNode, JsonTree } from '../../json/tree';
import { withoutStyle } from '../../model/names';
import type { Test } from '../../model/program';
import type { ClassType } from '../../model/types';
import { memberNamesOf, type Meaning, type TagIndex } from '../plan/tagIndex';

export interface Presumption {
  readonly type: ClassType;
  /** The tag. Without one, it is the only class that fits. */
  readonly test?: Test;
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
}

const ANY: Demand = { share: 0, fewest: 0 };
const HALF: Demand = { share: 0.5, fewest: 0 };
const MOST: Demand = { share: 0.75, fewest: 2 };
const NEARLY_ALL: Demand = { share: 0.85, fewest: 4 };
const MOST_KEYS = 40;
const LONGEST_TAG = 300;

export class Presumer {
  private readonly keys: readonly JsonNode[];
  private knownTags: readonly PossibleTag[] | undefined;

  constructor(
    private readonly tree: JsonTree,
    node: JsonNode,
    private readonly index: TagIndex,
  ) {
    this.keys = tree.keys(node).slice(0, MOST_KEYS);
  }

  get hasKnownTag(): boolean {
    const { listed, named } = this.index;
    return this.tags.some(({ name, text }) => listed(name, text).length > 0 || named(name, text).length > 0);
  }

  /** Where a class is declared. */
  within(base: ClassType): Presumption | undefined {
    const { index } = this;
    const family = index.familyOf(base);
    const own =
      (meanings: Meanings): Meanings =>
      (key, tag) =>
        meanings(key, tag).filter(({ type }) => family.has(type));
    const tagged =
      family.size > Number(family.has(base))
        ? (this.byTag((key, tag) => index.stating(base, key, tag), ANY) ??
          this.byTag(own(index.listed), ANY) ??
          this.byTag(own(index.named), ANY) ??
          this.byTag((key, tag) => index.spelling(base, key, tag), HALF))
        : undefined;
    return tagged ?? this.among([...family], MOST);
  }

  /** Where nothing is. */
  byTagAlone(): Presumption | undefined {
    const listed = this.byTag(this.index.hinted, ANY) ?? this.byTag(this.index.listed, HALF);
    if (listed || !this.tags.some(({ name, text }) => this.index.named(name, text).length > 0)) return listed;
    const named = this.keys.length > MOST.fewest ? this.byTag(this.index.named, MOST) : undefined;
    this.index.noteName(named !== undefined);
    return named;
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
    const { tree } = this;
    const isTag = (value: JsonNode): boolean =>
      (tree.kind(value) === 'string' || tree.kind(value) === 'number') &&
      tree.end(value) - tree.start(value) < LONGEST_TAG;
    return (this.knownTags ??= this.keys
      .filter((key) => isTag(key + 1))
      .map((key) => ({ key, name: tree.content(key), text: tree.content(key + 1) })));
  }

  /** Of classes that have the same tag and keys, the one with fewest other members. */
  private byTag(meanings: Meanings, demand: Demand): Presumption | undefined {
    for (const { key, name, text } of this.tags) {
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
      return { type, test: { node: key + 1, isMatch: true, origin } };
    }
    return undefined;
  }

  /** Those with most of the keys, if that is enough. */
  private bestFitting(keys: readonly JsonNode[], types: readonly ClassType[], { share, fewest }: Demand): ClassType[] {
    const names = types.length > 0 ? this.namesOf(keys) : [];
    const counts = new Map(types.map((type) => [type, names.filter((name) => memberNamesOf(type).has(name)).length]));
    const most = Math.max(fewest, names.length * share, ...counts.values());
    return [...counts.keys()].filter((type) => counts.get(type) === most);
  }

  private namesOf(keys: readonly JsonNode[]): string[] {
    return keys.map((key) => withoutStyle(this.tree.content(key))).filter((name) => !name.startsWith('$'));
  }
}
