// The members of a class as a serializer reads them.
import type { BlindSpot, MemberDeclaration } from '../../model/declaration';
import { addToGroup } from '../../model/groups';
import { formatTypeExpression } from '../../model/typeExpression';
import { isGetOnly, isReplaced, layoutOf, whySkipped, type Layout } from './access';
import { mayGainMembers } from './generated';
import { Arguments } from './arguments';
import type { Attributes } from './attributes';
import {
  ANY_INSTANCE,
  calledConstructor,
  initialValueOf,
  initialTypeOf,
  isComputed,
  isSetByArgument,
  isWrittenFromOthers,
  mayBeCreatedBy,
  mayBeFilled,
  liftsRequired,
} from './construction';
import { attributesOfMember, attributesOn, dataMembersOf, isPublic, memberTypeIn } from './dataMembers';
import { foreignNameOf } from './foreignAttributes';
import { readTypeOf, requirementOf, typeNamesOf, wireNameOf, withGrids } from './memberFacts';
import { keepName } from '../writing/keepName';
import { ignoreMember } from '../writing/repairs';
import { joinRivals } from './rivals';
import { siteOf, type OwnedMember, type TypeSymbol } from '../symbols/symbols';
import { summaryOf } from '../syntax/search';
import type { ParameterSyntax } from '../syntax/syntax';
import { originOf, perClass, type ContractContext } from './context';

export interface ClassMembers {
  readonly members: readonly MemberDeclaration[];
  readonly open?: true;
  readonly moreMembers?: BlindSpot;
}

const FOR_ALL_MEMBERS = ['JsonObject', 'JsonNumberHandling', 'JsonObjectCreationHandling'];

export const readMembers = perClass((context, symbol) => new MemberCollector(context, symbol).read());

class MemberCollector {
  private readonly layout: Layout;
  private readonly arguments: Arguments;
  private readonly bases: readonly TypeSymbol[];
  /** Nearest first. */
  private readonly inherited: readonly OwnedMember[];
  private readonly inheritedByName = new Map<string, OwnedMember[]>();
  /** Those of the constructor that is called for this class, or for any base. */
  private readonly everyParameter: readonly ParameterSyntax[];
  private open: true | undefined;
  private moreMembers: BlindSpot | undefined;

  constructor(
    private readonly context: ContractContext,
    private readonly symbol: TypeSymbol,
  ) {
    this.layout = layoutOf(context, symbol);
    this.arguments = new Arguments(context, symbol);
    this.bases = context.binder.lineageOf(symbol).slice(1);
    this.everyParameter = [symbol, ...this.bases].flatMap((each) => calledConstructor(context, each)?.parameters ?? []);
    this.inherited = this.bases.flatMap((base) => dataMembersOf(context, base));
    for (const each of this.inherited) addToGroup(this.inheritedByName, each.member.name, each);
  }

  read(): ClassMembers {
    const { symbol } = this;
    if (mayGainMembers(symbol))
      this.moreMembers = { reason: `a source generator may add members to ${symbol.parts[0].name}` };
    if (symbol.parts.some((part) => part.body().isBroken))
      this.moreMembers = { reason: `a part of ${symbol.parts[0].name} does not parse` };
    if (symbol.compiled?.lacksMembers)
      this.moreMembers = { reason: `its assembly does not show all the members of ${symbol.parts[0].name}` };
    if (this.context.honours('Serializable') && this.context.foreignBasesOf(symbol).includes('IExtensibleDataObject'))
      this.open = true;
    const own = dataMembersOf(this.context, symbol);
    const declared = own.map((each) => this.declare(each));
    const replaced = new Set(declared.map((each) => each?.codeName));
    for (const each of this.inherited) {
      if (replaced.has(each.member.name)) continue;
      const hides = this.hiddenBy(each).length > 0;
      const isChanged = this.isChangedHere(each);
      const restated = isChanged || hides ? this.declare(each) : undefined;
      if (isChanged) declared.push(restated);
      replaced.add(restated?.codeName);
    }
    const members = this.arguments.beside(joinRivals(declared.flatMap((each) => each ?? [])));
    return { members, open: this.open, moreMembers: this.moreMembers };
  }

  /** The inherited members with its name in C#, nearest first. */
  private hiddenBy(owned: OwnedMember): OwnedMember[] {
    const namesakes = this.inheritedByName.get(owned.member.name) ?? [];
    return namesakes.slice(namesakes.indexOf(owned) + 1).filter(({ part }) => part !== owned.part);
  }

  /** A subclass can change how an inherited member is read: by its constructor, or by attributes that cover them all. */
  private isChangedHere(inherited: OwnedMember): boolean {
    const { context, symbol } = this;
    const coversAll =
      !context.conventions.membersPerClass &&
      (FOR_ALL_MEMBERS.some((name) => context.ownAttributesOf(symbol).has(name)) ||
        this.layout !== layoutOf(context, this.bases[0]));
    const isAssigned = symbol.parts.some((part) =>
      part.body().constructors.some(({ assignments }) => assignments.has(inherited.member.name)),
    );
    // What a base's constructor takes is not passed to it when a subclass is built.
    const isPassed = this.everyParameter.some((parameter) =>
      this.arguments.takes(parameter, inherited.member, this.attributesOf(inherited)),
    );
    const isLifted =
      inherited.member.modifiers.includes('required') &&
      [symbol, ...this.bases].some((each) => liftsRequired(context, each));
    return (
      coversAll ||
      isPassed ||
      (this.everyParameter.length > 0 && (context.options.respectNullable || inherited.member.setter?.length !== 0)) ||
      isLifted ||
      this.mayHoldNothing(inherited, undefined) ||
      (isAssigned && !context.conventions.membersPerClass) ||
      mayBeCreatedBy(context, symbol, inherited)
    );
  }

  private attributesOf(owned: OwnedMember): Attributes {
    return attributesOfMember(this.context, this.symbol, owned, this.inherited, this.layout === 'fields');
  }

  private declare(owned: OwnedMember): MemberDeclaration | undefined {
    const { context, symbol, layout } = this;
    const { member, part } = owned;
    const hidden = this.hiddenBy(owned).at(0);
    const isOverride = hidden !== undefined && member.modifiers.includes('override');
    const attributes = this.attributesOf(owned);
    if (attributes.has('JsonExtensionData')) {
      if (attributes.get('JsonExtensionData')?.value('ReadData') !== false) this.open = true;
      return undefined;
    }
    const isBackingField = layout === 'fields' && member.kind === 'property' && member.isAuto === true;
    const name = wireNameOf(
      context,
      symbol,
      isBackingField ? `<${member.name}>k__BackingField` : member.name,
      attributes,
    );
    if (name === undefined) {
      this.moreMembers ??= { reason: `the name of ${member.name} is given by code elsewhere` };
      return undefined;
    }
    const parameter = this.arguments.parameterFor(owned, name, attributes);
    const own = withGrids(context, member.type, memberTypeIn(context, symbol, owned));
    const argument = parameter && this.arguments.argumentFor(parameter, name, own, attributes);
    const declared = argument?.type ?? own;
    const initialValue = initialValueOf(context, symbol, owned);
    const initial = initialTypeOf(context, symbol, owned, initialValue, declared);
    const nature = (): ReturnType<ContractContext['natureOf']> => context.natureOf(member.type, siteOf(part));
    // After a constructor with parameters, a collection without a setter is filled whatever the settings say.
    const isKept =
      !isReplaced(context, attributes) || (this.arguments.parameters.length > 0 && nature() === 'collection');
    const mayHoldValue = isKept && (initial !== undefined || isComputed(member));
    const skip = whySkipped(context, symbol, layout, {
      member,
      attributes,
      isPublic: isPublic(owned),
      isConstructed: parameter !== undefined,
      mayHoldValue,
      nature,
      site: siteOf(part),
    });
    const isHiddenSeen =
      hidden !== undefined &&
      (isPublic(hidden) || hidden.member.attributes.length > 0) &&
      !this.displaces(owned, hidden);
    const leavesHidden = context.conventions.membersPerClass
      ? skip !== undefined || (isOverride && layout !== 'fields')
      : skip?.isUnseen === true ||
        (skip?.isByAttribute === true && !isOverride && (isHiddenSeen || layout === 'fields'));
    const hasOwnKey = hidden !== undefined && this.standsBesideHidden(owned, name);
    if (hidden && leavesHidden && !(hasOwnKey && skip?.isByAttribute && !context.conventions.membersPerClass))
      return undefined;
    if (parameter && !skip) this.arguments.markTaken(parameter, name);
    const holds = initial ?? (isComputed(member) && !member.setter ? ANY_INSTANCE : undefined);
    const existingObject = holds && isKept && nature() === 'object' ? holds : undefined;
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
          : readTypeOf(context, symbol, declared, attributes, existingObject),
      constant: context.constants.tagOf(initialValue?.value ?? member.returns, initialValue?.site ?? siteOf(part)),
      origin: originOf(part.file, member.nameSpan),
      description:
        summaryOf(part.file, member.span) ?? (part.isRecord ? summaryOf(part.file, part.span, member.name) : undefined),
      ...(skip && { ignored: skip.ignored, isUnseen: skip.isUnseen }),
      ...(skip?.isReadOnly && isWrittenFromOthers(context, owned) && { isDerived: true }),
      ...(skip && !skip.isUnseen && this.arguments.fateOfKey(skip, argument !== undefined)),
      ...((!skip || (skip.isReadOnly && context.conventions.requiresReadOnly)) &&
        !member.isConditional &&
        requirementOf(context, symbol, layout, member, attributes)),
      ...((!skip || parameter) && !member.isConditional && this.arguments.demandsOn(owned, attributes, parameter)),
      ...(!parameter &&
        isGetOnly(context, symbol, layout, { member, attributes }) && {
          isGetOnly: true,
          ...(context.symbols.of(part).compiled && context.conventions.fills === 'objects' && { mayBeSkipped: true }),
        }),
      ...(existingObject && !parameter && { initial: existingObject }),
      ...(argument?.typeNames ?? typeNamesOf(attributes)),
      typeNote: argument?.note,
      isFilled:
        this.arguments.parameters.length === 0 &&
        isKept &&
        nature() !== 'scalar' &&
        mayBeFilled(context, symbol, owned, attributes),
      foreignName: foreignNameOf(context, owned),
      repairs: () => ignoreMember(context, owned),
      keepName: (key) => keepName(context, owned, key),
    };
  }

  /** An inherited member that can only be filled, and that holds whatever this class passes to its base. */
  private mayHoldNothing(owned: OwnedMember, parameter: ParameterSyntax | undefined): boolean {
    const { member, part } = owned;
    const isFixed = member.kind === 'field' ? member.modifiers.includes('readonly') : member.setter?.length !== 0;
    const isMarked = member.setter !== undefined || member.kind === 'field' ? member.attributes.length > 0 : false;
    if (parameter || !isFixed || isMarked || this.context.conventions.fills !== 'objects') return false;
    return !this.symbol.parts.includes(part) && isSetByArgument(this.context, owned);
  }

  /** Json.NET does not list a base's property that is not public, where a public one has its name. */
  private displaces(owned: OwnedMember, hidden: OwnedMember): boolean {
    const areProperties = owned.member.kind === 'property' && hidden.member.kind === 'property';
    return this.context.conventions.inheritsAttributes && areProperties && isPublic(owned) && !isPublic(hidden);
  }

  /** A member that hides one of another wire name leaves that one readable, unless it takes over its attributes. */
  private standsBesideHidden(owned: OwnedMember, name: string): boolean {
    const { member } = owned;
    const { context, symbol } = this;
    const first = this.hiddenBy(owned).at(-1);
    if (!first || (context.conventions.inheritsAttributes && member.modifiers.includes('override'))) return false;
    if (this.displaces(owned, first)) return false;
    if (context.conventions.membersPerClass && !member.modifiers.includes('override')) return true;
    return (
      wireNameOf(
        context,
        context.conventions.inheritsAttributes ? symbol : context.symbols.of(first.part),
        member.name,
        attributesOn(context, first, this.layout === 'fields'),
      ) !== name
    );
  }
}
