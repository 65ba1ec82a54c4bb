// How a serializer reads the values that are not objects of a class.
import type { JsonNode, JsonTree } from '../../json/tree';
import type { SerializerOptions } from '../../model/options';
import type { EnumType, PrimitiveType, Type } from '../../model/types';

/** What the program does: it throws, loads the wrong thing, loses nothing, or we cannot tell. */
export type Effect = 'throws' | 'loses' | 'harmless' | 'unsure';

export interface ValueFault {
  readonly effect: Effect;
  /** Completes "Expected …": `a whole number from 0 to 255`. */
  readonly expected: string;
  /** What is stored instead when the serializer stays silent: `0`, `null`. */
  readonly becomes?: string;
  /** JSON text with the same meaning that the serializer takes: `12` for `"12"`. */
  readonly replacement?: string;
}

export interface ValueOptions extends SerializerOptions {
  /** The value is read from a token that was loaded earlier, and not from the text. */
  readonly isLoaded?: boolean;
}

/** Each method returns undefined for a value that is read as meant. */
export interface ValueRules {
  /** The node is any JSON value but null; objects and arrays too, as DateTimeOffset and byte[] can be those. */
  primitive(type: PrimitiveType, tree: JsonTree, node: JsonNode, options: ValueOptions): ValueFault | undefined;
  enum(type: EnumType, tree: JsonTree, node: JsonNode, options: ValueOptions): ValueFault | undefined;
  /** Null in the place of a value type. */
  null(type: Type, options: SerializerOptions): ValueFault | undefined;
  /** Whether a value other than null is read as null in the place of `type?`. */
  meansNull?(type: Type, tree: JsonTree, node: JsonNode): boolean;
  /** A key of a dictionary that is written as an object. */
  dictionaryKey(type: Type, key: string, options: SerializerOptions): ValueFault | undefined;
}
