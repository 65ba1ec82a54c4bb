// ServiceStack.Text, which keeps nearly every failure silent.
import type { JsonNode, JsonTree, SyntaxFlaw } from '../../json/tree';
import { limits } from '../../model/limits';
import { membersLike } from '../../model/memberIndex';
import { isBuiltIn, underlying, type ListType, isAbstract, type Type } from '../../model/types';
import { serviceStackConventions } from './classes';
import { decodeDotNetName, DotNetNames } from '../hints/dotNetNames';
import type { HintSpelling } from '../hints/hintSpelling';
import { isInterface } from '../hints/interfaces';
import { endsLeadingHint } from '../hints/position';
import type { BadHint, Hiding, OnFault } from '../quirks';
import { COMMON_DEFAULTS, COMMON_HINT, COMMON_OBJECTS, STRICT_TAGS, type Serializer } from '../serializer';
import { equalsIgnoringCase } from '../values/enums';
import { isScalar, isEmptyString } from '../values/formats';
import { becomes, THROWS, throwsUnless, type Outcome } from '../values/outcome';
import { serviceStackValues } from './values';
import type { Effect, ValueFault } from '../values/valueRules';

const CLOSING = /\s*(?:}|$)/y;
/** A lone string is parsed once more, as the text of a list, which these do not survive. */
const LIST_SYNTAX = /^\[|["\\]|^[^{].*[\s,}]/s;

export const serviceStack: Serializer = {
  id: 'servicestack',
  title: 'ServiceStack.Text',
  defaults: { ...COMMON_DEFAULTS, caseInsensitive: true, trailingCommas: true },
  conventions: serviceStackConventions,
  values: serviceStackValues,
  hint: { ...COMMON_HINT, unusable: 'ignored' },
  tags: STRICT_TAGS,
  objects: {
    ...COMMON_OBJECTS,
    abstract: 'loses',
    untyped: { effect: 'loses', becomes: 'a string', readsHintsInside: false },
    checksRequired: false,
    swallowsMemberErrors: true,
    misfit,
  },
  quirks: {
    isHintKey: (tree, key, name, declared) =>
      isConcrete(declared) && mayHaveLength(tree, key, name.length) && equalsIgnoringCase(tree.content(key), name),
    hidesKey,
    // A value too short to be a name is not even looked up.
    weighHint: (tree, value) => (tree.kind(value) === 'null' || tree.content(value).length < 2 ? 'unread' : undefined),
    onBadHint,
    memberFor: (type, key, { namingPolicy }) =>
      namingPolicy === 'snake_case' ? membersLike(type.members, key).at(0) : undefined,
    refuses: (type) =>
      type.declaration.isValueType && !isBuiltIn(type) ? 'a class here, as a struct is not read' : undefined,
    loneElement,
    // The root is parsed from the first character on.
    isNullText: (node) => node === 0,
    hidesRoot,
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

function isConcrete(type: Type): boolean {
  return type.kind === 'class' && !isAbstract(type);
}

/** Spares copying most keys. */
function mayHaveLength(tree: JsonTree, key: JsonNode, length: number): boolean {
  return (
    tree.end(key) - tree.start(key) === length + 2 || tree.hasEscapes(key) || !tree.isQuoted(key) || !tree.isClosed(key)
  );
}

/** Outside a concrete class's place it peeks at the raw text for the hint. */
function hidesKey(tree: JsonTree, key: JsonNode, declared: Type): Hiding | undefined {
  if (isConcrete(declared)) return undefined;
  return tree.hasEscapes(key) ? 'escaped-key' : tree.text[tree.end(key)] === ':' ? undefined : 'space-before-colon';
}

/** Where it peeks, a type that does not fit throws. */
function onBadHint({ tree, value, declared, named, flaw, isRegistered }: BadHint): OnFault | undefined {
  if (!isScalar(tree, value)) return 'fatal';
  if (isConcrete(declared)) return undefined;
  if (tree.kind(value) === 'null' || tree.content(value) === '') return 'fatal';
  if (!named || named.declaration?.isValueType || isRegistered === false) return undefined;
  // An interface gets a stand-in class made for it, where an abstract class fails.
  return flaw === 'not-a-subtype' || (flaw === 'abstract' && !isInterface(named)) ? 'throws' : undefined;
}

function loneElement(type: ListType, tree: JsonTree, node: JsonNode): Omit<ValueFault, 'expected'> | undefined {
  if (tree.kind(node) === 'null' || isEmptyString(tree, node) || nestsForEver(type)) return undefined;
  return tree.kind(node) === 'string' && LIST_SYNTAX.test(tree.content(node))
    ? { effect: 'loses', becomes: 'other text' }
    : { effect: 'harmless', becomes: 'a list of one' };
}

/** A class can be a list of itself. */
function nestsForEver(list: ListType): boolean {
  let type: Type = list;
  for (let depth = 0; depth < limits.genericDepth && type.kind === 'list'; depth++) type = underlying(type.element);
  return type.kind === 'list' || type.kind === 'union';
}

/** After a comment at the top it never finds the root, and throws if it needs an object of a class. */
function hidesRoot(flaw: SyntaxFlaw, tree: JsonTree, root: Type): Effect | undefined {
  if (flaw.kind !== 'comment' || tree.size === 0 || flaw.start >= tree.start(0)) return undefined;
  return isConcrete(root.kind === 'list' ? root.element : root) ? 'throws' : 'loses';
}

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
