// The .NET types that DataContractJsonSerializer reads by their private fields.
import { BUILT_INS, type BuiltIn } from '../../model/builtIns';
import { simpleNameOf } from '../../model/names';

export const CONTRACT_BUILT_INS: readonly BuiltIn[] = BUILT_INS.map((builtIn) => {
  switch (simpleNameOf(builtIn.name)) {
    case 'KeyValuePair':
      return withFields(builtIn, (name) => name.toLowerCase());
    case 'Tuple':
      return withFields(builtIn, (name) => `m_${name}`);
    // These have no `Add`, so they are no collections to it.
    case 'Stack':
    case 'Queue':
    case 'ReadOnlyCollection':
      return {
        ...builtIn,
        role: 'class',
        readsAsObject: true,
        converter: { reason: 'it is read by its private fields', inherited: true },
      };
    default:
      return builtIn;
  }
});

function withFields(builtIn: BuiltIn, fieldFor: (member: string) => string): BuiltIn {
  return {
    ...builtIn,
    members: builtIn.members?.map((member) => ({ ...member, name: fieldFor(member.name), required: true })),
  };
}
