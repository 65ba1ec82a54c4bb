// How DataContractJsonSerializer sees classes in source, and which it cannot build.
import type { SourceConventions } from '../../model/conventions';
import type { TypeFault } from '../../model/faults';
import { cached } from '../../model/groups';
import type { ClassType, Type } from '../../model/types';
import { gridFault, libraryNameOf, listedOn, type ContractRules } from '../contractRules';
import { contractOf } from '../hints/contractNames';
import { COMMON_CONVENTIONS } from '../serializer';

const NO_COLLECTION = /^(?:IReadOnly\w+|ISet|IImmutable\w+)$/;

export const dataContractConventions: SourceConventions = {
  ...COMMON_CONVENTIONS,
  attributes: ['DataContract', 'Serializable'],
  needsGetter: true,
  membersPerClass: true,
  fills: 'collections',
  hasConverters: false,
  readsGrids: false,
  selfReading: ['ISerializable', 'IXmlSerializable'],
  registersWith: 'KnownType',
};

export const dataContractContracts: ContractRules = {
  preparedWith: (type) => [
    ...listedOn(type),
    ...type.bases.filter((base) => base.kind === 'class' && !base.declaration.isInterface),
  ],
  preparesForNull: true,
  preparesItems: false,
  faultOf(type) {
    if (type.kind === 'class') return sharedContract(type);
    // Its value is read as an `object[]`, which only suits an interface that takes any object.
    if (
      NO_COLLECTION.test(libraryNameOf(type)) &&
      type.args.some((arg) => arg.kind !== 'object' && arg.kind !== 'unchecked')
    )
      return { moment: 'creation', cause: `${type.shortName} is not one of the collection interfaces that it knows` };
    return gridFault(type, 'setup');
  },
};

/** Two of a class's own known types that a hint could not tell apart. */
function sharedContract(type: ClassType): TypeFault | undefined {
  const byContract = new Map<string, Type>();
  for (const { type: known, declaration } of type.declaration.contractFacts ? type.knownTypes : []) {
    const isTold =
      known.kind === 'class' &&
      known.args.length === 0 &&
      known.declaration.contractFacts &&
      !known.declaration.isInterface;
    const contract = isTold && !type.declaration.moreKnownTypes ? contractOf(known) : undefined;
    if (!contract) continue;
    const other = cached(byContract, `${contract.name}:${contract.namespace}`, () => known);
    const cause = `${other.name} and ${known.name}, both known types of ${type.shortName}, have one contract name`;
    if (other !== known) return { moment: 'setup', cause, origin: declaration.origin, isInList: true };
  }
  return undefined;
}
