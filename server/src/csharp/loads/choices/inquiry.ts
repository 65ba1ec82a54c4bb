// Draws from one evaluation what the code asked about one JSON value.
import type { JsonNode, JsonTree } from '../../../json/tree';
import type { Tag } from '../../../model/declaration';
import type { Inquiry } from '../../../model/inquiry';
import { LIMITS } from '../../evaluation/library/limits';
import { reworkedIn } from '../../evaluation/library/reworking';
import { isLocal, type Probe } from '../../evaluation/probe';
import type { Run } from '../../evaluation/run';
import { enumName } from '../../evaluation/values/enums';
import type { Value } from '../../evaluation/values/values';

export function inquiryInto(run: Run, probe: Probe, tree: JsonTree, node: JsonNode): Inquiry {
  const tests = run.state.notes.filter((note) => note.kind === 'test');
  const questions = probe.log.map(({ question }) => question).filter(({ about }) => probe.nodes[about] === node);
  const lookedUp = questions.flatMap(
    ({ topic }) => (typeof topic === 'string' && /^key (.*)$/s.exec(topic)?.[1]) || [],
  );
  const isOwnKey = (key: JsonNode): boolean => tree.kind(key) === 'key' && tree.parent(key) === node;
  const compared = tests.flatMap(({ node: key, constant }) =>
    isOwnKey(key) && constant?.kind === 'string' ? [constant.value] : [],
  );
  const own = tests.filter((test) => test.node === node);
  const spellings = own.flatMap(({ constant }) => (constant ? [spellingsOf(run, constant)] : []));
  const constants = [...new Map(spellings.map((each) => [JSON.stringify(each), each])).values()];
  // The names of classes are listed only up to a limit.
  const isCutOff = run.steps < 0 || constants.length === LIMITS.mostNamesOffered;
  return {
    keys: [...new Set([...lookedUp, ...compared])],
    constants: constants.filter(({ length }) => length > 0),
    isComplete: !isCutOff && !own.some(({ isRange }) => isRange) && constants.every(({ length }) => length > 0),
    isReworked: reworkedIn(probe).some((each) => each === node || isOwnKey(each)),
    matches: own.map(({ isMatch }) => isMatch === true),
    cost: run.meter.steps,
    isReached: probe.nodes.includes(node),
    isByKindAlone: questions.every((question) => isLocal(question, true)),
  };
}

function spellingsOf(run: Run, constant: Value): Tag[] {
  if (constant.kind === 'string' || constant.kind === 'bool') return [constant.value];
  if (constant.kind === 'integer') return [Number(constant.value)];
  return constant.kind === 'enum' ? [enumName(run, constant) ?? [], Number(constant.value)].flat() : [];
}
