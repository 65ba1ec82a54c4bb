// The state of one pass over one root value.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import { memberSlipsOf } from '../../model/slips';
import { acceptsNull, type ClassType, type Type } from '../../model/types';
import { isNumeric } from '../../serializers/values/numbers';
import { THROWS } from '../../serializers/values/outcome';
import type { ValueFault, ValueOptions } from '../../serializers/values/valueRules';
import type { Place } from '../plan/place';
import type { InvalidValue, Problem } from '../problem';
import type { Plan } from '../plan/plan';
import type { Choice, CodeEvidence } from '../choice';
import type { Resolution } from '../resolution';

/** A key has no place, so its entry among the place ids is free to say that it has been read as metadata. */
const CONSUMED = -1;

/** The nearest object of a class around the value being read: where a `sibling` is looked for. */
export interface Enclosing {
  readonly tree: JsonTree;
  readonly node: JsonNode;
}

export class Walk {
  readonly tree: JsonTree;
  /** Code can hand a value to a serializer with other settings. */
  plan: Plan;
  enclosing: Enclosing | undefined = undefined;
  /** Inside a member whose serializer swallows what is thrown. */
  isGuarded = false;
  /** Something has been swallowed, so the serializer never gets to the rest of the member. */
  isAbandoned = false;
  /** Only whether the reading throws is of interest. */
  isRehearsal = false;
  /** Inside an object whose class is presumed, where a key may be in any naming style. */
  isPresuming = false;
  /** How scalars are read at this point. */
  valueOptions: ValueOptions;
  /** An object whose hint has been reported as lost, which explains its missing type and its unknown members. */
  explained: JsonNode = NO_NODE;
  /** From each `$id` met so far to its value. */
  readonly ids = new Map<string, JsonNode>();
  /** References whose `$id` has not been met: only the end of the document tells why. */
  readonly unresolved: Choice[] = [];
  /** The code that is reading a value around this one, or this one itself. */
  converting: { readonly node: JsonNode; readonly reader: string; readonly type: Type }[] = [];
  /** Code has chosen the type of this value, and the choice that is begun for it is to say so. */
  handOver: { readonly node: JsonNode; readonly code: CodeEvidence } | undefined = undefined;
  /** The keys of the object last handed back that the code has read itself. */
  usedKeys: readonly JsonNode[] = [];
  private lastKeys: { object: JsonNode; byName: ReadonlyMap<string, JsonNode> } | undefined;

  /** `nesting` counts the levels that the trees around an embedded one can add to the stack. */
  constructor(
    readonly resolution: Resolution,
    private readonly read: (walk: Walk, node: JsonNode, place: Place) => void,
    readonly nesting = 0,
    readonly embeddings = 0,
  ) {
    this.tree = resolution.tree;
    this.plan = resolution.plan;
    this.valueOptions = usualOptionsOf(this.plan);
  }

  /** A walk that goes on from here into another resolution. */
  beside(resolution: Resolution): Walk {
    const converting = resolution.tree === this.tree ? [...this.converting] : [];
    return Object.assign(new Walk(resolution, this.read, this.nesting, this.embeddings), {
      converting,
      isRehearsal: true,
    });
  }

  /** `isLoaded`: the serializer is given tokens that code has loaded. */
  switchTo(plan: Plan, isLoaded: boolean): void {
    this.plan = plan;
    this.valueOptions = isLoaded && plan.serializer.tags.rereads ? plan.convertedOptions : usualOptionsOf(plan);
  }

  takeHandOver(node: JsonNode): CodeEvidence | undefined {
    const { handOver } = this;
    if (handOver?.node !== node) return undefined;
    this.handOver = undefined;
    return handOver.code;
  }

  /** Inside a value that was loaded as tokens before it was read. */
  get isLoaded(): boolean {
    return this.valueOptions.isLoaded === true;
  }

  /** A converter loads the value. Unless an object around it has been read ahead, it is the first to do so. */
  load(node: JsonNode): void {
    const { tree, plan } = this;
    let around = tree.parent(node);
    while (around !== NO_NODE && tree.kind(around) === 'array') around = tree.parent(around);
    if (around === NO_NODE || !this.isLoaded) this.valueOptions = plan.convertedOptions;
  }

  /** Loading keeps only the last of two equal keys, so the serializer never sees the value of the first. */
  isOverwritten(key: JsonNode): boolean {
    if (!this.isLoaded) return false;
    const { tree } = this;
    const object = tree.parent(key);
    if (this.lastKeys?.object !== object) {
      this.lastKeys = { object, byName: new Map(tree.keys(object).map((each) => [tree.content(each), each])) };
    }
    return this.lastKeys.byName.get(tree.content(key)) !== key;
  }

  /** Whether a comment ends the run of metadata before this key. */
  isAfterComment(key: JsonNode): boolean {
    const { tree, plan } = this;
    return (
      tree.flaws.length > 0 &&
      plan.serializer.quirks.hidesKey?.(tree, key, plan.model.object, this.isLoaded) === 'after-comment'
    );
  }

  visit(node: JsonNode, place: Place): void {
    this.assign(node, place);
    this.read(this, node, place);
  }

  assign(node: JsonNode, place: Place): void {
    this.resolution.placeIds[node] = place.id;
  }

  beginChoice(node: JsonNode, place: Place): Choice {
    const choice = this.resolution.choices.begin(node, place);
    const code = this.handOver && this.takeHandOver(node);
    if (!code) return choice;
    choice.code = code;
    choice.by = code.tests.length > 0 || code.place ? 'code' : 'declared';
    return choice;
  }

  consume(key: JsonNode): void {
    this.resolution.placeIds[key] = CONSUMED;
  }

  isConsumed(key: JsonNode): boolean {
    return this.resolution.placeIds[key] === CONSUMED;
  }

  report<Found extends Problem>(problem: Found): Found {
    if (this.isGuarded && problem.effect === 'throws') {
      problem.effect = 'loses';
      this.isAbandoned = true;
    }
    this.resolution.problems.push(problem);
    return problem;
  }

  reportValue(node: JsonNode, type: Type, fault: ValueFault | undefined, reshape?: InvalidValue['reshape']): void {
    if (!fault || this.resolution.isRefused(node)) return;
    const isSwallowed = this.isGuarded && fault.effect === 'throws';
    this.isAbandoned ||= isSwallowed;
    const outcome: ValueFault = isSwallowed
      ? { ...fault, effect: 'loses', becomes: this.defaultAt(node, type) }
      : fault;
    this.report({
      code: 'invalid-value',
      tree: this.tree,
      node,
      effect: outcome.effect,
      type,
      fault: outcome,
      reshape,
    });
  }

  /** The value is of another JSON kind than the object or array that the type needs. */
  reportKind(node: JsonNode, type: Type, expected: string, reshape?: InvalidValue['reshape']): void {
    const { misfit } = this.plan.serializer.objects;
    const outcome = misfit ? misfit(type, this.tree, node, this.isMember(node)) : THROWS;
    this.reportValue(node, type, outcome && { ...outcome, expected }, reshape);
  }

  /** Whether a key is a slip away from a member. */
  isSlip(owner: ClassType, key: JsonNode): boolean {
    return memberSlipsOf(owner).meantBy(this.tree.content(key)).length > 0;
  }

  isMember(value: JsonNode): boolean {
    return this.enclosing?.tree === this.tree && this.enclosing.node === this.tree.parent(value);
  }

  /** What a member is left as when reading a part of it fails. */
  private defaultAt(node: JsonNode, type: Type): string {
    if (!this.isMember(node)) return 'null, with the whole collection';
    if (acceptsNull(this.resolution.placeAt(node)?.declared ?? type)) return 'null';
    return type.name === 'bool' ? 'false' : type.kind === 'enum' || isNumeric(type.name) ? '0' : 'the default';
  }
}

function usualOptionsOf({ options, loadedOptions, serializer }: Plan): ValueOptions {
  return options.hintAnywhere && serializer.objects.loadsToLookAhead ? loadedOptions : options;
}

export function saysAny(tree: JsonTree, key: JsonNode, names: readonly string[]): boolean {
  for (const name of names) if (tree.says(key, name)) return true;
  return false;
}

export function findKey(tree: JsonTree, object: JsonNode, name: string, ignoreCase: boolean): JsonNode {
  const key = tree.findKey(object, name);
  if (key !== NO_NODE || !ignoreCase) return key;
  const wanted = name.toLowerCase();
  return tree.keys(object).find((each) => tree.content(each).toLowerCase() === wanted) ?? NO_NODE;
}
