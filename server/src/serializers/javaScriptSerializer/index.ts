// JavaScriptSerializer of .NET Framework, with a type resolver, as Microsoft's reference source has it.
import type { JsonNode, JsonTree } from '../../json/tree';
import { isAbstract, type Type } from '../../model/types';
import { javaScriptSerializerContracts, javaScriptSerializerConventions } from './classes';
import { decodeDotNetName, DotNetNames } from '../hints/dotNetNames';
import { COMMON_DEFAULTS, COMMON_HINT, COMMON_OBJECTS, STRICT_TAGS, type Serializer } from '../serializer';
import { javaScriptSerializerValues } from './values';
import { becomes, THROWS, type Outcome } from '../values/outcome';

export const javaScriptSerializer: Serializer = {
  id: 'javascriptserializer',
  title: 'JavaScriptSerializer',
  defaults: { ...COMMON_DEFAULTS, hintAnywhere: true, caseInsensitive: true, maxDepth: 100, runtime: 'netframework' },
  conventions: javaScriptSerializerConventions,
  contracts: javaScriptSerializerContracts,
  values: javaScriptSerializerValues,
  hint: { ...COMMON_HINT, repeated: 'last-wins' },
  tags: STRICT_TAGS,
  objects: {
    ...COMMON_OBJECTS,
    untyped: { effect: 'harmless', becomes: 'a dictionary', readsHintsInside: true },
    readsHintsInUntypedArray: true,
    checksRequired: false,
    loadsToLookAhead: true,
    misfit,
  },
  quirks: { weighHint: (tree, value) => (tree.kind(value) === 'null' ? 'absent' : undefined) },
  syntax: {
    'single-quotes': 'harmless',
    'bare-key': 'harmless',
    'non-finite-number': 'harmless',
    'leading-zero': 'harmless',
    'loose-number': 'harmless',
    'control-character': 'harmless',
    'odd-whitespace': 'harmless',
  },
  metadata: 'none',
  spelling: (model, options) => new DotNetNames(model, options, 'required'),
  decode: decodeDotNetName,
};

/** For an object it makes any class that has a constructor, a list too, and passes over the keys that are no members. */
function misfit(type: Type, tree: JsonTree, node: JsonNode): Outcome {
  const isMade = type.kind === 'list' && type.declaration !== undefined && !isAbstract(type);
  return isMade && tree.kind(node) === 'object' ? becomes(`an empty ${type.shortName}`) : THROWS;
}
