// How each serializer sees classes in source.
import type { SourceConventions } from '../model/conventions';

const plain: SourceConventions = {
  attributes: [],
  publicFields: true,
  privateSetters: false,
  readOnlyFields: true,
  needsGetter: false,
  privatesNeedContract: false,
  membersPerClass: false,
  fills: 'nothing',
  constructorParameters: 'none',
  callsNonPublicConstructors: false,
  hasConverters: true,
  readsGrids: true,
  checks: [],
  inheritsAttributes: false,
  dataMemberNeedsContract: true,
  checksRequired: true,
  requiredKeyword: false,
  enumMemberNames: false,
  fromScalar: [],
  selfReading: [],
};

export const dataContractConventions: SourceConventions = {
  ...plain,
  attributes: ['DataContract', 'Serializable'],
  needsGetter: true,
  membersPerClass: true,
  fills: 'collections',
  hasConverters: false,
  readsGrids: false,
  checks: ['data-contracts'],
  selfReading: ['ISerializable', 'IXmlSerializable'],
  registersWith: 'KnownType',
};

export const newtonsoftConventions: SourceConventions = {
  ...plain,
  attributes: ['Newtonsoft', 'DataContract'],
  fills: 'objects',
  constructorParameters: 'any',
  skippedKeysMiss: ['other-case'],
  callsNonPublicConstructors: true,
  checks: ['members', 'constructors', 'collections'],
  inheritsAttributes: true,
  namingStrategies: true,
  enumMemberNames: true,
  fromScalar: ['conversion', 'TypeConverter'],
  selfReading: ['ISerializable', 'IDynamicMetaObjectProvider'],
};

export const systemTextJsonConventions: SourceConventions = {
  ...plain,
  attributes: ['SystemTextJson'],
  publicFields: false,
  readOnlyFields: false,
  skippedKeysMiss: ['extension-data'],
  constructorParameters: 'members',
  readsGrids: false,
  checks: ['derived-types', 'properties', 'constructors', 'parameters', 'collections'],
  requiredKeyword: true,
  registersWith: 'JsonDerivedType',
};

export const serviceStackConventions: SourceConventions = {
  ...plain,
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

export const javaScriptSerializerConventions: SourceConventions = {
  ...plain,
  checks: ['constructors'],
  fromScalar: ['TypeConverter'],
};

/** Imitates no library, so it reads whatever one of them would. */
export const genericConventions: SourceConventions = {
  ...newtonsoftConventions,
  attributes: ['SystemTextJson', 'Newtonsoft', 'DataContract'],
  checks: [],
  skippedKeysMiss: undefined,
  namingStrategies: false,
  privateSetters: true,
  requiredKeyword: true,
  fromScalar: ['conversion', 'TypeConverter', 'Parse'],
};
