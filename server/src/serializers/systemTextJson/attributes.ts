// System.Text.Json's attributes.
import type { AttributeLibrary } from '../../model/conventions';

export const textJsonAttributes: AttributeLibrary = {
  namespace: 'System.Text.Json.Serialization',
  names: [
    'JsonPolymorphic',
    'JsonDerivedType',
    'JsonPropertyName',
    'JsonInclude',
    'JsonStringEnumMemberName',
    'JsonNumberHandling',
    'JsonObjectCreationHandling',
    'JsonUnmappedMemberHandling',
    'JsonIgnore',
    'JsonRequired',
    'JsonConstructor',
    'JsonExtensionData',
    'JsonConverter',
  ],
  naming: { attribute: 'JsonPropertyName', parameter: 'name' },
  including: ['JsonInclude'],
  enumConverter: 'JsonStringEnumConverter',
  hasDerivedConverterAttributes: true,
  enums: {
    JsonIgnoreCondition: 'Never Always WhenWritingDefault WhenWritingNull WhenWriting WhenReading',
    JsonNumberHandling: 'Strict AllowReadingFromString WriteAsString - AllowNamedFloatingPointLiterals',
    JsonObjectCreationHandling: 'Replace Populate',
    JsonUnknownDerivedTypeHandling: 'FailSerialization FallBackToBaseType FallBackToNearestAncestor',
    JsonUnmappedMemberHandling: 'Skip Disallow',
  },
  contractCode:
    /\b(?:JsonTypeInfoKind|PolymorphismOptions|WithAddedModifier|IJsonTypeInfoResolver)\b|\.CreateObject\b|\bModifiers\s*=\s*\{|:\s*DefaultJsonTypeInfoResolver\b|Resolver\w*\.Modifiers\b/,
  resolvers: ['System.Text.Json.Serialization.Metadata.DefaultJsonTypeInfoResolver'],
};
