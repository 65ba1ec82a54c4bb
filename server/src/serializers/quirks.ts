// The hooks for what only one serializer does. The walk is the common case, and asks these where a serializer may differ.
import type { JsonNode, JsonTree, SyntaxFlaw } from '../json/tree';
import type { SerializerOptions } from '../model/options';
import type { ClassType, ListType, Member, Type } from '../model/types';
import type { Effect, ValueFault } from './values/valueRules';

/** What a bad hint or tag does. `ignored` leaves the declared type, and `fatal` throws past any fallback or guard. */
export type OnFault = 'ignored' | 'throws' | 'fatal';

/** `escaped-key` holds wherever the key stands. The others hold only where its position counts. */
export type Hiding = 'escaped-key' | 'after-comment' | 'space-before-colon';

export interface BadHint {
  readonly tree: JsonTree;
  readonly value: JsonNode;
  readonly declared: Type;
  /** The type that it names, if it names one. */
  readonly named: Type | undefined;
  readonly flaw: 'unknown' | 'renamed' | 'not-a-subtype' | 'abstract' | 'unregistered';
  readonly isRegistered: boolean | undefined;
}

export interface Quirks {
  /** Whether a key that is not spelt as the hint's is taken for it all the same. */
  isHintKey?(tree: JsonTree, key: JsonNode, name: string, declared: Type): boolean;
  /** Why a hint or other metadata is not seen. `isLoaded`: the object is read from tokens, and not from the text. */
  hidesKey?(tree: JsonTree, key: JsonNode, declared: Type, isLoaded: boolean): Hiding | undefined;
  /** What a hint's value counts as, where not as a name. `unread`: the object is made before it is looked up. */
  weighHint?(tree: JsonTree, value: JsonNode): 'absent' | 'unread' | undefined;
  /** Undefined: as `hint.unusable` says. */
  onBadHint?(hint: BadHint): OnFault | undefined;
  /** For a key that names no member in the usual way. */
  memberFor?(type: ClassType, key: string, options: SerializerOptions): Member | undefined;
  /** Completes "Expected …" for a class of which no value is read. */
  refuses?(type: ClassType): string | undefined;
  /** What it costs when a lone value is read as a list's only element. Undefined where it is not. */
  loneElement?(type: ListType, tree: JsonTree, node: JsonNode): Omit<ValueFault, 'expected'> | undefined;
  /** Whether a `null` is read as any other text is. */
  isNullText?(node: JsonNode): boolean;
  /** The effect of a flaw that keeps the serializer from the root. Undefined for one that does not. */
  hidesRoot?(flaw: SyntaxFlaw, tree: JsonTree, root: Type): Effect | undefined;
}
