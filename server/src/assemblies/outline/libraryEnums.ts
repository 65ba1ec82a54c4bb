// The enums in the serializers' attributes. A game's folder may lack the assemblies that would tell their members.
import type { EnumDefinition } from '../definitions';
import type { AttributeLibrary } from '../../model/conventions';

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

export function enumsOf(libraries: readonly AttributeLibrary[]): ReadonlyMap<string, EnumDefinition> {
  return new Map(libraries.flatMap(({ namespace, enums }) => inOrder(namespace, enums)));
}
