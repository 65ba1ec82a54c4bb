// System.Text.Json, with [JsonDerivedType].
import { simpleNameOf } from '../../model/names';
import type { TypeModel } from '../../model/typeModel';
import { textJsonContracts, systemTextJsonConventions } from './classes';
import { wholeOf, type HintSpelling } from '../hints/hintSpelling';
import { COMMON_DEFAULTS, COMMON_OBJECTS, STRICT_TAGS, type Serializer } from '../serializer';
import { systemTextJsonValues } from './values';

export const systemTextJson: Serializer = {
  id: 'system-text-json',
  title: 'System.Text.Json',
  defaults: { ...COMMON_DEFAULTS, enumNames: false, numbersFromStrings: false, maxDepth: 64 },
  webPreset: { caseInsensitive: true, namingPolicy: 'camelCase', numbersFromStrings: true },
  needsNamingPolicy: true,
  conventions: systemTextJsonConventions,
  contracts: textJsonContracts,
  values: systemTextJsonValues,
  hint: {
    keys: ['$type'],
    position: 'leading',
    late: 'throws',
    knownTypes: 'own',
    unusable: 'throws',
    repeated: 'throws',
  },
  tags: STRICT_TAGS,
  objects: { ...COMMON_OBJECTS, untyped: { effect: 'harmless', becomes: 'a JsonElement', readsHintsInside: false } },
  quirks: {},
  syntax: {},
  metadata: 'strict',
  spelling: classNames,
  decode: () => undefined,
};

/** It has no spelling of its own. A known type without a tag goes by its class name, as `nameof` would give. */
function classNames(model: TypeModel): HintSpelling {
  return {
    spell: (type) => type.declaration && simpleNameOf(type.declaration.name),
    read(hint) {
      const found = model.index
        .withSimpleName(hint)
        .filter((each) => each.origins.length > 0 && each.typeParameters.length === 0);
      return found.length > 0
        ? { types: found.map((each) => model.instantiate(each)) }
        : { cause: 'no-such-type', part: wholeOf(hint) };
    },
  };
}
