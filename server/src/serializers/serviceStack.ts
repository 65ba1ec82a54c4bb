// ServiceStack.Text, which keeps nearly every failure silent.
import type { JsonNode, JsonTree, SyntaxFlaw } from '../json/tree';
import { isAbstract, type Type } from '../model/types';
import { serviceStackConventions } from './conventions';
import { decodeDotNetName, DotNetNames } from './hints/dotNetNames';
import type { HintSpelling } from './hints/hintSpelling';
import { endsLeadingHint } from './hints/position';
import { COMMON_DEFAULTS, STRICT_TAGS, type Serializer } from './serializer';
import { isEmptyString } from './values/formats';
import { becomes, THROWS, throwsUnless, type Outcome } from './values/outcome';
import { serviceStackValues } from './values/serviceStack';
import type { Effect } from './values/valueRules';

const CLOSING = /\s*(?:}|$)/y;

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
    isPeekedAt: true,
    knownTypes: 'subtypes',
    unusable: 'ignored',
    repeated: 'first-wins',
  },
  tags: STRICT_TAGS,
  objects: {
    abstract: 'loses',
    untyped: { effect: 'loses', becomes: 'a string', readsHintsInside: false },
    readsHintsInUntypedArray: false,
    duplicateMember: 'loses',
    duplicateKey: 'loses',
    checksRequired: false,
    swallowsMemberErrors: true,
    takesRootAsText: true,
    wrapsLoneElement: true,
    skipsStructs: true,
    ignoresSeparators: true,
    misfit,
  },
  syntax: {
    comment: (_, tree, { end }) => (isAtEndOfObject(tree, end) ? 'unsure' : 'loses'),
    'trailing-comma': trailingComma,
    'trailing-content': 'unsure',
    'missing-comma': (_, tree, { start }) => (endsLeadingHint(tree, start) ? 'unsure' : 'loses'),
    'bad-escape': 'loses',
    'single-quotes': 'loses',
    'bare-key': 'loses',
    'bare-word': 'harmless',
    'hex-number': 'harmless',
    'non-finite-number': 'harmless',
    'leading-zero': 'harmless',
    'loose-number': 'harmless',
    'control-character': 'harmless',
    'unclosed-container': 'unsure',
  },
  metadata: 'none',
  spelling: (model, options) => screened(new DotNetNames(model, options, 'ignored')),
  decode: decodeDotNetName,
};

/** A name with any other character, such as the `=` of a version, is refused outright. */
function screened(names: HintSpelling): HintSpelling {
  return {
    spell: (type) => names.spell(type),
    read(hint) {
      const refused = /[^\w.,`+[\] ]/u.exec(hint);
      if (!refused) return names.read(hint);
      const plain = hint.replace(/,\s*\w+=[^,\]]*/g, '');
      const corrected = plain !== hint && names.read(plain).types ? plain : undefined;
      const detail = `ServiceStack refuses "${refused[0]}" in a type name`;
      return { cause: 'malformed', part: { start: refused.index, end: hint.length }, detail, corrected, isFatal: true };
    },
  };
}

/** What follows the last member's value is skipped. */
function isAtEndOfObject(tree: JsonTree, offset: number): boolean {
  CLOSING.lastIndex = offset;
  return CLOSING.test(tree.text) && (tree.kind(0) === 'object' || CLOSING.lastIndex < tree.text.length);
}

/** It adds a default element to a list, unless that is a list of objects. */
function trailingComma(_: string, tree: JsonTree, flaw: SyntaxFlaw): Effect {
  const container = tree.nodeAt(flaw.end);
  return tree.kind(container) === 'array' && tree.kind(container + 1) !== 'object' ? 'loses' : 'harmless';
}

function misfit(type: Type, tree: JsonTree, node: JsonNode, isMember: boolean): Outcome {
  const isAbstractClass = type.kind === 'class' && isAbstract(type);
  if (!isEmptyString(tree, node)) {
    if (type.kind !== 'class') return becomes(`a ${type.shortName} without these values`);
    return !isAbstractClass ? THROWS : tree.kind(node) === 'null' ? undefined : becomes('null');
  }
  // A list that starts with an object is parsed as a list of objects, and there "" is not null.
  const owner = tree.parent(node);
  const isInPlainList = tree.kind(owner) === 'array' && tree.kind(owner + 1) !== 'object';
  return throwsUnless(isMember || isAbstractClass || isInPlainList || type.kind === 'list');
}
