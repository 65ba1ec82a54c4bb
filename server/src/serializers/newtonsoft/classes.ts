// How Json.NET sees classes in source, and which it cannot build.
import type { SourceConventions } from '../../model/conventions';
import { underlying } from '../../model/types';
import { isOwnObject, libraryNameOf, notFillable, type ContractRules } from '../contractRules';
import { COMMON_CONVENTIONS } from '../serializer';
import { newtonsoftAttributes } from './attributes';

export const newtonsoftConventions: SourceConventions = {
  ...COMMON_CONVENTIONS,
  libraries: [newtonsoftAttributes],
  attributes: ['DataContract', 'NonSerialized', 'MetadataType', 'DefaultValue'],
  fills: 'objects',
  constructorParameters: 'any',
  skippedKeysMiss: ['other-case'],
  callsNonPublicConstructors: true,
  requiresReadOnly: true,
  callsErrorHandlers: true,
  findsUnlistedSubtypes: true,
  inheritsAttributes: true,
  namingStrategies: true,
  enumMemberNames: true,
  fromScalar: ['conversion', 'TypeConverter'],
  selfReading: ['ISerializable', 'IDynamicMetaObjectProvider'],
};

export const newtonsoftContracts: ContractRules = {
  preparedWith: () => [],
  preparesForNull: true,
  preparesItems: true,
  faultOf(type) {
    const key = type.kind === 'dictionary' ? underlying(type.key) : undefined;
    if (key?.kind === 'class' && isOwnObject(key) && !key.fromScalar)
      return { moment: 'entry', cause: `${key.shortName} is a dictionary key and has no TypeConverter` };
    return libraryNameOf(type) === 'IReadOnlySet' ? notFillable(type) : undefined;
  },
};
