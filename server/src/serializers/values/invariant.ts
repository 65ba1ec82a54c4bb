// Reads text as each type's own `Parse` method does with the invariant culture, which several serializers call.
import type { PrimitiveName } from '../../model/types';
import { parseDate, parseDuration } from './dates';
import { ANY_GUID, BOOLEAN_WORD } from './formats';
import { fits, INTEGER_RANGES, integerIn, PADDED_INTEGER, parseReal } from './numbers';
import { THROWS, throwsUnless, UNSURE, type Outcome } from './outcome';

export function parseInvariant(name: PrimitiveName, text: string): Outcome {
  switch (name) {
    case 'char':
      return throwsUnless(text.length === 1);
    case 'bool':
      return throwsUnless(BOOLEAN_WORD.test(text));
    case 'float':
    case 'double':
      return parseReal(name, text);
    case 'decimal':
      return /e/i.test(text) ? THROWS : parseReal(name, text);
    case 'DateTime':
    case 'DateTimeOffset':
      return parseDate(text);
    case 'TimeSpan':
      return parseDuration(text);
    case 'Guid':
      return throwsUnless(ANY_GUID.test(text));
    default:
      return INTEGER_RANGES.has(name) ? throwsUnless(fits(name, integerIn(PADDED_INTEGER, text))) : UNSURE;
  }
}
