// Compares values, and notes the comparisons that a JSON value takes part in.
import { NO_NODE, type JsonNode } from '../../../json/tree';
import { says } from '../../syntax/search';
import type { SlipIndex } from '../../../model/slips';
import type { TestNote } from '../notes';
import type { Run } from '../run';
import { kindOf } from '../values/types';
import { isScalar, optionsOf, sourceOf, text, type CodePlace, type Value } from '../values/values';
import { MOST } from '../limits';

const PLAIN_VALUES: ReadonlySet<string> = new Set(['Guid', 'Version']);

/** Undefined when that cannot be told. */
export function isNull(value: Value): boolean | undefined {
  if (value.kind !== 'unknown') return value.kind === 'null';
  if (value.isNotNull || value.parts || value.isText) return false;
  return value.options?.every((option) => isNull(option) === false) ? false : undefined;
}

/** A number that is held as `object`, where it keeps its own type and no longer converts to another. */
export function boxed(value: Value, isBoxed = true): Value {
  const isNumber = value.kind === 'integer' || value.kind === 'real' || value.kind === 'enum';
  return isNumber ? Object.assign({ ...value }, { isBoxed }) : value;
}

export function isBoxed(value: Value): boolean {
  return 'isBoxed' in value && value.isBoxed === true;
}

export function areEqual(a: Value, b: Value, ignoresCase = false, depth = 0): boolean | undefined {
  if (a.kind === 'null' || b.kind === 'null') return isNull(a.kind === 'null' ? b : a);
  if (a.kind === 'unknown' || b.kind === 'unknown') {
    const [open, other] = a.kind === 'unknown' ? [a, b] : [b, a];
    if (open.kind === 'unknown' && open.isNotZero && other.kind === 'integer' && other.value === 0n) return false;
    if (open.kind === 'unknown' && open.isForeign && other.kind === 'type' && other.symbol) return false;
    const lacks = (text: string, part: string): boolean => !text.toUpperCase().includes(part.toUpperCase());
    if (open.kind === 'unknown' && open.holds && other.kind === 'string' && lacks(other.value, open.holds))
      return false;
    const options = optionsOf(open);
    return options[0] !== open && options.every((option) => areEqual(option, other, ignoresCase, depth) === false)
      ? false
      : undefined;
  }
  if (a.kind === 'string' && b.kind === 'string')
    return ignoresCase ? a.value.toUpperCase() === b.value.toUpperCase() : a.value === b.value;
  if (a.kind === 'constant' && b.kind === 'constant') return a.names.toSorted().join() === b.names.toSorted().join();
  if (a.kind === 'constant' || b.kind === 'constant') return undefined;
  if (isScalar(a) && isScalar(b)) {
    const isMixed = 'type' in a && 'type' in b && a.type !== b.type;
    if (isMixed && (isBoxed(a) || isBoxed(b)) && Number(a.value) === Number(b.value)) return undefined;
    if (typeof a.value === typeof b.value)
      return a.kind === 'real' && b.kind === 'real' && a.type !== b.type ? undefined : a.value === b.value;
    return a.kind === 'real' || b.kind === 'real' ? Number(a.value) === Number(b.value) : false;
  }
  if (a.kind === 'type' && b.kind === 'type') return a === b || (a.open || b.open ? undefined : false);
  const [own, others] = [partsOf(a), partsOf(b)];
  if (own && others && (a.kind === 'tuple' ? b.kind === 'tuple' : 'type' in a && 'type' in b && a.type === b.type)) {
    if (depth >= MOST.nestedTuples || (a.kind === 'instance' && own.length !== others.length)) return undefined;
    const each = own.map((value, index) => index < others.length && areEqual(value, others[index], false, depth + 1));
    return each.includes(false) ? false : each.includes(undefined) ? undefined : true;
  }
  if (a === b) return true;
  // A class may have its own idea of equality.
  const hasIdentity = (value: Value): boolean =>
    value.kind === 'collection' ||
    (value.kind === 'instance' && !value.isOpaque && kindOf(value.type) === 'class' && !definesEquality(value));
  return (hasIdentity(a) && hasIdentity(b)) || (a.kind === 'type') !== (b.kind === 'type') ? false : undefined;
}

/** What is compared of a value that has no identity: a tuple, a record that is only its parameters, a Guid. */
export function partsOf(value: Value): readonly Value[] | undefined {
  if (value.kind === 'tuple') return value.values;
  if (value.kind !== 'instance' || value.isOpaque || value.source) return undefined;
  const { symbol, name } = value.type;
  if (!symbol) return PLAIN_VALUES.has(name) ? value.args : undefined;
  const [{ isRecord, parameters, bases, file, span }] = symbol.parts;
  const isPlain =
    isRecord && bases.length === 0 && symbol.parts.length === 1 && parameters?.length === value.fields.size;
  return isPlain && !says(file, /\bEquals\b/, span) ? [...value.fields.values()].map((cell) => cell.value) : undefined;
}

function definesEquality({ type }: Value & { kind: 'instance' }): boolean {
  return (
    type.symbol?.parts.some(
      (part) => part.isRecord || part.bases.length > 0 || says(part.file, /\bEquals\b|operator\s*==/),
    ) ?? true
  );
}

export function testEqual(run: Run, a: Value, b: Value, ignoresCase = false): boolean | undefined {
  const isMatch = areEqual(a, b, ignoresCase);
  if (run.probe) noteComparison(run, a, b, isMatch);
  return isMatch;
}

export function noteComparison(run: Run, a: Value, b: Value, isMatch: boolean | undefined): void {
  const [own, others] = [partsOf(a), partsOf(b)];
  for (const [index, part] of own && others ? own.entries() : [])
    if (others?.[index] && isScalar(part)) noteComparison(run, part, others[index], isMatch);
  const [tag, constant] = sourceOf(a) === undefined ? [b, a] : [a, b];
  const node = sourceOf(tag);
  if (node === undefined || sourceOf(constant) !== undefined || tag.kind === 'constant' || constant.kind === 'null')
    return;
  if (tag.kind === 'null' || tag.kind === 'unknown') return;
  noteTest(run, { node, constant, isMatch }, isScalar(constant) ? constant.place : undefined);
}

/** A miss in a table skips the comparisons, so this notes those with the keys that the value nearly matches. */
export function noteNearMisses(run: Run, value: Value, keys: SlipIndex): void {
  const node = run.probe && !run.probe.isSample ? sourceOf(value) : undefined;
  if (node === undefined || value.kind !== 'string') return;
  for (const key of keys.meantBy(value.value))
    noteTest(run, { node, constant: text(key), isInTable: true, isMatch: false });
}

export function noteTest(run: Run, test: Omit<TestNote, 'kind' | 'place'>, place?: CodePlace): void {
  const { probe, frame } = run;
  if (!probe) return;
  const note: TestNote = { kind: 'test', ...test, place: place ?? run.place };
  run.state.notes.push(note);
  probe.latest = test.node;
  const isKey = probe.shape(test.node) === 'key';
  if (isKey && test.isMatch) probe.used.add(probe.first(test.node));
  if (test.soughtKey !== undefined || isKey) return;
  const owner = ownerOf(run, test.node);
  if (owner !== undefined) Object.assign(frame, { subject: owner, test: note });
}

/** The object that a tag is a member of. */
function ownerOf({ probe }: Run, node: JsonNode): JsonNode | undefined {
  return !probe || node === probe.root || probe.keyOf(node) === NO_NODE ? undefined : probe.parent(node);
}
