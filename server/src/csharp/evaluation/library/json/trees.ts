// The trees of both JSON libraries: JToken, JsonElement and JsonNode.
import { NO_NODE, type JsonNode } from '../../../../json/tree';
import { collection, sure } from '../../values/collections';
import { defaultOf, isOfType } from '../../language/conversions';
import type { Shape } from '../../probe';
import { asRun, type Run } from '../../run';
import { noteTest } from '../../language/comparisons';
import {
  bool,
  constant,
  FALSE,
  integer,
  NULL,
  numberOf,
  sourceOf,
  stringOf,
  text,
  TRUE,
  truthOf,
  type Json,
  type Sequence,
  type Value,
} from '../../values/values';
import { TOKEN_TYPES, VALUE_KINDS } from './kinds';
import { convertTo, boxed, textEquals, TYPED_GETTERS, getTyped } from './scalars';
import { jsonAt, probeOf, shapeAt, stringAt, textAt, unknownAt } from './values';
import { giveOut, ignoresCase, modelsOn, notModelled, type Call, type Family } from '../model';

/** A JsonNode for JSON's null is C#'s. */
function child(run: Run, { flavour, isDictionary }: Json, node: JsonNode): Value {
  if (
    isDictionary === 'of-objects' &&
    !['object', 'array'].includes(shapeAt(run, node)) &&
    shapeAt(run, node) !== 'key'
  )
    return boxed(run, node);
  return flavour === 'node' && shapeAt(run, node) === 'null' ? NULL : jsonAt(flavour, node);
}

/** The key; NO_NODE when it is not there; undefined when that cannot be told. */
function keyIn({ run, args }: Call, target: Json, name: Value | undefined = args[0]): JsonNode | undefined {
  const probe = probeOf(run);
  if (shapeAt(run, target.node) !== 'object') run.fail('InvalidOperationException', target.node);
  const soughtKey = stringOf(name);
  const isChanged = (key: string): boolean =>
    probe.changed.has(target.node) && (probe.changedKeys.get(target.node)?.has(key.toLowerCase()) ?? true);
  if (soughtKey === undefined || isChanged(soughtKey)) return void probe.escaped.add(target.node);
  const key = probe.findKey(target.node, soughtKey, ignoresCase(args));
  const mayIgnoreCase =
    key === NO_NODE && target.flavour === 'node' && run.codebase.filesWith('PropertyNameCaseInsensitive').length > 0;
  if (mayIgnoreCase && probe.findKey(target.node, soughtKey, true) !== NO_NODE)
    return void probe.escaped.add(target.node);
  if (key !== NO_NODE) probe.used.add(probe.first(key));
  noteTest(run, { node: key === NO_NODE ? target.node : key, soughtKey, isMatch: key !== NO_NODE });
  return key;
}

function member(call: Call, target: Json, missing: () => Value): Value {
  const key = keyIn(call, target);
  return key === undefined
    ? notModelled(call)
    : key === NO_NODE
      ? missing()
      : child(call.run, target, probeOf(call.run).first(key));
}

function childrenOf(target: Json, keep: (run: Run, child: Json) => Value | undefined = (_, each) => each): Sequence {
  return {
    kind: 'sequence',
    *items(other) {
      const run = asRun(other);
      const probe = probeOf(run);
      const shape = shapeAt(run, target.node);
      if (probe.changed.has(target.node)) yield { value: unknownAt(run, target.node), certainty: 'many' };
      for (const node of shape === 'object' || shape === 'array'
        ? probe.children(target.node)
        : shape === 'key'
          ? [probe.first(target.node)]
          : []) {
        run.charge(1);
        if (probe.changedKeys.get(target.node)?.has(probe.content(node).toLowerCase())) continue;
        const value = shape === 'object' ? { ...target, node } : child(run, target, node);
        const kept = value.kind === 'json' ? keep(run, value) : value;
        if (kept) yield sure(kept);
      }
    },
  };
}

function expect(run: Run, target: Json, ...shapes: Shape[]): Json {
  return shapes.includes(shapeAt(run, target.node)) ? target : run.fail('InvalidOperationException', target.node);
}

function markChanged(target: Json, { run, name, args }: Call): Value {
  const probe = probeOf(run);
  const shape = probe.shape(target.node);
  const node =
    shape === 'object' || shape === 'array' || target.node === probe.root ? target.node : probe.parent(target.node);
  const key = shape === 'object' && /^(?:this=|(?:Try)?Add|Remove)$/.test(name) ? stringOf(args[0]) : undefined;
  if (!probe.changed.has(node)) probe.changedKeys.set(node, new Set());
  if (key === undefined) probe.changedKeys.delete(node);
  else probe.changedKeys.get(node)?.add(key.toLowerCase());
  probe.changed.add(node);
  return NULL;
}

/** A path of plain names and indexes. */
function selectToken(target: Json, call: Call): Value | undefined {
  const { run, args } = call;
  const path = stringOf(args[0])?.replace(/^\$(?:\.|(?=\[)|$)/, '');
  const step = /\.?([\w@$-]+)|\[(\d+)\]|\['([^'\\]*)'\]/gy;
  const steps = [...(path?.matchAll(step) ?? [])];
  if (steps.map(([whole]) => whole).join('') !== path || (args[1] && args[1].kind !== 'bool')) return undefined;
  const found = steps.reduce<Value>((at, [, name, index, quoted]) => {
    if (at.kind !== 'json') return at;
    const shape = shapeAt(run, at.node);
    if (index === undefined)
      return shape === 'object' ? member({ ...call, args: [text(name ?? quoted)] }, at, () => NULL) : NULL;
    return (shape === 'array' ? [...childrenOf(at).items(run)].at(Number(index))?.value : undefined) ?? NULL;
  }, target);
  return found.kind === 'null' && truthOf(args[1]) ? run.fail('JsonException') : found;
}

export const JSON_TREES: Family = modelsOn('json', {
  this: (target, call) => {
    const { run, args } = call;
    const index = numberOf(args[0]);
    if (index === undefined)
      return args[0].kind === 'string'
        ? member(call, target, () => (target.isDictionary ? run.fail('KeyNotFoundException') : NULL))
        : (probeOf(run).escaped.add(target.node), notModelled(call));
    let count = 0;
    for (const node of probeOf(run).children(expect(run, target, 'array').node))
      if (count++ === index) return child(run, target, node);
    return run.fail('ArgumentOutOfRangeException', target.node);
  },
  Keys: (target) => (target.isDictionary ? childrenOf(target, (run, key) => stringAt(run, key.node)) : undefined),
  GetProperty: (target, call) => member(call, target, () => call.run.fail('KeyNotFoundException')),
  GetValue: (target, call) =>
    call.typeArgs[0] ? convertTo(call.run, target, call.typeArgs[0]) : member(call, target, () => NULL),
  'TryGetProperty TryGetPropertyValue TryGetValue ContainsKey': (target, call) => {
    const key = call.args.length > 0 && call.args[0].kind === 'string' ? keyIn(call, target) : undefined;
    if (key === undefined) return undefined;
    giveOut(
      call,
      key !== NO_NODE
        ? child(call.run, target, probeOf(call.run).first(key))
        : target.flavour === 'element'
          ? call.run.unknown('a JsonElement has no value')
          : NULL,
    );
    return bool(key !== NO_NODE);
  },
  Property: (target, call) => {
    const key = keyIn(call, target);
    return key === undefined ? notModelled(call) : key === NO_NODE ? NULL : jsonAt(target.flavour, key);
  },
  SelectToken: selectToken,
  Value: (target, call) => {
    const { run, args, typeArgs } = call;
    if (!typeArgs[0] && shapeAt(run, target.node) === 'key') return child(run, target, probeOf(run).first(target.node));
    if (!typeArgs[0]) return target.flavour === 'token' ? boxed(run, target.node) : target;
    const value = args.length > 0 ? run.language.call(run, target, 'this', call.operands) : target;
    return value.kind === 'json'
      ? convertTo(run, value, typeArgs[0])
      : value.kind === 'null'
        ? defaultOf(run, typeArgs[0])
        : value;
  },
  cast: (target, { run, typeArgs }) => convertTo(run, target, typeArgs[0]),
  'Name Key': (target, { run }) => (shapeAt(run, target.node) === 'key' ? stringAt(run, target.node) : undefined),
  'NameEquals ValueEquals': (target, call) => textEquals(call, target.node),
  Type: ({ node }, { run }) => {
    const name = TOKEN_TYPES[shapeAt(run, node)];
    return name ? constant('JTokenType', name) : unknownAt(run, node);
  },
  'ValueKind GetValueKind': ({ node }, { run }) =>
    constant('JsonValueKind', VALUE_KINDS[shapeAt(run, node)] ?? 'Undefined'),
  [TYPED_GETTERS]: ({ node }, call) => getTyped(call, node),
  'RootElement Root Clone DeepClone': (target) => target,
  HasValue: () => TRUE,
  AsObject: (target, { run }) => expect(run, target, 'object'),
  AsArray: (target, { run }) => expect(run, target, 'array'),
  AsValue: (target) => target,
  'GetRawText ToJsonString': ({ node }, { run }) => textAt(run, node),
  ToString: ({ node, flavour }, { run, args }) => {
    if (args.length > 0 && (flavour !== 'token' || args[0].kind === 'string')) return undefined;
    const shape = shapeAt(run, node);
    if (shape === 'object' || shape === 'array' || args.length > 0) return textAt(run, node);
    if (shape === 'string' || shape === 'int' || shape === 'long') return stringAt(run, node);
    return shape === 'null' && flavour !== 'node' ? text('') : unknownAt(run, node, run.types.library('string'));
  },
  EnumerateArray: (target, { run }) => childrenOf(expect(run, target, 'array')),
  'EnumerateObject Properties': (target, { run }) => childrenOf(expect(run, target, 'object')),
  'GetEnumerator Children': (target, { typeArgs: [type] }) =>
    childrenOf(target, (run, each) => (!type || isOfType(run, each, type) ? each : undefined)),
  'Values PropertyValues': (target, { args, typeArgs: [type] }) =>
    args.length > 0
      ? undefined
      : childrenOf(target, (run, each) => {
          const value =
            shapeAt(run, each.node) === 'key' && !type ? jsonAt(each.flavour, probeOf(run).first(each.node)) : each;
          return type ? convertTo(run, value, type) : value;
        }),
  'Count GetArrayLength HasValues': (target, { run, name, args }) => {
    if (args.length > 0 || probeOf(run).changed.has(target.node)) return undefined;
    const { length } = [...childrenOf(target).items(run)];
    return name === 'HasValues' ? bool(length > 0) : integer(length);
  },
  'First Last': (target, { run, name, args }) =>
    args.length > 0 ? undefined : ([...childrenOf(target).items(run)].at(name === 'First' ? 0 : -1)?.value ?? NULL),
  Parent: (target, { run }) => {
    const key =
      target.node === probeOf(run).root || target.flavour !== 'token' ? NO_NODE : probeOf(run).keyOf(target.node);
    return key === NO_NODE ? undefined : jsonAt('token', key);
  },
  Remove: (target, call) => {
    const { run, args } = call;
    const probe = probeOf(run);
    const key =
      args.length > 0
        ? shapeAt(run, target.node) === 'object'
          ? keyIn(call, target)
          : undefined
        : shapeAt(run, target.node) === 'key'
          ? target.node
          : undefined;
    if (key === undefined || (run.state.conditions.length > 0 && key !== NO_NODE))
      return markChanged(target, call) && notModelled(call);
    if (key !== NO_NODE) probe.removedKeys.add(key);
    return key === NO_NODE ? FALSE : TRUE;
  },
  'this= Add TryAdd AddFirst AddAfterSelf Insert Replace ReplaceWith Merge RemoveAt RemoveAll Clear': (
    target,
    call,
  ) => {
    for (const arg of call.args)
      for (const node of [arg.kind === 'json' ? arg.node : sourceOf(arg)])
        if (node !== undefined) probeOf(call.run).escaped.add(node);
    return markChanged(target, call);
  },
  Dispose: () => NULL,
  'Descendants DescendantsAndSelf SelectTokens': (target, { run }) => (
    probeOf(run).changed.add(target.node),
    probeOf(run).changedKeys.delete(target.node),
    collection(run, [{ value: unknownAt(run, target.node), certainty: 'many' }])
  ),
});
