// Reads the values that are neither objects of a class nor collections.
import { mayHaveFormat } from '../../serializers/values/dateFormats';
import { NO_NODE, type JsonNode } from '../../json/tree';
import { acceptsNull, type EnumType, type PrimitiveType } from '../../model/types';
import type { ValueOptions } from '../../serializers/values/valueRules';
import type { Walk } from './walk';

export function readScalar(walk: Walk, node: JsonNode, type: PrimitiveType | EnumType, options: ValueOptions): void {
  const { tree } = walk;
  const { values } = walk.plan.serializer;
  const fault =
    type.kind === 'enum' ? values.enum(type, tree, node, options) : values.primitive(type, tree, node, options);
  if (!fault) return;
  if (type.kind === 'enum')
    return walk.reportValue(
      node,
      type,
      options.enumNamingPolicy ? values.enum(walk.plan.renamed(type), tree, node, options) : fault,
    );
  const isDate = options.dateFormat !== undefined && type.name.startsWith('DateTime') && tree.kind(node) === 'string';
  if (!isDate || !mayHaveFormat(tree.content(node), options.dateFormat)) walk.reportValue(node, type, fault);
}

/** A hinted scalar stands under `$value`, which ends the object. */
export function readWrappedScalar(walk: Walk, object: JsonNode, type: PrimitiveType | EnumType): void {
  const { tree, plan } = walk;
  const key = tree.findKey(object, '$value');
  if (key === NO_NODE) return readScalar(walk, object, type, walk.valueOptions);
  // After reading ahead, nothing checks that the root has been read to its end.
  const isSkippedAtEnd = plan.options.hintAnywhere && object === 0;
  const stray = tree
    .keys(object)
    .find((each) => (each > key && !isSkippedAtEnd) || (each < key && !walk.isConsumed(each)));
  if (stray !== undefined) {
    walk.report({
      code: 'invalid-metadata',
      tree,
      node: stray > key ? key : stray,
      effect: 'throws',
      reason: stray > key ? 'values-not-last' : 'stray',
    });
  } else if (
    walk.isAfterComment(key) ||
    (!walk.isLoaded && tree.text.slice(tree.end(key + 1), tree.end(object)).includes('/'))
  ) {
    walk.report({ code: 'invalid-metadata', tree, node: key, effect: 'throws', reason: 'beside-comment' });
  } else if (tree.kind(key + 1) !== 'null') {
    readScalar(walk, key + 1, type, plan.loadedOptions);
  } else if (!acceptsNull(type)) {
    walk.reportValue(key + 1, type, plan.serializer.values.null(type, plan.options));
  }
}
