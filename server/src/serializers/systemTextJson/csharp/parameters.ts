// System.Text.Json binds each parameter of the constructor to the one property with its name and type.
import type { Repair, TypeFault } from '../../../model/faults';
import { groupBy, memoized } from '../../../model/groups';
import { simpleNameOf } from '../../../model/names';
import { formatTypeExpression, type TypeExpression } from '../../../model/typeExpression';
import type { TypeSymbol } from '../../../csharp/symbols/symbols';
import type { ParameterSyntax } from '../../../csharp/syntax/syntax';
import { includeMember, renameParameter, retypeParameter } from '../../../csharp/writing/repairs';
import { calledConstructor, isPublicConstructor, type Constructor } from '../../../csharp/contracts/construction';
import { dataMembersOf, isPublic, memberTypeIn } from '../../../csharp/contracts/dataMembers';
import { programFactsOf } from '../../../csharp/contracts/programFacts';
import { isSameType } from '../../../csharp/contracts/sameType';
import { originOf, type ContractContext } from '../../../csharp/contracts/context';
import { propertiesOf, type Property } from './properties';
import { isConcrete, mayLackParts, readsByMembers } from '../../../csharp/contracts/faults/sight';

const INCLUDES_FIELDS = /\bIncludeFields\b/;
/** Sources that hold a call of the serializer are taken to hold its settings too. */
export const CALLS_SERIALIZER = /\bDeserialize\w*\s*[<(]|\bFromJsonAsync\b|\[FromBody\b/;

export function parameterFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const called = isConcrete(symbol) && readsByMembers(context, symbol) ? calledConstructor(context, symbol) : undefined;
  if (!called || mayLackParts(context, symbol) || !propertiesOf(context, symbol).isWhole) return [];
  if (!isPublicConstructor(called) && programFactsOf(context).oldestVersion < 8) return [];
  return called.parameters.flatMap((parameter) => new Binding(context, symbol, called, parameter).fault() ?? []);
}

export function bindsWholly(context: ContractContext, symbol: TypeSymbol, constructor: Constructor): boolean {
  return constructor.parameters.every((parameter) => !new Binding(context, symbol, constructor, parameter).fault());
}

const byName = memoized((properties: readonly Property[]) =>
  groupBy(properties, ({ member }) => [member.name.toUpperCase()]),
);

class Binding {
  private readonly properties: readonly Property[];
  private readonly type: TypeExpression;

  constructor(
    private readonly context: ContractContext,
    private readonly symbol: TypeSymbol,
    private readonly called: Constructor,
    private readonly parameter: ParameterSyntax,
  ) {
    this.properties = propertiesOf(context, symbol).properties;
    this.type = context.binder.expressionOf(parameter.type, called.site);
  }

  fault(): TypeFault | undefined {
    const { context, symbol, parameter } = this;
    const namesakes = byName(this.properties).get(parameter.name.toUpperCase()) ?? [];
    const bound = namesakes.filter((property) => this.fits(property));
    if (bound.length > 1) {
      const names = bound.map(({ member }) => member.name);
      return names[0] === names[1] && (bound[1].isIgnored || programFactsOf(context).oldestVersion < 10)
        ? undefined
        : this.at('setup', `binds to both ${names[0]} and ${names[1]}`, () => []);
    }
    if (bound[0]?.attributes.has('JsonExtensionData') && !bound[0].isIgnored)
      return this.at('setup', `binds to ${bound[0].member.name}, which has [JsonExtensionData]`, () => []);
    if (namesakes.some((property) => this.fits(property) !== false)) return undefined;
    if (namesakes.length === 0) return this.withoutProperty();
    const wanted = memberTypeIn(context, symbol, namesakes[0]);
    const flaw = `has the type ${shortly(this.type)}, but ${namesakes[0].member.name} has ${shortly(wanted)}`;
    return this.at('creation', flaw, () => retypeParameter(context, this.called, parameter, wanted));
  }

  private withoutProperty(): TypeFault | undefined {
    const { context, symbol, called, parameter } = this;
    const unlisted = context.binder
      .lineageOf(symbol)
      .flatMap((owner) => dataMembersOf(context, owner))
      .find(({ member }) => isCalled(member.name, parameter));
    if (!unlisted) return this.at('creation', 'matches no property by name', () => this.renamings());
    const program = programFactsOf(context);
    const isOpenField = unlisted.member.kind === 'field' && isPublic(unlisted);
    if (isOpenField && (program.mentions(INCLUDES_FIELDS) || !program.mentions(CALLS_SERIALIZER))) return undefined;
    const lack = isOpenField ? 'is a field' : isPublic(unlisted) ? 'is hidden by another member' : 'is not public';
    const mayInclude =
      (isOpenField || (!isPublic(unlisted) && program.oldestVersion >= 8)) &&
      isSameType(context, this.type, memberTypeIn(context, symbol, unlisted), called.site);
    return this.at('creation', `matches only ${unlisted.member.name}, which ${lack}`, () =>
      mayInclude ? includeMember(context, unlisted) : [],
    );
  }

  /** The property that the constructor assigns the parameter to, or else the only one that it could be meant for. */
  private renamings(): Repair[] {
    const { called, parameter } = this;
    const free = this.properties.filter(
      (property) => this.fits(property) && !called.parameters.some((other) => isCalled(property.member.name, other)),
    );
    const assigned = free.filter(({ member }) => {
      const value = called.assignments.get(member.name) ?? member.value;
      return value?.kind === 'name' && value.name === parameter.name;
    });
    const [meant, rival] = assigned.length > 0 ? assigned : free;
    return meant && !rival ? renameParameter(this.context, called, parameter, meant.member.name) : [];
  }

  private fits(property: Property): boolean | undefined {
    const { context, symbol, called } = this;
    return isSameType(context, this.type, memberTypeIn(context, symbol, property), called.site);
  }

  private at(moment: TypeFault['moment'], flaw: string, repairs: () => Repair[]): TypeFault {
    const { symbol, called, parameter } = this;
    const cause = `The parameter ${parameter.name} of the constructor of ${symbol.parts[0].name} ${flaw}`;
    return { moment, cause, origin: originOf(called.site.file, parameter.nameSpan), repairs };
  }
}

function isCalled(memberName: string, { name }: ParameterSyntax): boolean {
  return memberName.toUpperCase() === name.toUpperCase();
}

function shortly(type: TypeExpression): string {
  return formatTypeExpression(type).replace(/[\w.+]+/g, simpleNameOf);
}
