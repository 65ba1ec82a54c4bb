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
  if (context.honours('SystemTextJson')) return attributes.has('JsonPropertyName') ? [] : add('JsonPropertyName');
  // Json.NET would no longer pass the value to the constructor's parameter, and has no other way to set it.
  if (context.honours('Newtonsoft') && member.kind === 'property' && !member.setter && !isPositional(owned)) return [];
  const property = attributes.get('JsonProperty');
  if (property)
    return property.argument('propertyName', 0)
      ? []
      : withArgument(property, `PropertyName = ${literal}`, titled('JsonProperty'));
  const marking = honoursDataMember(context, context.symbols.of(part)) ? attributes.get('DataMember') : undefined;
  if (marking) return marking.argument('Name') ? [] : withArgument(marking, `Name = ${literal}`, titled('DataMember'));
  return context.honours('Newtonsoft') ? add('JsonProperty') : [];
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
