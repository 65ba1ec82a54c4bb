// How Json.NET reads scalars: it converts between kinds where it can.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { PrimitiveName } from '../../model/types';
import { isEpochDate, isIsoDay, isTimeOfDay, parseDate } from '../values/dates';
import {
  anyCase,
  equalsIgnoringCase,
  orByPolicy,
  parseEnum,
  readTruncatedEnumNumber,
  type NameMatcher,
} from '../values/enums';
import { DASHED_GUID, isBase64, isEmptyString, isUri, isVersion } from '../values/formats';
import { parseInvariant } from '../values/invariant';
import {
  fits,
  HEX,
  INTEGER,
  INTEGER_RANGES,
  integerIn,
  isNumeric,
  isReal,
  NON_FINITE,
  parseReal,
  readRounded,
} from '../values/numbers';
import { becomes, THROWS, throwsUnless, type Outcome } from '../values/outcome';
import { valueRules } from '../values/reading';
import type { ValueOptions } from '../values/valueRules';

const OCTAL = /^0[0-7]+$/;
const ISO_MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?$/;
/** These are read straight from the text, which refuses a fraction. The rest go through `Convert`, which rounds. */
const READ_AS_INT = new Set(['byte', 'short', 'int']);

const matchesName: NameMatcher = (member, name) =>
  anyCase(member, name) || equalsIgnoringCase(member.codeName ?? member.name, name);

export const newtonsoftValues = valueRules({
  primitive,
  enum(type, tree, node, options) {
    const kind = tree.kind(node);
    if (kind === 'string')
      return options.enumNames ? parseEnum(type, tree.content(node), orByPolicy(matchesName, options)) : THROWS;
    if (kind === 'boolean') return becomes(tree.source(node) === 'true' ? 1 : 0);
    if (kind !== 'number') return THROWS;
    return withRadix(tree.source(node), (text) => readTruncatedEnumNumber(type, integerIn(INTEGER, text)));
  },
  meansNull: ({ name }, tree, node) =>
    isEmptyString(tree, node) ||
    (tree.kind(node) === 'word' && !READ_AS_INT.has(name) && !isReal(name) && !/^(?:bool|DateTime)/.test(name)),
  key: (type, key, asValue) => (type.name === 'decimal' ? parseInvariant('decimal', key) : asValue()),
});

/** Reading ahead (`hintAnywhere`) loads a string that looks like a date as one. A converter's load does not. */
function primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode, options: ValueOptions): Outcome {
  switch (tree.kind(node)) {
    case 'string':
      return name === 'string' && !options.hintAnywhere ? undefined : fromString(name, tree.content(node), options);
    case 'number':
      if (name === 'string' && !options.isLoaded) return undefined;
      return withRadix(tree.source(node), (text) => fromNumber(name, text, options));
    case 'boolean':
      if (name === 'bool' || name === 'string') return undefined;
      return INTEGER_RANGES.has(name) && !READ_AS_INT.has(name)
        ? becomes(tree.source(node) === 'true' ? 1 : 0)
        : THROWS;
    case 'array':
      return throwsUnless(
        name === 'byte[]' && tree.elements(node).every((item) => fits('byte', integerIn(INTEGER, tree.source(item)))),
      );
    case 'object':
      return throwsUnless(name === 'byte[]' && isWrappedBytes(tree, node));
    case 'word':
      return throwsUnless(name === 'Uri' || name === 'Version');
    default:
      return THROWS;
  }
}

/** The reader itself unwraps these, whatever TypeNameHandling says. */
function isWrappedBytes(tree: JsonTree, object: JsonNode): boolean {
  const [hint, value, ...rest] = tree.keys(object);
  const isWrapper = value !== undefined && rest.length === 0 && tree.says(hint, '$type') && tree.says(value, '$value');
  return isWrapper && tree.content(hint + 1).startsWith('System.Byte[]') && isBase64(tree.content(value + 1));
}

/** `0x1F` is hexadecimal, and `012` is octal, which its writer seldom knows. */
function withRadix(text: string, read: (decimal: string) => Outcome): Outcome {
  if (HEX.test(text)) return read(String(BigInt(text)));
  if (!/^0\d/.test(text)) return read(text);
  if (!OCTAL.test(text)) return THROWS;
  const value = BigInt(`0o${text}`);
  const outcome = read(String(value));
  return outcome === THROWS || value === BigInt(text) ? outcome : becomes(value);
}

function fromNumber(name: PrimitiveName, text: string, options: ValueOptions): Outcome {
  if (name === 'string') return undefined;
  if (name === 'char') return throwsUnless(fits('ushort', integerIn(INTEGER, text)));
  if (name === 'bool') {
    if (NON_FINITE.test(text) && !options.isLoaded) return THROWS;
    return /^[01](?:\.0*)?$/.test(text) ? undefined : becomes(String(Number(text) !== 0));
  }
  if (isReal(name)) {
    const isBareEdge = name === 'decimal' && !options.isLoaded && /^-?\.|\.$/.test(text);
    return isBareEdge ? THROWS : parseReal(name, text, options.runtime === 'netframework');
  }
  if (READ_AS_INT.has(name) && !options.isLoaded) return throwsUnless(fits(name, integerIn(INTEGER, text)));
  return isNumeric(name) ? readRounded(name, text) : THROWS;
}

function fromString(name: PrimitiveName, text: string, options: ValueOptions): Outcome {
  switch (name) {
    case 'string':
      return looksLikeDate(text) ? becomes('the date in another format') : undefined;
    case 'DateTime':
    case 'DateTimeOffset':
      return isEpochDate(text) ? undefined : parseDate(text);
    case 'DateOnly':
      return throwsUnless(isIsoDay(text));
    case 'TimeOnly':
      return /^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(text) ? becomes('the time alone') : throwsUnless(isTimeOfDay(text));
    case 'Uri':
      return throwsUnless(isUri(text) && !(looksLikeDate(text) && (options.hintAnywhere || !options.isLoaded)));
    case 'Version':
      return throwsUnless(text === '' || isVersion(text));
    case 'byte[]':
      return DASHED_GUID.test(text) ? becomes('the bytes of a Guid') : throwsUnless(isBase64(text));
    default:
      return isReal(name) ? parseReal(name, text, options.runtime === 'netframework') : parseInvariant(name, text);
  }
}

/** The serializer makes a DateTime of such a string unless it has been asked for a string. */
function looksLikeDate(text: string): boolean {
  return text.startsWith('/Date(') ? isEpochDate(text) : ISO_MOMENT.test(text) && !parseDate(text);
}
