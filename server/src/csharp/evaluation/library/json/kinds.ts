// What each library calls a kind of JSON value.
import type { Shape } from '../../probe';
import type { Json, JsonReader } from '../../values/values';

type Names = Readonly<Partial<Record<Shape, string>>>;

const SHARED: Names = { object: 'Object', array: 'Array', string: 'String', null: 'Null' };

/** Json.NET's. A string that looks like a date has none, as that depends on the settings. */
export const TOKEN_TYPES: Names = {
  ...SHARED,
  key: 'Property',
  int: 'Integer',
  long: 'Integer',
  real: 'Float',
  true: 'Boolean',
  false: 'Boolean',
};

/** System.Text.Json's. */
export const VALUE_KINDS: Names = {
  ...SHARED,
  date: 'String',
  int: 'Number',
  long: 'Number',
  real: 'Number',
  true: 'True',
  false: 'False',
};

const TYPES = {
  token: /^J(?:Token|Object|Array|Value|Property|Container)$/,
  element: /^Json(?:Element|Document|Property)$/,
  node: /^Json(?:Node|Object|Array|Value)$/,
  reader: /Json\w*Reader$/,
};

/** Whether a type's name is one of those of the value's library. */
export function isTypeFor(target: Json | JsonReader, name: string): boolean {
  return TYPES[target.kind === 'reader' ? 'reader' : target.flavour].test(name);
}
