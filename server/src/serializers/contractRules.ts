// When each serializer works out a type's contract, and which of .NET's own types it cannot build.
import { asBuiltIn } from '../model/builtIns';
import type { ProgramFacts, TypeFault } from '../model/faults';
import { cached } from '../model/groups';
import { simpleNameOf } from '../model/names';
import { lineageOf, underlying, type ClassType, type Type } from '../model/types';
import { contractOf } from './hints/contractNames';

export interface ContractRules {
  /** The types whose contracts are worked out together with this one's, whatever the document holds. */
  preparedWith(type: Type, program: ProgramFacts): readonly Type[];
  /** A place's contract is worked out even for a null in it. */
  readonly preparesForNull: boolean;
  /** That of a collection's items is worked out even for an empty one. */
  readonly preparesItems: boolean;
  /** A fault that follows from a type's arguments, or that one of .NET's own types has. */
  faultOf(type: Type, program: ProgramFacts): TypeFault | undefined;
}

/** The newest release that these rules were checked against. A later one may have lifted a limit. */
const CHECKED_VERSION = 10;

const NOT_FILLABLE = /^(?:ReadOnly(?:Collection|Dictionary|ObservableCollection)|ConcurrentBag|IReadOnlySet)$/;
const NO_COLLECTION = /^(?:IReadOnly\w+|ISet|IImmutable\w+)$/;
const NOT_DATA = /^(?:System\.)?(?:Type|U?IntPtr|nu?int|Action|Func|Delegate|EventHandler)(?:<|$)/;

export const textJsonContracts: ContractRules = {
  preparedWith(type, program) {
    if (program.oldestVersion < 8) return [];
    if (type.kind !== 'class') return itemsOf(type);
    return program.oldestVersion >= 10 ? listedOn(type) : [];
  },
  preparesForNull: false,
  preparesItems: false,
  faultOf(type, program) {
    if (type.kind === 'class') return mismatchedArguments(type);
    if (type.kind === 'dictionary' && isOwnObject(type.key))
      return { moment: 'entry', cause: `${type.key.shortName} cannot be read from a dictionary key` };
    if (program.newestVersion <= CHECKED_VERSION && NOT_FILLABLE.test(libraryNameOf(type))) return notFillable(type);
    if (type.kind === 'unchecked' && type.cause === 'external' && NOT_DATA.test(type.name))
      return { moment: 'creation', cause: `${type.shortName} is not supported` };
    return gridFault(type, 'creation');
  },
};

export const newtonsoftContracts: ContractRules = {
  preparedWith: () => [],
  preparesForNull: true,
  preparesItems: true,
  faultOf(type) {
    const key = type.kind === 'dictionary' ? underlying(type.key) : undefined;
    if (key?.kind === 'class' && isOwnObject(key) && !key.fromScalar)
      return { moment: 'entry', cause: `${key.shortName} is a dictionary key and has no TypeConverter` };
    return libraryNameOf(type) === 'IReadOnlySet' ? notFillable(type) : undefined;
  },
};

export const dataContractContracts: ContractRules = {
  preparedWith: (type) => [
    ...listedOn(type),
    ...type.bases.filter((base) => base.kind === 'class' && !base.declaration.isInterface),
  ],
  preparesForNull: true,
  preparesItems: false,
  faultOf(type) {
    if (type.kind === 'class') return sharedContract(type);
    // Its value is read as an `object[]`, which only suits an interface that takes any object.
    if (
      NO_COLLECTION.test(libraryNameOf(type)) &&
      type.args.some((arg) => arg.kind !== 'object' && arg.kind !== 'unchecked')
    )
      return { moment: 'creation', cause: `${type.shortName} is not one of the collection interfaces that it knows` };
    return gridFault(type, 'setup');
  },
};

export const javaScriptSerializerContracts: ContractRules = {
  preparedWith: () => [],
  preparesForNull: false,
  preparesItems: false,
  faultOf: () => undefined,
};

export function itemsOf(type: Type): Type[] {
  return type.kind === 'list' ? [type.element] : type.kind === 'dictionary' ? [type.key, type.value] : [];
}

function notFillable(type: Type): TypeFault {
  return { moment: 'creation', cause: `${type.shortName} cannot be created and filled` };
}

/** A generic class lists its derived types once for all its arguments, and each can extend it for only some. */
function mismatchedArguments(type: ClassType): TypeFault | undefined {
  const isTold = (each: Type): boolean =>
    each.kind !== 'unchecked' && each.kind !== 'nullable' && each.args.every(isTold);
  if (type.args.length === 0 || type.declaration.isInterface || !type.declaration.contractFacts || !isTold(type))
    return undefined;
  const misfit = type.knownTypes.find((known) =>
    lineageOf(known.type).some((base) => base.declaration === type.declaration && base !== type && isTold(base)),
  );
  const cause = `${type.shortName} lists ${misfit?.type.shortName} as a derived type, which extends it with other arguments`;
  return misfit && { moment: 'setup', cause, origin: misfit.declaration.origin, isInList: true };
}

/** Two of a class's own known types that a hint could not tell apart. */
function sharedContract(type: ClassType): TypeFault | undefined {
  const byContract = new Map<string, Type>();
  for (const { type: known, declaration } of type.declaration.contractFacts ? type.knownTypes : []) {
    const isTold =
      known.kind === 'class' &&
      known.args.length === 0 &&
      known.declaration.contractFacts &&
      !known.declaration.isInterface;
    const contract = isTold && !type.declaration.moreKnownTypes ? contractOf(known) : undefined;
    if (!contract) continue;
    const other = cached(byContract, `${contract.name}:${contract.namespace}`, () => known);
    const cause = `${other.name} and ${known.name}, both known types of ${type.shortName}, have one contract name`;
    if (other !== known) return { moment: 'setup', cause, origin: declaration.origin, isInList: true };
  }
  return undefined;
}

function listedOn(type: Type): Type[] {
  return (type.knownTypes ?? []).map((known) => known.type);
}

/** Empty for a type of the program's own. */
function libraryNameOf(type: Type): string {
  const isLibrary =
    asBuiltIn(type.declaration) !== undefined || (type.kind === 'unchecked' && type.cause === 'external');
  return isLibrary ? simpleNameOf(type.name.split('<')[0]) : '';
}

/** A class or struct that the sources show whole. */
function isOwnObject(declared: Type): boolean {
  const type = underlying(declared);
  return type.kind === 'class' && type.declaration.contractFacts !== undefined;
}

function gridFault(type: Type, moment: TypeFault['moment']): TypeFault | undefined {
  return type.kind === 'unchecked' && /\[,+\]$/.test(type.name)
    ? { moment, cause: `${type.shortName} has more than one dimension` }
    : undefined;
}
