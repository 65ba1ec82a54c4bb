// Every rule, by its code.
import type { RuleCode } from '../model/ruleCodes';
import { ambiguousShape } from './ambiguousShape';
import { appendedList } from './appendedList';
import { duplicateMember } from './duplicateMember';
import { incompatibleType } from './incompatibleType';
import { invalidMetadata } from './invalidMetadata';
import { invalidReference } from './invalidReference';
import { invalidTypeMap } from './invalidTypeMap';
import { invalidValue } from './invalidValue';
import { limitExceeded } from './limitExceeded';
import { mismatchedHint } from './mismatchedHint';
import { misplacedHint } from './misplacedHint';
import { missingHint } from './missingHint';
import { missingMember } from './missingMember';
import { renamedType } from './renamedType';
import { syntax } from './syntax';
import { unknownMember } from './unknownMember';
import { unknownType } from './unknownType';
import { unmatchedShape } from './unmatchedShape';
import { unregisteredType } from './unregisteredType';
import { unusableType } from './unusableType';
import type { Rule } from './rule';

export const RULES: { readonly [Code in RuleCode]: Rule<Code> } = {
  'unknown-type': unknownType,
  'unregistered-type': unregisteredType,
  'incompatible-type': incompatibleType,
  'renamed-type': renamedType,
  'missing-hint': missingHint,
  'misplaced-hint': misplacedHint,
  'mismatched-hint': mismatchedHint,
  'ambiguous-shape': ambiguousShape,
  'unmatched-shape': unmatchedShape,
  'unknown-member': unknownMember,
  'missing-member': missingMember,
  'duplicate-member': duplicateMember,
  'appended-list': appendedList,
  'invalid-value': invalidValue,
  'invalid-reference': invalidReference,
  'invalid-metadata': invalidMetadata,
  'unusable-type': unusableType,
  syntax,
  'invalid-type-map': invalidTypeMap,
  'limit-exceeded': limitExceeded,
};
