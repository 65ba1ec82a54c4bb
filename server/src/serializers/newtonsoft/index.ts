// Json.NET, with TypeNameHandling on unless `typeNames` is false.
import type { JsonNode, JsonTree } from '../../json/tree';
import { acceptsNull, type Type } from '../../model/types';
import { newtonsoftContracts, newtonsoftConventions } from './classes';
import { decodeDotNetName, DotNetNames } from '../hints/dotNetNames';
import type { Hiding } from '../quirks';
import { COMMON_DEFAULTS, COMMON_HINT, COMMON_OBJECTS, type Serializer } from '../serializer';
import { isEmptyString } from '../values/formats';
import { newtonsoftValues } from './values';
import { throwsUnless, type Outcome } from '../values/outcome';

export const newtonsoft: Serializer = {
  id: 'newtonsoft',
  title: 'Json.NET',
  defaults: {
    ...COMMON_DEFAULTS,
    caseInsensitive: true,
    preserveReferences: true,
    comments: true,
    trailingCommas: true,
    maxDepth: 64,
  },
  fixed: { preserveReferences: true },
  webPreset: { namingPolicy: 'camelCase' },
  conventions: newtonsoftConventions,
  contracts: newtonsoftContracts,
  values: newtonsoftValues,
  hint: { ...COMMON_HINT, keys: ['$type'], position: 'leading', isReadEverywhere: true, repeated: 'narrows' },
  // As JsonSubTypes has it.
  tags: { unusable: 'ignored', ambiguousMembers: 'throws', isLoose: true, rereads: true },
  objects: {
    ...COMMON_OBJECTS,
    untyped: { effect: 'harmless', becomes: 'a JObject', readsHintsInside: false },
    loadsToLookAhead: true,
    fillsExisting: true,
    strictRefusesExtras: true,
    misfit,
  },
  quirks: { hidesKey },
  syntax: {
    'single-quotes': 'harmless',
    'bare-key': (text) => (/^[\p{L}\p{Nd}_$]+$/u.test(text) ? 'harmless' : 'throws'),
    'non-finite-number': 'harmless',
    'leading-zero': (text) => (/^(?:-|0[0-7]+$)/.test(text) ? 'harmless' : 'throws'),
    'hex-number': 'harmless',
    'loose-number': (text) => (text.startsWith('+') ? 'throws' : 'harmless'),
    'bare-word': (text) => (text === 'undefined' ? 'harmless' : /^new\s/.test(text) ? 'unsure' : 'throws'),
    'bad-escape': (text) => (text === "\\'" ? 'harmless' : 'throws'),
    'control-character': 'harmless',
    'odd-whitespace': 'harmless',
  },
  metadata: 'lenient',
  spelling: (model, options) => new DotNetNames(model, options, 'required'),
  decode: decodeDotNetName,
};

/** `""` and `undefined` are null, except to a converter. */
function misfit(type: Type, tree: JsonTree, node: JsonNode): Outcome {
  const isNull = tree.kind(node) === 'word' || isEmptyString(tree, node);
  const hasConverter =
    type.kind === 'class' && [type, ...type.ancestors].some((each) => each.declaration?.resolveBy === 'property');
  return throwsUnless(isNull && acceptsNull(type) && !hasConverter);
}

/** A comment ends the run of metadata at the start of an object. Loading it as tokens drops the comment. */
function hidesKey(tree: JsonTree, key: JsonNode, _: Type, isLoaded: boolean): Hiding | undefined {
  if (tree.flaws.length === 0 || isLoaded) return undefined;
  const object = tree.parent(key);
  for (
    let each = object + 1, from = tree.start(object) + 1;
    each <= key;
    from = tree.end(each + 1), each = tree.after(each + 1)
  ) {
    if (tree.text.slice(from, tree.start(each)).includes('/')) return 'after-comment';
  }
  return undefined;
}
