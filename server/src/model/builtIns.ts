// The .NET types that every model knows, declared like any other type.
import type { TypeDeclaration } from './declaration';
import { named, type TypeExpression } from './typeExpression';
import type { PrimitiveName } from './types';

export interface BuiltIn extends TypeDeclaration {
  readonly role: 'primitive' | 'object' | 'nullable' | 'list' | 'dictionary' | 'class' | 'raw';
  /** The C# keyword, where there is one. */
  readonly keyword?: string;
}

const GENERIC = 'System.Collections.Generic';
const OBJECT_MODEL = 'System.Collections.ObjectModel';
const IMMUTABLE = 'System.Collections.Immutable';
const CONCURRENT = 'System.Collections.Concurrent';

const KEYWORDS: Readonly<Record<string, PrimitiveName>> = {
  String: 'string',
  Char: 'char',
  Boolean: 'bool',
  Byte: 'byte',
  SByte: 'sbyte',
  Int16: 'short',
  UInt16: 'ushort',
  Int32: 'int',
  UInt32: 'uint',
  Int64: 'long',
  UInt64: 'ulong',
  Single: 'float',
  Double: 'double',
  Decimal: 'decimal',
};

// An assembly here is the .NET Framework one, which later runtimes forward.
function builtIn(role: BuiltIn['role'], name: string, rest: Partial<BuiltIn> = {}): BuiltIn {
  return { role, name, typeParameters: [], origins: [], assembly: 'mscorlib', ...rest };
}

function collection(role: 'list' | 'dictionary', name: string, bases: string[], assembly = 'mscorlib'): BuiltIn {
  const typeParameters = role === 'list' ? ['T'] : ['TKey', 'TValue'];
  const args = typeParameters.map((parameter) => named(parameter));
  const isInterface = /\.I[A-Z]\w+$/.test(name);
  const baseTypes = bases.map((base) => named(base.includes('.') ? base : `${GENERIC}.${base}`, ...args));
  return builtIn(role, name, { typeParameters, extends: baseTypes, assembly, isInterface, abstract: isInterface });
}

function tuple(name: string, size: number, isValueType: boolean): BuiltIn {
  const typeParameters = Array.from({ length: size }, (_, index) => `T${index + 1}`);
  const members = typeParameters.map((parameter, index) => ({ name: `Item${index + 1}`, type: named(parameter) }));
  return builtIn('class', name, { typeParameters, members, isValueType });
}

const LISTS = ['IList', 'IReadOnlyList'];
const SETS = ['ISet', 'IReadOnlySet'];
const DICTIONARIES = ['IDictionary', 'IReadOnlyDictionary'];
const BAGS = ['ICollection', 'IReadOnlyCollection'];

export const KEY_VALUE_PAIR = builtIn('class', `${GENERIC}.KeyValuePair`, {
  typeParameters: ['TKey', 'TValue'],
  isValueType: true,
  members: [
    { name: 'Key', type: named('TKey') },
    { name: 'Value', type: named('TValue') },
  ],
});

export const BUILT_INS: readonly BuiltIn[] = [
  builtIn('object', 'System.Object', { keyword: 'object' }),
  builtIn('nullable', 'System.Nullable', { typeParameters: ['T'] }),
  ...Object.entries(KEYWORDS).map(([name, keyword]) =>
    builtIn('primitive', `System.${name}`, { keyword, isValueType: keyword !== 'string' }),
  ),
  ...['DateTime', 'DateTimeOffset', 'DateOnly', 'TimeOnly', 'TimeSpan', 'Guid'].map((name) =>
    builtIn('primitive', `System.${name}`, { isValueType: true }),
  ),
  builtIn('primitive', 'System.Uri', { assembly: 'System' }),
  builtIn('primitive', 'System.Version'),

  collection('list', `${GENERIC}.IEnumerable`, []),
  collection('list', `${GENERIC}.ICollection`, ['IEnumerable']),
  collection('list', `${GENERIC}.IReadOnlyCollection`, ['IEnumerable']),
  collection('list', `${GENERIC}.IList`, ['ICollection']),
  collection('list', `${GENERIC}.IReadOnlyList`, ['IReadOnlyCollection']),
  collection('list', `${GENERIC}.ISet`, ['ICollection'], 'System'),
  collection('list', `${GENERIC}.IReadOnlySet`, ['IReadOnlyCollection']),
  collection('list', `${GENERIC}.List`, LISTS),
  collection('list', `${GENERIC}.HashSet`, SETS, 'System.Core'),
  collection('list', `${GENERIC}.SortedSet`, SETS, 'System'),
  collection('list', `${GENERIC}.LinkedList`, BAGS, 'System'),
  collection('list', `${GENERIC}.Queue`, ['IReadOnlyCollection'], 'System'),
  collection('list', `${GENERIC}.Stack`, ['IReadOnlyCollection'], 'System'),
  collection('list', `${OBJECT_MODEL}.Collection`, LISTS),
  collection('list', `${OBJECT_MODEL}.ReadOnlyCollection`, LISTS),
  collection('list', `${OBJECT_MODEL}.ObservableCollection`, [`${OBJECT_MODEL}.Collection`], 'System'),
  collection('list', 'System.ComponentModel.BindingList', [`${OBJECT_MODEL}.Collection`], 'System'),
  collection('list', `${CONCURRENT}.ConcurrentBag`, ['IReadOnlyCollection'], 'System'),
  collection('list', `${CONCURRENT}.ConcurrentQueue`, ['IReadOnlyCollection']),
  collection('list', `${CONCURRENT}.ConcurrentStack`, ['IReadOnlyCollection']),
  collection('list', `${IMMUTABLE}.IImmutableList`, ['IReadOnlyList'], IMMUTABLE),
  collection('list', `${IMMUTABLE}.ImmutableArray`, [...LISTS, `${IMMUTABLE}.IImmutableList`], IMMUTABLE),
  collection('list', `${IMMUTABLE}.ImmutableList`, [...LISTS, `${IMMUTABLE}.IImmutableList`], IMMUTABLE),
  collection('list', `${IMMUTABLE}.ImmutableHashSet`, SETS, IMMUTABLE),
  collection('list', `${IMMUTABLE}.ImmutableSortedSet`, SETS, IMMUTABLE),
  builtIn('list', 'System.Collections.ArrayList'),
  ...['IEnumerable', 'ICollection', 'IList'].map((name) =>
    builtIn('list', `System.Collections.${name}`, { abstract: true, isInterface: true }),
  ),

  collection('dictionary', `${GENERIC}.IDictionary`, []),
  collection('dictionary', `${GENERIC}.IReadOnlyDictionary`, []),
  collection('dictionary', `${GENERIC}.Dictionary`, DICTIONARIES),
  collection('dictionary', `${GENERIC}.SortedDictionary`, DICTIONARIES, 'System'),
  collection('dictionary', `${GENERIC}.SortedList`, DICTIONARIES, 'System'),
  collection('dictionary', `${OBJECT_MODEL}.ReadOnlyDictionary`, DICTIONARIES),
  collection('dictionary', `${CONCURRENT}.ConcurrentDictionary`, DICTIONARIES),
  collection('dictionary', `${IMMUTABLE}.IImmutableDictionary`, ['IReadOnlyDictionary'], IMMUTABLE),
  collection(
    'dictionary',
    `${IMMUTABLE}.ImmutableDictionary`,
    [...DICTIONARIES, `${IMMUTABLE}.IImmutableDictionary`],
    IMMUTABLE,
  ),
  collection(
    'dictionary',
    `${IMMUTABLE}.ImmutableSortedDictionary`,
    [...DICTIONARIES, `${IMMUTABLE}.IImmutableDictionary`],
    IMMUTABLE,
  ),
  builtIn('dictionary', 'System.Collections.Hashtable'),
  builtIn('dictionary', 'System.Collections.IDictionary', { abstract: true, isInterface: true }),

  KEY_VALUE_PAIR,
  ...[1, 2, 3, 4, 5, 6, 7].flatMap((size) => [
    tuple('System.Tuple', size, false),
    tuple('System.ValueTuple', size, true),
  ]),

  ...['JToken', 'JObject', 'JArray', 'JValue', 'JRaw'].map((name) =>
    builtIn('raw', `Newtonsoft.Json.Linq.${name}`, { assembly: 'Newtonsoft.Json' }),
  ),
  ...['JsonElement', 'JsonDocument', 'Nodes.JsonNode', 'Nodes.JsonObject', 'Nodes.JsonArray', 'Nodes.JsonValue'].map(
    (name) => builtIn('raw', `System.Text.Json.${name}`, { assembly: 'System.Text.Json' }),
  ),
  builtIn('raw', 'System.Dynamic.ExpandoObject', { assembly: 'System.Core' }),
  ...['Numerics.BigInteger', 'Half', 'Int128', 'UInt128'].map((name) => builtIn('raw', `System.${name}`)),
];

/** What an array of `T` can stand in for. */
export const ARRAY_BASES: readonly TypeExpression[] = LISTS.map((name) => named(`${GENERIC}.${name}`, named('T')));

/** The collection interfaces whose parameter is `out T`. */
export const COVARIANT: ReadonlySet<string> = new Set(
  ['IEnumerable', 'IReadOnlyCollection', 'IReadOnlyList'].map((name) => `${GENERIC}.${name}`),
);

export function asBuiltIn(declaration: TypeDeclaration | undefined): BuiltIn | undefined {
  return declaration && 'role' in declaration ? (declaration as BuiltIn) : undefined;
}
