// When each serializer works out a type's contract, and which of .NET's own types it cannot build.
import { asBuiltIn } from '../model/builtIns';
import type { ProgramFacts, TypeFault } from '../model/faults';
import { simpleNameOf } from '../model/names';
import { underlying, type Type } from '../model/types';

export interface ContractRules {
  /** The types whose contracts are worked out together with this one's, whatever the document holds. */
  preparedWith(type: Type, program: ProgramFacts): readonly Type[];
  /** A place's contract is worked out for a null in it, and that of a collection's items before the first is read. */
  readonly preparesEarly: boolean;
  /** A fault that follows from a type's arguments, or that one of .NET's own types has. */
  faultOf(type: Type, program: ProgramFacts): TypeFault | undefined;
}

/** The newest release that these rules were checked against. A later one may have lifted a limit. */
const CHECKED_VERSION = 10;

const NOT_FILLABLE = /^(?:ReadOnly(?:Collection|Dictionary|ObservableCollection)|ConcurrentBag|IReadOnlySet)$/;
const NOT_DATA = /^(?:System\.)?(?:Type|U?IntPtr|nu?int|Action|Func|Delegate|EventHandler)(?:<|$)/;

export const textJsonContracts: ContractRules = {
  preparedWith(type, program) {
    if (program.oldestVersion < 8) return [];
    if (type.kind !== 'class') return itemsOf(type);
    return [...[...type.members.values()].map((member) => member.type), ...listedOn(type)];
  },
  preparesEarly: false,
  faultOf(type, program) {
    if (type.kind === 'dictionary' && isOwnObject(type.key))
      return { moment: 'entry', cause: `${type.key.shortName} cannot be read from a dictionary key` };
    if (program.newestVersion <= CHECKED_VERSION && NOT_FILLABLE.test(libraryNameOf(type)))
      return { moment: 'creation', cause: `${type.shortName} cannot be created and filled` };
    if (type.kind === 'unchecked' && type.cause === 'external' && NOT_DATA.test(type.name))
      return { moment: 'creation', cause: `${type.shortName} is not supported` };
    return gridFault(type, 'creation');
  },
};

export const newtonsoftContracts: ContractRules = {
  preparedWith: () => [],
  preparesEarly: true,
  faultOf(type) {
    const key = type.kind === 'dictionary' ? underlying(type.key) : undefined;
    if (key?.kind === 'class' && isOwnObject(key) && !key.fromScalar)
      return { moment: 'entry', cause: `${key.shortName} is a dictionary key and has no TypeConverter` };
    return undefined;
  },
};

export const dataContractContracts: ContractRules = {
  preparedWith: (type) => (type.kind === 'class' ? listedOn(type) : itemsOf(type)),
  preparesEarly: false,
  faultOf: (type) => gridFault(type, 'setup'),
};

export const javaScriptSerializerContracts: ContractRules = {
  preparedWith: () => [],
  preparesEarly: false,
  faultOf: () => undefined,
};

export function itemsOf(type: Type): Type[] {
  return type.kind === 'list' ? [type.element] : type.kind === 'dictionary' ? [type.value] : [];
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
