// One pass over a tree that reads each value as the serializer would.
import { parseJson } from '../json/parse';
import { followPointer } from '../json/pointer';
import { NO_NODE, type JsonNode, type JsonTree } from '../json/tree';
import { limits } from '../model/limits';
import { acceptsNull, type ClassType, type EmbeddedJsonType, type Type } from '../model/types';
import { choose } from './choosing/choose';
import { hasUsableHint } from './choosing/hint';
import type { CodeReader, Handling, Rehearsal } from '../model/program';
import { readAsDeclared } from './walk/asDeclared';
import { readByCode } from './walk/byCode';
import { keepProblems, REWRITTEN, weighHandling, weighSettings } from './standing/doubts';
import { presumeInUnread, presumeWhereInDoubt, presumeWhereUnlisted } from './walk/presumed';
import { presumeAll, readHinted } from './walk/hinted';
import { Rehearser } from './walk/rehearsal';
import { readDictionary } from './walk/dictionaries';
import { readList } from './walk/lists';
import { readMembers } from './walk/members';
import { readMetadata, settleReferences } from './walk/metadata';
import type { Place } from './plan/place';
import type { Plan } from './plan/plan';
import type { Choice } from './choice';
import { Resolution } from './resolution';
import { readScalar, readWrappedScalar } from './walk/scalars';
import { checkSyntax, dropDoubtfulErrors, isRootHidden } from './walk/syntax';
import { readUntyped } from './walk/untyped';
import { checkChoice, checkContract, checkCreation } from './walk/unusable';
import { Walk } from './walk/walk';

export interface ResolveOptions {
  /** A JSON pointer to the value that has the root type. */
  readonly at?: string;
  /** The code that reads that value, if not the serializer. */
  readonly script?: CodeReader;
  readonly handling?: Handling;
  /** The one offset that will be asked about. */
  readonly focus?: number;
}

/** Its problems are all that the walk has met, proven or not: `judge` says which are shown. */
export function resolve(
  tree: JsonTree,
  plan: Plan,
  root: Type,
  { at = '', script, handling, focus }: ResolveOptions = {},
): Resolution {
  const resolution = new Resolution(tree, plan, []);
  // By a reference, or by a swallowed error, one item bears on another.
  if (focus !== undefined && !plan.serializer.objects.swallowsMemberErrors && !tree.text.includes('$ref'))
    resolution.focus = focus;
  const isReadable = checkSyntax(resolution, 0) && !isRootHidden(resolution, root);
  for (const top of isReadable ? tree.roots : []) {
    const node = followPointer(tree, top, at);
    const place = plan.rootScope.around(root).placeFor(root);
    if (node !== NO_NODE) readRoot(new Walk(resolution, read), node, script ? place.readBy(script) : place);
    else resolution.problems.push({ code: 'invalid-type-map', tree, node: top, effect: 'unsure', at });
  }
  dropDoubtfulErrors(resolution);
  weighProblems(resolution, handling);
  for (const top of isReadable && handling?.isRewritten ? tree.roots : []) {
    const weighed = resolution.problems.length;
    presumeAll(new Walk(resolution, read), top, REWRITTEN);
    weighProblems(resolution, handling, weighed);
    resolution.unchecked.set(top, REWRITTEN);
  }
  return resolution;
}

/** Reading an object as its presumed class may bring further problems, which have their turn too. */
function weighProblems(resolution: Resolution, handling: Handling | undefined, first = 0): void {
  const { problems, plan, choices } = resolution;
  const [walk, known] = [new Walk(resolution, read), choices.length];
  while (first < problems.length) {
    keepProblems(problems, first, (each) => weighSettings(each, plan) && (!handling || weighHandling(each, handling)));
    const fresh = problems.slice(first);
    first = problems.length;
    for (const problem of fresh) presumeWhereInDoubt(walk, problem);
  }
  if (choices.length > known) choices.sortFrom(0);
}

/** For reading a value outside any document. */
export function walkOver(tree: JsonTree, plan: Plan): Walk {
  return new Walk(new Resolution(tree, plan, []), read);
}

/** For asking code about its tags outside any document. */
export function rehearsalFor(plan: Plan): Rehearsal {
  return new Rehearser(walkOver(parseJson(''), plan));
}

function readRoot(walk: Walk, node: JsonNode, place: Place): void {
  if (walk.plan.options.hintedOnly) return readHinted(walk, node);
  walk.visit(node, place);
  settleReferences(walk, node);
}

function readForgivingly(walk: Walk, node: JsonNode, place: Place): void {
  const { problems } = walk.resolution;
  const first = problems.length;
  read(walk, node, place.readBy(null));
  problems.length = first;
  walk.resolution.unchecked.set(node, place.converter?.reason ?? '');
}

function read(walk: Walk, node: JsonNode, place: Place): void {
  const { tree, plan } = walk;
  const { values, quirks } = plan.serializer;
  const kind = tree.kind(node);
  const { type, declared } = place;
  if (kind === 'object' && readAsDeclared(walk, node, place)) return;
  // The syntax check speaks for these.
  if (kind === 'missing' || (kind === 'word' && walk.resolution.isRefused(node))) return;
  if (plan.options.ignoreNulls && walk.isMember(node)) {
    if (kind === 'null' || (type.kind === 'primitive' && !place.code && values.meansNull?.(type, tree, node))) return;
  }
  // The serializer needs a type's contract to find its converter.
  if (place.code && plan.contracts && !place.isContractSound && place.code === plan.codeFor(declared))
    checkContract(walk, node, place, plan.contracts);
  if (place.code) return readByCode(walk, node, place, place.code);
  if (place.converter?.isForgiving && kind === 'object') return readForgivingly(walk, node, place);
  if (plan.contracts) checkContract(walk, node, place, plan.contracts);
  if (declared.kind === 'nullable' && values.meansNull?.(type, tree, node)) return;
  if (kind === 'null' && !quirks.isNullText?.(node)) {
    if (!acceptsNull(declared) && !place.converter) walk.reportValue(node, declared, values.null(type, plan.options));
  } else if (type.kind === 'primitive' && kind !== 'object') {
    readScalar(walk, node, type, walk.valueOptions);
  } else if (place.converter) {
    if (kind === 'object') walk.beginChoice(node, place).unchecked = place.converter.reason;
  } else if (type.kind === 'class' && quirks.refuses?.(type)) {
    refuse(walk, node, type);
  } else if (kind === 'object') {
    const { valueOptions } = walk;
    if (place.isReread) walk.load(node);
    // A reference has nothing more to read.
    if (!readMetadata(walk, node, place)) chooseAndRead(walk, node, place);
    walk.valueOptions = valueOptions;
  } else {
    chooseAndRead(walk, node, place);
  }
}

function chooseAndRead(walk: Walk, node: JsonNode, place: Place): void {
  if (!needsChoice(walk, node, place)) return readAs(walk, node, place, undefined);
  const { choices } = walk.resolution;
  const position = choices.length;
  const choice = walk.beginChoice(node, place);
  const chosen = choose(walk, choice);
  if (walk.plan.contracts) checkChoice(walk, choice, chosen);
  if (chosen) readAs(walk, node, chosen, choice);
  else if (presumeWhereUnlisted(walk, choice)) return choices.sortFrom(position);
  choices.settle(position);
}

function needsChoice(walk: Walk, node: JsonNode, place: Place): boolean {
  const isObject = walk.tree.kind(node) === 'object';
  switch (place.type.kind) {
    case 'union':
      return true;
    case 'class':
      return isObject || (place.selector.by !== 'hint' && place.selector.by !== 'property');
    case 'object':
      return isObject;
    case 'json':
      return false;
    default:
      return isObject && hasUsableHint(walk, node, place);
  }
}

/** Reads a value whose type is settled. */
function readAs(walk: Walk, node: JsonNode, place: Place, choice: Choice | undefined): void {
  const { tree } = walk;
  const { type } = place;
  if (walk.plan.contracts) checkCreation(walk, node, place, choice, walk.plan.contracts);
  switch (type.kind) {
    case 'primitive':
    case 'enum':
      return choice?.by === 'hint'
        ? readWrappedScalar(walk, node, type)
        : readScalar(walk, node, type, walk.valueOptions);
    case 'class':
      if (choice && place.converter) choice.unchecked = place.converter.reason;
      else if (walk.plan.serializer.quirks.refuses?.(type)) refuse(walk, node, type, choice);
      else if (choice && place.members && tree.kind(node) === 'object') readMembers(walk, choice, place.members);
      else if (tree.kind(node) === 'array' || !type.fromScalar) walk.reportKind(node, type, 'an object');
      return;
    case 'list':
      return readList(walk, node, place, type);
    case 'dictionary':
      return readDictionary(walk, node, place, type);
    case 'json':
      return readEmbedded(walk, node, place, type);
    case 'object':
      return readUntyped(walk, node, place);
    case 'unchecked':
      if (choice) choice.unchecked = type.reason;
      if (type.cause === 'external') presumeInUnread(walk, node, type.reason);
      return;
    case 'union':
      return;
  }
}

function refuse(walk: Walk, node: JsonNode, type: ClassType, choice?: Choice): void {
  const expected = walk.plan.serializer.quirks.refuses?.(type) ?? '';
  if (choice) choice.type = null;
  walk.reportValue(node, type, { effect: 'loses', expected, becomes: choice ? 'null' : 'the default' });
}

function readEmbedded(walk: Walk, node: JsonNode, place: Place, type: EmbeddedJsonType): void {
  const { tree } = walk;
  if (tree.kind(node) !== 'string')
    return walk.reportValue(node, type, { effect: 'throws', expected: 'a string that holds JSON' });
  if (walk.embeddings >= limits.embeddedDepth) {
    walk.report({ code: 'limit-exceeded', tree, node, effect: 'unsure', limit: 'embeddedDepth' });
    return;
  }
  const innerTree = parseJson(tree.content(node), { host: { tree, node } });
  const resolution = new Resolution(innerTree, walk.plan, walk.resolution.problems);
  walk.resolution.embedded.set(node, resolution);
  const nesting = walk.nesting + tree.firstAtDepth.length;
  if (!checkSyntax(resolution, nesting) || innerTree.roots.length === 0) return;
  const inner = new Walk(resolution, read, nesting, walk.embeddings + 1);
  inner.enclosing = walk.enclosing;
  inner.isGuarded = walk.isGuarded;
  readRoot(inner, innerTree.roots[0], place.inner(type.inner));
}
