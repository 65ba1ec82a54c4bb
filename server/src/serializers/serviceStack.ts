// ServiceStack.Text, which keeps nearly every failure silent.
import { serviceStackConventions } from './conventions';
import { decodeDotNetName, DotNetNames } from './hints/dotNetNames';
import { COMMON_DEFAULTS, type Serializer } from './serializer';
import { serviceStackValues } from './values/serviceStack';

export const serviceStack: Serializer = {
  id: 'servicestack',
  title: 'ServiceStack.Text',
  defaults: { ...COMMON_DEFAULTS, caseInsensitive: true, trailingCommas: true },
  conventions: serviceStackConventions,
  values: serviceStackValues,
  hint: {
    keys: ['__type'],
    position: 'first',
    late: 'ignored',
    needsTightColon: true,
    knownTypes: 'subtypes',
    unusable: 'ignored',
    unusableTag: 'throws',
    repeated: 'first-wins',
  },
  objects: {
    abstract: 'loses',
    ambiguousMembers: 'loses',
    untyped: { effect: 'loses', becomes: 'a string', readsHintsInside: false },
    readsHintsInUntypedArray: false,
    duplicateMember: 'loses',
    duplicateKey: 'loses',
    checksRequired: false,
    wrongContainer: 'loses',
    scalarForContainer: 'loses',
  },
  syntax: {
    comment: 'loses',
    'single-quotes': 'loses',
    'bare-key': 'loses',
    'bare-word': 'unsure',
    'non-finite-number': 'harmless',
    'leading-zero': 'harmless',
    'loose-number': 'harmless',
    'control-character': 'harmless',
    'unclosed-container': 'unsure',
  },
  metadata: 'none',
  spelling: (model, options) => new DotNetNames(model, options, 'ignored'),
  decode: decodeDotNetName,
};
