// Finds what is wrong with a class itself, by the checks that the serializer's conventions name.
import type { FaultCheck } from '../../../model/conventions';
import type { ContractFacts, TypeFault } from '../../../model/faults';
import type { TypeExpression } from '../../../model/typeExpression';
import type { TypeSymbol } from '../../symbols/symbols';
import { calledConstructor } from '../construction';
import { programFactsOf } from '../programFacts';
import { strayAttributesOf } from '../strayAttributes';
import type { ContractContext } from '../context';
import { collectionFaults } from './collections';
import { constructorFaults } from './constructors';
import { dataContractFaults } from './dataContracts';
import { derivedTypeFaults, writtenOnlyTypes } from './derivedTypes';
import { memberFaults } from './members';
import { parameterFaults } from './parameters';
import { propertyFaults, propertyTypes } from './properties';
import { isFullyVisible } from './sight';

const CHECKS: Readonly<Record<FaultCheck, (context: ContractContext, symbol: TypeSymbol) => TypeFault[]>> = {
  'derived-types': derivedTypeFaults,
  properties: propertyFaults,
  members: memberFaults,
  constructors: constructorFaults,
  parameters: parameterFaults,
  collections: collectionFaults,
  'data-contracts': dataContractFaults,
};

export function contractFactsOf(context: ContractContext, symbol: TypeSymbol): ContractFacts | undefined {
  const { checks } = context.conventions;
  if (checks.length === 0 || symbol.parts[0].kind === 'enum' || !isFullyVisible(context, symbol)) return undefined;
  return {
    faults: checks.flatMap((check) => CHECKS[check](context, symbol)),
    alsoPrepared: checks.includes('properties') ? preparedTypesOf(context, symbol) : [],
    takesArguments: !context.isCollection(symbol) && (calledConstructor(context, symbol)?.parameters.length ?? 0) > 0,
    strays: () => strayAttributesOf(context, symbol),
  };
}

/** Older versions work out a contract only when they need it. */
function preparedTypesOf(context: ContractContext, symbol: TypeSymbol): TypeExpression[] {
  const { oldestVersion } = programFactsOf(context);
  return [
    ...(oldestVersion >= 8 ? propertyTypes(context, symbol) : []),
    ...(oldestVersion >= 10 ? writtenOnlyTypes(context, symbol) : []),
  ];
}
