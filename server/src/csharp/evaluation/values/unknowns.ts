// How unknown values come from one another, and what is left of two values when either may hold.
import type { JsonNode } from '../../../json/tree';
import type { Origin } from '../../../model/declaration';
import { groupBy } from '../../../model/groups';
import { lineAt } from '../../syntax/search';
import {
  isScalar,
  optionsOf,
  sourceOf,
  UNASSIGNED,
  type CodePlace,
  type CellContent,
  type Document,
  type Item,
  type Items,
  type TypeValue,
  type Unknown,
  type Value,
} from './values';
import { MOST } from '../limits';

/** A value that is worked out from these inputs. It keeps the reason of the first that is unknown. */
export function derived(
  inputs: readonly Value[],
  reason: string,
  place?: CodePlace,
  type?: TypeValue,
  options?: readonly Value[],
): Unknown {
  let cause: Unknown | undefined;
  let isInput = false;
  let from: JsonNode | undefined;
  let document: Document | undefined;
  let clue: Value | undefined;
  for (const input of inputs) {
    from ??= input.kind === 'json' ? input.node : sourceOf(input);
    const unknown = input.kind === 'unknown' ? input : input.kind === 'type' ? input.open : undefined;
    if (!unknown) continue;
    cause ??= unknown;
    isInput ||= unknown.isInput === true;
    document ??= unknown.document;
    clue ??= unknown.clue;
  }
  return {
    kind: 'unknown',
    reason: cause?.reason ?? reason,
    place: cause ? cause.place : place,
    type,
    isInput,
    from,
    document,
    clue,
    options,
  };
}

export function retyped(value: Unknown, type: TypeValue | undefined): Unknown {
  const isNoBetter = !type || type === value.type || (value.type && (type.open || type.name === 'object'));
  return isNoBetter || value === UNASSIGNED ? value : { ...value, type, original: value.original ?? value };
}

/** Whether two values are surely the same. It looks at no value that came from JSON, as that would count as reading it. */
function isSame(a: CellContent, b: CellContent, depth = 0): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (a.kind === 'position' && b.kind === 'position') return a.node === b.node && a.isEnd === b.isEnd;
  if (a.kind === 'json' && b.kind === 'json') return a.node === b.node && a.flavour === b.flavour;
  if (a.kind === 'tuple' && b.kind === 'tuple')
    return (
      depth < MOST.nestedTuples &&
      a.values.length === b.values.length &&
      a.values.every((each, index) => isSame(each, b.values[index], depth + 1))
    );
  if (!isScalar(a) || !isScalar(b) || a.kind !== b.kind) return false;
  if (a.kind === 'constant' && b.kind === 'constant') return a.type === b.type && a.names.join() === b.names.join();
  if (!('value' in a) || !('value' in b)) return true;
  return a.from === b.from && Object.is(a.value, b.value) && ('type' in a && a.type) === ('type' in b && b.type);
}

/** One of the values, as `condition` decides. */
export function either(values: readonly Value[], condition: Unknown): Value {
  const options: Value[] = [];
  for (const value of values) {
    // The options of one value differ from one another already.
    const earlier = options.length;
    for (const option of optionsOf(value)) {
      if (option === UNASSIGNED || options.length > MOST.options) continue;
      const isOnlyItself = option.kind === 'unknown' || option.kind === 'instance' || option.kind === 'type';
      const isNew = isOnlyItself
        ? !options.includes(option)
        : !options.some((each, index) => index < earlier && isSame(each, option));
      if (isNew) options.push(option);
    }
  }
  if (options.length <= 1) return options.at(0) ?? UNASSIGNED;
  let type: TypeValue | null | undefined;
  for (const option of options)
    if (option.kind === 'unknown' && option.type)
      type = type === undefined || type === option.type ? option.type : null;
  const listed = options.length > MOST.options ? undefined : options;
  return derived([condition, ...options], '', undefined, type ?? undefined, listed);
}

/** With `keepsAll`, an item that either side adds counts as added: that is how a registry is filled. */
export function joinContents(contents: readonly CellContent[], condition: Unknown, keepsAll: boolean): CellContent {
  const first = contents[0];
  if (contents.every((each) => isSame(each, first))) return first;
  if (contents.every((each) => each.kind === 'items'))
    return withoutStages(contents).reduce((a, b) => joinItems(a, b, condition, keepsAll));
  const values = contents.filter((each) => each.kind !== 'items' && each.kind !== 'position');
  return values.length === contents.length ? either(values, condition) : derived([condition], '');
}

/** Of the stages through which one list has grown, the first and the last say all. */
function withoutStages(lists: readonly Items[]): readonly Items[] {
  if (lists.length <= 2) return lists;
  return [...groupBy(lists, ({ buffer }) => [buffer]).values()].flatMap((stages) => {
    const byLength = stages.toSorted((a, b) => a.length - b.length);
    return stages.length === 1 ? stages : [byLength[byLength.length - 1], byLength[0]];
  });
}

function joinItems(a: Items, b: Items, condition: Unknown, keepsAll: boolean): Items {
  let shared = a.buffer === b.buffer ? Math.min(a.length, b.length) : 0;
  while (shared < a.length && shared < b.length && a.buffer[shared] === b.buffer[shared]) shared++;
  const [restOfA, restOfB] = [a.buffer.slice(shared, a.length), b.buffer.slice(shared, b.length)];
  if (keepsAll && (restOfA.length === 0 || restOfB.length === 0)) return a.length > b.length ? a : b;
  const isAligned = (item: Item, index: number): boolean =>
    item.certainty === 'sure' && restOfB[index].certainty === 'sure';
  const inA = new Set(restOfA);
  const rest: Item[] =
    !keepsAll && restOfA.length === restOfB.length && restOfA.every(isAligned)
      ? restOfA.map(({ value }, index) => ({
          value: either([value, restOfB[index].value], condition),
          certainty: 'sure',
        }))
      : keepsAll
        ? [...restOfA, ...restOfB.filter((item) => !inA.has(item))]
        : [...restOfA, ...restOfB].map((item) => (item.certainty === 'sure' ? { ...item, certainty: 'maybe' } : item));
  return itemsOf([...a.buffer.slice(0, shared), ...rest]);
}

export function itemsOf(buffer: Item[]): Items {
  return { kind: 'items', buffer, length: buffer.length };
}

export function withItem({ buffer, length }: Items, item: Item): Items {
  const own = buffer.length === length ? buffer : buffer.slice(0, length);
  own.push(item);
  return itemsOf(own);
}

export function originAt({ file, start, end }: CodePlace): Origin {
  return { uri: file.uri, source: 'code', start, end };
}

/**
 * Completes "because …", with the line. An unknown value's reason is a detail of the evaluation, which means little by
 * itself, so it comes after the `fact` that it leads to: "the settings are unknown (Loader.cs:41, where …)".
 */
export function explained(
  cause: Unknown | Pick<Unknown, 'reason' | 'place'>,
  fact = 'kind' in cause ? 'it depends on code that Known Types cannot follow' : cause.reason,
): string {
  const { reason, place } = cause;
  if (!place) return reason || fact;
  const detail = reason === fact || reason === '' ? '' : `, where ${reason}`;
  const [{ uri }, line] = [place.file, lineAt(place.file, place.start)];
  return `${fact} (${decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1))}:${line}${detail})`;
}
