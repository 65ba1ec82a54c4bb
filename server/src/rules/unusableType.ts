// unusable-type: the serializer cannot read this class at all.
import { NO_NODE } from '../json/tree';
import type { TypeFault } from '../model/faults';
import type { Member, Type } from '../model/types';
import type { BoundDocument } from '../resolver/analysis';
import type { Plan } from '../resolver/plan/plan';
import type { UnusableType } from '../resolver/problem';
import { fixesInCode, type Fix, type Rule } from './rule';
import { code, relatedAt, smallestSpan } from './wording';

export const unusableType: Rule<'unusable-type'> = {
  code: 'unusable-type',
  manual: {
    summary: 'The serializer cannot read this class at all.',
    explanation:
      'The class compiles, but the serializer throws on first use: it has no usable constructor, a parameter binds to no member, two members share a name, or its list of derived types is invalid. This needs `sources`, and is never reported for a type that a converter or resolver may read. It is an error on the JSON that would throw, once for each class in a file. On the guilty line of the C# it is an error if every document throws, a warning if only those that hold the class do, and information for a subclass that nothing declares or lists. The fixes add `[JsonConstructor]` or `[JsonIgnore]`, or correct a parameter. [Serializers](serializers.md#unusable-types) lists the faults.',
    example: {
      map: { serializer: 'system-text-json', sources: ['*.cs'] },
      source: `public class Tube
{
    public Tube(int length) : this(length, 1) { }
    public Tube(int length, int bore) => (Length, Bore) = (length, bore);
    public int Length { get; }
    public int Bore { get; }
}`,
      root: 'Tube',
      json: '{ "Length": 60, "Bore": 8 }',
      fix: 'Mark Tube(length, bore) with [JsonConstructor]',
    },
  },

  describe(problem, document) {
    const { tree, node, type, fault, spoilsAll } = problem;
    return {
      span: smallestSpan(tree, node),
      message: faultMessage(document.binding.plan, type, fault, spoilsAll ? document.binding.root : undefined),
      related: relatedAt(fault.origin ?? memberAround(problem, document)?.declaration.origin, 'The fault is here'),
    };
  },

  fixes: (problem, document) => repairFixes(problem.fault, memberAround(problem, document)),
};

/** `root` is given when the fault spoils every document with that root. */
export function faultMessage({ serializer }: Plan, type: Type, fault: TypeFault, root: Type | undefined): string {
  const which = root
    ? `every document that it reads as ${root.shortName}`
    : fault.key !== undefined
      ? `any document that gives ${code(fault.key)}`
      : fault.moment === 'entry'
        ? 'any entry'
        : `any document that holds ${fault.origin ? type.shortName : 'one'}`;
  return `${fault.cause}, so ${serializer.title} throws on ${which}.`;
}

/** A fault without a place of its own in source is mended at the member that has the type. */
export function repairFixes(fault: TypeFault, member: Member | undefined): Fix[] {
  return fixesInCode(fault.origin ? fault.repairs?.() : member?.declaration.repairs?.());
}

function memberAround({ tree, node, isAtValue }: UnusableType, { resolution }: BoundDocument): Member | undefined {
  if (!isAtValue || tree !== resolution.tree) return undefined;
  for (let value = node; value !== NO_NODE; value = tree.parent(value)) {
    const member = tree.kind(value) === 'key' ? undefined : resolution.memberAt(tree.keyOf(value));
    if (member) return member;
  }
  return undefined;
}
