// The members of a class as a serializer reads them.
import type { BlindSpot, MemberDeclaration } from '../../model/declaration';
import { simpleNameOf } from '../../model/names';
import { formatTypeExpression, type TypeExpression } from '../../model/typeExpression';
import { layoutOf, whySkipped, type Layout, type Skip } from './access';
import { Attributes } from './attributes';
import {
  ANY_INSTANCE,
  calledConstructor,
  heldBy,
  initialTypeOf,
  isComputed,
  isSetByArgument,
  mayBeCreatedBy,
  mayBeFilled,
  setsRequiredMembers,
  type Constructor,
} from './construction';
import { attributesOfMember, attributesOn, dataMembersOf, isPublic, memberTypeIn } from './dataMembers';
import { foreignNameOf } from './foreignAttributes';
import { readTypeOf, requirementOf, typeNamesOf, wireNameOf, withGrids } from './memberFacts';
import { isNeverNull } from './nullability';
import { isSameType } from './sameType';
import { ignoreMember } from '../writing/repairs';
import { joinRivals } from './rivals';
import { siteOf, type OwnedMember, type Site, type TypeSymbol } from '../symbols/symbols';
import { docCommentAbove } from '../syntax/docComment';
import type { MemberSyntax, ParameterSyntax } from '../syntax/syntax';
import { originOf, type View } from './view';

export interface ClassMembers {
  readonly members: readonly MemberDeclaration[];
  readonly open?: true;
  readonly moreMembers?: BlindSpot;
}

interface Argument {
  readonly name: string;
  readonly type: TypeExpression;
  readonly attributes: Attributes;
  readonly site: Site;
}

const FOR_ALL_MEMBERS = ['JsonObject', 'JsonNumberHandling', 'JsonObjectCreationHandling'];

export function readMembers(view: View, symbol: TypeSymbol): ClassMembers {
  return new MemberReader(view, symbol).read();
}

class MemberReader {
  private readonly layout: Layout;
  private readonly called: Constructor | undefined;
  private readonly bases: readonly TypeSymbol[];
  /** Nearest first. */
  private readonly inherited: readonly OwnedMember[];
  /** Those of the constructor that is called for this class, or for any base. */
  private readonly everyParameter: readonly ParameterSyntax[];
  private readonly takenParameters = new Set<ParameterSyntax>();
  private open: true | undefined;
  private moreMembers: BlindSpot | undefined;

  constructor(
    private readonly view: View,
    private readonly symbol: TypeSymbol,
  ) {
    this.layout = layoutOf(view, symbol);
    this.called = calledConstructor(view, symbol);
    this.bases = view.binder.lineageOf(symbol).slice(1);
    this.everyParameter = [this.called, ...this.bases.map((base) => calledConstructor(view, base))].flatMap(
      (each) => each?.parameters ?? [],
    );
    this.inherited = this.bases.flatMap((base) => dataMembersOf(view, base));
  }

  read(): ClassMembers {
    const { symbol } = this;
    if (symbol.parts.some((part) => part.body().isBroken))
      this.moreMembers = { reason: `a part of ${symbol.parts[0].name} does not parse` };
    if (this.view.honours('Serializable') && this.view.foreignBasesOf(symbol).includes('IExtensibleDataObject'))
      this.open = true;
    const own = dataMembersOf(this.view, symbol);
    const declared = own.map((each) => this.declare(each));
    const names = new Set(own.filter((_, index) => declared[index]).map(({ member }) => member.name));
    const restated = this.inherited.filter(
      (each) => !names.has(each.member.name) && names.add(each.member.name) && this.isChangedHere(each),
    );
    const members = joinRivals(
      [...declared, ...restated.map((each) => this.declare(each))].flatMap((each) => each ?? []),
    );
    return { members: [...members, ...this.parametersWithoutMember()], open: this.open, moreMembers: this.moreMembers };
  }

  /** A subclass can change how an inherited member is read: by its constructor, or by attributes that cover them all. */
  private isChangedHere(inherited: OwnedMember): boolean {
    const { view, symbol } = this;
    const coversAll =
      !view.conventions.membersPerClass &&
      (FOR_ALL_MEMBERS.some((name) => view.ownAttributesOf(symbol).has(name)) ||
        this.layout !== layoutOf(view, this.bases[0]));
    const isAssigned = symbol.parts.some((part) =>
      part.body().constructors.some(({ assignments }) => assignments.has(inherited.member.name)),
    );
    // What a base's constructor takes is not passed to it when a subclass is built.
    const isPassed = this.everyParameter.some((parameter) =>
      this.takes(parameter, inherited.member, this.attributesOf(inherited)),
    );
    const isLifted =
      inherited.member.modifiers.includes('required') &&
      [symbol, ...this.bases].some((each) => setsRequiredMembers(view, each));
    return (
      coversAll ||
      isPassed ||
      (this.everyParameter.length > 0 && (view.options.respectNullable || inherited.member.setter?.length !== 0)) ||
      isLifted ||
      (isAssigned && !view.conventions.membersPerClass) ||
      mayBeCreatedBy(view, symbol, inherited)
    );
  }

  private takes(parameter: ParameterSyntax, member: MemberSyntax, attributes: Attributes): boolean {
    const { view, symbol } = this;
    const byWireName =
      view.conventions.constructorParameters === 'any' ? wireNameOf(view, symbol, member.name, attributes) : undefined;
    const key = this.parameterAttributes(parameter).get('JsonProperty')?.text('propertyName', 0) ?? parameter.name;
    const isOffered = member.modifiers.includes('public') || attributes.all.length > 0;
    return isOffered && [member.name, byWireName].some((name) => name?.toLowerCase() === key.toLowerCase());
  }

  private attributesOf(owned: OwnedMember): Attributes {
    return attributesOfMember(this.view, this.symbol, owned, this.inherited, this.layout === 'fields');
  }

  private declare(owned: OwnedMember): MemberDeclaration | undefined {
    const { view, symbol, layout } = this;
    const { member, part } = owned;
    const hidden = this.inherited.find((each) => each.member.name === member.name && each.part !== part);
    const isOverride = hidden !== undefined && member.modifiers.includes('override');
    const attributes = this.attributesOf(owned);
    if (attributes.has('JsonExtensionData')) {
      if (attributes.get('JsonExtensionData')?.value('ReadData') !== false) this.open = true;
      return undefined;
    }
    const isBackingField = layout === 'fields' && member.kind === 'property' && member.isAuto === true;
    const name = wireNameOf(view, symbol, isBackingField ? `<${member.name}>k__BackingField` : member.name, attributes);
    if (name === undefined) {
      this.moreMembers ??= { reason: `the name of ${member.name} is given by code elsewhere` };
      return undefined;
    }
    const parameter = this.parameterFor(owned, name, attributes);
    const argument = this.argumentFor(name, parameter);
    const own = withGrids(view, member.type, memberTypeIn(view, symbol, owned));
    const declared = argument?.type ?? own;
    const held = heldBy(view, symbol, owned);
    const initial = initialTypeOf(view, symbol, owned, held, declared);
    const nature = (): ReturnType<View['natureOf']> => view.natureOf(member.type, siteOf(part));
    const mayHoldValue = initial !== undefined || isComputed(member);
    const skip = whySkipped(view, symbol, layout, {
      member,
      attributes,
      isPublic: isPublic(owned),
      isConstructed: parameter !== undefined,
      mayHoldValue,
      nature,
      site: siteOf(part),
    });
    const leavesHidden = view.conventions.membersPerClass
      ? skip !== undefined || (isOverride && layout === 'public')
      : skip?.isUnseen === true || (skip?.isByAttribute === true && !isOverride);
    const hasOwnKey = hidden !== undefined && this.standsBesideHidden(owned, name);
    if (hidden && leavesHidden && !(hasOwnKey && skip?.isByAttribute && !view.conventions.membersPerClass))
      return undefined;
    if (parameter && !skip && this.isSameKey(parameter, name)) this.takenParameters.add(parameter);
    const holds = initial ?? (isComputed(member) && !member.setter ? ANY_INSTANCE : undefined);
    const heldObject = holds && nature() === 'object' ? holds : undefined;
    return {
      name,
      codeName: hasOwnKey && (!skip?.isByAttribute || leavesHidden) ? `${part.name}.${member.name}` : member.name,
      type:
        this.mayHoldNothing(owned, parameter) && !skip
          ? {
              kind: 'unchecked',
              name: formatTypeExpression(declared),
              reason: 'it is read only if a constructor has put something there',
            }
          : readTypeOf(view, symbol, declared, attributes, heldObject),
      constant: view.constants.tagOf(held?.value ?? member.returns, held?.site ?? siteOf(part)),
      origin: originOf(part.file, member.nameSpan),
      description:
        docCommentAbove(part.file.text, member.span.start) ??
        (part.isRecord ? docCommentAbove(part.file.text, part.span.start, member.name) : undefined),
      ...(skip && { ignored: skip.ignored, isUnseen: skip.isUnseen }),
      ...(skip && !skip.isUnseen && this.fateOfKey(skip, parameter !== undefined)),
      ...((!skip || (skip.isReadOnly && view.honours('Newtonsoft'))) &&
        !member.isConditional &&
        requirementOf(view, symbol, layout, member, attributes)),
      ...(!skip && !member.isConditional && this.demandsOfOptions(owned, attributes, parameter)),
      ...(member.kind === 'property' && !member.setter && !parameter && { isGetOnly: true }),
      ...(heldObject && !parameter && { initial: heldObject }),
      ...typeNamesOf(attributes, argument?.attributes),
      typeNote: argument && this.noteOn(argument, own),
      isFilled: !this.takesArguments && nature() !== 'scalar' && mayBeFilled(view, symbol, owned, attributes),
      foreignName: foreignNameOf(view, owned),
      repairs: () => ignoreMember(view, owned),
    };
  }

  private mayHoldNothing(owned: OwnedMember, parameter: ParameterSyntax | undefined): boolean {
    const { member, part } = owned;
    const isFixed = member.kind === 'field' ? member.modifiers.includes('readonly') : member.setter?.length !== 0;
    const isMarked = member.setter !== undefined || member.kind === 'field' ? member.attributes.length > 0 : false;
    if (parameter || !isFixed || isMarked || this.view.conventions.fills !== 'objects') return false;
    return !this.symbol.parts.includes(part) && isSetByArgument(this.view, owned);
  }

  /** One that has the member's key comes before one that has its name in C#. */
  private parameterFor(owned: OwnedMember, wireName: string, attributes: Attributes): ParameterSyntax | undefined {
    const { view, symbol, called } = this;
    const taking = called?.parameters.filter((each) => this.takes(each, owned.member, attributes)) ?? [];
    if (!called || view.conventions.constructorParameters === 'any')
      return taking.find((each) => this.isSameKey(each, wireName)) ?? taking.at(0);
    const hasNamesake = [...dataMembersOf(view, symbol), ...this.inherited].some(
      ({ member }) =>
        member.name !== owned.member.name && member.name.toLowerCase() === owned.member.name.toLowerCase(),
    );
    const fits = ({ type }: ParameterSyntax): boolean =>
      isSameType(view, view.binder.expressionOf(type, called.site), memberTypeIn(view, symbol, owned), called.site) !==
      false;
    return taking.length > 0 && hasNamesake ? taking.find(fits) : taking.at(0);
  }

  private fateOfKey(
    skip: Skip,
    isArgument: boolean,
  ): Pick<MemberDeclaration, 'keepsKeyFrom' | 'displaces' | 'isBuiltAnyway'> {
    const { constructorParameters, skippedKeysMiss } = this.view.conventions;
    if (constructorParameters !== 'any') return { keepsKeyFrom: skippedKeysMiss };
    if (isArgument || skippedKeysMiss === undefined) return {};
    if (!skip.isReadOnly) return { keepsKeyFrom: skippedKeysMiss };
    // On the way to a constructor with parameters, the value of every listed member is read and put aside.
    return this.takesArguments
      ? { keepsKeyFrom: 'extension-data', displaces: true, isBuiltAnyway: true }
      : { keepsKeyFrom: skippedKeysMiss, displaces: true };
  }

  private get takesArguments(): boolean {
    return (this.called?.parameters.length ?? 0) > 0;
  }

  /** The parameter that reads the member's key in its place, with a type and attributes of its own. */
  private argumentFor(wireName: string, parameter: ParameterSyntax | undefined): Argument | undefined {
    const { view, called } = this;
    if (!called || !parameter || view.conventions.constructorParameters !== 'any') return undefined;
    if (!this.isSameKey(parameter, wireName)) return undefined;
    const type = view.binder.expressionOf(parameter.type, called.site);
    return { name: parameter.name, type, attributes: this.parameterAttributes(parameter), site: called.site };
  }

  private noteOn({ name, type, site }: Argument, own: TypeExpression): string | undefined {
    if (isSameType(this.view, type, own, site) !== false) return undefined;
    const written = formatTypeExpression(type).replace(/[\w.+]+/g, simpleNameOf);
    return `The key is read as ${written}, because it goes to the parameter ${name} of the constructor of ${this.symbol.parts[0].name}.`;
  }

  private demandsOfOptions(
    { member, part }: OwnedMember,
    attributes: Attributes,
    parameter: ParameterSyntax | undefined,
  ): Pick<MemberDeclaration, 'required' | 'rejectsNull'> {
    const { view, called } = this;
    const { requiredParameters, respectNullable } = view.options;
    // Whether a member that is set after such a constructor is checked depends on how the text is fed in.
    const rejectsNull =
      respectNullable &&
      (parameter !== undefined || !this.takesArguments) &&
      !attributes.has('JsonConverter') &&
      (parameter && called ? isNeverNull(view, parameter, called.site) : isNeverNull(view, member, siteOf(part)));
    return {
      ...(requiredParameters && parameter && !parameter.isOptional && { required: true }),
      ...(rejectsNull && { rejectsNull }),
    };
  }

  /** A member that hides one of another wire name leaves that one readable, unless it takes over its attributes. */
  private standsBesideHidden({ member, part }: OwnedMember, name: string): boolean {
    const { view, symbol } = this;
    const first = this.inherited.findLast((each) => each.member.name === member.name && each.part !== part);
    if (!first || (view.conventions.inheritsAttributes && member.modifiers.includes('override'))) return false;
    if (view.conventions.membersPerClass && !member.modifiers.includes('override')) return true;
    return (
      wireNameOf(
        view,
        view.conventions.inheritsAttributes ? symbol : view.symbols.of(first.part),
        member.name,
        attributesOn(view, first, this.layout === 'fields'),
      ) !== name
    );
  }

  private isSameKey(parameter: ParameterSyntax, wireName: string): boolean {
    const asWritten = wireNameOf(this.view, this.symbol, parameter.name, this.parameterAttributes(parameter));
    return asWritten?.toLowerCase() === wireName.toLowerCase();
  }

  private parameterAttributes(parameter: ParameterSyntax): Attributes {
    const written = parameter.attributes.filter(({ target }) => target === undefined || target === 'param');
    return Attributes.read(this.view, written, this.called?.site ?? siteOf(this.symbol.parts[0]));
  }

  private parametersWithoutMember(): MemberDeclaration[] {
    const { view, symbol, called } = this;
    if (!called || view.conventions.constructorParameters !== 'any') return [];
    return called.parameters
      .filter((parameter) => !this.takenParameters.has(parameter))
      .flatMap((parameter) => {
        const attributes = this.parameterAttributes(parameter);
        const name = wireNameOf(view, symbol, parameter.name, attributes);
        if (name === undefined) return [];
        const type = readTypeOf(view, symbol, view.binder.expressionOf(parameter.type, called.site), attributes);
        const requirement =
          attributes.all.length > 0 ? requirementOf(view, symbol, 'public', parameter, attributes) : undefined;
        return [
          {
            name,
            codeName: `${symbol.parts[0].name}(${parameter.name})`,
            type,
            origin: originOf(called.site.file, parameter.nameSpan),
            isParameter: true,
            ...requirement,
            ...(attributes.all.length > 0 && typeNamesOf(attributes)),
          },
        ];
      });
  }
}
