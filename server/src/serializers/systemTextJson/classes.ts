// How System.Text.Json sees classes in source, and which it cannot build.
import type { SourceConventions } from '../../model/conventions';
import type { TypeFault } from '../../model/faults';
import { lineageOf, type ClassType, type Type } from '../../model/types';
import {
  gridFault,
  isOwnObject,
  itemsOf,
  libraryNameOf,
  listedOn,
  notFillable,
  type ContractRules,
} from '../contractRules';
import { COMMON_CONVENTIONS } from '../serializer';
import { textJsonAttributes } from './attributes';

/** The newest release that these rules were checked against. A later one may have lifted a limit. */
const CHECKED_VERSION = 10;

const NOT_FILLABLE = /^(?:ReadOnly(?:Collection|Dictionary|ObservableCollection)|ConcurrentBag|IReadOnlySet)$/;

const NOT_DATA = /^(?:System\.)?(?:Type|U?IntPtr|nu?int|Action|Func|Delegate|EventHandler)(?:<|$)/;

export const systemTextJsonConventions: SourceConventions = {
  ...COMMON_CONVENTIONS,
  libraries: [textJsonAttributes],
  publicFields: false,
  readOnlyFields: false,
  skippedKeysMiss: ['extension-data'],
  constructorParameters: 'members',
  readsGrids: false,
  requiredKeyword: true,
  registersWith: 'JsonDerivedType',
};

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
