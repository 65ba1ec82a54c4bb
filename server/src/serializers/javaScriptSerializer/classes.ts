// How JavaScriptSerializer sees classes in source, and which it cannot build.
import type { SourceConventions } from '../../model/conventions';
import type { ContractRules } from '../contractRules';
import { COMMON_CONVENTIONS } from '../serializer';

export const javaScriptSerializerConventions: SourceConventions = {
  ...COMMON_CONVENTIONS,
  fromScalar: ['TypeConverter'],
};

export const javaScriptSerializerContracts: ContractRules = {
  preparedWith: () => [],
  preparesForNull: false,
  preparesItems: false,
  faultOf: () => undefined,
};
