// DataContractJsonSerializer: WCF's serializer.
import { NO_NODE, type JsonNode, type JsonTree, type SyntaxFlaw } from '../../json/tree';
import { acceptsNull, isAbstract, underlying, type Type } from '../../model/types';
import { CONTRACT_BUILT_INS } from './builtIns';
import { dataContractContracts, dataContractConventions } from './classes';
import { ContractHints, decodeContractHint } from '../hints/contractHints';
import { endsLeadingHint } from '../hints/position';
import { COMMON_DEFAULTS, COMMON_HINT, COMMON_OBJECTS, STRICT_TAGS, type Serializer } from '../serializer';
import { dataContractValues } from './values';
import { isEmptyContainer, isScalar } from '../values/formats';
import { becomes, HARMLESS, THROWS, type Outcome } from '../values/outcome';
import type { Effect } from '../values/valueRules';

export const dataContract: Serializer = {
  id: 'datacontract',
  title: 'DataContractJsonSerializer',
  defaults: { ...COMMON_DEFAULTS, enumNames: false, simpleDictionaries: false, trailingCommas: true },
  conventions: dataContractConventions,
  builtIns: CONTRACT_BUILT_INS,
  contracts: dataContractContracts,
  values: dataContractValues,
  hint: { ...COMMON_HINT, isReadEverywhere: true, knownTypes: 'scoped' },
  tags: STRICT_TAGS,
  objects: {
    ...COMMON_OBJECTS,
    untyped: { effect: 'loses', becomes: 'an empty object', readsHintsInside: false },
    readsHintsInUntypedArray: true,
    duplicateMember: 'throws',
    duplicateKey: 'throws',
    misfit,
  },
  quirks: { hidesKey: (tree, key) => (tree.hasEscapes(key) ? 'escaped-key' : undefined) },
  syntax: {
    'leading-zero': 'harmless',
    'hex-number': 'harmless',
    'non-finite-number': 'harmless',
    'loose-number': anyNumber,
    'bare-word': anyNumber,
    'trailing-comma': trailingComma,
    'missing-comma': missingComma,
    'unclosed-container': (text) => (text === '{' ? 'unsure' : 'throws'),
    'trailing-content': (_, tree, { start }) => (/^}\s*$/.test(tree.text.slice(start)) ? 'unsure' : 'throws'),
  },
  metadata: 'none',
  spelling: (model) => new ContractHints(model),
  decode: decodeContractHint,
};

/** A number is any word that starts like one, until a member tries to parse it. */
function anyNumber(text: string): Effect {
  return /^[-\d]/.test(text) ? 'harmless' : 'throws';
}

/** After a comma, a `}` closes the enclosing value too, so what follows it ends up one level further out. */
function trailingComma(_: string, tree: JsonTree, flaw: SyntaxFlaw): Effect {
  let value = tree.nodeAt(flaw.end);
  const holdsOnlyHint = tree.after(value) === value + 3 && tree.says(value + 1, '__type');
  if (tree.kind(value) !== 'object' || holdsOnlyHint) return 'harmless';
  let effect: Effect = 'harmless';
  for (let owner = tree.parent(value); owner !== NO_NODE; value = owner, owner = tree.parent(owner)) {
    const isLast = tree.after(value) === tree.after(owner);
    if (tree.kind(owner) === 'array') return isLast ? effect : 'throws';
    if (!isLast) effect = tree.parent(owner) === NO_NODE ? 'throws' : 'loses';
  }
  return effect;
}

/** The serializer does not look for a comma after the hint, nor between elements unless a string follows. */
function missingComma(_: string, tree: JsonTree, flaw: SyntaxFlaw): Effect {
  const before = tree.nodeAt(flaw.start);
  const owner = tree.parent(before);
  if (tree.kind(owner) === 'array') return tree.kind(tree.after(before)) === 'string' ? 'throws' : 'unsure';
  return endsLeadingHint(tree, flaw.start) && tree.says(owner + 1, '__type') ? 'unsure' : 'throws';
}

/** Objects, arrays and blank strings are all XML elements to it, and it skips children that it does not expect. */
function misfit(type: Type, tree: JsonTree, node: JsonNode): Outcome {
  if (isScalar(tree, node) && tree.content(node).trim() !== '') return THROWS;
  if (hasBrokenHint(tree, node)) return THROWS;
  if (type.kind !== 'class' && isEmptyContainer(tree, node)) return HARMLESS;
  if (type.kind !== 'dictionary' || tree.kind(node) !== 'array') return blank(type);
  // In the simple format each element becomes an entry with the key "item".
  const isSound =
    tree.elements(node).length === 1 &&
    type.key.name === 'string' &&
    (tree.kind(node + 1) === 'null' ? acceptsNull(type.value) : blank(underlying(type.value)) !== THROWS);
  return isSound ? becomes('one blank entry under "item"') : THROWS;
}

/** The tokenizer reads hints, so one that is no string throws even in a part that is skipped. */
function hasBrokenHint(tree: JsonTree, node: JsonNode): boolean {
  for (let key = node + 1; key < tree.after(node); key++) {
    if (
      tree.kind(key - 1) === 'object' &&
      tree.kind(key) === 'key' &&
      tree.says(key, '__type') &&
      tree.kind(key + 1) !== 'string'
    )
      return true;
  }
  return false;
}

function blank(type: Type): Outcome {
  const isRefused =
    type.kind === 'class'
      ? isAbstract(type) || type.requiredMembers.length > 0
      : type.kind === 'primitive' || type.kind === 'enum';
  return isRefused ? THROWS : becomes(`an empty ${type.shortName}`);
}
