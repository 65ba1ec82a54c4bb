// Notes where code makes another text of a tag, so that the constants which it compares do not show all that it takes.
import type { JsonNode } from '../../../json/tree';
import type { Probe, Question } from '../probe';
import { sourceOf, stringOf, type Value } from '../values/values';
import type { Call } from './model';

const REWORKED: Question['ask'] = (tree, node) => tree.content(node);

/** These leave the word in sight. What else they let pass is found by trying it in other cases and styles, and with padding. */
const KEEPING =
  /^(?:Length|To(?:Lower|Upper|TitleCase|String)\w*|StartsWith|EndsWith|Contains|Equals|Format|Concat|ConvertName)$/;

function keepsWord(member: string, args: readonly Value[]): boolean {
  if (member.startsWith('Trim')) return args.length === 0;
  if (member === 'Replace') return /^[-_ ]$/.test(stringOf(args[0]) ?? '') && stringOf(args[1]) === '';
  return KEEPING.test(member);
}

/** After a library's member has given its result: for its receiver, or for the text that it has made another of. */
export function noteReworking(probe: Probe, { name, target, operands }: Call, result: Value): void {
  const args = operands.flatMap(({ value }) => (value.kind === 'pending' ? [] : value));
  const source = result.kind === 'string' && !args.includes(result) ? sourceOf(result) : undefined;
  const original = args.find((each) => each.kind === 'string' && source !== undefined && sourceOf(each) === source);
  const node = sourceOf(target.kind === 'string' ? target : original);
  if (node !== undefined && !keepsWord(name, args)) probe.ask(node, REWORKED);
}

export function reworkedIn({ log, nodes }: Probe): JsonNode[] {
  return log.flatMap(({ question }) => (question.topic === REWORKED ? nodes[question.about] : []));
}
