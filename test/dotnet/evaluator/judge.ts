// Holds the evaluator's answers against .NET's. An answer may be vague, but never another.
import { contentsOf } from '../../../server/src/csharp/evaluation/values/collections';
import { OWN_FAULT } from '../../../server/src/csharp/evaluation/entries';
import { Stopped, Thrown } from '../../../server/src/csharp/evaluation/notes';
import type { Item, Value } from '../../../server/src/csharp/evaluation/values/values';
import type { SourceAnalyzer } from '../../../server/src/model/sources';
import { evaluateMethod, programOf } from '../../evaluation/support';
import { sourceOf, type Method } from './generate';
import { PARAMETERS, RESULTS } from './grammar';
import type { Described, Outcome } from './runner';

export interface Trial extends Method {
  /** What .NET did with each row. */
  outcomes: Outcome[];
}

const NAMES: Record<string, string> = {
  ...{ sbyte: 'SByte', byte: 'Byte', short: 'Int16', ushort: 'UInt16', char: 'Char', int: 'Int32' },
  ...{ uint: 'UInt32', long: 'Int64', ulong: 'UInt64', double: 'Double', float: 'Single', decimal: 'Decimal' },
};

const escaped = (text: string) => text.replace(/[^ -~]/g, (char) => `<${char.charCodeAt(0)}>`);

function shown(value: Value): string {
  switch (value.kind) {
    case 'string':
      return `String ${escaped(value.value)}`;
    case 'bool':
      return `Boolean ${value.value ? 'True' : 'False'}`;
    case 'integer':
    case 'real':
      return `${NAMES[value.type]} ${value.value}`;
    case 'enum':
      return `${value.type.name} ${value.value}`;
    case 'instance':
      return value.type.name;
    case 'collection':
      return `[${contentsOf(value).map((item) => `${item.certainty} ${shown(item.value)}`)}]`;
    case 'unknown':
      return value.options?.map(shown).join(' or ') ?? 'unknown';
    default:
      return value.kind;
  }
}

function admits(value: Value, real: Described): boolean {
  if (value.kind === 'unknown') {
    if (real === 'null' && (value.isNotNull || value.parts)) return false;
    if (real === 'Int32 0' && value.isNotZero) return false;
    if (value.options) return value.options.some((option) => admits(option, real));
    const pieces = value.parts?.map((part) => (typeof part === 'string' ? escaped(part).replace(/\W/g, '\\$&') : '.*'));
    return !pieces || new RegExp(`^String ${pieces.join('')}$`).test(String(real));
  }
  if (!Array.isArray(real)) return shown(value) === (typeof real === 'string' ? real : real.type);
  if (value.kind === 'tuple') return value.values.every((each, index) => admits(each, real[index]));
  return value.kind === 'collection' && admitsItems(contentsOf(value), real);
}

/** A run of `many` items stands for any number of them, in any order. */
function admitsItems(items: Item[], real: Described[]): boolean {
  let reached = new Set([0]);
  for (const [index, { value, certainty }] of items.entries()) {
    const next = new Set(certainty === 'sure' ? [] : reached);
    const end = items.findIndex((item, at) => at > index && item.certainty !== 'many');
    const alike = certainty === 'many' ? items.slice(index, end < 0 ? undefined : end) : [{ value }];
    for (const at of certainty === 'many' ? next : reached)
      if (at < real.length && alike.some((item) => admits(item.value, real[at]))) next.add(at + 1);
    reached = next;
  }
  return reached.has(real.length);
}

export function isKnown(value: Value): boolean {
  if (value.kind === 'tuple') return value.values.every(isKnown);
  if (value.kind !== 'collection') return value.kind !== 'unknown';
  return contentsOf(value).every((item) => item.certainty === 'sure' && isKnown(item.value));
}

export function faultOf(answer: ReturnType<typeof evaluateMethod>, { gives, throws }: Outcome): string | undefined {
  if (!answer) return 'does not parse';
  const { outcome, run } = answer;
  if (outcome instanceof Stopped) return outcome.why.reason.startsWith(OWN_FAULT) ? outcome.why.reason : undefined;
  if (throws !== undefined) {
    if (run.state.mayThrow || (outcome instanceof Thrown && admits(outcome.exception, throws))) return undefined;
    return `${outcome instanceof Thrown ? `throws ${shown(outcome.exception)}` : 'cannot throw'}, but .NET throws ${throws}`;
  }
  if (outcome instanceof Thrown) return `throws ${shown(outcome.exception)}, but .NET does not`;
  if (admits(outcome, gives ?? 'null')) return undefined;
  const [ours, real] = [outcome.kind === 'tuple' ? outcome.values : [], gives as Described[]];
  const at = ours.findIndex((value, index) => !admits(value, real[index]));
  return at < 0 ? `no option is ${JSON.stringify(real)}` : `${RESULTS[at]} is ${shown(ours[at])}, not ${real[at]}`;
}

/** Each method is evaluated once with all its arguments, and once with some unknown, which must cover every row. */
export function judge(analyzer: SourceAnalyzer, trials: readonly Trial[]) {
  const program = programOf(analyzer, sourceOf(trials));
  const faults: string[] = [];
  const known = { told: 0, untold: 0 };
  for (const [index, { body, hidden, rows, outcomes }] of trials.entries()) {
    const untold = Object.keys(PARAMETERS).map((name, at) => (hidden.includes(name) ? undefined : rows[0][at]));
    for (const mode of ['told', 'untold'] as const) {
      const answer = evaluateMethod(program, `M${index}`, mode === 'told' ? rows[0] : untold);
      const found = outcomes.slice(0, mode === 'told' ? 1 : undefined).map((real) => faultOf(answer, real));
      const at = found.findIndex(Boolean);
      const given = `${JSON.stringify(rows[at])}${mode === 'told' ? '' : ` without ${hidden}`}`;
      const outcome = answer?.outcome;
      if (at >= 0) faults.push(`${body}\n    ${given}: ${found[at]}`);
      else if (outcome instanceof Thrown || (outcome && !(outcome instanceof Stopped) && isKnown(outcome)))
        known[mode]++;
    }
  }
  return { faults, known };
}
