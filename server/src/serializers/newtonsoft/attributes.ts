// Json.NET's attributes.
import type { AttributeLibrary } from '../../model/conventions';

export const newtonsoftAttributes: AttributeLibrary = {
  namespace: 'Newtonsoft.Json',
  names: [
    'JsonProperty',
    'JsonObject',
    'JsonArray',
    'JsonDictionary',
    'JsonIgnore',
    'JsonRequired',
    'JsonConstructor',
    'JsonExtensionData',
    'JsonConverter',
  ],
  addOns: {
    JsonSubTypes: ['KnownSubType', 'KnownSubTypeWithProperty', 'FallBackSubType'],
    JsonKnownTypes: ['JsonKnownType', 'JsonKnownThisType', 'JsonKnownTypeFallback', 'JsonDiscriminator'],
  },
  naming: { attribute: 'JsonProperty', parameter: 'propertyName', property: 'PropertyName' },
  including: ['JsonProperty', 'JsonRequired'],
  enumConverter: 'StringEnumConverter',
  enums: {
    DefaultValueHandling: 'Include Ignore Populate IgnoreAndPopulate',
    MemberSerialization: 'OptOut OptIn Fields',
    MissingMemberHandling: 'Ignore Error',
    NullValueHandling: 'Include Ignore',
    ObjectCreationHandling: 'Auto Reuse Replace',
    ReferenceLoopHandling: 'Error Ignore Serialize',
    Required: 'Default AllowNull Always DisallowNull',
    TypeNameHandling: 'None Objects Arrays All Auto',
  },
  contractCode:
    /\b(?:DefaultCreator|OverrideCreator|Create(?:Object|Array|Dictionary)?Contract|ResolveContract|GetSerializableMembers|CreatePropert(?:y|ies))\b|\bTypeDescriptor\.Add|\bnew\s+(?!Default|CamelCaseProperty)\w+ContractResolver\b/,
  resolvers: ['DefaultContractResolver', 'CamelCasePropertyNamesContractResolver', 'IContractResolver'].map(
    (name) => `Newtonsoft.Json.Serialization.${name}`,
  ),
};
