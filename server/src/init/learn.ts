// Learns types from samples alone: one for each hint value, with the members that they share in a base.
import type { PlainObject, PlainValue } from '../json/layout';
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import type { Tag } from '../model/declaration';
import { addToGroup, reachable } from '../model/groups';
import { namespaceOf, qualify, simpleNameOf } from '../model/names';
import { formatTypeExpression, named, type TypeExpression } from '../model/typeExpression';
import { TypeModel } from '../model/typeModel';
import { Plan } from '../resolver/plan/plan';
import { tagAt } from '../resolver/choosing/tagAt';
import { classNameFrom, knownTypeEntry } from '../rules/fixes/declaring';
import { inferType, valuesByMember, type Sample } from '../rules/fixes/inference';
import { HINT_KEYS, optionsFor } from '../serializers';
import type { Serializer } from '../serializers/serializer';

/** Objects that can stand in one another's place: they share a member's name or a hint. */
interface Family {
  readonly name: string;
  readonly plain: readonly Sample[];
  readonly byTag: ReadonlyMap<Tag, readonly Sample[]>;
  type?: TypeExpression;
}

const CLASS_NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:[.+][\p{L}_][\p{L}\p{N}_]*)*$/u;
/** An object with more keys than this over all its samples is a dictionary, or beyond guessing. */
const MOST_MEMBERS = 150;

/** `types` is shared between learners, so that their names do not clash. */
export class Learner {
  private readonly plan: Plan;
  private readonly families = new Map<JsonTree, Map<JsonNode, Family>>();
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly roots: readonly Sample[],
    private readonly key: string,
    private readonly serializer: Serializer,
    private readonly types: Map<string, PlainObject>,
  ) {
    this.plan = new Plan(new TypeModel([]), serializer, optionsFor(serializer, {}));
    this.groupIntoFamilies();
  }

  rootOf(samples: readonly Sample[]): string {
    const root = formatTypeExpression(this.typeOf(samples, ''));
    // Members are filled in afterwards, as types refer to one another.
    for (const fill of this.pending) fill();
    this.pending.length = 0;
    return root;
  }

  private groupIntoFamilies(): void {
    const members = new Map<string, Sample[]>();
    const links = new Map<string, string[]>();
    for (const { tree, node: root } of this.roots) {
      for (let node = root; node < tree.after(root); node++) {
        if (tree.kind(node) !== 'object') continue;
        const slot = `slot ${slotName(tree, node, root)}`;
        const tag = this.tagOf({ tree, node });
        addToGroup(members, slot, { tree, node });
        if (tag === undefined) continue;
        addToGroup(links, slot, `tag ${tag}`);
        addToGroup(links, `tag ${tag}`, slot);
      }
    }
    for (const slot of members.keys()) {
      const samples = [...reachable([slot], (each) => links.get(each) ?? [])].flatMap((each) => {
        const own = members.get(each) ?? [];
        members.delete(each);
        return own;
      });
      const byTag = new Map<Tag, Sample[]>();
      for (const sample of samples) {
        const tag = this.tagOf(sample);
        if (tag !== undefined) addToGroup(byTag, tag, sample);
      }
      const family = {
        name: singular(classNameFrom(slot.slice(5))) || 'Root',
        plain: samples.filter((each) => this.tagOf(each) === undefined),
        byTag,
      };
      for (const { tree, node } of samples)
        this.families.set(tree, (this.families.get(tree) ?? new Map<JsonNode, Family>()).set(node, family));
    }
  }

  private tagOf({ tree, node }: Sample): Tag | undefined {
    const key = tree.findKey(node, this.key);
    return key === NO_NODE ? undefined : tagAt(tree, key + 1);
  }

  private typeOf(values: readonly Sample[], member: string): TypeExpression {
    return inferType(values, this.plan, member, (objects) => {
      const [family, ...others] = new Set(objects.map(({ tree, node }) => this.families.get(tree)?.get(node)));
      return family && others.length === 0 ? (family.type ??= this.declare(family)) : named('any');
    });
  }

  private declare({ name, plain, byTag }: Family): TypeExpression {
    const all = [...plain, ...[...byTag.values()].flat()];
    const names = [...valuesByMember(all).keys()];
    const decoded = [...byTag.keys()].map((tag) => this.serializer.decode(String(tag)));
    // Wrapped collections and generic types are not classes that samples can describe.
    if (
      names.includes('$values') ||
      names.includes('$value') ||
      decoded.some((each) => each && (each.arity > 0 || each.namespace.startsWith('System')))
    )
      return named('any');
    if (byTag.size === 0 && names.length > MOST_MEMBERS) return named('any');

    const subtypes = [...byTag].map(([tag, samples]) => ({ samples, ...this.subtypeFor(tag) }));
    const baseName = this.reserve(qualify(namespaceOf(subtypes.at(0)?.name ?? ''), name), 'Base');
    const present = subtypes.map(({ samples }) => valuesByMember(samples));
    const unhinted = valuesByMember(plain);
    const isShared = (member: string): boolean =>
      unhinted.has(member) || (present.length > 1 && present.every((each) => each.has(member)));
    this.pending.push(() => {
      const isOwnHint = HINT_KEYS.includes(this.key);
      this.types.set(baseName, {
        abstract: subtypes.length > 0 && plain.length === 0 ? true : undefined,
        ...(subtypes.length > 0 && !isOwnHint && { resolveBy: 'property', discriminator: this.key }),
        members: this.membersOf(all, isShared),
        knownTypes: subtypes.length > 0 ? subtypes.map(({ entry }) => entry) : undefined,
      });
      for (const { name: subtype, samples, facts } of subtypes) {
        this.types.set(subtype, {
          extends: baseName,
          ...facts,
          members: this.membersOf(samples, (member) => !isShared(member)),
        });
      }
    });
    return named(baseName);
  }

  private subtypeFor(tag: Tag): { name: string; entry: PlainValue; facts: PlainObject } {
    const decoded = typeof tag === 'string' && HINT_KEYS.includes(this.key) ? this.serializer.decode(tag) : undefined;
    const isSpelt =
      decoded !== undefined &&
      CLASS_NAME.test(decoded.fullName) &&
      (decoded.contract ?? decoded.assembly) !== undefined;
    const words = classNameFrom(String(tag));
    const wanted = isSpelt ? decoded.fullName : /^\p{L}/u.test(words) ? words : `Type${words}`;
    const name = this.reserve(wanted, 'Type');
    const isPlainContract = isSpelt && name === wanted && !decoded.namespace.includes(':');
    const facts = {
      contract: decoded?.contract && !isPlainContract ? { ...decoded.contract } : undefined,
      assembly: decoded?.assembly,
    };
    const goesByName = name === tag || (isSpelt && (name === wanted || decoded.contract !== undefined));
    return { name, facts, entry: knownTypeEntry(name, goesByName ? undefined : tag) };
  }

  private membersOf(samples: readonly Sample[], isWanted: (member: string) => boolean): PlainObject | undefined {
    const isMetadata = (member: string): boolean =>
      member === this.key ||
      member === '$schema' ||
      (this.plan.readsReferences && (member === '$id' || member === '$ref'));
    const members = [...valuesByMember(samples)].filter(([member]) => isWanted(member) && !isMetadata(member));
    return members.length > 0
      ? Object.fromEntries(
          members.map(([member, values]) => [member, formatTypeExpression(this.typeOf(values, member))]),
        )
      : undefined;
  }

  /** A name in the global namespace must not hide a built-in type. */
  private reserve(wanted: string, suffix: string): string {
    const isFree = (name: string): boolean =>
      CLASS_NAME.test(name) &&
      !this.types.has(name) &&
      (name.includes('.') ||
        (name !== 'Json' && this.plan.model.index.withSimpleName(simpleNameOf(name)).length === 0));
    const stem = CLASS_NAME.test(wanted) ? wanted : suffix;
    let name = stem;
    for (let count = 1; !isFree(name); count++) name = stem + suffix + (count > 1 ? count : '');
    this.types.set(name, {});
    return name;
  }
}

/** The member that a value stands under, through any arrays; empty at the root. */
function slotName(tree: JsonTree, node: JsonNode, root: JsonNode): string {
  let value = node;
  while (value !== root && tree.keyOf(value) === NO_NODE) value = tree.parent(value);
  return value === root ? (value === node ? '' : 'items') : tree.content(tree.keyOf(value));
}

function singular(name: string): string {
  return name.replace(/ies$/, 'y').replace(/(?<=[^sui])s$/, '');
}
