// A class that has no constructor which the serializer would call.
import type { Repair, TypeFault } from '../../../model/faults';
import { hasModifier, type TypeSymbol } from '../../symbols/symbols';
import { markConstructor } from '../../writing/repairs';
import { constructorsOf, isPublicConstructor, markedConstructors, type Constructor } from '../construction';
import { layoutOf } from '../access';
import { programFactsOf } from '../programFacts';
import { originOf, type ContractContext } from '../context';
import { isConcrete, mayLackParts, readsByMembers } from './sight';

export function constructorFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const [part] = symbol.parts;
  const { name } = part;
  const { constructorParameters, callsNonPublicConstructors } = context.conventions;
  if (!readsByMembers(context, symbol) || part.kind === 'interface') return [];
  const marked = markedConstructors(context, symbol);
  const isInspected = isConcrete(symbol) || !callsNonPublicConstructors;
  const isSure =
    callsNonPublicConstructors || programFactsOf(context).oldestVersion >= 8 || marked.every(isPublicConstructor);
  if (marked.length > 1 && isInspected && isSure) {
    const { site, nameSpan = part.nameSpan } = marked[1];
    const cause = `${name} has ${marked.length} constructors with [JsonConstructor]`;
    return [{ moment: 'setup', cause, origin: originOf(site.file, nameSpan) }];
  }
  const all = constructorsOf(symbol);
  const isExempt = part.kind === 'struct' || layoutOf(context, symbol) === 'fields' || mayLackParts(context, symbol);
  if (!isConcrete(symbol) || isExempt || all.length === 0 || marked.length > 0) return [];
  const open = all.filter(isPublicConstructor);
  const callable = callsNonPublicConstructors ? all : open;
  const takesArguments = constructorParameters !== 'none';
  if (callable.some(({ parameters }) => parameters.length === 0) || (takesArguments && open.length === 1)) return [];
  const cause = !takesArguments
    ? `${name} has no public constructor without parameters`
    : open.length === 0
      ? `${name} has no public constructor, and none has [JsonConstructor]`
      : `${name} has ${open.length} public constructors, all with parameters, and none has [JsonConstructor]`;
  const repairs = (): Repair[] => (takesArguments ? markings(context, symbol, all) : []);
  return [{ moment: 'creation', cause, origin: originOf(part.file, part.nameSpan), repairs }];
}

/** Public constructors first, and of those the one that takes the most. */
function markings(context: ContractContext, symbol: TypeSymbol, all: readonly Constructor[]): Repair[] {
  const { callsNonPublicConstructors } = context.conventions;
  const mayBeHidden = callsNonPublicConstructors || programFactsOf(context).oldestVersion >= 8;
  const isCopy = ({ parameters, site }: Constructor): boolean =>
    parameters.some(({ type }) => context.binder.symbolOf(type, site) === symbol) && parameters.length === 1;
  return all
    .filter((each) => (mayBeHidden || isPublicConstructor(each)) && !isCopy(each))
    .filter((each) => context.api.canCall?.(context, symbol, each) ?? true)
    .filter((each) => !hasModifier(symbol, 'partial') || each.span)
    .sort(
      (a, b) =>
        Number(isPublicConstructor(b)) - Number(isPublicConstructor(a)) || b.parameters.length - a.parameters.length,
    )
    .flatMap((each) => markConstructor(context, each));
}
