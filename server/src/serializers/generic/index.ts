// No library in particular: Jackson, serde, Parse and home-made formats.
import type { SerializerOptions } from '../../model/options';
import type { TypeModel } from '../../model/typeModel';
import { genericConventions } from './classes';
import { ContractHints, decodeContractHint } from '../hints/contractHints';
import { decodeDotNetName, DotNetNames } from '../hints/dotNetNames';
import type { HintSpelling } from '../hints/hintSpelling';
import { COMMON_DEFAULTS, COMMON_HINT, COMMON_OBJECTS, STRICT_TAGS, type Serializer } from '../serializer';
import { genericValues } from './values';

export const generic: Serializer = {
  id: 'generic',
  title: 'the generic reader',
  defaults: {
    ...COMMON_DEFAULTS,
    hintAnywhere: true,
    shortNames: true,
    numbersFromStrings: false,
    comments: true,
    trailingCommas: true,
  },
  webPreset: { caseInsensitive: true, namingPolicy: 'camelCase', numbersFromStrings: true },
  conventions: genericConventions,
  values: genericValues,
  hint: { ...COMMON_HINT, keys: ['__type', '$type'] },
  tags: STRICT_TAGS,
  objects: {
    ...COMMON_OBJECTS,
    untyped: { effect: 'harmless', becomes: 'plain data', readsHintsInside: true },
    readsHintsInUntypedArray: true,
  },
  quirks: {},
  syntax: {},
  metadata: 'lenient',
  spelling: anySpelling,
  decode: (hint) => decodeContractHint(hint) ?? decodeDotNetName(hint),
};

function anySpelling(model: TypeModel, options: SerializerOptions): HintSpelling {
  const contracts = new ContractHints(model);
  const typeNames = new DotNetNames(model, options, 'optional');
  return {
    spell: (type) => typeNames.spell(type),
    denotes: (hint, type) => contracts.denotes(hint, type),
    read(hint) {
      if (hint.includes(':')) return contracts.read(hint);
      const byName = typeNames.read(hint);
      const byContract = byName.types ? byName : contracts.read(hint);
      return byContract.types ? byContract : byName;
    },
  };
}
