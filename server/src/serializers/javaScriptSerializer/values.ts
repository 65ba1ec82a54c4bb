// How JavaScriptSerializer reads scalars: it prints each as text, and hands that to the type's TypeConverter.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { PrimitiveName } from '../../model/types';
import { isEpochDate, parseDate } from '../values/dates';
import { parseEnum } from '../values/enums';
import { isEmptyString, isUri } from '../values/formats';
import { parseInvariant } from '../values/invariant';
import { fits, integerIn, isReal, NON_FINITE, PADDED_INTEGER, readReal, wholeValue } from '../values/numbers';
import { becomes, THROWS, throwsUnless, type Outcome } from '../values/outcome';
import { valueRules } from '../values/reading';

/** An object in the place of a value type builds the default value, and its members are ignored. */
const DEFAULTED = becomes('the default');

export const javaScriptSerializerValues = valueRules({
  examples: { 'byte[]': 'an array of numbers from 0 to 255', Version: 'null, since no Version can be read' },
  primitive,
  enum: (type, tree, node) => (tree.kind(node) === 'object' ? DEFAULTED : parseEnum(type, printed(tree, node))),
  meansNull: (_, tree, node) => isEmptyString(tree, node),
  null: (type) => throwsUnless(type.name === 'char'),
  key: () => THROWS,
});

function primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode): Outcome {
  const kind = tree.kind(node);
  if (kind === 'array')
    return throwsUnless(name === 'byte[]' && tree.elements(node).every((item) => !primitive('byte', tree, item)));
  if (kind === 'object') return name === 'string' || name === 'Uri' || name === 'byte[]' ? THROWS : DEFAULTED;
  // Only the escaped form is taken for a date.
  if (kind === 'string' && tree.text.startsWith('\\/Date(', tree.start(node) + 1) && isEpochDate(tree.content(node))) {
    if (name === 'string') return becomes('the date in another format');
    return throwsUnless(name === 'DateTime' || name === 'DateTimeOffset');
  }
  if (name === 'string') return undefined;
  const text = printed(tree, node);
  switch (name) {
    case 'char':
      return throwsUnless(text.length <= 1);
    case 'DateTime':
    case 'DateTimeOffset':
    case 'DateOnly':
    case 'TimeOnly':
      return text === '' ? DEFAULTED : parseDate(text);
    case 'bool':
    case 'TimeSpan':
    case 'Guid':
      return parseInvariant(name, text);
    case 'Uri':
      return throwsUnless(isUri(text));
    case 'Version':
    case 'byte[]':
      return THROWS;
    default:
      if (isReal(name)) return NON_FINITE.test(text) ? throwsUnless(name !== 'decimal') : readReal(name, text, true);
      return throwsUnless(fits(name, integerOf(text)));
  }
}

/** A number with an exponent is parsed as a double, so `1e2` prints as `100`, whereas `1.0` stays a decimal. */
function printed(tree: JsonTree, node: JsonNode): string {
  const text = tree.content(node).trim();
  return tree.kind(node) === 'number' && /e/i.test(text) ? String(wholeValue(text) ?? text) : text;
}

function integerOf(text: string): bigint | undefined {
  const hex = /^(?:0x|&h|#)([0-9a-f]+)$/i.exec(text);
  return hex ? BigInt(`0x${hex[1]}`) : integerIn(PADDED_INTEGER, text);
}
