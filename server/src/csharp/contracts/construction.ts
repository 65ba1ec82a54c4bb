// What happens before members are read: the constructor that the serializer calls, and the values already in place.
import { isOutlineUri } from '../../model/assemblyDisk';
import { memoized } from '../../model/groups';
import { named, type TypeExpression } from '../../model/typeExpression';
import { matchesOf, says } from '../syntax/search';
import { isPopulated, layoutOf } from './access';
import { Attributes } from './attributes';
import { unreadValueOf, mayBeSetUnread, mayRestateItsKey } from './unreadCode';
import { programFactsOf } from './programFacts';
import {
  hasModifier,
  ownConstructorsOf,
  ownMembersOf,
  siteOf,
  type OwnedMember,
  type Site,
  type TypeSymbol,
} from '../symbols/symbols';
import { isLiteral } from '../syntax/code/nodes';
import type { Expr } from '../syntax/code/tree';
import type { ConstructorSyntax, MemberSyntax, ParameterSyntax, TypePart } from '../syntax/syntax';
import type { ContractContext } from './context';

export interface Constructor extends ConstructorSyntax {
  readonly site: Site;
}

/** Each subclass asks for those of its base, which may have thousands of attributes to go through. */
export const constructorsOf = memoized(listConstructors);

function listConstructors(symbol: TypeSymbol): readonly Constructor[] {
  const primary = symbol.parts.flatMap((part) => {
    const { parameters } = part;
    const attributes = part.attributes.filter(({ target }) => target === 'method');
    return parameters
      ? { parameters, modifiers: ['public'], assignments: new Map(), attributes, site: siteOf(part) }
      : [];
  });
  return [
    ...primary,
    ...ownConstructorsOf(symbol).map(({ constructor, part }) => ({ ...constructor, site: siteOf(part) })),
  ];
}

export function isPublicConstructor({ modifiers }: Constructor): boolean {
  return modifiers.includes('public');
}

/** Those with a [JsonConstructor] that the serializer heeds. */
export function markedConstructors(context: ContractContext, symbol: TypeSymbol): Constructor[] {
  const marked = constructorsOf(symbol).filter(({ attributes, site }) =>
    Attributes.read(context, attributes, site).has('JsonConstructor'),
  );
  if (marked.every(isPublicConstructor) || context.conventions.callsNonPublicConstructors) return marked;
  return programFactsOf(context).newestVersion < 8 ? marked.filter(isPublicConstructor) : marked;
}

/** Undefined when the serializer passes no arguments. */
export function calledConstructor(context: ContractContext, symbol: TypeSymbol): Constructor | undefined {
  const { constructorParameters } = context.conventions;
  if (constructorParameters === 'none') return undefined;
  const all = constructorsOf(symbol);
  const marked = markedConstructors(context, symbol).at(0);
  const isStruct = symbol.parts[0].kind === 'struct';
  if (marked || (isStruct && constructorParameters === 'members') || layoutOf(context, symbol) === 'fields')
    return marked;
  const prefersPlain = context.options.nonPublicConstructors && all.some(({ parameters }) => parameters.length === 0);
  const [only, other] = all.filter(isPublicConstructor);
  if (prefersPlain || !only || other || only.parameters.length === 0) return undefined;
  return !isStruct || only.parameters.every((parameter) => setsFixedMember(symbol, parameter)) ? only : undefined;
}

/** A struct can always be made empty, so its constructor is called only for members that cannot be set afterwards. */
function setsFixedMember(symbol: TypeSymbol, { name }: ParameterSyntax): boolean {
  const namesakes = ownMembersOf(symbol)
    .map(({ member }) => member)
    .filter((member) => member.name.toLowerCase() === name.toLowerCase() && member.modifiers.includes('public'));
  const isFixed = ({ kind, modifiers, setter }: MemberSyntax): boolean =>
    kind === 'field' ? modifiers.includes('readonly') : setter?.length !== 0;
  return namesakes.length > 0 && namesakes.every(isFixed);
}

/** Whether the serializer overlooks the `required` modifier in a class, as when its constructor says that it sets them. */
export function liftsRequired(context: ContractContext, symbol: TypeSymbol): boolean {
  // Version 7 looks for the modifier only in a class that has it on a member of its own.
  const hasOwn = (part: TypePart): boolean =>
    part.body().members.some(({ modifiers }) => modifiers.includes('required'));
  if (programFactsOf(context).targets(7) && !symbol.parts.some(hasOwn)) return true;
  const called =
    calledConstructor(context, symbol) ?? constructorsOf(symbol).find(({ parameters }) => !parameters.length);
  return called !== undefined && Attributes.read(context, called.attributes, called.site).has('SetsRequiredMembers');
}

export const ANY_INSTANCE: TypeExpression = named('any');

export interface InitialValue {
  readonly value: Expr;
  readonly site: Site;
}

/** What a member holds once `symbol` is constructed, unless that is an argument of the constructor. */
export function initialValueOf(
  context: ContractContext,
  symbol: TypeSymbol,
  { member, part }: OwnedMember,
): InitialValue | undefined {
  const hasOwnField = member.kind === 'field' || member.isAuto === true;
  const holders = [member, ...(hasOwnField ? [] : backingOf(symbol, member))];
  const constructors = constructorsOf(symbol);
  const plain = constructors.filter(({ parameters }) => parameters.length === 0);
  for (const { assignments, parameters, site } of plain.length > 0 ? plain : constructors) {
    const value = holders.map(({ name }) => assignments.get(name)).find(Boolean);
    if (value && !parameters.some(({ name }) => isNamed(value, name))) return { value, site };
  }
  const value = context.symbols.of(part) === symbol ? holders.find((holder) => holder.value)?.value : undefined;
  return value && !part.parameters?.some(({ name }) => isNamed(value, name))
    ? { value, site: siteOf(part) }
    : undefined;
}

/** The members in which a property with a getter of its own may keep its value. */
function backingOf(symbol: TypeSymbol, member: MemberSyntax): MemberSyntax[] {
  const wanted = member.name.toLowerCase();
  const isBacking = (other: MemberSyntax): boolean =>
    other.name !== member.name && (isNamed(member.returns, other.name) || withoutPrefix(other) === wanted);
  return symbol.parts.flatMap((part) => part.body().members.filter(isBacking));
}

const withoutPrefix = memoized(({ name }: MemberSyntax) => name.replace(/^(?:m?_|m(?=[A-Z]))/, '').toLowerCase());

const WRITES_JSON = /\b(?:Serialize\w*|FromObject|WriteObject|ToJson|\w+AsJsonAsync)\s*[<(]/;

/** A property that keeps no value of its own, in a program that writes JSON and so puts its key there itself. */
export function isWrittenFromOthers(context: ContractContext, { member, part }: OwnedMember): boolean {
  const isHidden = ({ modifiers }: MemberSyntax): boolean => !modifiers.includes('public');
  if (isOutlineUri(part.file.uri)) return mayRestateItsKey(context, { member, part });
  return (
    isComputed(member) &&
    !member.setter &&
    !context.binder.lineageOf(context.symbols.of(part)).some((owner) => backingOf(owner, member).some(isHidden)) &&
    programFactsOf(context).mentions(WRITES_JSON)
  );
}

/** Whether a member may hold an object or collection that the serializer fills instead of building one. */
export function mayBeFilled(
  context: ContractContext,
  symbol: TypeSymbol,
  { member }: OwnedMember,
  attributes: Attributes,
): boolean {
  const { fills } = context.conventions;
  if (fills === 'collections') return member.kind === 'property' && !member.setter;
  if (fills === 'nothing' && !isPopulated(context, symbol, attributes) && !programFactsOf(context).populates)
    return false;
  if ((member.value ? !isLiteral(member.value) : isComputed(member)) || mayBeSetUnread(context, symbol)) return true;
  return context.binder
    .lineageOf(symbol)
    .flatMap(constructorsOf)
    .some(({ assignments, parameters }) => {
      const value = assignments.get(member.name);
      return value !== undefined && !parameters.some(({ name }) => isNamed(value, name));
    });
}

/** Every subclass must pass the class's constructor something for the member, and that may be null. */
export function isSetByArgument(context: ContractContext, { member, part }: OwnedMember): boolean {
  const owner = context.symbols.of(part);
  const all = constructorsOf(owner);
  return (
    all.every(({ parameters }) => parameters.length > 0) &&
    (owner.compiled?.runsCode ??
      all.some(({ assignments }) => assignments.has(member.name) && assignments.get(member.name)?.kind !== 'new'))
  );
}

/** Its getter runs code, and so may return anything. */
export function isComputed({ kind, isAuto, returns }: MemberSyntax): boolean {
  return kind === 'property' && !isAuto && returns?.kind !== 'null' && returns?.kind !== 'default';
}

const CREATION = /\b(\w+)\s*(?:\?\?)?=\s*new\b/g;
const PASSES_NEW_TO_BASE = /:\s*base\s*\([^)]*\bnew\b/;

/** An abstract member that some code of the class creates may hold an instance, though we cannot follow the calls. */
export function mayBeCreatedBy(context: ContractContext, symbol: TypeSymbol, { member, part }: OwnedMember): boolean {
  if (context.conventions.fills !== 'objects') return false;
  const written = member.type.kind === 'nullable' ? member.type.inner : member.type;
  const type = context.binder.symbolOf(written, siteOf(part));
  if (!type || (type.parts[0].kind !== 'interface' && !hasModifier(type, 'abstract'))) return false;
  if (symbol.compiled) return symbol.compiled.runsCode;
  const isInherited = !symbol.parts.includes(part);
  return symbol.parts.some(
    ({ file, span }) =>
      (isInherited && says(file, PASSES_NEW_TO_BASE, span)) || matchesOf(file, CREATION, span).includes(member.name),
  );
}

function isNamed(expression: Expr | undefined, name: string): boolean {
  return expression?.kind === 'name' && expression.name === name;
}

/** The type of what a member holds before reading starts. `own` is the member's own type, which `new()` makes. */
export function initialTypeOf(
  context: ContractContext,
  symbol: TypeSymbol,
  owned: OwnedMember,
  initialValue: InitialValue | undefined,
  own: TypeExpression,
): TypeExpression | undefined {
  const inPlace =
    initialValue ??
    (symbol.parts.includes(owned.part) ? undefined : initialValueOf(context, context.symbols.of(owned.part), owned));
  if (!inPlace)
    return mayBeCreatedBy(context, symbol, owned) ? ANY_INSTANCE : unreadValueOf(context, symbol, owned, own);
  const { value, site } = inPlace;
  if (value.kind === 'new') return value.type ? context.binder.expressionOf(value.type, site) : own;
  return isLiteral(value) ? undefined : ANY_INSTANCE;
}
