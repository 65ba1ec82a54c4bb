// Turns a serializer's rules for scalars into its ValueRules, adding the wording and the conversions that all share.
import { parseJson } from '../../json/parse';
import type { JsonNode, JsonTree } from '../../json/tree';
import { underlying, type EnumType, type PrimitiveName, type PrimitiveType, type Type } from '../../model/types';
import { conversionsOf } from './conversions';
import { refusesNumber } from './enums';
import { expectedEnum, expectedPrimitive, type Examples } from './expectations';
import { isScalar } from './formats';
import { isNumeric, isPlainNumber } from './numbers';
import { THROWS, type Outcome } from './outcome';
import type { ValueFault, ValueOptions, ValueRules } from './valueRules';

export interface ScalarRules extends Pick<ValueRules, 'meansNull'> {
  /** How the serializer itself writes the types that have several spellings. */
  readonly examples?: Examples;
  primitive(name: PrimitiveName, tree: JsonTree, node: JsonNode, options: ValueOptions): Outcome;
  enum(type: EnumType, tree: JsonTree, node: JsonNode, options: ValueOptions): Outcome;
  /** Absent: null for a value type throws. */
  null?(type: Type): Outcome;
  /** For a key type other than string. Absent: the key is read as a quoted value is. */
  key?(type: Type, key: string, asValue: () => Outcome): Outcome;
}

export function valueRules(rules: ScalarRules): ValueRules {
  function outcomeOf(type: PrimitiveType | EnumType, tree: JsonTree, node: JsonNode, options: ValueOptions): Outcome {
    const kind = tree.kind(node);
    if (kind === 'missing') return undefined;
    if (type.kind === 'enum') {
      const isRefused =
        !options.enumNumbers && isScalar(tree, node) && refusesNumber(type, tree.content(node), options);
      return isRefused ? THROWS : rules.enum(type, tree, node, options);
    }
    if (kind === 'number' && isPlainNumber(type.name, tree, node)) return undefined;
    if (kind === 'string' && !options.numbersFromStrings && isNumeric(type.name)) return THROWS;
    return rules.primitive(type.name, tree, node, options);
  }

  function expected(type: Type, options: ValueOptions): string {
    if (type.kind === 'primitive') return expectedPrimitive(type.name, rules.examples);
    return type.kind === 'enum' ? expectedEnum(type, options) : `a value of ${type.shortName}`;
  }

  function read(
    type: PrimitiveType | EnumType,
    tree: JsonTree,
    node: JsonNode,
    options: ValueOptions,
  ): ValueFault | undefined {
    const outcome = outcomeOf(type, tree, node, options);
    if (!outcome) return undefined;
    const replacement = conversionsOf(type, tree, node).find((text) => !outcomeOf(type, parseJson(text), 0, options));
    return { ...outcome, expected: expected(type, options), replacement };
  }

  return {
    primitive: read,
    enum: read,
    meansNull: rules.meansNull,
    null(type, options) {
      const outcome = rules.null ? rules.null(type) : THROWS;
      return outcome && { ...outcome, expected: expected(type, options) };
    },
    dictionaryKey(declared, key, options) {
      const type = underlying(declared);
      if (type.name === 'string' || type.kind === 'object' || type.kind === 'unchecked') return undefined;
      const lenient = {
        ...options,
        numbersFromStrings: true,
        enumNames: true,
        enumNumbers: true,
        hintAnywhere: false,
        isLoaded: false,
      };
      const asValue = (): Outcome =>
        type.kind === 'primitive' || type.kind === 'enum'
          ? outcomeOf(type, parseJson(JSON.stringify(key)), 0, lenient)
          : undefined;
      const outcome = rules.key ? rules.key(type, key, asValue) : asValue();
      return outcome && { ...outcome, expected: expected(type, lenient) };
    },
  };
}
