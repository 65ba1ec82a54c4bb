// Tells which problems stand out: they would be faults under every ordinary setting, and look like a slip.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached, groupBy, memoized } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import { memberSlipsOf, SlipIndex } from '../../model/slips';
import { isAbstract, underlying, type Type } from '../../model/types';
import { isNumeric } from '../../serializers/values/numbers';
import { tagsAround, type LinkedTags } from '../codeTags';
import type { Place } from '../plan/place';
import type { CodeProblem, InvalidValue, Problem } from '../problem';
import type { Resolution } from '../resolution';
import { isRare, peersIn } from './peers';
import { firstMeant, misspeltWord, slipAmong, type Slip } from './typos';

/** Words that some ordinary setting or converter reads as a number or a truth value. */
const CONVERTIBLE = /^(?:true|false|yes|no|on|off|null|nan|inf|infinity|\p{L})$/iu;

const tagSlipsIn = memoized((place: Place) => {
  const { model } = place.plan;
  const subtypes = model.subtypesOf(place.type).filter((type) => !isAbstract(type));
  const tags = place.candidates.flatMap(({ tag }) => (typeof tag === 'string' ? tag : []));
  const isByName = place.selector.by === 'hint' && place.plan.serializer.hint.knownTypes !== 'own';
  const classes = place.type.kind === 'class' ? subtypes.flatMap((type) => type.declaration ?? []) : model.declarations;
  return new SlipIndex([...tags, ...(isByName ? classes.map(({ name }) => simpleNameOf(name)) : [])]);
});

const codeSlipsIn = memoized(({ entries }: LinkedTags) => new SlipIndex(entries.map(({ tag }) => String(tag))));

export class Slips {
  private readonly slots = new Map<string, Slot>();

  constructor(private readonly resolution: Resolution) {}

  in(problem: Problem): Slip | undefined {
    const { tree, node } = problem;
    if (problem.slip) return { node, ...problem.slip };
    switch (problem.code) {
      case 'unknown-member':
        return problem.ignored ? undefined : misspeltKey(tree, node, problem.owner);
      case 'missing-member':
        return slipAmong(tree, node, new SlipIndex(problem.members.map(({ name }) => name)));
      case 'missing-hint':
        return slipAmong(tree, node, new SlipIndex(problem.place.selector.keys));
      case 'unknown-type':
        return misspeltWord(tree, node, tagSlipsIn(problem.place)) ?? unlikeItsPeers(problem);
      case 'invalid-value':
        return this.inValue(problem);
      case 'by-code':
        return this.inCode(problem);
      default:
        return undefined;
    }
  }

  /** The values that stand in the same place as a node, or for a key, as its value. */
  slotOf(tree: JsonTree, node: JsonNode): Slot {
    const value = tree.kind(node) === 'key' ? node + 1 : node;
    const [key, parent] = [tree.keyOf(value), tree.parent(value)];
    const ids = tree === this.resolution.tree ? this.resolution.placeIds : [];
    const id = `${tree.host?.node} ${ids[value]} ${key === NO_NODE ? parent : tree.source(key)}`;
    return cached(this.slots, id, () => {
      const all = key === NO_NODE ? tree.elements(parent) : peersIn(tree).under(tree.content(key));
      const values = all.filter((each) => ids[each] === ids[value] && tree.kind(each) !== 'null');
      return { size: values.length, byKind: groupBy(values, (each) => [tree.kind(each)]) };
    });
  }

  private inValue({ tree, node, type: declared, fault, reshape }: InvalidValue): Slip | undefined {
    const type = underlying(declared);
    if (type.kind === 'enum' && tree.isQuoted(node)) return misspeltWord(tree, node, memberSlipsOf(type));
    if (fault.replacement !== undefined || reshape || fault.effect === 'harmless') return undefined;
    const isPlain = type.kind === 'primitive' && (type.name === 'bool' || isNumeric(type.name));
    return this.ofWrongKind(tree, node, isPlain);
  }

  private inCode({ tree, node, step, evidence, place, built, isKey }: CodeProblem): Slip | undefined {
    const { test } = step;
    if (isKey) return built && misspeltKey(tree, node, built);
    if (test?.missingKey !== undefined) return slipAmong(tree, test.node, new SlipIndex([test.missingKey]));
    if (!test) return this.ofWrongKind(tree, node, false);
    const tags = !test.isMatch && tree.isQuoted(node) ? tagsAround(evidence, place, tree, tree.keyOf(node)) : undefined;
    return tags && misspeltWord(tree, node, codeSlipsIn(tags));
  }

  /** `isPlain`: a number or a truth value belongs here, and nothing makes one of a word or a list. */
  private ofWrongKind(tree: JsonTree, node: JsonNode, isPlain: boolean): Slip | undefined {
    const kind = tree.kind(node);
    // A quoted number, a placeholder or an empty string is a habit that some converter may serve.
    if (kind === 'null' || kind === 'key' || (kind === 'string' && !isWord(tree, node))) return undefined;
    const { size, byKind } = this.slotOf(tree, node);
    const wrong = byKind.get(kind)?.length ?? 1;
    const isLost = isPlain && kind !== 'object' && kind !== 'number';
    return isRare(wrong, size - wrong) && (isLost || size > wrong) ? { node } : undefined;
  }
}

export interface Slot {
  readonly size: number;
  readonly byKind: ReadonlyMap<string, readonly JsonNode[]>;
}

export function isWord(tree: JsonTree, node: JsonNode): boolean {
  const text = tree.kind(node) === 'string' ? tree.content(node) : '';
  return /^\p{L}[\p{L} ]*$/u.test(text) && !CONVERTIBLE.test(text);
}

/** Where the classes are out of sight, the file's other hints show how they are spelt. */
function unlikeItsPeers({ tree, node, effect }: Problem): Slip | undefined {
  const key = effect === 'unsure' ? tree.keyOf(node) : NO_NODE;
  return key === NO_NODE ? undefined : misspeltWord(tree, node, peersIn(tree).usualUnder(tree.content(key)));
}

function misspeltKey(tree: JsonTree, key: JsonNode, owner: Type): Slip | undefined {
  return owner.kind === 'class' ? firstMeant(tree, key, memberSlipsOf(owner).meantBy(tree.content(key))) : undefined;
}
