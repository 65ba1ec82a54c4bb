// What a member's attributes say of its name, its type and whether it must be given.
import type { MemberDeclaration } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import { formatTypeExpression, type TypeExpression } from '../../model/typeExpression';
import { honoursDataMember, isPopulated, type Layout } from './access';
import type { Attribute, Attributes } from './attributes';
import { liftsRequired } from './construction';
import { converterName, enumStrategyOf, isEnumConverter, isOwnConverter, isSubtypeConverter } from './converters';
import { applyPolicy, applyStrategy } from './namingPolicy';
import { isValueType } from './sameType';
import { siteOf, typeParametersOf, type TypeSymbol } from '../symbols/symbols';
import type { MemberSyntax, TypeSyntax } from '../syntax/syntax';
import type { ContractContext } from './context';

/** Undefined when code that we cannot see gives the name. */
export function wireNameOf(
  context: ContractContext,
  symbol: TypeSymbol,
  codeName: string,
  attributes: Attributes,
): string | undefined {
  const naming: [Attribute | undefined, string, number?][] = [
    [attributes.get('JsonPropertyName'), 'name', 0],
    [attributes.get('JsonProperty'), 'propertyName', 0],
    [honoursDataMember(context, symbol) ? attributes.get('DataMember') : undefined, 'Name'],
  ];
  const strategist = [attributes.get('JsonProperty'), context.attributesOf(symbol).get('JsonObject')].find((each) =>
    each?.type('NamingStrategyType'),
  );
  const strategy = strategist?.type('NamingStrategyType');
  const applied = (name: string): string | undefined =>
    strategy
      ? applyStrategy(name, simpleNameOf(formatTypeExpression(strategy)))
      : applyPolicy(name, context.options.namingPolicy, context.conventions.namingStrategies);
  for (const [attribute, name, position] of naming) {
    if (attribute?.isUnknown(name, position)) return undefined;
    const stated = attribute?.text(name, position);
    if (stated === undefined) continue;
    // The strategy's parameters may tell it to override stated names.
    const mayBeOverridden = strategist?.argument('NamingStrategyParameters') && applied(stated) !== stated;
    return mayBeOverridden ? undefined : stated;
  }
  return applied(codeName);
}

export function requirementOf(
  context: ContractContext,
  symbol: TypeSymbol,
  layout: Layout,
  member: Pick<MemberSyntax, 'modifiers'>,
  attributes: Attributes,
): Pick<MemberDeclaration, 'required' | 'rejectsNull' | 'skipsNull'> {
  const { conventions } = context;
  const stated =
    attributes.has('JsonRequired') && !conventions.requiredKeyword
      ? 'Always'
      : attributes.get('JsonProperty')?.option('Required');
  const isRequiredMember =
    conventions.checksRequired &&
    honoursDataMember(context, symbol) &&
    attributes.get('DataMember')?.value('IsRequired') === true;
  const level =
    stated ?? (isRequiredMember ? 'AllowNull' : context.attributesOf(symbol).get('JsonObject')?.option('ItemRequired'));
  const required =
    level === 'Always' ||
    level === 'AllowNull' ||
    attributes.has('JsonRequired') ||
    (conventions.requiredKeyword && member.modifiers.includes('required') && !liftsRequired(context, symbol)) ||
    (layout === 'fields' && context.honours('Serializable') && !attributes.has('OptionalField'));
  return {
    ...(required && { required }),
    ...((level === 'Always' || level === 'DisallowNull') && { rejectsNull: true }),
    ...(ignoresNull(attributes, context.attributesOf(symbol)) && { skipsNull: true }),
  };
}

/** The member's type as the serializer reads it. `existing` is that of an object which is there before reading starts. */
export function readTypeOf(
  context: ContractContext,
  symbol: TypeSymbol,
  declared: TypeExpression,
  attributes: Attributes,
  existing?: TypeExpression,
): TypeExpression {
  const ofClass = context.attributesOf(symbol);
  const unchecked = (reason: string): TypeExpression => ({
    kind: 'unchecked',
    name: formatTypeExpression(declared),
    reason,
  });
  const converter = attributes.get('JsonConverter');
  const forItems =
    attributes.get('JsonProperty')?.type('ItemConverterType') ?? ofClass.get('JsonObject')?.type('ItemConverterType');
  const name = converter
    ? converterName(converter)
    : forItems && simpleNameOf(formatTypeExpression(forItems).split('<')[0]);
  const hasStrategy = enumStrategyOf(converter) ?? attributes.get('JsonProperty')?.argument('ItemConverterParameters');
  if (name !== undefined && isEnumConverter(name) && !hasStrategy && !isOwnConverter(context, converter))
    return readingNames(declared);
  if (name !== undefined && !(isSubtypeConverter(name) && converter?.syntax.args.length === 1))
    return unchecked(`${name} reads it`);
  if (
    existing &&
    formatTypeExpression(existing) !== formatTypeExpression(declared) &&
    isPopulated(context, symbol, attributes)
  )
    return unchecked('it is read into an existing object, whose class is unknown');
  const numbers = attributes.get('JsonNumberHandling') ?? ofClass.get('JsonNumberHandling');
  if (numbers && mayHoldNumbers(symbol, declared) && numbers.option('handling', 0) !== 'Strict')
    return unchecked('[JsonNumberHandling] changes how its numbers are read');
  // With DefaultValueHandling.Ignore in the settings, a member's default is skipped.
  const isNullDefault = context.honours('DefaultValue') && attributes.get('DefaultValue')?.value('value', 0) === null;
  const skipsNull = (ignoresNull(attributes, ofClass) || isNullDefault) && declared.kind === 'name';
  return skipsNull && isValueType(context, declared, siteOf(symbol.parts[0])) !== false
    ? { kind: 'nullable', inner: declared }
    : declared;
}

function ignoresNull(ofMember: Attributes, ofClass: Attributes): boolean {
  const stated = ofMember.get('JsonProperty')?.option('NullValueHandling');
  return (stated ?? ofClass.get('JsonObject')?.option('ItemNullValueHandling')) === 'Ignore';
}

/** A constructor's parameter inherits the member's own setting, but not the one for its items. */
export function typeNamesOf(
  ofMember: Attributes,
  ofParameter?: Attributes,
): Pick<MemberDeclaration, 'typeNames' | 'itemTypeNames'> {
  const [member, nearest] = [ofMember, ofParameter ?? ofMember].map((each) => each.get('JsonProperty'));
  return {
    typeNames: readsTypeNames(nearest, 'TypeNameHandling') ?? readsTypeNames(member, 'TypeNameHandling'),
    itemTypeNames: readsTypeNames(nearest, 'ItemTypeNameHandling'),
  };
}

/** Undefined where the attribute does not say. */
export function readsTypeNames(
  attribute: Attribute | undefined,
  setting: 'TypeNameHandling' | 'ItemTypeNameHandling',
): boolean | undefined {
  return attribute?.argument(setting) && attribute.option(setting) !== 'None';
}

/** Keeps the rank of `int[,]` in the type's name, for a serializer that cannot read one. */
export function withGrids(context: ContractContext, written: TypeSyntax, type: TypeExpression): TypeExpression {
  if (context.conventions.readsGrids) return type;
  if (written.kind === 'nullable' && type.kind === 'nullable')
    return { ...type, inner: withGrids(context, written.inner, type.inner) };
  if (written.kind === 'array' && type.kind === 'array') {
    if (!written.rank) return { ...type, element: withGrids(context, written.element, type.element) };
    const element = formatTypeExpression(type).slice(0, -'[]'.length * written.rank);
    return {
      kind: 'unchecked',
      name: `${element}[${','.repeat(written.rank - 1)}]`,
      reason: 'it has more than one dimension',
    };
  }
  const args = written.kind === 'name' ? written.parts.flatMap((part) => part.args) : [];
  if (type.kind !== 'name' || args.length === 0 || args.length !== type.args.length) return type;
  return { ...type, args: type.args.map((arg, index) => withGrids(context, args[index], arg)) };
}

const NUMERIC = /^(?:s?byte|u?short|u?int(?:\d\d)?|u?long|float|single|double|decimal)$/i;

function mayHoldNumbers(symbol: TypeSymbol, type: TypeExpression): boolean {
  const parameters = typeParametersOf(symbol.parts[0]);
  return formatTypeExpression(type)
    .split(/\W+/)
    .some((word) => NUMERIC.test(word) || parameters.includes(word));
}

function readingNames(type: TypeExpression): TypeExpression {
  if (type.kind === 'nullable') return { ...type, inner: readingNames(type.inner) };
  return type.kind === 'name' ? { ...type, readsNames: true, args: type.args.map(readingNames) } : type;
}
