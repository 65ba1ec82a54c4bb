// Reports the types that the serializer cannot read, each once in a file, where the document first runs into them.
import { NO_NODE, type JsonNode } from '../../json/tree';
import type { FaultMoment, TypeFault } from '../../model/faults';
import { memoized } from '../../model/groups';
import { underlying, type Type } from '../../model/types';
import { itemsOf } from '../../serializers/contractRules';
import type { Choice } from '../choice';
import type { Contracts } from '../plan/contracts';
import type { Place } from '../plan/place';
import type { Problem, UnusableType } from '../problem';
import type { Walk } from './walk';

interface Encounters {
  readonly prepared: Set<Type>;
  readonly reported: Map<Type, UnusableType>;
}

/** By the list of problems, which the roots of a file and the strings embedded in it share. */
const encounters = memoized<readonly Problem[], Encounters>(() => ({ prepared: new Set(), reported: new Map() }));

/** The serializer comes to a value in this place, and needs the contract of its declared type. */
export function checkContract(walk: Walk, node: JsonNode, place: Place, contracts: Contracts): void {
  const { type } = place;
  if (place.isContractSound || type.kind === 'primitive' || type.kind === 'enum') return;
  const isNull = walk.tree.kind(node) === 'null';
  if (isNull && !contracts.rules.preparesForNull && !isRoot(walk, node)) return;
  prepare(walk, node, type, contracts);
}

/** A type has been chosen for the value, or none could be. */
export function checkChoice(walk: Walk, choice: Choice, chosen: Place | undefined): void {
  const { place, problem, node } = choice;
  const faults = place.faults;
  if (faults.length === 0) return;
  const { problems } = walk.resolution;
  if (problem && problems.at(-1) === problem && faults.some((fault) => fault.isInList)) problems.pop();
  const { declaration, args } = place.type;
  const isChosen = ({ subtype }: TypeFault): boolean =>
    !!subtype && !!declaration && walk.plan.model.link(subtype, { declaration, args }) === chosen?.type;
  const fault = faults.find(isChosen);
  if (fault && chosen) report(walk, node, chosen.type, fault);
}

/** The value is about to be read as the type of this place. */
export function checkCreation(
  walk: Walk,
  node: JsonNode,
  place: Place,
  choice: Choice | undefined,
  contracts: Contracts,
): void {
  const { type } = place;
  if (type.kind === 'primitive' || type.kind === 'enum') return;
  if (choice && type !== choice.place.type && isSerializersChoice(choice)) prepare(walk, node, type, contracts);
  if (type.kind !== 'class' && contracts.rules.preparesItems)
    for (const item of itemsOf(type)) prepare(walk, node, underlying(item), contracts, false);
  const { faults } = place;
  if (faults.length === 0 || (choice && !isSerializersChoice(choice))) return;
  const at = (moment: FaultMoment): TypeFault | undefined => faults.find((fault) => fault.moment === moment);
  const [creation, entry] = [at('creation'), at('entry')];
  const { tree } = walk;
  if (creation && isBuiltFrom(walk, node, type) && !mayExist(walk, node, contracts)) report(walk, node, type, creation);
  const key =
    entry && tree.kind(node) === 'object' ? tree.keys(node).find((each) => !walk.isConsumed(each)) : undefined;
  if (entry && key !== undefined) report(walk, key, type, entry);
  for (const fault of tree.kind(node) === 'object' ? faults : []) {
    const given = fault.moment === 'items' ? tree.findKey(node, fault.key ?? '') : NO_NODE;
    if (given !== NO_NODE && tree.after(given + 1) > given + 2) report(walk, given, type, fault);
  }
}

/** True when the class has a member for this key which can never be read. */
export function checkReservedKey(walk: Walk, key: JsonNode, type: Type): boolean {
  const fault = walk.plan.contracts
    ?.faultsOf(type)
    .find((each) => each.moment === 'key' && each.key === walk.tree.content(key));
  if (fault) report(walk, key, type, fault);
  return fault !== undefined;
}

/** Once a class is reported, what its members would have lost says nothing more. */
export function isReportedUnusable(walk: Walk, type: Type): boolean {
  const moment = walk.plan.contracts && encounters(walk.resolution.problems).reported.get(type)?.fault.moment;
  return moment !== undefined && moment !== 'key' && moment !== 'items';
}

function prepare(walk: Walk, node: JsonNode, type: Type, contracts: Contracts, isAtValue = true): void {
  const { prepared, reported } = encounters(walk.resolution.problems);
  const waiting = prepared.has(type) ? undefined : [type];
  if (waiting) prepared.add(type);
  for (const each of waiting ?? []) {
    const fault = contracts.setupFaultOf(each);
    if (fault) report(walk, node, each, fault, false);
    for (const next of contracts.preparedWith(each)) {
      if (!prepared.has(next)) waiting?.push(next);
      prepared.add(next);
    }
  }
  // A value of the type itself is a better place for the report than the one that first needed its contract.
  const earlier = isAtValue && reported.size > 0 ? reported.get(type) : undefined;
  if (earlier && !earlier.isAtValue) Object.assign(earlier, { tree: walk.tree, node, isAtValue });
}

function isSerializersChoice({ place, evidence }: Choice): boolean {
  for (let step = evidence; step; step = step.earlier) if (!step.place.isBuiltBySerializer) return false;
  return place.isBuiltBySerializer;
}

/** A value of another JSON kind is refused, or converted, before anything is built. */
function isBuiltFrom({ tree }: Walk, node: JsonNode, type: Type): boolean {
  const kind = tree.kind(node);
  return type.kind === 'unchecked' || kind === 'object' || (kind === 'array' && type.kind !== 'class');
}

/** Whether the program's own code may have made the object, so that the serializer only fills it. */
function mayExist(walk: Walk, node: JsonNode, contracts: Contracts): boolean {
  const { tree } = walk;
  for (let value = node; !isRoot(walk, value); value = tree.parent(tree.keyOf(value))) {
    const member = walk.resolution.memberAt(tree.keyOf(value));
    if (!member) return false;
    if (member.declaration.isFilled) return true;
  }
  return contracts.program.populates;
}

/** The value that has the root type, which need not be the file's outermost. */
function isRoot({ tree, resolution }: Walk, node: JsonNode): boolean {
  const parent = tree.parent(node);
  return parent === NO_NODE || resolution.placeAt(parent) === undefined;
}

function report(walk: Walk, node: JsonNode, type: Type, fault: TypeFault, isAtValue = true): void {
  const { tree } = walk;
  const { reported } = encounters(walk.resolution.problems);
  if (reported.has(type)) return;
  const root = isRoot(walk, node) && !tree.host ? walk.resolution.placeAt(node)?.type : undefined;
  const spoilsAll = root !== undefined && walk.plan.contracts?.spoilsEveryDocument(root, type, fault) === true;
  reported.set(
    type,
    walk.report({ code: 'unusable-type', tree, node, effect: 'throws', type, fault, isAtValue, spoilsAll }),
  );
}
