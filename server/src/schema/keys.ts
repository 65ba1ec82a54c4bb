// Schemas about one key of an object, which may be read in several spellings.
import { escapeRegExp } from '../model/regExp';
import { cached } from '../model/groups';
import { ANYTHING, when, type Schema } from './jsonSchema';
import { keysMatching } from './patterns';

export interface Key {
  /** As an editor completes it. */
  readonly name: string;
  /** All the ways to write it. */
  readonly pattern: string;
}

export type KeyValue = readonly [key: Key, value: Schema];

export function isExact({ name, pattern }: Key): boolean {
  return pattern === escapeRegExp(name);
}

function lacking({ pattern }: Key): Schema {
  return { propertyNames: { not: { pattern: `^${pattern}$` } } };
}

/** `required` has the last word, as editors then name the key that is missing. */
export function requiring(key: Key): Schema {
  const required = { required: [key.name] };
  return isExact(key) ? required : when(lacking(key), required);
}

/** Undefined for `absent`: the key must be there. */
export function byPresence(key: Key, present: Schema, absent: Schema | undefined): Schema {
  const otherwise = absent ?? { required: [key.name] };
  return isExact(key) ? when({ required: [key.name] }, present, otherwise) : when(lacking(key), otherwise, present);
}

/** A condition on the key's value. */
export function holding(key: Key, value: Schema): Schema {
  return isExact(key) ? { properties: { [key.name]: value } } : { patternProperties: { [`^${key.pattern}$`]: value } };
}

/** `others` are patterns for further keys, which may hold anything. */
export function withValues(values: readonly KeyValue[], others: readonly string[] = []): Schema {
  const names = values.map(([{ name }]) => name);
  const patterns = new Map(
    values.flatMap(([key, value]) => (isExact(key) ? [] : [[keysMatching(`${key.pattern}$`, names), value]])),
  );
  for (const pattern of others) cached(patterns, keysMatching(pattern, names), () => ANYTHING);
  return {
    ...(values.length > 0 && { properties: Object.fromEntries(values.map(([{ name }, value]) => [name, value])) }),
    ...(patterns.size > 0 && { patternProperties: Object.fromEntries(patterns) }),
  };
}
