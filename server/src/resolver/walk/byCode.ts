// Reads a value as the program's own code does: a converter, or a method that takes the JSON apart.
import { NO_NODE, type JsonNode } from '../../json/tree';
import type { CodeReader, CodeStep } from '../../model/program';
import { isBuiltIn } from '../../model/types';
import type { Choice, CodeEvidence } from '../choice';
import type { Place } from '../plan/place';
import { linkName } from '../plan/programTypes';
import type { CodeProblem } from '../problem';
import { Slices } from '../slices';
import { keepProblems, weighSettings } from '../standing/doubts';
import { slipAmong } from '../standing/typos';
import { readMembers } from './members';
import { precedentsOf, stepAfter, type HandedBack } from './precedents';
import { mayChange, presumeInUnread, presumeWhereBlind } from './presumed';
import { placeOfHandBack, Rehearser } from './rehearsal';
import type { Walk } from './walk';

export function readByCode(walk: Walk, root: JsonNode, place: Place, reader: CodeReader): void {
  if (followPrecedent(walk, root, place, reader)) return;
  const { choices } = walk.resolution;
  const outer = walk.takeHandOver(root);
  const first = choices.length;
  walk.converting.push({ node: root, reader: reader.name, type: place.type });
  const read = (): readonly CodeStep[] => reader.read(walk.tree, root, new Rehearser(walk));
  const all = walk.isRehearsal ? read() : Slices.reading(walk.tree, { node: root, place, reader }, read);
  const steps = all.filter((step) => step.kind !== 'missed' && step.kind !== 'derailed');
  if (all.length === steps.length) precedentsOf(reader).note(walk.tree, root, steps);
  const evidenceOf = (step?: CodeStep): CodeEvidence => {
    const isRoot = !step || step.node === root;
    const tests = [...((isRoot && outer?.tests) || []), ...(step?.test ? [step.test] : [])];
    return {
      reader,
      root,
      place: isRoot ? (outer?.place ?? place) : undefined,
      tests,
      origin: step?.origin,
      usedKeys: step?.kind === 'built' ? step.usedKeys : undefined,
    };
  };
  if (walk.tree.kind(root) === 'object' && steps[0]?.node !== root) begin(walk, root, place, evidenceOf());
  for (const step of steps) {
    if (step.kind === 'handed-back') handBack(walk, step, evidenceOf(step));
    else takeStep(walk, step, place, evidenceOf(step));
  }
  for (const step of all) if (step.test?.isMatch === false) noteMiss(walk, step, place, evidenceOf);
  for (const step of all) if (step.kind === 'derailed') noteDerailment(walk, step, place, evidenceOf(step));
  presumeWhereBlind(walk, place.type, steps, evidenceOf);
  if (steps.length === 0) presumeInUnread(walk, root, `${reader.name} builds no object from it`, reader);
  walk.converting.pop();
  choices.sortFrom(first);
}

function followPrecedent(walk: Walk, root: JsonNode, place: Place, reader: CodeReader): boolean {
  if (walk.handOver?.node === root) return false;
  const precedents = precedentsOf(reader);
  const tagKey = precedents.tagKeyIn(walk.tree, root);
  const precedent = precedents.find(walk.tree, tagKey);
  if (!precedent) return false;
  const step = stepAfter(precedent, root, tagKey);
  walk.converting.push({ node: root, reader: reader.name, type: place.type });
  const { choices } = walk.resolution;
  const position = choices.length;
  const code = { reader, root, place, tests: [step.test], origin: step.origin };
  handBack(walk, step, code);
  if (step.test.isMatch === false) noteMiss(walk, step, place, () => code);
  walk.converting.pop();
  choices.settleByCode(position, code, precedent);
  return true;
}

/** The code goes on without a word, so this is shown only if it looks like a slip. */
function noteMiss(walk: Walk, step: CodeStep, place: Place, evidenceOf: (step: CodeStep) => CodeEvidence): void {
  const { tree } = walk;
  const slip = step.kind === 'missed' ? slipAmong(tree, step.node, step.wanted) : undefined;
  const isDefaultCase = step.kind === 'built' || step.kind === 'handed-back';
  const node = slip?.node ?? (isDefaultCase ? step.test?.node : undefined);
  if (node === undefined || tree.kind(node) === 'object') return;
  const evidence = evidenceOf(step);
  const unknown = `${evidence.reader.name} may ignore it on purpose`;
  const isKey = tree.kind(node) === 'key';
  walk.report({
    code: 'by-code',
    tree,
    node,
    effect: 'loses',
    step,
    evidence,
    place,
    built: undefined,
    isKey,
    unknown,
    slip,
  });
}

function noteDerailment(walk: Walk, step: CodeStep, place: Place, evidence: CodeEvidence): void {
  const { tree } = walk;
  walk.report({ code: 'by-code', tree, node: step.node, effect: 'unsure', step, evidence, place, built: undefined });
}

function begin(walk: Walk, node: JsonNode, place: Place, code: CodeEvidence): Choice {
  return Object.assign(walk.beginChoice(node, place), { code, by: 'code' });
}

function takeStep(walk: Walk, step: Exclude<CodeStep, HandedBack>, outer: Place, code: CodeEvidence): void {
  const { tree, plan } = walk;
  const { node, test } = step;
  const name = step.kind === 'built' ? step.type : step.kind === 'throws' ? step.instead : undefined;
  const type = name && linkName(plan.model, name);
  const place = node === code.root ? outer : outer.inner(type ?? plan.model.object);
  const choice =
    tree.kind(node) === 'object' ? Object.assign(begin(walk, node, place, code), { type: type ?? null }) : undefined;
  const report = (effect: CodeProblem['effect'], at: JsonNode, rest: Partial<CodeProblem> = {}): void => {
    const problem: CodeProblem = {
      code: 'by-code',
      tree,
      node: at,
      effect,
      step,
      evidence: code,
      place: outer,
      built: type,
      ...rest,
    };
    if (choice && !rest.isKey) choice.refusal = problem;
    walk.report(problem);
  };
  const guilty = test && tree.kind(test.node) !== 'key' ? test.node : node;
  if (step.kind === 'unknown') {
    if (choice) choice.unchecked = step.reason;
    walk.resolution.unchecked.set(node, step.reason);
    if (test && test.isMatch === undefined) report('unsure', guilty, { unknown: step.reason });
  } else if (step.kind === 'throws' && step.tried.length === 1 && !test && plan.settings) {
    const read = { type: step.tried[0], settings: plan.settings, fillsInstance: false, isLoaded: false };
    report(step.isCaught ? 'loses' : 'throws', new Rehearser(walk).faultIn(tree, node, read) ?? node);
  } else if (step.kind !== 'built') {
    report(
      step.kind === 'throws' && !step.isCaught ? 'throws' : 'loses',
      test && !test.isMatch && tree.kind(test.node) === 'key' ? test.node : guilty,
    );
  } else if (step.droppedKeys.length > 0 && test?.isMatch === false && test.missingKey === undefined) {
    report('loses', guilty);
  } else {
    for (const key of step.droppedKeys) report('loses', key, { isKey: true });
  }
}

function handBack(walk: Walk, step: HandedBack, code: CodeEvidence): void {
  const { node, read, checks, usedKeys, removedKeys } = step;
  const { plan, valueOptions, resolution } = walk;
  const first = resolution.problems.length;
  const place = placeOfHandBack(walk, node, read);
  for (const key of removedKeys) walk.consume(key);
  walk.switchTo(place.plan, read.isLoaded);
  walk.handOver = { node, code };
  walk.usedKeys = usedKeys;
  const isOwnTable =
    !place.isConcreteClass &&
    place.type.kind === 'dictionary' &&
    !isBuiltIn(place.type) &&
    walk.tree.kind(node) === 'object';
  if (isOwnTable && step.test) walk.beginChoice(node, place).type = place.type;
  if (read.fillsInstance && place.members && walk.tree.kind(node) === 'object') fill(walk, node, place);
  else walk.visit(node, step.test && place.isConcreteClass ? place.exactly : place);
  walk.handOver = undefined;
  walk.plan = plan;
  walk.valueOptions = valueOptions;
  const unknown = checks === 'none' ? mayChange(code) : undefined;
  if (unknown) resolution.unchecked.set(node, unknown);
  if (resolution.problems.length === first) return;
  keepProblems(resolution.problems, first, (problem) => {
    if (problem.code === 'unknown-member' && problem.effect !== 'throws' && usedKeys.includes(problem.node))
      return false;
    // Code that changes the JSON may well mend what it has looked at.
    if (unknown && usedKeys.some((key) => key <= problem.node && problem.node < walk.tree.after(key + 1))) return false;
    if (checks === 'caught' && problem.effect === 'throws') problem.effect = 'loses';
    problem.unknown ??= checks === 'peek' && problem.effect !== 'throws' ? onlyLooks(code) : unknown;
    return place.plan === plan || weighSettings(problem, place.plan);
  });
}

function onlyLooks({ reader }: CodeEvidence): string {
  return `${reader.name} may read only a part of the object`;
}

const UNREAD_BY_POPULATE = ['$id', '$type'];

/** Json.NET's Populate, which chooses nothing and builds nothing. */
function fill(walk: Walk, node: JsonNode, place: Place): void {
  const { tree } = walk;
  const { members, converter } = place;
  walk.assign(node, place);
  const choice = walk.beginChoice(node, place.exactly);
  choice.type = place.type;
  choice.unchecked = converter?.reason;
  for (const name of UNREAD_BY_POPULATE) {
    const key = tree.findKey(node, name);
    if (key !== NO_NODE && !members?.type.members.has(name)) walk.consume(key);
  }
  if (members && !converter) readMembers(walk, choice, members);
}
