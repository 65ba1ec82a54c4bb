// What a serializer's settings come to, and the means to read them off the object that holds them.
import type { StatedOptions } from '../../../model/options';
import type { Doubt } from '../../../model/program';
import { iterate } from '../../evaluation/values/collections';
import { ESCAPED } from '../../evaluation/calls/escapes';
import type { Run } from '../../evaluation/run';
import { explained } from '../../evaluation/values/unknowns';
import {
  isScalar,
  NULL,
  optionsOf,
  type Instance,
  type Item,
  type Unknown,
  type Value,
} from '../../evaluation/values/values';

export type Options = { -readonly [Key in keyof StatedOptions]: StatedOptions[Key] };

export class Configuration {
  readonly options: Options = {};
  readonly doubts = new Map<Doubt, string>();
  readonly converters: Item[] = [];
  readonly knownTypes: Item[] = [];
  /** System.Text.Json's, in the order in which they run. */
  readonly modifiers: Value[] = [];
  /** One of the program's own classes. */
  resolver: Instance | undefined;
  binder: Value | undefined;
  /** A caller may know more. */
  isInput = false;

  constructor(readonly run: Run) {}

  doubt(kind: Doubt, why: Value): void {
    const unknown = this.run.unknown('a setting cannot be told', [why]);
    this.isInput ||= unknown.isInput === true;
    if (!this.doubts.has(kind)) this.doubts.set(kind, explained(unknown));
  }

  /** `apply` gets each value that a setting may have; where one is unknown, `lenient` is what raises nothing. */
  read(holder: Instance, name: string, apply: (value: Value) => Options | undefined, lenient: Options = {}): void {
    const value = holder.fields.get(name)?.value;
    if (!value || value.kind === 'null') return;
    if (value.kind === 'unknown') this.isInput ||= value.isInput === true;
    Object.assign(this.options, value.kind === 'unknown' ? lenient : apply(value));
  }

  /** A setting whose value is an object. Where it is set on a condition, it is taken as set, and in doubt. */
  object(holder: Instance, name: string, kind: Doubt): Value | undefined {
    const value = holder.fields.get(name)?.value ?? NULL;
    if (value.kind === 'unknown') this.doubt(kind, value);
    return optionsOf(value).find((option) => option.kind !== 'null' && option.kind !== 'unknown');
  }

  list(holder: Instance, name: string): Item[] {
    const value = holder.fields.get(name)?.value ?? NULL;
    return value.kind === 'null' ? [] : [...iterate(this.run, value)];
  }

  /** A package's method that was given the settings may have added converters, as most do. */
  noteEscape(holder: Instance): void {
    const why = holder.fields.get(ESCAPED)?.value;
    if (why && why.kind !== 'null')
      for (const kind of ['values', 'members'] as const)
        this.doubt(kind, { ...this.run.unknown('', [why]), isInput: false } satisfies Unknown);
  }
}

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
