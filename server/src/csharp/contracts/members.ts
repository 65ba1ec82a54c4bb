// The members of a class as a serializer reads them.
import type { BlindSpot, MemberDeclaration } from '../../model/declaration';
import { formatTypeExpression, type TypeExpression } from '../../model/typeExpression';
import { layoutOf, whySkipped, type Layout } from './access';
import { Attributes } from './attributes';
import {
  ANY_INSTANCE,
  calledConstructor,
  heldBy,
  initialTypeOf,
  mayBeCreatedBy,
  setsRequiredMembers,
  type Constructor,
} from './construction';
import { readTypeOf, requirementOf, wireNameOf } from './memberFacts';
import { joinRivals } from './rivals';
import { ownMembersOf, siteOf, typeParametersOf, type OwnedMember, type TypeSymbol } from '../symbols/symbols';
import { docCommentAbove } from '../syntax/docComment';
import type { AttributeSyntax, MemberSyntax, ParameterSyntax } from '../syntax/syntax';
import { originOf, type View } from './view';

export interface ClassMembers {
  readonly members: readonly MemberDeclaration[];
  readonly open?: true;
  readonly moreMembers?: BlindSpot;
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
    this.inherited = this.bases.flatMap((base) => this.dataMembersOf(base));
  }

  read(): ClassMembers {
    const { symbol } = this;
    if (symbol.parts.some((part) => part.body().isBroken))
      this.moreMembers = { reason: `a part of ${symbol.parts[0].name} does not parse` };
    if (this.view.honours('Serializable') && this.view.foreignBasesOf(symbol).includes('IExtensibleDataObject'))
      this.open = true;
    const own = this.dataMembersOf(symbol);
    const names = new Set(own.map(({ member }) => member.name));
    const restated = this.inherited.filter(
      (each) => !names.has(each.member.name) && names.add(each.member.name) && this.isChangedHere(each),
    );
    const members = joinRivals([...own, ...restated].flatMap((each) => this.declare(each) ?? []));
    return { members: [...members, ...this.parametersWithoutMember()], open: this.open, moreMembers: this.moreMembers };
  }

  /** Instance fields and properties, with those that a record's parameters bring. */
  private dataMembersOf(symbol: TypeSymbol): OwnedMember[] {
    const isData = ({ member }: OwnedMember): boolean =>
      !member.modifiers.includes('const') &&
      (!member.modifiers.includes('static') ||
        this.attributesOn({ member, part: symbol.parts[0] }).has('JsonProperty'));
    const written = ownMembersOf(symbol).filter(isData);
    const positional = symbol.parts.flatMap((part) =>
      (part.isRecord ? (part.parameters ?? []) : []).map((parameter) => ({ member: propertyFor(parameter), part })),
    );
    if (positional.length === 0) return written;
    const taken = new Set(
      this.view.binder.lineageOf(symbol).flatMap((each) => [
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
    const isPassed =
      this.called?.parameters.some((parameter) =>
        this.takes(parameter, inherited.member, this.attributesOf(inherited)),
      ) ?? false;
    const isLifted = inherited.member.modifiers.includes('required') && setsRequiredMembers(view, symbol);
    return (
      coversAll ||
      isPassed ||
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

  private attributesOn({ member, part }: OwnedMember): Attributes {
    const isAboutIt = ({ target }: AttributeSyntax): boolean =>
      target !== 'field' || member.kind === 'field' || this.layout === 'fields';
    return Attributes.read(this.view, member.attributes.filter(isAboutIt), siteOf(part));
  }

  /** With those of what it overrides or implements, where the serializer inherits them. */
  private attributesOf(owned: OwnedMember): Attributes {
    const { view, symbol } = this;
    if (!view.conventions.inheritsAttributes) return this.attributesOn(owned);
    const interfaces = view.binder
      .ancestryOf(symbol)
      .filter((each) => each !== symbol && each.parts[0].kind === 'interface');
    const others = [
      ...(owned.member.modifiers.includes('override') ? this.inherited : []),
      ...interfaces.flatMap(ownMembersOf),
    ];
    return Attributes.join(
      [owned, ...others.filter(({ member }) => member.name === owned.member.name)].map((each) =>
        this.attributesOn(each),
      ),
    );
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
    const parameter = this.called?.parameters.find((each) => this.takes(each, member, attributes));
    const declared = this.typeOf(owned, name, parameter);
    const held = heldBy(view, symbol, owned);
    const initial = initialTypeOf(view, symbol, owned, held, declared);
    const isComputed = member.kind === 'property' && !member.isAuto;
    const nature = (): ReturnType<View['natureOf']> => view.natureOf(member.type, siteOf(part));
    const isPublic =
      member.modifiers.includes('public') || (part.kind === 'interface' && !member.modifiers.includes('private'));
    const mayHoldValue = initial !== undefined || isComputed;
    const skip = whySkipped(view, symbol, layout, {
      member,
      attributes,
      isPublic,
      isConstructed: parameter !== undefined,
      mayHoldValue,
      nature,
    });
    const leavesHidden = view.conventions.membersPerClass
      ? skip !== undefined || (isOverride && layout === 'public')
      : skip?.isUnseen === true || (skip?.isByAttribute === true && !isOverride);
    if (hidden && leavesHidden) return undefined;
    if (parameter && !skip && this.isSameKey(parameter, name)) this.takenParameters.add(parameter);
    const holds = initial ?? (isComputed && !member.setter ? ANY_INSTANCE : undefined);
    const heldObject = holds && nature() === 'object' ? holds : undefined;
    return {
      name,
      codeName:
        !skip?.isByAttribute && this.standsBesideHidden(owned, name) ? `${part.name}.${member.name}` : member.name,
      type: readTypeOf(view, symbol, declared, attributes, heldObject),
      constant: view.constants.tagOf(held?.value ?? member.returns, held?.site ?? siteOf(part)),
      origin: originOf(part.file, member.nameSpan),
      description:
        docCommentAbove(part.file.text, member.span.start) ??
        (part.isRecord ? docCommentAbove(part.file.text, part.span.start, member.name) : undefined),
      ...(skip && { ignored: skip.ignored, isUnseen: skip.isUnseen }),
      ...(!skip && !member.isConditional && requirementOf(view, symbol, layout, member, attributes)),
      ...(member.kind === 'property' && !member.setter && !parameter && { isGetOnly: true }),
      ...(heldObject && !parameter && { initial: heldObject }),
    };
  }

  /** A member that hides one of another wire name leaves that one readable, unless it takes over its attributes. */
  private standsBesideHidden({ member, part }: OwnedMember, name: string): boolean {
    const { view, symbol } = this;
    const first = this.inherited.findLast((each) => each.member.name === member.name && each.part !== part);
    if (!first || (view.conventions.inheritsAttributes && member.modifiers.includes('override'))) return false;
    return (
      wireNameOf(
        view,
        view.conventions.inheritsAttributes ? symbol : view.symbols.of(first.part),
        member.name,
        this.attributesOn(first),
      ) !== name
    );
  }

  private isSameKey(parameter: ParameterSyntax, wireName: string): boolean {
    const asWritten = wireNameOf(this.view, this.symbol, parameter.name, this.parameterAttributes(parameter));
    return asWritten?.toLowerCase() === wireName.toLowerCase();
  }

  private typeOf(
    { member, part }: OwnedMember,
    wireName: string,
    parameter: ParameterSyntax | undefined,
  ): TypeExpression {
    const { view, called, symbol } = this;
    const isInherited = !symbol.parts.includes(part);
    if (called && parameter) {
      const takesKey =
        view.conventions.constructorParameters === 'any' && (!member.setter || this.isSameKey(parameter, wireName));
      if (isInherited || takesKey) return view.binder.expressionOf(parameter.type, called.site);
    }
    const type = view.binder.expressionOf(member.type, siteOf(part));
    const words = isInherited ? formatTypeExpression(type).split(/[^\w.+]+/) : [];
    const isGeneric = typeParametersOf(part).some((name) => words.includes(name));
    return isGeneric
      ? { kind: 'unchecked', name: formatTypeExpression(type), reason: 'it is a type parameter of a base class' }
      : type;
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
            ...requirement,
          },
        ];
      });
  }
}

function propertyFor(parameter: ParameterSyntax): MemberSyntax {
  const attributes = parameter.attributes.filter(({ target }) => target === 'property' || target === 'field');
  return { ...parameter, attributes, kind: 'property', modifiers: ['public'], getter: [], setter: [], isAuto: true };
}
