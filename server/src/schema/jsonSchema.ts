// The part of JSON Schema draft-07 that is written, and ways to put schemas together. Validators refuse other keywords.
import type { Tag } from '../model/declaration';
import { SCHEMA_LIMITS } from './limits';

export const KINDS = ['object', 'array', 'string', 'number', 'boolean', 'null'] as const;
export type Kind = (typeof KINDS)[number];

export interface Schema {
  readonly $schema?: string;
  readonly $ref?: string;
  readonly title?: string;
  readonly description?: string;
  readonly type?: Kind | 'integer' | readonly (Kind | 'integer')[];
  readonly const?: Tag | null;
  readonly enum?: readonly (Tag | null)[];
  readonly pattern?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly multipleOf?: number;
  readonly items?: Schema | readonly Schema[];
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly patternProperties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
  readonly propertyNames?: Schema;
  readonly required?: readonly string[];
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly not?: Schema;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

/** The kinds of value that are accepted, each with what is asked of it. That must hold for the values of other kinds. */
export type Kinds = Partial<Record<Kind, Schema>>;

export const ANYTHING: Schema = {};

/** Keywords that act on one another where they stand side by side. */
const FAMILIES: Readonly<Record<string, string>> = {
  patternProperties: 'properties',
  additionalProperties: 'properties',
  then: 'if',
  else: 'if',
};

export function isAnything(schema: Schema): boolean {
  return Object.values(schema).every((value) => value === undefined);
}

/** As flat as it can be without changing what any of them means. */
export function all(...schemas: readonly (Schema | undefined)[]): Schema {
  const parts = schemas.filter((schema): schema is Schema => schema !== undefined && !isAnything(schema));
  if (parts.length === 1) return parts[0];
  const [flat, nested, taken] = [{}, [] as Schema[], new Set(['$ref'])];
  for (const { allOf = [], ...part } of parts) {
    const entries = Object.entries(part).filter(([, value]) => value !== undefined);
    const families = entries.map(([keyword]) => FAMILIES[keyword] ?? keyword);
    if (families.some((family) => taken.has(family))) {
      nested.push(part);
    } else {
      Object.assign(flat, Object.fromEntries(entries));
      for (const family of families) taken.add(family);
    }
    nested.push(...allOf);
  }
  return nested.length > 0 ? { ...flat, allOf: nested } : flat;
}

/** There is at least one option. */
export function either(options: readonly Schema[]): Schema {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
}

export function when(condition: Schema, then: Schema, otherwise = ANYTHING): Schema {
  if (JSON.stringify(then) === JSON.stringify(otherwise)) return then;
  return { if: condition, ...(!isAnything(then) && { then }), ...(!isAnything(otherwise) && { else: otherwise }) };
}

/** `offered` are the values for an editor to complete, which are accepted whatever their kind. */
export function ofKinds(kinds: Kinds, offered: readonly Schema[] = []): Schema {
  const accepted = KINDS.filter((kind) => kinds[kind]);
  const typeOf = (kind: Kind): Kind | 'integer' => (kinds[kind]?.type === 'integer' ? 'integer' : kind);
  if (offered.length > 0 && accepted.every((kind) => isAnything(kinds[kind] ?? ANYTHING)) && accepted.length > 1)
    return either([...offered, ofKinds(kinds)]);
  if (offered.length > 0)
    return either([...offered, ...accepted.map((kind) => all({ type: typeOf(kind) }, demandsOn(kind)))]);
  if (accepted.length === 0) return { not: ANYTHING };
  const types = accepted.map(typeOf);
  const isOpen = accepted.length === KINDS.length && !types.includes('integer');
  return all(isOpen ? ANYTHING : { type: types.length === 1 ? types[0] : types }, ...accepted.map(demandsOn));

  function demandsOn(kind: Kind): Schema {
    return { ...kinds[kind], type: undefined };
  }
}

/** Values to complete, each with what it means. */
export function offering(values: readonly { value: Tag; description?: string }[]): Schema[] {
  const distinct = [...new Map(values.map((each) => [each.value, each])).values()];
  if (distinct.length <= SCHEMA_LIMITS.alternatives && distinct.some(({ description }) => description))
    return distinct.map(({ value, description }) => ({ const: value, description }));
  return distinct.length > 0 ? [{ enum: distinct.map(({ value }) => value) }] : [];
}

export function described(schema: Schema, ...sentences: readonly (string | false | undefined)[]): Schema {
  const { title, description: own, ...rest } = schema;
  const description = [...sentences, own].filter(Boolean).join('\n\n');
  return description === '' ? schema : all({ title, description }, rest);
}
