// How System.Text.Json reads scalars: one JSON kind and one format for each type.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { SerializerOptions } from '../../model/options';
import type { PrimitiveName } from '../../model/types';
import { isClockDuration, isIsoDate, isIsoDay, isTimeOfDay } from '../values/dates';
import { anyCase, orByPolicy, parseEnum, readEnumNumber, takesNames, type NameMatcher } from '../values/enums';
import { BOOLEAN_WORD, DASHED_GUID, isBase64, isUri, isVersion } from '../values/formats';
import { fits, INTEGER_RANGES, integerIn, isNumeric, isReal, NON_FINITE, readReal } from '../values/numbers';
import { THROWS, throwsUnless, type Outcome } from '../values/outcome';
import { valueRules } from '../values/reading';

/** A name given by an attribute must be written exactly. */
const matchesName: NameMatcher = (member, name) => (member.codeName ? member.name === name : anyCase(member, name));

export const systemTextJsonValues = valueRules({
  primitive,
  enum(type, tree, node, options) {
    if (tree.kind(node) === 'number')
      return readEnumNumber(type, integerFor(type.underlying ?? 'int', tree.source(node)));
    const takesName = tree.kind(node) === 'string' && takesNames(type, options);
    return takesName ? parseEnum(type, tree.content(node), orByPolicy(matchesName, options)) : THROWS;
  },
  key: (type, key, asValue) => (type.name === 'bool' ? throwsUnless(BOOLEAN_WORD.test(key)) : asValue()),
});

const FORMATS: Partial<Record<PrimitiveName, (text: string) => boolean>> = {
  char: (text) => text.length === 1,
  DateTime: isIsoDate,
  DateTimeOffset: isIsoDate,
  DateOnly: isIsoDay,
  TimeOnly: isTimeOfDay,
  TimeSpan: isClockDuration,
  Guid: (text) => DASHED_GUID.test(text),
  Uri: isUri,
  Version: (text) => isVersion(text) && text === text.trim(),
  'byte[]': isBase64,
};

function primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode, options: SerializerOptions): Outcome {
  const kind = tree.kind(node);
  if (name === 'string') return throwsUnless(kind === 'string');
  if (name === 'bool') return throwsUnless(kind === 'boolean');
  if (!isNumeric(name)) return throwsUnless(kind === 'string' && FORMATS[name]?.(tree.content(node)) === true);
  if (kind !== 'number' && kind !== 'string') return THROWS;
  const text = tree.content(node);
  if (!isReal(name)) return throwsUnless(fits(name, integerFor(name, text)));
  if (kind === 'string' && NON_FINITE.test(text)) return throwsUnless(name !== 'decimal');
  return readReal(name, text, kind === 'string' || options.runtime === 'netframework');
}

/** An unsigned type takes no sign at all, not even in `-0`. */
function integerFor(name: string, text: string): bigint | undefined {
  return integerIn(INTEGER_RANGES.get(name)?.min === 0n ? /^\d+$/ : /^[+-]?\d+$/, text);
}
