// Turns the JSON at hand into the evaluator's values. A scalar is read only when it is used, so that outcomes can be shared.
import { NO_NODE, type JsonNode } from '../../../../json/tree';
import type { HandBack } from '../../../../model/program';
import { elementTypeOf, shapeOf, sure } from '../../values/collections';
import { isIntegerType } from '../../values/numberTypes';
import { wrapped } from '../../language/operators';
import type { Probe, Shape } from '../../probe';
import { asRun, type Run } from '../../run';
import { enumEntriesOf } from '../../values/enums';
import { isValueType, kindOf, withoutNullable } from '../../values/types';
import { bool, NULL, type Json, type TypeValue, type Unknown, type Value } from '../../values/values';

/** A JSON value can exist only where there is a probe. */
export function probeOf(run: Run): Probe {
  return run.probe ?? run.stop('no JSON is at hand');
}

export function shapeAt(run: Run, node: JsonNode): Shape {
  const probe = probeOf(run);
  const shape = probe.shape(node);
  probe.latest = node;
  return shape === 'broken' ? run.stop('the JSON is not complete') : shape;
}

/** What the nodes of one tree share. The same JSON may be loaded or cloned into several. */
interface Tree {
  readonly root: JsonNode;
  /** The keys that have been removed from this tree, and not from a copy. */
  readonly removed: Set<JsonNode>;
  /** Of a JsonNode's keys; undefined when its options are unknown. */
  readonly ignoresCase: boolean | undefined;
}

export interface TreeNode extends Json {
  readonly tree?: Tree;
}

/** The root of a new tree. */
export function jsonAt(flavour: Json['flavour'], node: JsonNode, ignoresCase?: boolean): TreeNode {
  return { kind: 'json', flavour, node, tree: { root: node, removed: new Set(), ignoresCase } };
}

export function cloneOf(original: TreeNode): TreeNode {
  const { node, tree } = original;
  return { ...original, tree: { root: node, removed: new Set(tree?.removed), ignoresCase: tree?.ignoresCase } };
}

/** The probe no longer shows a key that another tree has lost, though this one may have it still. */
export function lostElsewhere(probe: Probe, { tree }: TreeNode): JsonNode[] {
  return [...probe.removedKeys].filter((key) => !tree?.removed.has(key));
}

export function unknownAt(run: Run, node: JsonNode, type?: TypeValue): Unknown {
  probeOf(run).used.add(node);
  return {
    ...run.unknown('a value is converted in a way that Known Types does not follow', [], type),
    from: node,
    isNotNull: true,
  };
}

export function textAt(run: Run, node: JsonNode): Unknown {
  return {
    ...run.unknown('it is the text of a JSON value', [], run.types.library('string')),
    from: node,
    isText: true,
  };
}

export function stringAt(run: Run, node: JsonNode): Value {
  const probe = probeOf(run);
  probe.used.add(node);
  let known: string | undefined;
  return {
    kind: 'string',
    from: node,
    get value(): string {
      return (known ??= probe.content(node));
    },
  };
}

export function isNumber(shape: Shape): boolean {
  return shape === 'int' || shape === 'long' || shape === 'real';
}

/** Undefined when the number does not fit the type. */
export function numberAt(run: Run, node: JsonNode, type: string): Value | undefined {
  const probe = probeOf(run);
  const shape = probe.shape(node);
  probe.used.add(node);
  if (type === 'float' || type === 'double' || type === 'decimal')
    return {
      kind: 'real',
      type,
      from: node,
      get value(): number {
        return type === 'float' ? Math.fround(Number(probe.content(node))) : Number(probe.content(node));
      },
    };
  if (!isIntegerType(type)) return undefined;
  if (type === 'long' ? shape !== 'real' : type === 'int' && shape === 'int')
    return {
      kind: 'integer',
      type,
      from: node,
      get value(): bigint {
        return BigInt(probe.content(node));
      },
    };
  const whole = /^-?\d+$/.test(probe.content(node)) ? BigInt(probe.content(node)) : undefined;
  return whole !== undefined && wrapped(whole, type).value === whole
    ? { ...wrapped(whole, type), from: node }
    : undefined;
}

/** What the JSON plainly is as a scalar type. Undefined where libraries differ, or convert. */
export function scalarAt(run: Run, node: JsonNode, type: TypeValue): Value | undefined {
  const shape = shapeAt(run, node);
  if (type.symbol) return undefined;
  if (type.name === 'string') return shape === 'string' || shape === 'key' ? stringAt(run, node) : undefined;
  if (type.name === 'bool' && (shape === 'true' || shape === 'false')) {
    probeOf(run).used.add(node);
    return { ...bool(shape === 'true'), from: node };
  }
  return isNumber(shape) ? numberAt(run, node, type.name) : undefined;
}

/** What a serializer makes of a value that it reads without throwing. */
export function valueAt(run: Run, node: JsonNode, declared: TypeValue, read: HandBack): Value {
  const probe = probeOf(run);
  const type = withoutNullable(declared);
  const shape = shapeAt(run, node);
  const own = { ...read, type: run.types.nameOf(type), fillsInstance: false };
  if (
    !type.symbol &&
    /^J(?:Token|Object|Array|Value|Container)$/.test(type.name) &&
    (shape !== 'null' || type.name === 'JToken')
  )
    return jsonAt('token', node);
  if (!type.symbol && /^Json(?:Element|Document)$/.test(type.name)) return jsonAt('element', node);
  if (shape === 'null') return isValueType(declared) ? unknownAt(run, node, type) : NULL;
  if (!type.symbol && /^Json(?:Node|Object|Array|Value)$/.test(type.name)) return jsonAt('node', node);
  const [usual = 'element', ...others] =
    run.codebase.binder.symbols.libraries.withId(read.settings.serializer).trees?.flavours ?? [];
  if (type.name === 'object' && (shape === 'object' || shape === 'array') && !read.settings.options.typeNames)
    return jsonAt(usual, node);
  const [key, item] = shapeOf(type) === 'dictionary' && shape === 'object' ? type.args : [];
  if (
    key?.name === 'string' &&
    !item.symbol &&
    /^(?:object|JToken|JsonElement|JsonNode)$/.test(item.name) &&
    !read.settings.options.typeNames
  ) {
    const flavour = item.name === 'JsonNode' && others.includes('node') ? 'node' : usual;
    return {
      ...jsonAt(flavour, node),
      isDictionary: flavour === 'token' && item.name === 'object' ? 'of-objects' : 'of-trees',
    };
  }
  if (type.name === 'Guid' && !type.symbol && shape === 'string')
    return (
      run.language.model(run, ['Guid.Parse'], NULL, [{ value: stringAt(run, node) }]) ?? unknownAt(run, node, type)
    );
  const mayBeCompiled = !type.symbol && shape !== 'object' && shape !== 'array';
  if (kindOf(type) === 'enum' || (mayBeCompiled && enumEntriesOf(run, type))) {
    const value = probe.ask(node, (tree, at, serializers) => serializers.enumAt(tree, at, own), 'enum');
    return typeof value === 'bigint' ? { kind: 'enum', type, value, from: node } : unknownAt(run, node, type);
  }
  const element = shapeOf(type) === 'list' ? elementTypeOf(run, type) : undefined;
  if (element && shape === 'array') {
    return {
      kind: 'sequence',
      *items(other) {
        for (const child of probe.children(node)) yield sure(valueAt(asRun(other), child, element, read));
      },
    };
  }
  if (type.symbol && shape === 'object' && !run.types.ancestryOf(type).some(shapeOf))
    return Object.assign(run.instance(type), { source: { node, read: own } });
  return scalarAt(run, node, type) ?? unknownAt(run, node, type);
}

/** A member of an object that a serializer has read. Undefined when the JSON does not set it. */
export function memberAt(
  run: Run,
  { node, read }: { node: JsonNode; read: HandBack },
  name: string,
  type: TypeValue | undefined,
): Value | undefined {
  const probe = probeOf(run);
  const key = probe.ask(node, (tree, at, serializers) => serializers.keyOf(tree, at, read, name), `member ${name}`);
  if (key === NO_NODE) return undefined;
  if (typeof key !== 'number' || !type) return { ...unknownAt(run, node, type), isNotNull: false };
  const value = probe.first(key);
  probe.used.add(value);
  return valueAt(run, value, type, read);
}
