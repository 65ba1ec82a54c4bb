// Which strings, numbers and other kinds a place takes. Each form is accepted whole if one of its samples is.
import type { EnumType } from '../model/types';
import { takesNames } from '../serializers/values/enums';
import { INTEGER_RANGES } from '../serializers/values/numbers';
import { ANYTHING, ofKinds, offering, type Kinds, type Schema } from './jsonSchema';
import { leewayOf, oneOf, spelt } from './patterns';
import { objectText, quote, STRANGE, type Site } from './site';

type Takes = (json: string) => boolean;

export const INTEGER_TEXT = String.raw`^\s*[+-]?\d+\s*$`;
/** No type but a string can be parsed from it. */
const PROSE = 'Zq zq!';

/** The forms in which .NET parses a scalar from text. Each pattern is wider than what any serializer takes of its form. */
const TEXT_FORMS: readonly (readonly [pattern: string, ...samples: string[]])[] = [
  [String.raw`^\s*$`, '', ' '],
  [String.raw`^\s*[\s\S]\s*$`, '!'],
  [String.raw`^\s*(?:[Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])\s*$`, 'true'],
  [String.raw`^\s*(?:NaN|-?Infinity|-?INF)\s*$`, 'NaN'],
  [INTEGER_TEXT, '0', '1', '20300131'],
  [String.raw`^[\s.,+-]*\d[\s\d.,+Ee-]*$`, '1.0', '1e1'],
  [String.raw`^\s*(?:0[Xx]|&[Hh]|#)[\dA-Fa-f]+\s*$`, '0x1'],
  [String.raw`^\s*\d{4}-\d\d-\d\d`, '2030-01-31', '2030-01-31T12:00:00Z'],
  [String.raw`^\s*/Date\(`, '/Date(0)/'],
  [String.raw`^\s*-?\d[\d.]*:[\d.:]+\s*$`, '12:00:00'],
  [String.raw`^\s*-?P[\d.A-Z]*\s*$`, 'PT1H'],
  [String.raw`\d`, '1/31/2030'],
  [String.raw`^\s*[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}\s*$`, '00000000-0000-0000-0000-000000000000'],
  [String.raw`^\s*[({]?[\s\dA-Fa-fXx,{}-]{32,}[)}]?\s*$`, '{00000000-0000-0000-0000-000000000000}'],
  [String.raw`^[\s\dA-Za-z+/=]*$`, 'AQID'],
  [String.raw`[:/\\]`, 'https://example.com/'],
];

/** The objects that some serializer writes for a scalar, by a key that each has. */
const OBJECT_FORMS: Readonly<Record<string, string>> = {
  DateTime: '{"DateTime":"/Date(0)/","OffsetMinutes":0}',
  _Major: '{"_Major":1,"_Minor":0,"_Build":0,"_Revision":0}',
  $value: '{"$type":"System.Byte[], mscorlib","$value":""}',
};

/** For a place that takes no members or items. */
export function scalarSchema(site: Site): Schema {
  const { type } = site.place;
  const takes: Takes = (json) => site.takes(json);
  const containers = { object: objectsFor(site), array: arraysTaken(takes) };
  if (type.kind !== 'enum') return ofKinds({ ...scalarKinds(site), ...containers });
  const { kinds, offered } = enumValues(site, type, takes);
  return ofKinds({ ...scalarKinds(site), ...kinds, ...containers }, offered);
}

export function scalarKinds(site: Site): Kinds {
  const { type, plan } = site.place;
  const takes: Takes = (json) => site.takes(json);
  const hasOwnFormat = plan.options.dateFormat !== undefined && type.name.startsWith('DateTime');
  return {
    string: hasOwnFormat ? ANYTHING : textTaken(takes),
    number: numbersTaken(takes, type.name),
    boolean: takes('true') || takes('false') ? ANYTHING : undefined,
    null: takes('null') ? ANYTHING : undefined,
  };
}

/** `more` are patterns that are accepted too. Undefined when no string is. */
export function textTaken(takes: Takes, more: readonly string[] = []): Schema | undefined {
  if (takes(quote(PROSE))) return ANYTHING;
  const forms = TEXT_FORMS.filter(([, ...samples]) => samples.some((sample) => takes(quote(sample))));
  const patterns = [...more, ...forms.map(([pattern]) => pattern)];
  return patterns.length > 0 ? { pattern: [...new Set(patterns)].join('|') } : undefined;
}

function numbersTaken(takes: Takes, name: string): Schema | undefined {
  if (takes('1.5')) return ANYTHING;
  if (!['0', '1', '20300131'].some(takes)) return undefined;
  if (name === 'bool') return takes('2') ? ANYTHING : { minimum: 0, maximum: 1 };
  const { min = 0n, max = 0n } = INTEGER_RANGES.get(name) ?? {};
  const isBound = (beyond: bigint): boolean => max > 0n && !takes(String(beyond));
  return {
    // VS Code takes `1.0` for no integer.
    ...(['1.0', '1.0e0'].some(takes) ? { multipleOf: 1 } : { type: 'integer' }),
    ...(isBound(min - 1n) && { minimum: Number(min) }),
    ...(isBound(max + 1n) && { maximum: Number(max) }),
  };
}

export function arraysTaken(takes: Takes): Schema | undefined {
  return takes('[1]') || takes('[{}]') ? ANYTHING : takes('[]') ? { maxItems: 0 } : undefined;
}

function objectsFor(site: Site): Schema | undefined {
  const { type, plan } = site.place;
  if (site.takes(objectText([[STRANGE, '0']]))) return ANYTHING;
  const hinted = objectText([
    [plan.hintKeys[0], quote(plan.spelling.spell(type) ?? '')],
    ['$value', 'null'],
  ]);
  const isWrapped = site.read(hinted).choice?.by === 'hint';
  const keys = Object.keys(OBJECT_FORMS).filter(
    (key) => site.takes(OBJECT_FORMS[key]) || (key === '$value' && isWrapped),
  );
  const options = [...keys.map((key) => ({ required: [key] })), ...(site.takes('{}') ? [{ maxProperties: 0 }] : [])];
  return options.length > 1 ? { anyOf: options } : options.at(0);
}

/** A number that no member has is accepted, as it loads. `takes` may also be about the key of a dictionary. */
export function enumValues(
  site: Site,
  type: EnumType,
  takes: Takes,
  isKey = false,
): { kinds: Kinds; offered: Schema[] } {
  const { plan } = site.place;
  const { members } = plan.renamed(type);
  const written = members.flatMap(({ name, codeName = name }) => [name, codeName]);
  const names = [...new Set(written)].filter((name) => takes(quote(name)));
  const isByName = isKey || takesNames(type, plan.options);
  const offered = members.map(({ name, value, description }) =>
    isByName
      ? { value: name, description }
      : { value: Number(value), description: [name, description].filter(Boolean).join(': ') },
  );
  const leeway = leewayOf(names, (name) => takes(quote(name)));
  // Flags are joined by commas.
  const lists =
    names.length > 0 ? [String.raw`^(?:\s*${oneOf(names.map((name) => spelt(name, leeway)))}\s*(?:,|$))+$`] : [];
  const [first = '0'] = members.map(({ value }) => String(value));
  const asFirst: Takes = (json) => takes(json) || takes(json.replace(/^("?)1(?=\.0|"|$)/, `$1${first}`));
  return {
    kinds: { string: textTaken(asFirst, lists), number: numbersTaken(asFirst, type.underlying ?? 'int') },
    offered: offering(offered),
  };
}
