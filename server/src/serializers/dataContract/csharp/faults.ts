// The contracts that DataContractJsonSerializer calls invalid.
import type { Span } from '../../../json/tree';
import type { MemberDeclaration } from '../../../model/declaration';
import type { TypeFault } from '../../../model/faults';
import { nestingOf, siteOf, type OwnedMember, type TypeSymbol } from '../../../csharp/symbols/symbols';
import { maskedIn, says } from '../../../csharp/syntax/search';
import type { MemberSyntax, SourceFile } from '../../../csharp/syntax/syntax';
import { isBareEnumerable, isContractCollection, layoutOf } from '../../../csharp/contracts/access';
import { constructorsOf, isComputed } from '../../../csharp/contracts/construction';
import { attributesOn, dataMembersOf } from '../../../csharp/contracts/dataMembers';
import { readMembers } from '../../../csharp/contracts/members';
import { originOf, type ContractContext } from '../../../csharp/contracts/context';
import { isConcrete, mayLackParts } from '../../../csharp/contracts/faults/sight';

export function dataContractFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  if (symbol.parts[0].kind === 'interface' || mayLackParts(context, symbol)) return [];
  if (context.isCollection(symbol)) return collectionFaults(context, symbol);
  const lineage = context.binder.lineageOf(symbol);
  return [
    ...classFaults(context, symbol, lineage.at(1)),
    ...knownTypeFaults(context, symbol),
    ...lineage.flatMap((each) => accessorFaults(context, each)),
    ...lineage.flatMap((each) => referenceFaults(context, each)),
    ...emptyCollectionFaults(context, lineage),
    ...nameFaults(context, lineage),
  ];
}

function fault(moment: TypeFault['moment'], file: SourceFile, span: Span, cause: string): TypeFault {
  return { moment, cause, origin: originOf(file, span) };
}

function classFaults(context: ContractContext, symbol: TypeSymbol, base: TypeSymbol | undefined): TypeFault[] {
  const [part] = symbol.parts;
  const { name } = part;
  const attributes = context.ownAttributesOf(symbol);
  const at = (cause: string): TypeFault[] => [fault('setup', part.file, part.nameSpan, cause)];
  const contract = attributes.get('DataContract');
  if (attributes.has('CollectionDataContract')) return at(`${name} has [CollectionDataContract] and is no collection`);
  if (contract?.text('Name') === '') return at(`${name} has an empty contract name`);
  if (layoutOf(context, symbol) !== 'public') {
    if (base && layoutOf(context, base) === 'public')
      return at(
        `${name} has [${contract ? 'DataContract' : 'Serializable'}], but its base ${base.parts[0].name} has neither [DataContract] nor [Serializable]`,
      );
    return [];
  }
  const isVisible = nestingOf(part).every((each) =>
    context.symbols
      .of(each)
      .parts.some(({ modifiers, outer }) => modifiers.includes('public') || outer?.kind === 'interface'),
  );
  if (!isVisible) return at(`${name} is not public and has no [DataContract]`);
  return part.kind === 'struct' || hasPlainConstructor(symbol)
    ? []
    : at(`${name} has neither [DataContract] nor a constructor without parameters`);
}

function referenceFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const contract = context.ownAttributesOf(symbol).get('DataContract');
  if (contract?.value('IsReference') !== true) return [];
  return [
    fault(
      'creation',
      contract.site.file,
      contract.syntax.span,
      `${symbol.parts[0].name} has IsReference, which JSON cannot express`,
    ),
  ];
}

function hasPlainConstructor(symbol: TypeSymbol): boolean {
  const all = constructorsOf(symbol);
  return all.length === 0 || all.some(({ parameters }) => parameters.length === 0);
}

function accessorFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  if (layoutOf(context, symbol) !== 'marked') return [];
  const isMarked = (owned: OwnedMember): boolean =>
    owned.member.kind === 'property' &&
    !owned.member.modifiers.includes('override') &&
    attributesOn(context, owned).has('DataMember');
  return dataMembersOf(context, symbol)
    .filter(isMarked)
    .flatMap(({ member, part }) => {
      const at = (moment: TypeFault['moment'], lack: string): TypeFault =>
        fault(moment, part.file, member.nameSpan, `${part.name}.${member.name} has [DataMember] and no ${lack}`);
      if (!member.getter) return at('setup', 'getter');
      const site = siteOf(part);
      // A type from elsewhere may well be a collection.
      const isUnseen = context.natureOf(member.type, site) === 'object' && !context.binder.symbolOf(member.type, site);
      if (member.setter || isUnseen || isContractCollection(context, member.type, site)) return [];
      return context.natureOf(member.type, site) === 'collection' &&
        !/^IReadOnly/.test(member.type.kind === 'name' ? member.type.parts[0].name : '')
        ? []
        : at('creation', 'setter');
    });
}

/** A collection without a setter is filled in place, so something must have put one there. */
function emptyCollectionFaults(context: ContractContext, lineage: readonly TypeSymbol[]): TypeFault[] {
  const hasCallback = (): boolean =>
    lineage.some(({ parts }) => parts.some(({ file, span }) => says(file, /OnDeserializing/, span)));
  const runsConstructor = layoutOf(context, lineage[0]) === 'public';
  const run = lineage.flatMap((each, level) =>
    constructorsOf(each).filter(({ parameters }) => level > 0 || parameters.length === 0),
  );
  const isAssigned = ({ name, value }: MemberSyntax): boolean =>
    value !== undefined ||
    run.some(
      ({ assignments, span, site }) => assignments.has(name) || (span && maskedIn(site.file, span).includes(name)),
    );
  return lineage.flatMap((owner) =>
    contractMembersOf(context, owner).flatMap(({ name, isGetOnly, origin, written: found }): TypeFault | [] => {
      if (!isGetOnly || layoutOf(context, owner) === 'fields') return [];
      const subject = `The collection ${found.part.name}.${found.member.name} has no setter`;
      if (isBareEnumerable(found.member.type))
        return { moment: 'items', key: name, cause: `${subject} and no Add method`, origin };
      if (isComputed(found.member) || hasCallback() || (runsConstructor && isAssigned(found.member))) return [];
      const lack = runsConstructor ? 'nothing creates it' : 'no initialiser or constructor runs for a data contract';
      const cause = `${subject} and is null, as ${lack}`;
      return { moment: 'items', key: name, cause, origin };
    }),
  );
}

/** In JSON a name must be unique in the whole lineage. */
function nameFaults(context: ContractContext, lineage: readonly TypeSymbol[]): TypeFault[] {
  const owners = new Map<string, TypeSymbol>();
  return lineage.toReversed().flatMap((owner) =>
    contractMembersOf(context, owner).flatMap(({ name, origin, repairs, written }): TypeFault | [] => {
      if (written.member.modifiers.includes('override')) return [];
      const other = owners.get(name);
      owners.set(name, owner);
      const className = owner.parts[0].name;
      if (!other || (other === owner && owner !== lineage[0])) return [];
      if (other === owner)
        return { moment: 'setup', cause: `${className} has two data members called "${name}"`, origin, repairs };
      const cause = `${className} and its base ${other.parts[0].name} both have a data member called "${name}"`;
      return { moment: 'creation', cause, origin, repairs };
    }),
  );
}

/** The members that a class itself declares and that are read, each with its source. */
function contractMembersOf(
  context: ContractContext,
  symbol: TypeSymbol,
): (MemberDeclaration & { written: OwnedMember })[] {
  const byPlace = new Map(
    dataMembersOf(context, symbol).map((owned) => [`${owned.member.nameSpan.start} ${owned.part.file.uri}`, owned]),
  );
  return readMembers(context, symbol).members.flatMap((member) => {
    const written = byPlace.get(`${member.origin?.start} ${member.origin?.uri}`);
    return written && !member.ignored ? { ...member, written } : [];
  });
}

function knownTypeFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const listed = context.ownAttributesOf(symbol).named('KnownType');
  const byMethod = listed.find((attribute) => attribute.text('methodName', 0) !== undefined);
  if (!byMethod) return [];
  const { site, syntax } = byMethod;
  const method = byMethod.text('methodName', 0);
  const at = (flaw: string): TypeFault[] => [
    {
      ...fault(
        'setup',
        site.file,
        syntax.span,
        `The [KnownType] of ${symbol.parts[0].name} names the method ${method}, ${flaw}`,
      ),
      isInList: true,
    },
  ];
  if (listed.length > 1) return at('and so must be its only one');
  return symbol.parts.some((part) => part.body().signatures.some(({ name }) => name === method))
    ? []
    : at('which the class does not declare');
}

function collectionFaults(context: ContractContext, symbol: TypeSymbol): TypeFault[] {
  const [part] = symbol.parts;
  const attributes = context.ownAttributesOf(symbol);
  const at = (moment: TypeFault['moment'], flaw: string): TypeFault[] => [
    fault(moment, part.file, part.nameSpan, `The collection ${part.name} ${flaw}`),
  ];
  const bases = context.collectionBasesOf(symbol);
  const extendsFillable = bases.some((base) =>
    /^(?:List|Dictionary|HashSet|Collection|ObservableCollection)$/.test(base),
  );
  if (attributes.has('DataContract'))
    return extendsFillable ? at('setup', 'has [DataContract] where it needs [CollectionDataContract]') : [];
  if (attributes.has('Serializable') || !isConcrete(symbol) || part.kind === 'struct') return [];
  if (!hasPlainConstructor(symbol)) return at('creation', 'has no constructor without parameters');
  return context.canAdd(symbol) || !bases.every((base) => /^(?:IEnumerable|IReadOnly\w+)$/.test(base))
    ? []
    : at('creation', 'has no Add method');
}
