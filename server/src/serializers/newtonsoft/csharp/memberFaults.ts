// Members that Json.NET refuses: two of one class with one name, and extension data that cannot hold any.
import type { TypeFault } from '../../../model/faults';
import { formatTypeExpression } from '../../../model/typeExpression';
import { siteOf, type OwnedMember, type TypeSymbol } from '../../../csharp/symbols/symbols';
import { ignoreMember } from '../../../csharp/writing/repairs';
import { layoutOf, whySkipped } from '../../../csharp/contracts/access';
import { attributesOfMember, dataMembersOf, isPublic, memberTypeIn } from '../../../csharp/contracts/dataMembers';
import { wireNameOf } from '../../../csharp/contracts/memberFacts';
import { originOf, type ContractContext } from '../../../csharp/contracts/context';
import { readsByMembers } from '../../../csharp/contracts/faults/sight';
import { holdsNoExtensionData } from '../../../csharp/contracts/faults/collections';

export function memberFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const layout = layoutOf(context, symbol);
  if (!readsByMembers(context, symbol) || layout === 'fields') return [];
  const className = symbol.parts[0].name;
  const levels = context.binder.lineageOf(symbol).map((owner) => dataMembersOf(context, owner));
  const faults: TypeFault[] = [];
  const at = ({ member, part }: OwnedMember, cause: string, ...ignorable: OwnedMember[]): number =>
    faults.push({
      moment: 'setup',
      cause,
      origin: originOf(part.file, member.nameSpan),
      repairs: () => ignorable.flatMap((each) => ignoreMember(context, each)),
    });
  // A member of a subclass replaces any inherited one with its name, in C# or in JSON.
  const [replacedInCode, replacedInJson] = [new Set<string>(), new Set<string>()];
  for (const [level, members] of levels.entries()) {
    const byName = new Map<string, OwnedMember>();
    const inherited = levels.slice(level + 1).flat();
    for (const owned of members.filter(({ member }) => !replacedInCode.has(member.name))) {
      const { member } = owned;
      const attributes = attributesOfMember(context, symbol, owned, inherited);
      if (attributes.has('JsonExtensionData')) {
        const type = memberTypeIn(context, symbol, owned);
        if (holdsNoExtensionData(context, owned, type, /^(?:object|JToken)$/))
          at(owned, `${className}.${member.name} has [JsonExtensionData] and is a ${formatTypeExpression(type)}`);
        continue;
      }
      // A member that cannot be set is still listed, for writing.
      const candidate = { member, attributes, isPublic: isPublic(owned), isConstructed: true, mayHoldValue: false };
      const skip = whySkipped(context, symbol, layout, {
        ...candidate,
        nature: () => 'object',
        site: siteOf(owned.part),
      });
      const name = skip ? undefined : wireNameOf(context, symbol, member.name, attributes);
      if (name === undefined || replacedInJson.has(name) || member.modifiers.includes('override')) continue;
      const other = byName.get(name);
      if (other)
        at(
          owned,
          `${member.name} and ${other.member.name} of ${className} both have the JSON name "${name}"`,
          owned,
          other,
        );
      byName.set(name, owned);
    }
    for (const { member } of members) replacedInCode.add(member.name);
    for (const name of byName.keys()) replacedInJson.add(name);
  }
  return faults;
}
