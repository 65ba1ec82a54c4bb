// Collection classes of the program's own that a JSON library can neither create nor fill.
import type { TypeFault } from '../../../model/faults';
import { formatTypeExpression, type TypeExpression } from '../../../model/typeExpression';
import { siteOf, type TypeSymbol } from '../../symbols/symbols';
import type { OwnedMember } from '../../symbols/partialMembers';
import { constructorsOf, isPublicConstructor, markedConstructors } from '../construction';
import { originOf, type ContractContext } from '../context';
import { isConcrete, mayLackParts, readsByMembers } from './sight';

/** Bases that bring no way to add an item. */
const READ_ONLY = /^(?:IEnumerable|IReadOnly\w+|ReadOnly\w+)$/;

export function collectionFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const [part] = symbol.parts;
  if (readsByMembers(context, symbol) || mayLackParts(context, symbol) || !isConcrete(symbol)) return [];
  const flaw = flawOf(context, symbol);
  return flaw
    ? [{ moment: 'creation', cause: `The collection ${part.name} ${flaw}`, origin: originOf(part.file, part.nameSpan) }]
    : [];
}

function flawOf(context: ContractContext, symbol: TypeSymbol): string | undefined {
  const all = constructorsOf(symbol);
  const passesItems = context.conventions.constructorParameters === 'any';
  const takesItems = all.some(
    (each) =>
      isPublicConstructor(each) &&
      each.parameters.length === 1 &&
      context.natureOf(each.parameters[0].type, each.site) !== 'scalar',
  );
  if (passesItems && (takesItems || markedConstructors(context, symbol).length > 0)) return undefined;
  const orItems = passesItems ? ', and no constructor that takes the items' : '';
  if (context.collectionBasesOf(symbol).every((base) => READ_ONLY.test(base)))
    return `has no way to add an item${orItems}`;
  const isCallable = all.some(
    (each) =>
      each.parameters.length === 0 &&
      (isPublicConstructor(each) || (passesItems && context.options.nonPublicConstructors)),
  );
  return isCallable || all.length === 0 || symbol.parts[0].kind === 'struct'
    ? undefined
    : `has no public constructor without parameters${orItems}`;
}

/** True only for a type that surely cannot take any key with any value. */
export function holdsNoExtensionData(
  context: ContractContext,
  { member, part }: OwnedMember,
  declared: TypeExpression,
  values: RegExp,
): boolean {
  const type = declared.kind === 'nullable' ? declared.inner : declared;
  if (['scalar', 'array'].includes(context.natureOf(member.type, siteOf(part)))) return true;
  if (type.kind !== 'name' || !type.foreign || !/\b(?:I?Dictionary|I?List)$/.test(type.name) || type.args.length === 0)
    return false;
  const [key, value] = type.args.map((arg) => formatTypeExpression(arg).replace(/^.*\.|\?$/g, ''));
  const isPlain = /^(?:string|bool|int|long|double|decimal|object|JsonElement|JToken)$/;
  return value === undefined || (isPlain.test(key) && key !== 'string') || (isPlain.test(value) && !values.test(value));
}
