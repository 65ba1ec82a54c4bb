// The table of library models. Any other call gives `unknown`.
import { addToGroup, memoized } from '../../../model/groups';
import { Libraries } from '../../libraries';
import { elementTypeOf } from '../values/collections';
import type { Run } from '../run';
import { NULL, UNASSIGNED, type Operand, type TypeValue, type Value } from '../values/values';
import { ACTIVATION } from './reflection/activation';
import { ATTRIBUTES } from './reflection/attributes';
import { BUILDERS } from './builders';
import { COLLECTIONS } from './collections/collections';
import { ENUMERATORS } from './collections/enumerators';
import { ENUMS } from './enums';
import { FILES } from './files';
import { GROUPINGS } from './collections/groupings';
import { IMMUTABLES } from './collections/immutables';
import { JSON_CHANGES } from './json/changes';
import { JSON_COPIES } from './json/copies';
import { JSON_READERS } from './json/readers';
import { JSON_TREES } from './json/trees';
import { LAZY } from './lazy';
import { LINQ } from './collections/linq';
import { MEMBERS } from './reflection/members';
import { METHODS } from './reflection/methods';
import type { Model } from './model';
import { NAMES } from './names';
import { NUMBERS } from './numbers';
import { ORDERING } from './collections/ordering';
import { OVERRIDABLE } from './json/overridable';
import { PACKAGE_LOADS } from './json/packageLoads';
import { REFLECTION } from './reflection/types';
import { RESOURCES } from './resources';
import { SERVICES } from './services';
import { STREAMS } from './streams';
import { STRINGS } from './strings';
import { TEST_ROWS } from './testRows';
import { OF_ANY_SERIALIZER } from './json/serializers';
import { noteReworking } from './reworking';

const OF_TEXT = [STRINGS, BUILDERS, NUMBERS, ENUMS, NAMES];
const OF_FILES = [TEST_ROWS, RESOURCES, STREAMS, FILES];
const OF_COLLECTIONS = [COLLECTIONS, ORDERING, LINQ, IMMUTABLES, GROUPINGS, ENUMERATORS, LAZY];
const OF_REFLECTION = [MEMBERS, METHODS, REFLECTION, ACTIVATION, ATTRIBUTES];
const OF_TREES = [JSON_COPIES, JSON_TREES, JSON_CHANGES, JSON_READERS];
const OF_SERIALIZERS = [OF_ANY_SERIALIZER, OVERRIDABLE, SERVICES, PACKAGE_LOADS];

const NONE: readonly Model[] = [];

const tableWith = memoized(({ frameworks, serializers }: Libraries) => {
  const own = [...frameworks, ...serializers].map(({ models = [] }) => models);
  /** The models under one key are tried in this order. */
  const byKey = new Map<string, Model[]>();
  for (const [key, model] of [OF_TEXT, OF_FILES, OF_COLLECTIONS, OF_REFLECTION, OF_TREES, own, OF_SERIALIZERS].flat(2))
    addToGroup(byKey, key, model);
  const wildcards = [...byKey].flatMap(([key, models]) =>
    key.endsWith('#*') ? [[key.slice(0, -1), models] as const] : [],
  );
  const wildcardsFor = memoized((keys: readonly string[]) =>
    wildcards.flatMap(([receiver, models]) => (keys.some((key) => key.startsWith(receiver)) ? models : [])),
  );
  return { byKey, wildcardsFor };
});

/** `receiver#*` answers for any member that nothing else does. */
export function callModel(
  run: Run,
  keys: readonly string[],
  target: Value,
  given: readonly Operand[],
  typeArgs: readonly TypeValue[] = [],
): Value | undefined {
  const { byKey, wildcardsFor } = tableWith(run.codebase.binder.symbols.libraries);
  let found = NONE;
  for (const key of keys) {
    const own = byKey.get(key);
    if (own) found = found === NONE ? own : found.concat(own);
  }
  if (target.kind === 'instance') found = found.concat(wildcardsFor(keys));
  if (found.length === 0) return undefined;
  const element =
    target.kind === 'collection'
      ? target.shape === 'dictionary'
        ? target.type?.args[1]
        : elementTypeOf(run, target.type)
      : undefined;
  const operands = given.map((operand) =>
    operand.value.kind === 'pending' ? { ...operand, value: operand.value.as(element) } : operand,
  );
  const name = keys[0].slice(keys[0].search(/[ #.]/) + 1);
  const call = { run, name, target, args: [], operands, given: {}, typeArgs };
  for (const model of found) {
    const result = model(call);
    if (result && run.probe?.listsTags) noteReworking(run.probe, call, result);
    if (result) return result === UNASSIGNED ? NULL : result;
  }
  return undefined;
}
