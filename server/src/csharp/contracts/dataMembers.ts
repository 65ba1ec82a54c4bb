// The fields and properties that a class declares, with the attributes that apply to each.
import type { TypeExpression } from '../../model/typeExpression';
import { Attributes } from './attributes';
import {
  fullNameOf,
  ownMembersOf,
  siteOf,
  typeParametersOf,
  type OwnedMember,
  type TypeSymbol,
} from '../symbols/symbols';
import type { AttributeSyntax, MemberSyntax, ParameterSyntax } from '../syntax/syntax';
import type { ContractContext } from './context';

/** Instance fields and properties, with those that a record's parameters bring. */
export function dataMembersOf(context: ContractContext, symbol: TypeSymbol): OwnedMember[] {
  const isData = (owned: OwnedMember): boolean =>
    !owned.member.modifiers.includes('const') &&
    (!owned.member.modifiers.includes('static') || attributesOn(context, owned).has('JsonProperty'));
  const written = ownMembersOf(symbol).filter(isData);
  const positional = symbol.parts.flatMap((part) =>
    (part.isRecord ? (part.parameters ?? []) : []).map((parameter) => ({ member: propertyFor(parameter), part })),
  );
  if (positional.length === 0) return written;
  const taken = new Set(
    context.binder.lineageOf(symbol).flatMap((each) => [
      ...ownMembersOf(each)
        .filter(({ member }) => each === symbol || !member.modifiers.includes('abstract'))
        .map(({ member }) => member.name),
      ...(each === symbol
        ? []
        : each.parts.flatMap((part) => (part.isRecord ? (part.parameters ?? []) : []).map(({ name }) => name))),
    ]),
  );
  return [...positional.filter(({ member }) => !taken.has(member.name)), ...written];
}

function propertyFor(parameter: ParameterSyntax): MemberSyntax {
  const attributes = parameter.attributes.filter(({ target }) => target === 'property' || target === 'field');
  return { ...parameter, attributes, kind: 'property', modifiers: ['public'], getter: [], setter: [], isAuto: true };
}

export function isPositional({ member, part }: OwnedMember): boolean {
  return part.parameters?.some(({ nameSpan }) => nameSpan === member.nameSpan) ?? false;
}

export function isPublic({ member, part }: OwnedMember): boolean {
  return member.modifiers.includes('public') || (part.kind === 'interface' && !member.modifiers.includes('private'));
}

/** `readsFields`: an attribute aimed at a property's backing field counts too. */
export function attributesOn(context: ContractContext, { member, part }: OwnedMember, readsFields = false): Attributes {
  const isAboutIt = ({ target }: AttributeSyntax): boolean =>
    target !== 'field' || member.kind === 'field' || readsFields;
  return Attributes.read(context, member.attributes.filter(isAboutIt), siteOf(part));
}

/** With those of what it overrides or implements in `symbol`, where the serializer inherits them. */
export function attributesOfMember(
  context: ContractContext,
  symbol: TypeSymbol,
  owned: OwnedMember,
  inherited: readonly OwnedMember[],
  readsFields = false,
): Attributes {
  if (!context.conventions.inheritsAttributes) return attributesOn(context, owned, readsFields);
  const interfaces = context.binder
    .ancestryOf(symbol)
    .filter((each) => each !== symbol && each.parts[0].kind === 'interface');
  const others = [
    ...(owned.member.modifiers.includes('override') ? inherited : []),
    ...interfaces.flatMap(ownMembersOf),
  ];
  return Attributes.join(
    [owned, ...others.filter(({ member }) => member.name === owned.member.name)].map((each) =>
      attributesOn(context, each, readsFields),
    ),
  );
}

/** A member's type as `symbol` inherits it: the type parameters of a base give way to what they are set to. */
export function memberTypeIn(
  context: ContractContext,
  symbol: TypeSymbol,
  { member, part }: OwnedMember,
): TypeExpression {
  let type = context.binder.expressionOf(member.type, siteOf(part));
  if (symbol.parts.includes(part)) return type;
  const lineage = context.binder.lineageOf(symbol);
  for (let level = lineage.indexOf(context.symbols.of(part)); level > 0; level--) {
    const base = lineage[level];
    const written = context.binder
      .baseExpressionsOf(lineage[level - 1])
      .find((each) => each.kind === 'name' && each.name === fullNameOf(base));
    type = substituted(type, typeParametersOf(base.parts[0]), written?.kind === 'name' ? written.args : []);
  }
  return type;
}

function substituted(
  type: TypeExpression,
  parameters: readonly string[],
  args: readonly TypeExpression[],
): TypeExpression {
  const inner = (each: TypeExpression): TypeExpression => substituted(each, parameters, args);
  if (type.kind === 'array') return { ...type, element: inner(type.element) };
  if (type.kind === 'nullable') {
    const value = inner(type.inner);
    // Whether `T?` wraps a struct in Nullable rests on a constraint, which is not read.
    return type.inner.kind === 'name' && parameters.includes(type.inner.name)
      ? unknownArgument(`${type.inner.name}?`)
      : { ...type, inner: value };
  }
  if (type.kind !== 'name') return type;
  const position = type.args.length === 0 ? parameters.indexOf(type.name) : -1;
  return position < 0 ? { ...type, args: type.args.map(inner) } : (args[position] ?? unknownArgument(type.name));
}

function unknownArgument(name: string): TypeExpression {
  return { kind: 'unchecked', name, reason: 'it is a type parameter of a base class' };
}
