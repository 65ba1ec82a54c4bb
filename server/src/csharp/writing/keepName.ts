// Gives a renamed member its old name on the wire, by an attribute.
import type { Repair } from '../../model/faults';
import { honoursDataMember } from '../contracts/access';
import type { Attribute } from '../contracts/attributes';
import type { ContractContext } from '../contracts/context';
import { attributesOn, isPositional } from '../contracts/dataMembers';
import type { OwnedMember } from '../symbols/symbols';
import { markMember, sharesDeclaration } from './repairs';
import { stringLiteral } from './style';

/** None where the serializer has no attribute for it, or one states a name already. */
export function keepName(context: ContractContext, owned: OwnedMember, name: string): Repair[] {
  const { member, part } = owned;
  const attributes = attributesOn(context, owned);
  const titled = (attribute: string): string => `Keep the JSON name ${JSON.stringify(name)} with [${attribute}]`;
  const literal = stringLiteral(name);
  const add = (attribute: string): Repair[] => markMember(context, owned, attribute, titled(attribute), `(${literal})`);
  if (sharesDeclaration(owned)) return [];
  const naming = context.conventions.libraries.at(0)?.naming;
  if (naming && !naming.property) return attributes.has(naming.attribute) ? [] : add(naming.attribute);
  // The value would no longer be passed to the constructor's parameter, and there is no other way to set it.
  if (naming && member.kind === 'property' && !member.setter && !isPositional(owned)) return [];
  const stated = naming && attributes.get(naming.attribute);
  if (stated)
    return stated.argument(naming.parameter, 0)
      ? []
      : withArgument(stated, `${naming.property} = ${literal}`, titled(naming.attribute));
  const marking = honoursDataMember(context, context.symbols.of(part)) ? attributes.get('DataMember') : undefined;
  if (marking) return marking.argument('Name') ? [] : withArgument(marking, `Name = ${literal}`, titled('DataMember'));
  return naming ? add(naming.attribute) : [];
}

function withArgument(
  { site: { file }, syntax: { args, span } }: Attribute,
  argument: string,
  title: string,
): Repair[] {
  const last = args.at(-1)?.end;
  const hasBrackets = file.text[span.end - 1] === ')';
  const [at, text] =
    last !== undefined ? [last, `, ${argument}`] : hasBrackets ? [span.end - 1, argument] : [span.end, `(${argument})`];
  return [{ title, edits: [{ uri: file.uri, edits: [{ start: at, end: at, text }] }] }];
}
