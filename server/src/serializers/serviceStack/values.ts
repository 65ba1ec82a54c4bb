// How ServiceStack.Text reads scalars: it parses the text of any value, quoted or not.
// A fault that throws here is swallowed by the nearest enclosing member, which the resolver takes into account.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { SerializerOptions } from '../../model/options';
import type { PrimitiveName } from '../../model/types';
import {
  isCalendarDay,
  isEpochDate,
  isIsoDate,
  isRfc1123Date,
  isTimeOfDay,
  parseDate,
  parseDuration,
  XML_DURATION,
} from '../values/dates';
import { anyCase, anyCaseWithout, parseEnum } from '../values/enums';
import { ANY_GUID, BOOLEAN_WORD, isAbsoluteUri, isBase64, isEmptyString, isScalar } from '../values/formats';
import { fits, integerIn, isReal, parseReal } from '../values/numbers';
import { becomes, THROWS, throwsUnless, type Outcome } from '../values/outcome';
import { valueRules } from '../values/reading';

const UNSIGNED_OR_NEGATIVE = /^\s*-?\d+\s*$/;
const SECONDS_IN_DAY = 86_400;
const MOST_SECONDS = 922_337_203_685;

export const serviceStackValues = valueRules({
  examples: { Uri: 'an absolute URI' },
  primitive,
  enum(type, tree, node, options) {
    if (isEmptyString(tree, node)) return becomes(0);
    return parseEnum(type, tree.content(node), options.namingPolicy === 'snake_case' ? anyCaseWithout('_') : anyCase);
  },
  meansNull: (_, tree, node) => isEmptyString(tree, node),
  null: () => becomes('the default'),
  key: (_, key, asValue) => (key === '' ? becomes('nothing') : asValue()),
});

function primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode, options: SerializerOptions): Outcome {
  if (name === 'string') return isScalar(tree, node) ? undefined : becomes('the JSON as text');
  if (name === 'byte[]' && tree.kind(node) === 'array') {
    return throwsUnless(tree.elements(node).every((item) => !primitive('byte', tree, item, options)));
  }
  const text = tree.content(node);
  if (text === '')
    return name === 'Uri' || name === 'Version' || name === 'byte[]' ? undefined : becomes('the default');
  switch (name) {
    case 'char':
      return text.length === 1 ? undefined : becomes('its first character');
    case 'bool':
      return throwsUnless(BOOLEAN_WORD.test(text) || text === '0' || text === '1');
    case 'DateTime':
      return moment(text);
    case 'DateTimeOffset':
      if (isEpochDate(text)) return undefined;
      return isRfc1123Date(text) || !/[:/-]/.test(text) ? THROWS : parseDate(text);
    case 'DateOnly':
      return moment(text) ?? (hasTimeOfDay(text) ? becomes('the day alone') : undefined);
    case 'TimeOnly':
      if (!parseReal('double', text)) return throwsUnless(seconds(text) >= 0 && seconds(text) < SECONDS_IN_DAY);
      return isTimeOfDay(text) ? undefined : text.startsWith('PT') ? duration(text) : THROWS;
    case 'TimeSpan':
      return duration(text);
    case 'Guid':
      return throwsUnless(ANY_GUID.test(text));
    case 'Uri':
      return throwsUnless(isAbsoluteUri(text) && !tree.source(node).startsWith('"\\/'));
    case 'Version':
      return text.startsWith('{') ? becomes('0.0') : THROWS;
    case 'byte[]':
      return throwsUnless(isBase64(text) && text !== ' ');
    default:
      return isReal(name) ? parseReal(name, text) : throwsUnless(fits(name, integerIn(UNSIGNED_OR_NEGATIVE, text)));
  }
}

/** A bare number counts seconds. */
function duration(text: string): Outcome {
  if (!parseReal('double', text)) return throwsUnless(Math.abs(seconds(text)) <= MOST_SECONDS);
  if (text === 'PT') return becomes('zero');
  return XML_DURATION.test(text) ? undefined : parseDuration(text);
}

function seconds(text: string): number {
  return Number(text.replaceAll(',', ''));
}

/** The format is picked by the length of the text, and `dd/MM/yyyy` has the day first. */
function moment(text: string): Outcome {
  if (isEpochDate(text)) return undefined;
  const dayFirst = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(text);
  if (dayFirst) return throwsUnless(isCalendarDay(+dayFirst[3], +dayFirst[2], +dayFirst[1]));
  if (text.length === 'yyyyMMdd'.length)
    return throwsUnless(isIsoDate(text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')));
  return parseDate(text);
}

function hasTimeOfDay(text: string): boolean {
  return isEpochDate(text) ? parseInt(text.slice('/Date('.length)) % (SECONDS_IN_DAY * 1000) !== 0 : /\d:\d/.test(text);
}
