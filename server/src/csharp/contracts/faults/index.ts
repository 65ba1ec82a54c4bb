// Finds what is wrong with a class itself, by the checks that the serializer's conventions name.
import type { FaultCheck } from '../../../model/conventions';
import type { ContractFacts, TypeFault } from '../../../model/faults';
import type { TypeExpression } from '../../../model/typeExpression';
import type { TypeSymbol } from '../../symbols/symbols';
import { calledConstructor } from '../construction';
import { programOf } from '../program';
import type { View } from '../view';
import { collectionFaults } from './collections';
import { constructorFaults } from './constructors';
import { dataContractFaults } from './dataContracts';
import { derivedTypeFaults, writtenOnlyTypes } from './derivedTypes';
import { memberFaults } from './members';
import { parameterFaults } from './parameters';
import { propertyFaults, propertyTypes } from './properties';
import { isInFullView } from './sight';

const CHECKS: Readonly<Record<FaultCheck, (view: View, symbol: TypeSymbol) => TypeFault[]>> = {
  'derived-types': derivedTypeFaults,
  properties: propertyFaults,
  members: memberFaults,
  constructors: constructorFaults,
  parameters: parameterFaults,
  collections: collectionFaults,
  'data-contracts': dataContractFaults,
};

export function contractFactsOf(view: View, symbol: TypeSymbol): ContractFacts | undefined {
  const { checks } = view.conventions;
  if (checks.length === 0 || symbol.parts[0].kind === 'enum' || !isInFullView(view, symbol)) return undefined;
  return {
    faults: checks.flatMap((check) => CHECKS[check](view, symbol)),
    alsoPrepared: checks.includes('properties') ? preparedTypesOf(view, symbol) : [],
    takesArguments: !view.isCollection(symbol) && (calledConstructor(view, symbol)?.parameters.length ?? 0) > 0,
  };
}

/** Older versions work out a contract only when they need it. */
function preparedTypesOf(view: View, symbol: TypeSymbol): TypeExpression[] {
  const { oldestVersion } = programOf(view);
  return [
    ...(oldestVersion >= 8 ? propertyTypes(view, symbol) : []),
    ...(oldestVersion >= 10 ? writtenOnlyTypes(view, symbol) : []),
  ];
}
