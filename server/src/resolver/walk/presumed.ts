// Reads the objects whose class can only be presumed. Nothing in them is proven.
import { NO_NODE, type JsonNode } from '../../json/tree';
import type { CodeReader, CodeStep, Test } from '../../model/program';
import { isAbstract, underlying, type Type } from '../../model/types';
import { HINT_KEYS } from '../../serializers';
import type { Choice, CodeEvidence } from '../choice';
import { Presumer, type Presumption } from '../choosing/presume';
import { linkName } from '../plan/programTypes';
import { tagIndexOf } from '../plan/tagIndex';
import type { Problem } from '../problem';
import { readMembers } from './members';
import { Rehearser } from './rehearsal';
import type { Walk } from './walk';

/** Why no more than a presumption can be made, and the code that stands in the way. */
export interface Blindness {
  readonly reason: string;
  readonly code: CodeEvidence;
}

export function presumerAt(walk: Walk, node: JsonNode): Presumer {
  return new Presumer(
    walk.tree,
    node,
    tagIndexOf(walk.plan, () => new Rehearser(walk)),
  );
}

export const NO_READER: CodeReader = { name: '', read: () => [], tags: () => undefined };

export function mayChange({ reader }: CodeEvidence): string {
  return `${reader.name} may change it before it is read`;
}

/** Where the serializer would build nothing, but for a setting or a change to the text that is unknown. */
export function presumeWhereInDoubt(walk: Walk, { tree, unknown: reason, ...problem }: Problem): void {
  if (reason === undefined || !('choice' in problem) || tree !== walk.tree || problem.choice.type !== null) return;
  if (!presumeFor(walk, problem.choice, reason, false)) problem.choice.unchecked = reason;
}

/** Where code lists the subtypes, and not all of them are seen. */
export function presumeWhereUnlisted(walk: Walk, choice: Choice): boolean {
  const { unchecked, problem, place } = choice;
  const isUnlisted = !problem || (problem.code === 'unknown-type' && problem.hint.cause === 'no-such-type');
  if (unchecked === undefined || !isUnlisted || !place.selector.moreKnownTypes || walk.isRehearsal) return false;
  // Members alone would not do, as the tag may name a class from outside the sources.
  const isPresumed = presumeFor(walk, choice, unchecked, true);
  if (!isPresumed) return false;
  // This choice gives way to the presumed one, and its problem is left open.
  choice.type = place.type;
  if (problem) problem.unknown = unchecked;
  return true;
}

function presumeFor(walk: Walk, { node, place }: Choice, reason: string, needsTag: boolean): boolean {
  if (!walk.plan.settings || walk.tree.kind(node) !== 'object') return false;
  const presumer = presumerAt(walk, node);
  const found = place.type.kind === 'class' ? presumer.within(place.type) : presumer.byTagAlone();
  if (!found || (needsTag && !found.test)) return false;
  const code = { reader: NO_READER, root: node, place, tests: [], origin: undefined };
  readPresumed(walk, node, found, { reason, code });
  return true;
}

/** Where code could not be followed to its end, or changed the JSON before it was read. */
export function presumeWhereBlind(
  walk: Walk,
  declared: Type,
  steps: readonly CodeStep[],
  evidenceOf: (step: CodeStep) => CodeEvidence,
): void {
  if (walk.isRehearsal || !walk.plan.settings) return;
  let settled: ReadonlySet<JsonNode> | undefined;
  const isSettled = (node: JsonNode): boolean => (settled ??= new Set(steps.map((step) => step.node))).has(node);
  for (const step of steps) {
    if (step.kind !== 'unknown' && (step.kind !== 'handed-back' || step.checks !== 'none')) continue;
    const code = evidenceOf(step);
    const reason = step.kind === 'unknown' ? step.reason : mayChange(code);
    const isObject = walk.tree.kind(step.node) === 'object';
    const found =
      step.kind === 'unknown' && isObject ? presumeAt(walk, step.node, declared, code, step.test) : undefined;
    if (found) readPresumed(walk, step.node, found, { reason, code });
    else if (step.kind === 'unknown' && step.node === code.root)
      presumeItems(walk, step.node, declared, { reason, code });
    presumeWithin(walk, step.node, { reason, code: { ...code, place: undefined } }, isSettled);
  }
}

/** Whatever code does with a collection, the items that it ends up with are of the declared type. */
function presumeItems(walk: Walk, node: JsonNode, declared: Type, blindness: Blindness): void {
  const { tree } = walk;
  const isList = declared.kind === 'list' && tree.kind(node) === 'array';
  if (!isList && (declared.kind !== 'dictionary' || tree.kind(node) !== 'object')) return;
  const type = underlying(declared.kind === 'list' ? declared.element : declared.value);
  const code = { ...blindness.code, place: walk.plan.rootScope.placeFor(type) };
  for (const item of isList ? tree.elements(node) : tree.keys(node).map((key) => key + 1)) {
    const found = type.kind === 'class' && tree.kind(item) === 'object' && presumerAt(walk, item).within(type);
    if (found) readPresumed(walk, item, found, { ...blindness, code });
    else presumeItems(walk, item, type, blindness);
  }
}

function presumeAt(
  walk: Walk,
  node: JsonNode,
  declared: Type,
  { reader, root }: CodeEvidence,
  test: Test | undefined,
): Presumption | undefined {
  const { model } = walk.plan;
  const base = node === root && declared.kind === 'class' ? declared : undefined;
  const isLeaf = base !== undefined && !isAbstract(base) && model.subtypesOf(base).length === 0;
  const presumer = presumerAt(walk, node);
  const roots = (node === root ? (reader.roots ?? []) : [])
    .map((name) => linkName(model, name))
    .filter((type) => type.kind === 'class');
  const found = (base ? presumer.within(base) : presumer.byTagAlone()) ?? presumer.among(roots);
  // A tag that the code has looked for in vain means no class of the program's, unless it is misspelt.
  if (!isLeaf && test?.isMatch === false && test.missingKey === undefined) return found?.meant ? found : undefined;
  // In a table that may hold more, a tag may name a class from outside the sources.
  return test && test.isMatch === undefined && !found?.test ? undefined : found;
}

function readPresumed(
  walk: Walk,
  node: JsonNode,
  { type, test, meant }: Presumption,
  { reason, code }: Blindness,
): void {
  const { problems } = walk.resolution;
  const place = walk.plan.rootScope.placeFor(type).readBy(null).exactly;
  const first = problems.length;
  walk.assign(node, place);
  const choice = Object.assign(walk.beginChoice(node, place), {
    type,
    by: 'code',
    code: { ...code, tests: test ? [test] : [], isGuess: true },
  });
  const { isPresuming } = walk;
  walk.isPresuming = true;
  if (place.members) readMembers(walk, choice, place.members);
  walk.isPresuming = isPresuming;
  choice.unchecked = reason;
  walk.resolution.unchecked.set(node, reason);
  if (test && meant !== undefined) {
    const step = { kind: 'unknown', node, reason, test } as const;
    const about = { tree: walk.tree, node: test.node, step, evidence: code, place, built: type };
    walk.report({ code: 'by-code', effect: 'loses', ...about, slip: { meant } });
  }
  for (let at = first; at < problems.length; at++) problems[at].unknown ??= reason;
}

/** Inside a value that is kept as JSON for later, or that a package's type reads, an object may still name its class. */
export function presumeInUnread(walk: Walk, root: JsonNode, reason: string, reader = NO_READER): void {
  const { tree, plan, resolution } = walk;
  if (walk.isRehearsal || !plan.settings || tree.after(root) === root + 1) return;
  const first = Math.max(0, resolution.choices.length - 1);
  const code = { reader, root, place: undefined, tests: [], origin: undefined };
  const byHint = (presumer: Presumer, node: JsonNode): Presumption | undefined =>
    HINT_KEYS.some((key) => tree.findKey(node, key) !== NO_NODE) ? presumer.byTagAlone() : undefined;
  presumeWithin(walk, root, { reason, code }, undefined, byHint);
  resolution.choices.sortFrom(first);
}

/** Each object inside a value that nothing has read. `isSettled` tells those that code has built by hand. */
export function presumeWithin(
  walk: Walk,
  root: JsonNode,
  blindness: Blindness,
  isSettled: (node: JsonNode) => boolean = () => false,
  presume: (presumer: Presumer, node: JsonNode) => Presumption | undefined = (presumer) => presumer.byTagAlone(),
): void {
  const { tree, resolution } = walk;
  for (let node = root; node < tree.after(root); node++) {
    const kind = tree.kind(node);
    if (kind !== 'object' && kind !== 'array') continue;
    const place = resolution.placeAt(node);
    const isUnread = !place || place.type.kind === 'unchecked';
    const found = isUnread && kind === 'object' && !isSettled(node) ? presume(presumerAt(walk, node), node) : undefined;
    if (found) readPresumed(walk, node, found, blindness);
    // Other code has had its own turn, and what is read as a mere tree is no class.
    else if (node !== root && (place?.code || place?.type.kind === 'object')) node = tree.after(node) - 1;
  }
}
