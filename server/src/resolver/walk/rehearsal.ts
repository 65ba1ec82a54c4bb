// Tries a reading without recording it, for code that goes on with what a serializer has read, or catches what it throws.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { cached } from '../../model/groups';
import type { HandBack, Rehearsal } from '../../model/program';
import { isAbstract } from '../../model/types';
import type { Place } from '../plan/place';
import { Resolution } from '../resolution';
import { weighSettings } from '../standing/doubts';
import type { Walk } from './walk';
import { RESOLVER_LIMITS } from '../limits';

/** For each tree: what has been tried, and spare arrays, as a new one for each try would cost the whole file each time. */
const tried = new WeakMap<JsonTree, { verdicts: Map<Place, Map<JsonNode, JsonNode>>; spare: Int32Array[] }>();

export class Rehearser implements Rehearsal {
  constructor(private readonly walk: Walk) {}

  throwsOn(tree: JsonTree, node: JsonNode, read: HandBack): boolean {
    return this.faultIn(tree, node, read) !== undefined;
  }

  /** The first value or key on which the reading would throw. */
  faultIn(tree: JsonTree, node: JsonNode, read: HandBack): JsonNode | undefined {
    if (this.walk.converting.length > RESOLVER_LIMITS.rehearsalDepth) return undefined;
    const place = placeOfHandBack(this.walk, node, read);
    const { verdicts, spare } = cached(tried, tree, () => ({
      verdicts: new Map<Place, Map<JsonNode, JsonNode>>(),
      spare: [],
    }));
    const fault = cached(
      cached(verdicts, place, () => new Map<JsonNode, JsonNode>()),
      node,
      () => {
        const resolution = new Resolution(tree, place.plan, [], spare.pop());
        const walk = this.walk.beside(resolution);
        walk.switchTo(place.plan, read.isLoaded);
        walk.visit(node, place);
        spare.push(resolution.placeIds.fill(0, node, tree.after(node)));
        const first = resolution.problems.find(
          (problem) =>
            weighSettings(problem, place.plan) &&
            problem.unknown === undefined &&
            problem.effect === 'throws' &&
            (problem.code !== 'unusable-type' || !read.fillsInstance),
        );
        return !first ? NO_NODE : first.tree === tree ? Math.max(node, first.node) : node;
      },
    );
    return fault === NO_NODE ? undefined : fault;
  }

  keyOf(tree: JsonTree, object: JsonNode, read: HandBack, codeName: string): JsonNode | undefined {
    const { type, plan, converter, members } = placeOfHandBack(this.walk, object, read);
    if (type.kind !== 'class' || converter || isAbstract(type)) return undefined;
    // Under settings that cannot be told, a member that seems absent may go by another name.
    const absent = plan.settings?.doubts.size ? undefined : NO_NODE;
    const member = [...type.members.values()].find(({ declaration }) => declaration.codeName === codeName);
    if (!member) return type.unseenMembers || type.isOpen ? undefined : absent;
    const key = tree.keys(object).findLast((each) => plan.findMember(type, tree.content(each)) === member);
    if (key === undefined) return absent;
    const slot = members?.find(tree.content(key));
    return slot?.place.converter || (slot?.place.type.kind === 'unchecked' && slot.place.type.cause === 'opaque')
      ? undefined
      : key;
  }

  enumAt(tree: JsonTree, node: JsonNode, read: HandBack): bigint | undefined {
    const { type, plan, converter } = placeOfHandBack(this.walk, node, read);
    if (type.kind !== 'enum' || converter) return undefined;
    const written = tree.content(node);
    if (tree.kind(node) === 'number') return /^-?\d+$/.test(written) ? BigInt(written) : undefined;
    const { members } = plan.renamed(type);
    const isAlike = (name: string | undefined): boolean => name?.toLowerCase() === written.toLowerCase();
    return (
      members.find(({ name }) => name === written) ??
      members.find(({ name, codeName }) => isAlike(name) || isAlike(codeName))
    )?.value;
  }
}

/** A converter that would be entered again for the same type has some way of standing aside, or the program would never end. */
export function placeOfHandBack(walk: Walk, node: JsonNode, read: HandBack): Place {
  const place = walk.plan.placeOfHandBack(read);
  if (read.fillsInstance) return place.readBy(null);
  if (!place.code && walk.converting.length < RESOLVER_LIMITS.hands) return place;
  const hands = walk.converting.filter((each) => each.node === node);
  const isAgain =
    hands.length >= RESOLVER_LIMITS.hands ||
    hands.some((each) => each.reader === place.code?.name && each.type.name === place.type.name);
  return isAgain ? place.readBy(null) : place;
}
