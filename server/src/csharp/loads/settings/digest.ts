// Tells settings apart by what they hold.
import { isScalar, type Value } from '../../evaluation/values/values';

const ids = new WeakMap<object, number>();
let lastId = 0;

/** The same text for values that behave alike, so that settings which the code makes afresh each time count as one. */
export function digest(value: Value | undefined, depth = 0, budget = { deepParts: 200 }): string {
  if (!value) return '';
  if (isScalar(value))
    return value.kind === 'null' ? 'null' : value.kind === 'constant' ? value.names.join() : String(value.value);
  const all = (values: readonly Value[]): string =>
    // A resolver may keep its subtypes far down, but an object can also hold itself.
    depth > 3 && (depth > 12 || (budget.deepParts -= values.length) < 0)
      ? '…'
      : values.map((each) => digest(each, depth + 1, budget)).join();
  switch (value.kind) {
    case 'type':
      return value.open ? '?' : value.key;
    case 'instance':
      if (!value.owner.isShared)
        return `${value.type.key}(${all(value.args)}){${[...value.fields.keys()].join()}=${all([...value.fields.values()].map((cell) => cell.value))}}`;
      if (!ids.has(value)) ids.set(value, ++lastId);
      return `@${ids.get(value)}`;
    case 'collection':
      return `[${all(value.items.value.buffer.slice(0, value.items.value.length).map((item) => item.value))}]`;
    case 'tuple':
      return `(${all(value.values)})`;
    case 'callable':
      return `${value.id}(${all(value.captured?.() ?? [])})`;
    default:
      return '?';
  }
}
