// Whether a serializer reads a member, and if not, why.
import { simpleNameOf } from '../../model/names';
import type { Attributes } from './attributes';
import type { Site, TypeSymbol } from '../symbols/symbols';
import type { MemberSyntax, TypeSyntax } from '../syntax/syntax';
import type { Nature, ContractContext } from './context';

/** Which members a class offers: its public ones, those with an attribute, or all its fields. */
export type Layout = 'public' | 'marked' | 'fields';

export interface Skip {
  /** Completes "… is dropped: ". */
  readonly ignored: string;
  readonly isUnseen?: true;
  readonly isByAttribute?: true;
  /** The serializer lists it, for writing. */
  readonly isReadOnly?: true;
}

export interface Candidate {
  readonly member: MemberSyntax;
  readonly attributes: Attributes;
  readonly isPublic: boolean;
  /** A parameter of the constructor that the serializer calls takes it. */
  readonly isConstructed: boolean;
  /** It may hold an instance before reading starts, which the settings do not have replaced. */
  readonly mayHoldValue: boolean;
  readonly nature: () => Nature;
  readonly site: Site;
}

export function layoutOf(context: ContractContext, symbol: TypeSymbol): Layout {
  const attributes = context.attributesOf(symbol);
  const stated = attributes.get('JsonObject')?.option('memberSerialization', 0);
  if (stated === 'OptIn') return 'marked';
  if (stated === 'Fields') return 'fields';
  if (attributes.has('JsonObject')) return 'public';
  return attributes.has('DataContract') ? 'marked' : attributes.has('Serializable') ? 'fields' : 'public';
}

export function honoursDataMember(context: ContractContext, symbol: TypeSymbol): boolean {
  return (
    context.honours('DataContract') &&
    (!context.conventions.dataMemberNeedsContract || context.attributesOf(symbol).has('DataContract'))
  );
}

export function whySkipped(
  context: ContractContext,
  symbol: TypeSymbol,
  layout: Layout,
  candidate: Candidate,
): Skip | undefined {
  const { member, attributes, isPublic, isConstructed } = candidate;
  const { conventions } = context;
  const readsDataMember = honoursDataMember(context, symbol);
  const isMarked = isMarkedBy(context, symbol, attributes);
  if (layout === 'fields' && member.kind === 'property' && !member.isAuto)
    return { ignored: 'only fields are read in this class', isUnseen: true };
  if (!isPublic && conventions.privatesNeedContract && layout !== 'marked')
    return { ignored: 'it is not public', isUnseen: true };
  if (layout !== 'fields' && !isMarked) {
    if (conventions.needsGetter && member.kind === 'property' && member.getter?.length !== 0 && isPublic)
      return { ignored: 'it has no public getter' };
    if (!isPublic) return { ignored: 'it is not public', isUnseen: true };
    if (member.kind === 'field' && !conventions.publicFields && !context.options.includeFields && !isConstructed)
      return { ignored: 'it is a field, and only properties are read', isUnseen: true };
  }
  const ignoredBy = ignoringAttribute(context, layout, attributes);
  if (ignoredBy) return { ignored: `it has [${ignoredBy}]`, isByAttribute: true };
  if (layout === 'marked' && !isMarked)
    return { ignored: `it has no [${readsDataMember ? 'DataMember' : 'JsonProperty'}]` };
  if (layout === 'fields' || isConstructed) return undefined;
  if (context.options.buildsInterfaces && symbol.parts[0].kind === 'interface') return undefined;
  const lack = lackOfSetter(context, member, isMarked);
  return lack === undefined || isFilled(context, symbol, candidate) ? undefined : { ignored: lack, isReadOnly: true };
}

function isMarkedBy(context: ContractContext, symbol: TypeSymbol, attributes: Attributes): boolean {
  return (
    context.conventions.libraries.some(({ including }) => including.some((name) => attributes.has(name))) ||
    (honoursDataMember(context, symbol) && attributes.has('DataMember'))
  );
}

/** To Json.NET, a setter that it may not call is as good as none. */
export function isGetOnly(
  context: ContractContext,
  symbol: TypeSymbol,
  layout: Layout,
  { member, attributes }: Pick<Candidate, 'member' | 'attributes'>,
): boolean {
  if (member.kind === 'property' && !member.setter) return true;
  return (
    context.conventions.fills === 'objects' &&
    layout !== 'fields' &&
    lackOfSetter(context, member, false) !== undefined &&
    lackOfSetter(context, member, isMarkedBy(context, symbol, attributes)) !== undefined
  );
}

function ignoringAttribute(context: ContractContext, layout: Layout, attributes: Attributes): string | undefined {
  const condition = attributes.get('JsonIgnore')?.option('Condition') ?? 'Always';
  if (attributes.has('JsonIgnore') && ['Always', 'WhenReading'].includes(condition)) return 'JsonIgnore';
  if (attributes.has('NonSerialized') && (layout === 'fields' || context.honours('NonSerialized')))
    return 'NonSerialized';
  return attributes.has('IgnoreDataMember') && layout === 'public' ? 'IgnoreDataMember' : undefined;
}

function lackOfSetter(
  context: ContractContext,
  { kind, modifiers, setter }: MemberSyntax,
  isMarked: boolean,
): string | undefined {
  if (kind === 'field')
    return modifiers.includes('readonly') && !(isMarked && context.conventions.readOnlyFields)
      ? 'it is read-only'
      : undefined;
  if (!setter) return 'it has no setter';
  return setter.length === 0 || isMarked || context.conventions.privateSetters ? undefined : 'its setter is not public';
}

export function isPopulated(context: ContractContext, symbol: TypeSymbol, attributes: Attributes): boolean {
  const handling =
    attributes.get('JsonObjectCreationHandling') ?? context.attributesOf(symbol).get('JsonObjectCreationHandling');
  return handling?.option('handling', 0) === 'Populate';
}

export function isReplaced({ options }: ContractContext, attributes: Attributes): boolean {
  const stated = attributes.get('JsonProperty')?.option('ObjectCreationHandling');
  return stated === undefined ? options.replaceExisting : stated === 'Replace';
}

/** Whether DataContractJsonSerializer takes the type for a collection to which it can add. */
export function isContractCollection(context: ContractContext, type: TypeSyntax, site: Site): boolean {
  if (type.kind === 'nullable') return isContractCollection(context, type.inner, site);
  if (!['collection', 'array'].includes(context.natureOf(type, site))) return false;
  const symbol = context.binder.symbolOf(type, site);
  if (!symbol && isBareEnumerable(type)) return true;
  const names = symbol
    ? context.collectionBasesOf(symbol)
    : type.kind === 'name'
      ? [type.parts[type.parts.length - 1].name]
      : ['Array'];
  return (
    (symbol && context.canAdd(symbol)) ||
    names.some((name) => !/^(?:IEnumerable|I?ReadOnly\w+|ISet|Queue|Stack)$/.test(name))
  );
}

/** It is taken for a collection that can be filled, and then found to have no `Add`. */
export function isBareEnumerable(type: TypeSyntax): boolean {
  return type.kind === 'name' && type.parts.at(-1)?.name === 'IEnumerable';
}

function isFilled(
  context: ContractContext,
  symbol: TypeSymbol,
  { member, attributes, mayHoldValue, nature, site }: Candidate,
): boolean {
  const fills = isPopulated(context, symbol, attributes) ? 'objects' : context.conventions.fills;
  if (fills === 'collections')
    return member.kind === 'property' && !member.setter && isContractCollection(context, member.type, site);
  const isFixed =
    member.type.kind === 'name' &&
    /^(?:I?Immutable|ReadOnly|IReadOnly)/.test(simpleNameOf(member.type.parts.at(-1)?.name ?? ''));
  return fills === 'objects' && mayHoldValue && !isFixed && ['collection', 'object'].includes(nature());
}
