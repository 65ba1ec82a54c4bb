// Json.NET, with TypeNameHandling on.
import { newtonsoftConventions } from './conventions';
import { decodeDotNetName, DotNetNames } from './hints/dotNetNames';
import { COMMON_DEFAULTS, type Serializer } from './serializer';
import { newtonsoftValues } from './values/newtonsoft';

export const newtonsoft: Serializer = {
  id: 'newtonsoft',
  title: 'Json.NET',
  defaults: { ...COMMON_DEFAULTS, caseInsensitive: true, preserveReferences: true, comments: true, trailingCommas: true, maxDepth: 64 },
  webPreset: { namingPolicy: 'camelCase' },
  conventions: newtonsoftConventions,
  values: newtonsoftValues,
  hint: {
    keys: ['$type'],
    position: 'leading',
    late: 'ignored',
    knownTypes: 'subtypes',
    unusable: 'throws',
    unusableTag: 'ignored',
    looseTags: true,
    repeated: 'last-wins',
  },
  objects: {
    abstract: 'throws',
    ambiguousMembers: 'throws',
    untyped: { effect: 'harmless', becomes: 'a JObject', readsHintsInside: false },
    readsHintsInUntypedArray: false,
    duplicateMember: 'loses',
    duplicateKey: 'loses',
    checksRequired: true,
    wrongContainer: 'throws',
    scalarForContainer: 'throws',
  },
  syntax: {
    'single-quotes': 'harmless',
    'bare-key': 'harmless',
    'non-finite-number': 'harmless',
    'leading-zero': 'harmless',
    'hex-number': 'harmless',
    'loose-number': 'harmless',
    'control-character': 'harmless',
    'odd-whitespace': 'harmless',
  },
  metadata: 'lenient',
  spelling: (model, options) => new DotNetNames(model, options, 'required'),
  decode: decodeDotNetName,
};
