// How ServiceStack.Text sees classes in source.
import type { SourceConventions } from '../../model/conventions';
import { COMMON_CONVENTIONS } from '../serializer';

export const serviceStackConventions: SourceConventions = {
  ...COMMON_CONVENTIONS,
  attributes: ['DataContract'],
  publicFields: false,
  privateSetters: true,
  needsGetter: true,
  privatesNeedContract: true,
  dataMemberNeedsContract: false,
  checksRequired: false,
  enumMemberNames: true,
  fromScalar: ['Parse'],
};
