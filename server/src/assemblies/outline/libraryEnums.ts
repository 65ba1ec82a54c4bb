// The enums in the serializers' attributes. A game's folder may lack the assemblies that would tell their members.
import type { EnumDefinition } from '../definitions';

function inOrder(namespace: string, enums: Readonly<Record<string, string>>): [string, EnumDefinition][] {
  return Object.entries(enums).map(([name, members]) => [
    `${namespace}.${name}`,
    {
      underlying: 'System.Int32',
      members: members
        .split(' ')
        .flatMap((member, value) => (member === '-' ? [] : [[member, BigInt(value)] as const])),
    },
  ]);
}

/** Each member's value is its position, and `-` stands for a value without a name. */
export const LIBRARY_ENUMS: ReadonlyMap<string, EnumDefinition> = new Map([
  ...inOrder('Newtonsoft.Json', {
    DefaultValueHandling: 'Include Ignore Populate IgnoreAndPopulate',
    MemberSerialization: 'OptOut OptIn Fields',
    MissingMemberHandling: 'Ignore Error',
    NullValueHandling: 'Include Ignore',
    ObjectCreationHandling: 'Auto Reuse Replace',
    ReferenceLoopHandling: 'Error Ignore Serialize',
    Required: 'Default AllowNull Always DisallowNull',
    TypeNameHandling: 'None Objects Arrays All Auto',
  }),
  ...inOrder('System.Text.Json.Serialization', {
    JsonIgnoreCondition: 'Never Always WhenWritingDefault WhenWritingNull WhenWriting WhenReading',
    JsonNumberHandling: 'Strict AllowReadingFromString WriteAsString - AllowNamedFloatingPointLiterals',
    JsonObjectCreationHandling: 'Replace Populate',
    JsonUnknownDerivedTypeHandling: 'FailSerialization FallBackToBaseType FallBackToNearestAncestor',
    JsonUnmappedMemberHandling: 'Skip Disallow',
  }),
]);
