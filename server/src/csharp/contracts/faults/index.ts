// Finds what is wrong with a class itself, by the serializer's checks.
import type { ContractFacts } from '../../../model/faults';
import type { TypeSymbol } from '../../symbols/symbols';
import { calledConstructor } from '../construction';
import { strayAttributesOf } from '../strayAttributes';
import type { ContractContext } from '../context';
import { isFullyVisible } from './sight';

export function contractFactsOf(context: ContractContext, symbol: TypeSymbol): ContractFacts | undefined {
  const { checks, alsoPrepared } = context.api;
  if (!checks || symbol.parts[0].kind === 'enum' || !isFullyVisible(context, symbol)) return undefined;
  return {
    faults: checks.flatMap((check) => check(context, symbol)),
    alsoPrepared: alsoPrepared?.(context, symbol) ?? [],
    takesArguments: !context.isCollection(symbol) && (calledConstructor(context, symbol)?.parameters.length ?? 0) > 0,
    strays: () => strayAttributesOf(context, symbol),
  };
}
