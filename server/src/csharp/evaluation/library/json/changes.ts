// Code that changes a tree. A removed key is followed; after any other change, what it touches is unknown.
import { NO_NODE, type JsonNode } from '../../../../json/tree';
import { collection } from '../../values/collections';
import { bool, NULL, sourceOf, stringOf, type Value } from '../../values/values';
import { modelsOn, notModelled, type Call, type Family } from '../model';
import { keyIn, onTrees } from './trees';
import { probeOf, shapeAt, unknownAt, type TreeNode } from './values';

function markChanged({ node: own }: TreeNode, { run, name, args }: Call): Value {
  const probe = probeOf(run);
  const shape = probe.shape(own);
  const isInPlace =
    (shape === 'object' || shape === 'array') &&
    !/^Replace(?!All)|Self$/.test(name) &&
    !(name === 'Remove' && args.length === 0);
  const node = isInPlace || own === probe.root ? own : probe.parent(own);
  const key = shape === 'object' && /^(?:this=|(?:Try)?Add|Remove)$/.test(name) ? stringOf(args[0]) : undefined;
  if (!probe.changed.has(node)) probe.changedKeys.set(node, new Set());
  if (key === undefined) probe.changedKeys.delete(node);
  else probe.changedKeys.get(node)?.add(key.toLowerCase());
  probe.changed.add(node);
  return NULL;
}

function keyToRemove(target: TreeNode, call: Call): JsonNode | undefined {
  const shape = shapeAt(call.run, target.node);
  if (call.args.length === 0) return shape === 'key' ? target.node : undefined;
  return shape === 'object' ? keyIn(call, target) : undefined;
}

export const JSON_CHANGES: Family = [
  ...modelsOn('json', {
    'Remove(name/propertyName/key/item?)': (target: TreeNode, call) => {
      const key = keyToRemove(target, call);
      if (key === undefined || (call.run.state.conditions.length > 0 && key !== NO_NODE))
        return markChanged(target, call) && notModelled(call);
      for (const removed of key === NO_NODE ? [] : [probeOf(call.run).removedKeys, target.tree?.removed])
        removed?.add(key);
      return bool(key !== NO_NODE);
    },
    'this= Add TryAdd AddFirst AddAfterSelf AddBeforeSelf Insert Replace ReplaceAll ReplaceWith Merge RemoveAt RemoveAll Clear(...)':
      (target, call) => {
        for (const arg of call.args)
          for (const node of [arg.kind === 'json' ? arg.node : sourceOf(arg)])
            if (node !== undefined) probeOf(call.run).escaped.add(node);
        return markChanged(target, call);
      },
  }),
  // What is done to the tokens that these give is not seen.
  ...onTrees('token', {
    'Descendants DescendantsAndSelf SelectTokens(...)': (target, call) => {
      markChanged(target, call);
      return collection(call.run, [{ value: unknownAt(call.run, target.node), certainty: 'many' }]);
    },
  }),
];
