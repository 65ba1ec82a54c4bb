// The trees of both JSON libraries: JToken, JsonElement and JsonNode.
import { NO_NODE, type JsonNode } from '../../../../json/tree';
import { listOf, sure, valuesOf } from '../../values/collections';
import { defaultOf, isOfType } from '../../language/conversions';
import { builtInOf } from '../../values/types';
import type { Shape } from '../../probe';
import { asRun, type Run } from '../../run';
import { noteTest } from '../../language/comparisons';
import {
  bool,
  constant,
  integer,
  NULL,
  numberOf,
  stringOf,
  text,
  TRUE,
  truthOf,
  type Sequence,
  type Value,
} from '../../values/values';
import { TOKEN_TYPES, VALUE_KINDS } from './kinds';
import { convertTo, boxed, GETTERS, textEquals, TRY_GETTERS, getTyped } from './scalars';
import { cloneOf, lostElsewhere, probeOf, shapeAt, stringAt, textAt, unknownAt, type TreeNode } from './values';
import { giveOut, ignoresCase, modelsOn, notModelled, onlyIf, type Call, type Family } from '../model';

type TreeModel = (target: TreeNode, call: Call) => Value | undefined;

/** Programs add extensions under names that another library has, or has without a type argument. */
export function onTrees(flavours: string, byName: Readonly<Record<string, TreeModel>>): Family {
  const isApt = (key: string, { target, typeArgs }: Call): boolean =>
    target.kind === 'json' && flavours.includes(target.flavour) && key.includes('<>') === typeArgs.length > 0;
  return Object.entries(byName).flatMap(([key, model]) =>
    onlyIf((call) => isApt(key, call), modelsOn('json', { [key]: model })),
  );
}

function beside({ flavour, tree }: TreeNode, node: JsonNode): TreeNode {
  return { kind: 'json', flavour, node, tree };
}

/** A JsonNode for JSON's null is C#'s. */
function child(run: Run, parent: TreeNode, node: JsonNode): Value {
  const { flavour, isDictionary } = parent;
  if (
    isDictionary === 'of-objects' &&
    !['object', 'array'].includes(shapeAt(run, node)) &&
    shapeAt(run, node) !== 'key'
  )
    return boxed(run, node);
  return flavour === 'node' && shapeAt(run, node) === 'null' ? NULL : beside(parent, node);
}

/** The key; NO_NODE when it is not there; undefined when that cannot be told. */
export function keyIn({ run, args }: Call, target: TreeNode): JsonNode | undefined {
  const probe = probeOf(run);
  const shape = shapeAt(run, target.node);
  if (shape !== 'object')
    run.fail(
      shape === 'array' && target.flavour === 'token' ? 'ArgumentException' : 'InvalidOperationException',
      target.node,
    );
  const soughtKey = stringOf(args[0]);
  const isUnknown = (key: string): boolean =>
    (probe.changed.has(target.node) && (probe.changedKeys.get(target.node)?.has(key.toLowerCase()) ?? true)) ||
    lostElsewhere(probe, target).some((each) => probe.content(each).toLowerCase() === key.toLowerCase());
  if (soughtKey === undefined || isUnknown(soughtKey)) return void probe.escaped.add(target.node);
  const isLoose = target.flavour === 'node' ? target.tree?.ignoresCase : ignoresCase(args);
  const key = probe.findKey(target.node, soughtKey, isLoose === true);
  if (key === NO_NODE && isLoose === undefined && probe.findKey(target.node, soughtKey, true) !== NO_NODE)
    return void probe.escaped.add(target.node);
  if (key !== NO_NODE) probe.used.add(probe.first(key));
  noteTest(run, { node: key === NO_NODE ? target.node : key, soughtKey, isMatch: key !== NO_NODE });
  return key;
}

function member(call: Call, target: TreeNode, missing: () => Value): Value {
  const key = keyIn(call, target);
  return key === undefined
    ? notModelled(call)
    : key === NO_NODE
      ? missing()
      : child(call.run, target, probeOf(call.run).first(key));
}

function isChanged(run: Run, target: TreeNode): boolean {
  const probe = probeOf(run);
  return (
    probe.changed.has(target.node) || lostElsewhere(probe, target).some((key) => probe.parentOf(key) === target.node)
  );
}

function childrenOf(
  target: TreeNode,
  keep: (run: Run, child: TreeNode) => Value | undefined = (_, each) => each,
): Sequence {
  return {
    kind: 'sequence',
    *items(other) {
      const run = asRun(other);
      const probe = probeOf(run);
      const shape = shapeAt(run, target.node);
      if (isChanged(run, target)) yield { value: unknownAt(run, target.node), certainty: 'many' };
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

function valuesIn(target: TreeNode): Sequence {
  return childrenOf(target, (run, each) =>
    shapeAt(run, each.node) === 'key' ? child(run, each, probeOf(run).first(each.node)) : each,
  );
}

function expect(run: Run, target: TreeNode, ...shapes: Shape[]): TreeNode {
  return shapes.includes(shapeAt(run, target.node)) ? target : run.fail('InvalidOperationException', target.node);
}

function itemAt(call: Call, array: TreeNode, index: number): Value | undefined {
  if (isChanged(call.run, array)) return notModelled(call);
  let count = 0;
  for (const node of probeOf(call.run).children(array.node)) if (count++ === index) return child(call.run, array, node);
  return undefined;
}

function tryGet(target: TreeNode, call: Call): Value | undefined {
  const { run } = call;
  const key = keyIn(call, target);
  if (key === undefined) return undefined;
  const none = target.flavour === 'element' ? run.unknown('a JsonElement has no value') : NULL;
  giveOut(call, key === NO_NODE ? none : child(run, target, probeOf(run).first(key)));
  return bool(key !== NO_NODE);
}

/** A path of plain names, indexes and wildcards. */
function selectTokens(target: TreeNode, call: Call): Value | undefined {
  const { run, name, args } = call;
  const path = stringOf(args[0])?.replace(/^\$(?:\.|(?=\[)|$)/, '');
  const steps = [...(path?.matchAll(/\.?([\w@$-]+)|\[(\d+)\]|\['([^'\\]*)'\]|\[\*\]|\.?\*/gy) ?? [])];
  if (steps.map(([whole]) => whole).join('') !== path) return undefined;
  const below = (at: Value, [whole, plain, index, quoted]: RegExpMatchArray): Value[] => {
    if (at.kind !== 'json') return [at];
    const shape = shapeAt(run, at.node);
    if (shape !== (index || whole === '[*]' ? 'array' : 'object')) return [NULL];
    if (index) return [itemAt(call, at, Number(index)) ?? NULL];
    if ((plain ?? quoted) !== undefined) return [member({ ...call, args: [text(plain ?? quoted)] }, at, () => NULL)];
    return valuesOf(run, valuesIn(at)) ?? [notModelled(call)];
  };
  const all = steps.reduce<Value[]>((tokens, step) => tokens.flatMap((at) => below(at, step)), [target]);
  const found = all.filter(({ kind }) => kind !== 'null');
  if (found.length < all.length && truthOf(args[1])) run.fail('JsonException');
  if (found.some(({ kind }) => kind === 'unknown')) return name === 'SelectToken' ? notModelled(call) : undefined;
  return name === 'SelectTokens'
    ? listOf(run, found)
    : found.length > 1
      ? run.fail('JsonException')
      : (found[0] ?? NULL);
}

const OF_ALL = onTrees('token element node', {
  'this(key)': (target, call) => {
    const { run, args } = call;
    const index = numberOf(args[0]);
    if (index === undefined)
      return args[0].kind === 'string'
        ? member(call, target, () => (target.isDictionary ? run.fail('KeyNotFoundException') : NULL))
        : (probeOf(run).escaped.add(target.node), notModelled(call));
    const exception = target.flavour === 'element' ? 'IndexOutOfRangeException' : 'ArgumentOutOfRangeException';
    return itemAt(call, expect(run, target, 'array'), index) ?? run.fail(exception, target.node);
  },
  Keys: (target) => (target.isDictionary ? childrenOf(target, (run, key) => stringAt(run, key.node)) : undefined),
  'TryGetValue ContainsKey(propertyName/key, value? | propertyName, comparisonType/comparison, value)': (
    target,
    call,
  ) => (target.flavour !== 'element' || target.isDictionary ? tryGet(target, call) : undefined),
  Value: (target, { run }) => {
    if (shapeAt(run, target.node) === 'key') return child(run, target, probeOf(run).first(target.node));
    return target.flavour === 'token' ? boxed(run, target.node) : target;
  },
  'cast<>': (target, { run, typeArgs }) => convertTo(run, target, typeArgs[0]),
  'Name Key': (target, { run }) => (shapeAt(run, target.node) === 'key' ? stringAt(run, target.node) : undefined),
  ToString: ({ node, flavour }, { run }) => {
    const shape = shapeAt(run, node);
    if (shape === 'object' || shape === 'array') return textAt(run, node);
    if (shape === 'string' || shape === 'int' || shape === 'long') return stringAt(run, node);
    return shape === 'null' && flavour !== 'node' ? text('') : unknownAt(run, node, run.types.library('string'));
  },
  GetEnumerator: (target) => childrenOf(target),
  'Values PropertyValues': valuesIn,
  'Count GetArrayLength HasValues': (target, { run, name }) => {
    if (isChanged(run, target)) return undefined;
    const { length } = [...childrenOf(target).items(run)];
    return name === 'HasValues' ? bool(length > 0) : integer(length);
  },
  'ValueKind GetValueKind': ({ node }, { run }) =>
    constant('JsonValueKind', VALUE_KINDS[shapeAt(run, node)] ?? 'Undefined'),
  Root: (target) => target.tree && beside(target, target.tree.root),
  DeepClone: cloneOf,
});

const OF_TOKENS = onTrees('token', {
  'GetValue(name/propertyName, comparisonType/comparison?)': (target, call) => member(call, target, () => NULL),
  'Property(name, comparisonType/comparison?)': (target, call) => {
    const key = keyIn(call, target);
    return key === undefined ? notModelled(call) : key === NO_NODE ? NULL : beside(target, key);
  },
  'SelectToken SelectTokens(path, errorWhenNoMatch?)': selectTokens,
  'Value<>(key?)': (target, { run, operands, typeArgs: [type] }) => {
    const value = operands.length > 0 ? run.language.call(run, target, 'this', operands) : target;
    if (value.kind === 'json' && builtInOf(type)?.role === 'primitive' && /object|array/.test(shapeAt(run, value.node)))
      run.fail('InvalidCastException', value.node);
    return value.kind === 'json' ? convertTo(run, value, type) : value.kind === 'null' ? defaultOf(run, type) : value;
  },
  Type: ({ node }, { run }) => {
    const name = TOKEN_TYPES[shapeAt(run, node)];
    return name ? constant('JTokenType', name) : unknownAt(run, node);
  },
  'ToString(formatting, ...converters)': ({ node }, { run, args }) =>
    args[0].kind === 'string' ? undefined : textAt(run, node),
  Properties: (target, { run }) => childrenOf(expect(run, target, 'object')),
  Children: (target) => childrenOf(target),
  'Children<>': (target, { typeArgs: [type] }) =>
    childrenOf(target, (run, each) => (isOfType(run, each, type) ? each : undefined)),
  'Values<>': (target, { typeArgs: [type] }) => childrenOf(target, (run, each) => convertTo(run, each, type)),
  'First Last': (target, call) =>
    isChanged(call.run, target)
      ? notModelled(call)
      : ([...childrenOf(target).items(call.run)].at(call.name === 'First' ? 0 : -1)?.value ?? NULL),
  Parent: (target, { run }) => {
    const key = target.node === target.tree?.root ? NO_NODE : probeOf(run).keyOf(target.node);
    return key === NO_NODE ? undefined : beside(target, key);
  },
});

const OF_ELEMENTS = onTrees('element', {
  'GetProperty(name/propertyName/utf8PropertyName)': (target, call) =>
    member(call, target, () => call.run.fail('KeyNotFoundException')),
  'TryGetProperty(propertyName/utf8PropertyName, value)': tryGet,
  'NameEquals ValueEquals(text/utf8Text)': (target, call) => textEquals(call, target.node),
  [GETTERS]: ({ node }, call) => getTyped(call, node),
  [TRY_GETTERS]: ({ node }, call) => getTyped(call, node),
  'RootElement Clone': (target) => target,
  HasValue: () => TRUE,
  GetRawText: ({ node }, { run }) => textAt(run, node),
  EnumerateArray: (target, { run }) => childrenOf(expect(run, target, 'array')),
  EnumerateObject: (target, { run }) => childrenOf(expect(run, target, 'object')),
  Dispose: () => NULL,
});

const OF_NODES = onTrees('node', {
  'GetValue<>': (target, { run, typeArgs }) => convertTo(run, target, typeArgs[0]),
  'TryGetPropertyValue(propertyName, jsonNode)': tryGet,
  AsObject: (target, { run }) => expect(run, target, 'object'),
  AsArray: (target, { run }) => expect(run, target, 'array'),
  AsValue: (target, { run }) =>
    /object|array/.test(shapeAt(run, target.node)) ? run.fail('InvalidOperationException', target.node) : target,
  'ToJsonString(options?)': ({ node }, { run }) => textAt(run, node),
});

export const JSON_TREES: Family = [...OF_ALL, ...OF_TOKENS, ...OF_ELEMENTS, ...OF_NODES];
