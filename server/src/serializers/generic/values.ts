// Scalars for a serializer that imitates no library: the JSON kind must suit, and an integer must be in range.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { PrimitiveName } from '../../model/types';
import { anyCase, orByPolicy, parseEnum, readEnumNumber, takesNames } from '../values/enums';
import { fits, isNumeric, isReal, NON_FINITE, REAL, wholeValue } from '../values/numbers';
import { THROWS, throwsUnless, type Outcome } from '../values/outcome';
import { valueRules } from '../values/reading';

export const genericValues = valueRules({
  primitive,
  enum(type, tree, node, options) {
    if (tree.kind(node) === 'number') return readEnumNumber(type, wholeValue(tree.source(node)));
    if (tree.kind(node) !== 'string' || !takesNames(type, options)) return THROWS;
    return parseEnum(
      type,
      tree.content(node),
      orByPolicy(options.caseInsensitive ? anyCase : (member, name) => member.name === name, options),
    );
  },
  key: (type, key, asValue) => (type.name === 'bool' ? throwsUnless(key === 'true' || key === 'false') : asValue()),
});

function primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode): Outcome {
  const kind = tree.kind(node);
  if (name === 'string') return throwsUnless(kind === 'string');
  if (name === 'bool') return throwsUnless(kind === 'boolean');
  if (isNumeric(name)) {
    if (kind !== 'number' && kind !== 'string') return THROWS;
    const text = tree.content(node);
    return throwsUnless(isReal(name) ? REAL.test(text) || NON_FINITE.test(text) : fits(name, wholeValue(text)));
  }
  // Libraries differ on the format of the rest, and many write times as numbers.
  const isTime = name.includes('Date') || name.includes('Time');
  return throwsUnless(kind === 'string' || (kind === 'number' && isTime) || (kind === 'array' && name === 'byte[]'));
}
