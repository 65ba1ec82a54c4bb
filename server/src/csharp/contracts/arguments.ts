// The parameters of the constructor that the serializer calls, and the members whose keys they take.
import type { MemberDeclaration } from '../../model/declaration';
import { addToGroup, groupBy } from '../../model/groups';
import { simpleNameOf } from '../../model/names';
import { formatTypeExpression, type TypeExpression } from '../../model/typeExpression';
import { siteOf, type OwnedMember, type TypeSymbol } from '../symbols/symbols';
import type { MemberSyntax, ParameterSyntax } from '../syntax/syntax';
import type { Skip } from './access';
import { Attributes } from './attributes';
import { calledConstructor, type Constructor } from './construction';
import { attributesOn, dataMembersOf, memberTypeIn } from './dataMembers';
import { readTypeOf, requirementOf, typeNamesOf, wireNameOf } from './memberFacts';
import { isNeverNull } from './nullability';
import { isSameType } from './sameType';
import { originOf, type ContractContext } from './context';

/** A parameter that reads a member's key in its place, with a type and attributes of its own. */
export interface Argument {
  readonly type: TypeExpression;
  readonly typeNames: Pick<MemberDeclaration, 'typeNames' | 'itemTypeNames'>;
  /** Set when its type is not the member's. */
  readonly note: string | undefined;
}

export class Arguments {
  private readonly called: Constructor | undefined;
  private readonly taken = new Set<ParameterSyntax>();
  /** Of the parameters, by their keys in lower case. */
  private positions: Map<string, number[]> | undefined;
  private membersByKey: Map<string | undefined, OwnedMember[]> | undefined;
  private spellings: Map<string, string[]> | undefined;

  constructor(
    private readonly context: ContractContext,
    private readonly symbol: TypeSymbol,
  ) {
    this.called = calledConstructor(context, symbol);
  }

  get parameters(): readonly ParameterSyntax[] {
    return this.called?.parameters ?? [];
  }

  takes(parameter: ParameterSyntax, member: MemberSyntax, attributes: Attributes): boolean {
    return this.keysOffered(member, attributes).includes(this.keyOf(parameter));
  }

  /** One that has the member's key comes before one that has its name in C#. */
  parameterFor(owned: OwnedMember, wireName: string, attributes: Attributes): ParameterSyntax | undefined {
    const { context, symbol, called } = this;
    const taking = this.taking(owned.member, attributes);
    if (!called || taking.length === 0) return undefined;
    if (this.readsOwnKeys)
      return (
        taking.find(({ name }) => name === wireName) ?? taking.find((each) => this.hasKey(each, wireName)) ?? taking[0]
      );
    if (!this.hasNamesake(owned.member.name)) return taking[0];
    if (owned.member.kind === 'field' && !context.options.includeFields && !attributes.has('JsonInclude'))
      return undefined;
    const own = memberTypeIn(context, symbol, owned);
    return taking.find(({ type }) =>
      isSameType(context, context.binder.expressionOf(type, called.site), own, called.site),
    );
  }

  argumentFor(
    parameter: ParameterSyntax,
    wireName: string,
    own: TypeExpression,
    ofMember: Attributes,
  ): Argument | undefined {
    const { context, symbol, called } = this;
    if (!called || !this.readsOwnKeys || !this.hasKey(parameter, wireName)) return undefined;
    const type = context.binder.expressionOf(parameter.type, called.site);
    const isOwnType = isSameType(context, type, own, called.site) !== false;
    const attributes = this.attributesOf(parameter);
    // It takes after the member only if its own name, whatever an attribute calls it, is the member's key.
    const takesAfter = isOwnType && parameter.name.toLowerCase() === wireName.toLowerCase();
    const written = formatTypeExpression(type).replace(/[\w.+]+/g, simpleNameOf);
    const note = `The key is read as ${written}, because it goes to the parameter ${parameter.name} of the constructor of ${symbol.parts[0].name}.`;
    return {
      type,
      typeNames: typeNamesOf(takesAfter ? ofMember : attributes, attributes),
      note: isOwnType ? undefined : note,
    };
  }

  /** A member is declared for the parameter's key, so it needs none of its own. */
  markTaken(parameter: ParameterSyntax, wireName: string): void {
    if (this.hasKey(parameter, wireName)) this.taken.add(parameter);
  }

  /** What becomes of the key of a member that is skipped. */
  fateOfKey(skip: Skip, isArgument: boolean): Pick<MemberDeclaration, 'keepsKeyFrom' | 'displaces' | 'isBuiltAnyway'> {
    const { skippedKeysMiss } = this.context.conventions;
    if (!this.readsOwnKeys) return { keepsKeyFrom: skippedKeysMiss };
    if (isArgument || skippedKeysMiss === undefined) return {};
    if (!skip.isReadOnly) return { keepsKeyFrom: skippedKeysMiss };
    // On the way to a constructor with parameters, the value of every listed member is read and put aside.
    return this.parameters.length > 0
      ? { keepsKeyFrom: [...skippedKeysMiss, 'extension-data'], displaces: true, isBuiltAnyway: true }
      : { keepsKeyFrom: skippedKeysMiss, displaces: true };
  }

  /** What the options `requiredParameters` and `respectNullable` ask of a member. */
  demandsOn(
    { member, part }: OwnedMember,
    attributes: Attributes,
    parameter: ParameterSyntax | undefined,
  ): Pick<MemberDeclaration, 'required' | 'rejectsNull'> {
    const { context, called } = this;
    const { requiredParameters, respectNullable } = context.options;
    // Whether a member that is set after such a constructor is checked depends on how the text is fed in.
    const rejectsNull =
      respectNullable &&
      (parameter !== undefined || this.parameters.length === 0) &&
      !attributes.has('JsonConverter') &&
      (parameter && called ? isNeverNull(context, parameter, called.site) : isNeverNull(context, member, siteOf(part)));
    return {
      ...(requiredParameters && parameter && !parameter.fallback && { required: true }),
      ...(rejectsNull && { rejectsNull }),
    };
  }

  /** The members, and after them the parameters that read a key of their own. */
  beside(members: readonly MemberDeclaration[]): MemberDeclaration[] {
    const all = [...members, ...this.withoutMember()];
    if (!this.readsOwnKeys || this.parameters.length === 0) return all;
    const byKey = new Map<string, MemberDeclaration[]>();
    for (const member of all) if (!member.ignored) addToGroup(byKey, member.name.toLowerCase(), member);
    const reason = 'its key is shared with a parameter or member whose name differs only in case';
    return all.map((member) => {
      const sharing = byKey.get(member.name.toLowerCase()) ?? [];
      const isClear =
        sharing.every(({ name }) => name === member.name) ||
        new Set(sharing.map(({ type }) => formatTypeExpression(type))).size < 2;
      return isClear || member.ignored
        ? member
        : { ...member, type: { kind: 'unchecked', name: formatTypeExpression(member.type), reason } };
    });
  }

  private withoutMember(): MemberDeclaration[] {
    const { context, symbol, called } = this;
    if (!called || !this.readsOwnKeys) return [];
    return called.parameters
      .filter((parameter) => !this.taken.has(parameter))
      .flatMap((parameter): MemberDeclaration | [] => {
        const attributes = this.attributesOf(parameter);
        const name = wireNameOf(context, symbol, parameter.name, attributes);
        if (name === undefined) return [];
        const inherited = this.attributesOfNamesake(parameter);
        const forReading = inherited.has('JsonConverter') && !attributes.has('JsonConverter') ? inherited : attributes;
        return {
          name,
          codeName: `${symbol.parts[0].name}(${parameter.name})`,
          type: readTypeOf(context, symbol, context.binder.expressionOf(parameter.type, called.site), forReading),
          origin: originOf(called.site.file, parameter.nameSpan),
          isParameter: true,
          ...(attributes.all.length > 0 && requirementOf(context, symbol, 'public', parameter, attributes)),
          ...typeNamesOf(inherited, attributes),
        };
      });
  }

  /** The parameters that take a member's key, in their order. */
  private taking(member: MemberSyntax, attributes: Attributes): ParameterSyntax[] {
    const { parameters } = this;
    if (parameters.length === 0) return [];
    const positions = (this.positions ??= groupBy(parameters.keys(), (at) => [this.keyOf(parameters[at])]));
    return [...new Set(this.keysOffered(member, attributes).flatMap((key) => positions.get(key) ?? []))]
      .sort((a, b) => a - b)
      .map((at) => parameters[at]);
  }

  /** This and the next are in lower case. */
  private keysOffered({ name, modifiers }: MemberSyntax, attributes: Attributes): string[] {
    if (!modifiers.includes('public') && attributes.all.length === 0) return [];
    const byWireName = this.readsOwnKeys ? wireNameOf(this.context, this.symbol, name, attributes) : undefined;
    return [name, byWireName ?? name].map((each) => each.toLowerCase());
  }

  private keyOf(parameter: ParameterSyntax): string {
    return (this.attributesOf(parameter).get('JsonProperty')?.text('propertyName', 0) ?? parameter.name).toLowerCase();
  }

  /** A parameter takes after the member with its name and type, even one that is ignored. */
  private attributesOfNamesake(parameter: ParameterSyntax): Attributes {
    const { context, symbol, called } = this;
    const hasItsType = (owned: OwnedMember): boolean =>
      called !== undefined &&
      isSameType(
        context,
        context.binder.expressionOf(parameter.type, called.site),
        memberTypeIn(context, symbol, owned),
        called.site,
      ) !== false;
    this.membersByKey ??= groupBy(
      context.binder.lineageOf(symbol).flatMap((owner) => dataMembersOf(context, owner)),
      (owned) => [wireNameOf(context, symbol, owned.member.name, attributesOn(context, owned))?.toLowerCase()],
    );
    const namesake = this.membersByKey.get(parameter.name.toLowerCase())?.find(hasItsType);
    return namesake ? attributesOn(context, namesake) : new Attributes([]);
  }

  private get readsOwnKeys(): boolean {
    return this.context.conventions.constructorParameters === 'any';
  }

  private hasKey(parameter: ParameterSyntax, wireName: string): boolean {
    const asWritten = wireNameOf(this.context, this.symbol, parameter.name, this.attributesOf(parameter));
    return asWritten?.toLowerCase() === wireName.toLowerCase();
  }

  /** Another member of the lineage has this name, in any case. */
  private hasNamesake(name: string): boolean {
    const { context, symbol } = this;
    if (!this.spellings) {
      this.spellings = new Map();
      for (const { member } of context.binder.lineageOf(symbol).flatMap((owner) => dataMembersOf(context, owner)))
        if (member.modifiers.includes('public') || member.attributes.length > 0)
          addToGroup(this.spellings, member.name.toLowerCase(), member.name);
    }
    return this.spellings.get(name.toLowerCase())?.at(1) !== undefined;
  }

  private attributesOf(parameter: ParameterSyntax): Attributes {
    const written = parameter.attributes.filter(({ target }) => target === undefined || target === 'param');
    return Attributes.read(this.context, written, this.called?.site ?? siteOf(this.symbol.parts[0]));
  }
}
