// How DataContractJsonSerializer reads scalars: it sees each as XML text, so quotes make no difference.
import { NO_NODE, type JsonNode, type JsonTree } from '../../json/tree';
import type { SerializerOptions } from '../../model/options';
import type { PrimitiveName } from '../../model/types';
import { isEpochDate, isIsoDate, isIsoDay, isTimeOfDay, XML_DURATION } from '../values/dates';
import { parseEnum, readEnumNumber, readTruncatedEnumNumber } from '../values/enums';
import { ANY_GUID, isEmptyContainer, isScalar, isUri } from '../values/formats';
import { parseInvariant } from '../values/invariant';
import { fits, isReal, NON_FINITE, readReal, wholeValue } from '../values/numbers';
import { becomes, THROWS, throwsUnless, UNSURE, type Outcome } from '../values/outcome';
import { valueRules } from '../values/reading';

export const dataContractValues = valueRules({
  examples: {
    DateTime: String.raw`a date such as "\/Date(1896091200000)\/"`,
    DateTimeOffset: 'an object with "DateTime" and "OffsetMinutes"',
    TimeSpan: 'a duration such as "PT1H30M"',
    Version: 'an object with "_Major", "_Minor", "_Build" and "_Revision"',
    'byte[]': 'an array of numbers from 0 to 255',
  },
  primitive,
  enum(type, tree, node, options) {
    if (!isScalar(tree, node)) return THROWS;
    const text = tree.content(node).trim();
    const value = wholeValue(text);
    if (value === undefined && options.enumNames) return parseEnum(type, text);
    return type.underlying === 'ulong' ? readEnumNumber(type, value) : readTruncatedEnumNumber(type, value);
  },
  key(type, key) {
    if (type.kind === 'enum') return parseEnum(type, key, (member, name) => member.name === name);
    return type.kind === 'primitive' ? parseInvariant(type.name, key) : UNSURE;
  },
});

const PARTS: Partial<Record<PrimitiveName, readonly (readonly [string, PrimitiveName])[]>> = {
  DateTimeOffset: [
    ['DateTime', 'DateTime'],
    ['OffsetMinutes', 'short'],
  ],
  Version: [
    ['_Major', 'int'],
    ['_Minor', 'int'],
    ['_Build', 'int'],
    ['_Revision', 'int'],
  ],
};

function primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode, options: SerializerOptions): Outcome {
  const kind = tree.kind(node);
  if (name === 'string' && kind === 'string') return undefined;
  if (name === 'byte[]') return bytes(tree, node, options);
  if (PARTS[name]) {
    return throwsUnless(
      kind === 'object' &&
        PARTS[name].every(([part, type]) => {
          const key = tree.findKey(node, part);
          return key !== NO_NODE && !primitive(type, tree, tree.valueOf(key), options);
        }),
    );
  }
  if (isScalar(tree, node)) return fromText(name, tree.content(node), options);
  return (name === 'string' || name === 'Uri') && isEmptyContainer(tree, node) ? becomes('""') : THROWS;
}

function fromText(name: PrimitiveName, written: string, options: SerializerOptions): Outcome {
  const text = written.trim();
  switch (name) {
    case 'string':
      return undefined;
    case 'char':
      return throwsUnless(written.length === 1);
    case 'bool':
      return throwsUnless(/^(?:true|false|0|1)$/.test(text));
    case 'DateTime':
      return throwsUnless(isEpochDate(text));
    case 'DateOnly':
      return throwsUnless(isIsoDay(text));
    case 'TimeOnly':
      if (isIsoDate(text) && !/T\d\d:\d\d$/.test(text)) return becomes('the time alone');
      return throwsUnless(isTimeOfDay(text) && /^\d\d:\d\d:\d\d/.test(text));
    case 'TimeSpan':
      return throwsUnless(XML_DURATION.test(text));
    case 'Guid':
      return throwsUnless(ANY_GUID.test(text));
    case 'Uri':
      return throwsUnless(isUri(text));
    default:
      if (!isReal(name)) return throwsUnless(fits(name, wholeValue(text)));
      return NON_FINITE.test(text) || /^-?INF$/.test(text)
        ? throwsUnless(name !== 'decimal')
        : readReal(name, text, options.runtime === 'netframework');
  }
}

function bytes(tree: JsonTree, node: JsonNode, options: SerializerOptions): Outcome {
  if (tree.kind(node) === 'array')
    return throwsUnless(tree.elements(node).every((item) => !primitive('byte', tree, item, options)));
  return throwsUnless(isEmptyContainer(tree, node) || tree.content(node).trim() === '');
}
