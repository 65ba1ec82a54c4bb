// What each library calls a kind of JSON value.
import type { Shape } from '../../probe';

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
