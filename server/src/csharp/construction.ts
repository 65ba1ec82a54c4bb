// What happens before members are read: the constructor that the serializer calls, and the values already in place.
import { named, type TypeExpression } from '../model/typeExpression';
import { Attributes } from './attributes';
import { ownMembersOf, siteOf, type OwnedMember, type Site, type TypeSymbol } from './symbols';
import type { ConstructorSyntax, Expression } from './syntax/syntax';
import type { View } from './view';

export interface Constructor extends ConstructorSyntax {
  readonly site: Site;
}

function constructorsOf(symbol: TypeSymbol): Constructor[] {
  return symbol.parts.flatMap((part) => {
    const { parameters, attributes } = part;
    const primary = parameters && { parameters, modifiers: ['public'], assignments: new Map(), attributes: attributes.filter(({ target }) => target === 'method') };
    return [...(primary ? [primary] : []), ...part.body().constructors].map((each) => ({ ...each, site: siteOf(part) }));
  });
}

/** Undefined when the serializer passes no arguments. */
export function calledConstructor(view: View, symbol: TypeSymbol): Constructor | undefined {
  const { constructorParameters } = view.conventions;
  if (constructorParameters === 'none') return undefined;
  const all = constructorsOf(symbol);
  const marked = all.find(({ attributes, site }) => Attributes.read(view, attributes, site).has('JsonConstructor'));
  if (marked || (symbol.parts[0].kind === 'struct' && constructorParameters === 'members')) return marked;
  const open = all.filter(({ modifiers }) => modifiers.includes('public'));
  return open.length === 1 && open[0].parameters.length > 0 ? open[0] : undefined;
}

export const ANY_INSTANCE: TypeExpression = named('any');

/** The type of what a member holds once `symbol` is constructed; `own` stands for the member's own type. */
export function initialOf(view: View, symbol: TypeSymbol, { member, part }: OwnedMember, own: TypeExpression): TypeExpression | undefined {
  const typeOf = (value: Expression, site: Site): TypeExpression | undefined => {
    if (value.kind === 'new') return value.type ? view.binder.expressionOf(value.type, site) : own;
    return value.kind === 'literal' || (value.kind === 'name' && value.parts[0].name === 'default') ? undefined : ANY_INSTANCE;
  };
  const isBacking = (name: string): boolean => name.replace(/^(?:m?_|m(?=[A-Z]))/, '').toLowerCase() === member.name.toLowerCase();
  const hasOwnField = member.kind === 'field' || member.isAuto === true;
  const holders = [member, ...(hasOwnField ? [] : ownMembersOf(symbol).map((each) => each.member).filter((each) => each !== member && isBacking(each.name)))];
  const constructors = constructorsOf(symbol);
  const plain = constructors.filter(({ parameters }) => parameters.length === 0);
  for (const { assignments, parameters, site } of plain.length > 0 ? plain : constructors) {
    const value = holders.map(({ name }) => assignments.get(name)).find(Boolean);
    const isArgument = value?.kind === 'name' && parameters.some(({ name }) => name === value.parts[0].name);
    if (value && !isArgument) return typeOf(value, site);
  }
  const value = view.symbols.of(part) === symbol ? holders.find((holder) => holder.value)?.value : undefined;
  const isArgument = value?.kind === 'name' && part.parameters?.some(({ name }) => name === value.parts[0].name);
  return value && !isArgument ? typeOf(value, siteOf(part)) : undefined;
}
