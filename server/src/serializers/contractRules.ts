// When a serializer works out a type's contract, and what the serializers' rules for that share.
import { asBuiltIn } from '../model/builtIns';
import type { ProgramFacts, TypeFault } from '../model/faults';
import { simpleNameOf } from '../model/names';
import { underlying, type Type } from '../model/types';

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

export function itemsOf(type: Type): Type[] {
  return type.kind === 'list' ? [type.element] : type.kind === 'dictionary' ? [type.key, type.value] : [];
}

export function notFillable(type: Type): TypeFault {
  return { moment: 'creation', cause: `${type.shortName} cannot be created and filled` };
}

export function listedOn(type: Type): Type[] {
  return (type.knownTypes ?? []).map((known) => known.type);
}

/** Empty for a type of the program's own. */
export function libraryNameOf(type: Type): string {
  const isLibrary =
    asBuiltIn(type.declaration) !== undefined || (type.kind === 'unchecked' && type.cause === 'external');
  return isLibrary ? simpleNameOf(type.name.split('<')[0]) : '';
}

/** A class or struct that the sources show whole. */
export function isOwnObject(declared: Type): boolean {
  const type = underlying(declared);
  return type.kind === 'class' && type.declaration.contractFacts !== undefined;
}

export function gridFault(type: Type, moment: TypeFault['moment']): TypeFault | undefined {
  return type.kind === 'unchecked' && /\[,+\]$/.test(type.name)
    ? { moment, cause: `${type.shortName} has more than one dimension` }
    : undefined;
}
