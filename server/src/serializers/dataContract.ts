// DataContractJsonSerializer: WCF's reader.
import { dataContractConventions } from './conventions';
import { ContractHints, decodeContractHint } from './hints/contractHints';
import { COMMON_DEFAULTS, type Serializer } from './serializer';
import { dataContractValues } from './values/dataContract';

export const dataContract: Serializer = {
  id: 'datacontract',
  title: 'DataContractJsonSerializer',
  defaults: { ...COMMON_DEFAULTS, enumNames: false, simpleDictionaries: false, trailingCommas: true },
  conventions: dataContractConventions,
  values: dataContractValues,
  hint: {
    keys: ['__type'],
    position: 'first',
    late: 'ignored',
    needsPlainKey: true,
    knownTypes: 'scoped',
    unusable: 'throws',
    unusableTag: 'throws',
    repeated: 'first-wins',
  },
  objects: {
    abstract: 'throws',
    ambiguousMembers: 'loses',
    untyped: { effect: 'loses', becomes: 'an empty object', readsHintsInside: false },
    readsHintsInUntypedArray: true,
    duplicateMember: 'throws',
    duplicateKey: 'throws',
    checksRequired: true,
    wrongContainer: 'loses',
    scalarForContainer: 'throws',
  },
  syntax: { 'leading-zero': 'harmless', 'non-finite-number': 'harmless', 'loose-number': 'harmless', 'unclosed-container': 'unsure' },
  metadata: 'none',
  spelling: (model) => new ContractHints(model),
  decode: decodeContractHint,
};
