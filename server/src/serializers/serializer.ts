// What the resolver needs to know of a serializer. Its behaviour is data and a few hooks, so nothing asks for one by name.
import type { FlawKind, JsonNode, JsonTree, SyntaxFlaw } from '../json/tree';
import type { BuiltIn } from '../model/builtIns';
import type { SourceConventions } from '../model/conventions';
import type { SerializerOptions } from '../model/options';
import type { TypeModel } from '../model/typeModel';
import type { Type } from '../model/types';
import type { ContractRules } from './contractRules';
import type { DecodedHint, HintSpelling } from './hints/hintSpelling';
import type { Quirks } from './quirks';
import type { Outcome } from './values/outcome';
import type { Effect, ValueRules } from './values/valueRules';

export interface Serializer {
  /** As a map names it. */
  readonly id: string;
  /** As its users name it. */
  readonly title: string;
  readonly defaults: SerializerOptions;
  /** Settings that make no difference to reading, whatever a map says. */
  readonly fixed?: Partial<SerializerOptions>;
  /** What `preset: "web"` changes. */
  readonly webPreset?: Partial<SerializerOptions>;
  /** Programs commonly give it a naming policy, without which their keys would match no member. */
  readonly needsNamingPolicy?: boolean;
  readonly conventions: SourceConventions;
  /** In place of the usual ones, where it sees .NET's own types differently. */
  readonly builtIns?: readonly BuiltIn[];
  /** Absent where it can make something of any class. */
  readonly contracts?: ContractRules;
  readonly values: ValueRules;
  readonly hint: HintFacts;
  readonly tags: TagFacts;
  readonly objects: ObjectFacts;
  readonly quirks: Quirks;
  /** The departures from strict JSON that need not throw. Comments and trailing commas also follow the options. */
  readonly syntax: Readonly<Partial<Record<FlawKind, Effect | FlawRule>>>;
  /**
   * How `$id`, `$ref` and `$values` are read with `preserveReferences`. `lenient`: a wrong one is often silent.
   * `strict`: it throws, and so does any stray `$` key beside metadata or a hint.
   */
  readonly metadata: 'none' | 'lenient' | 'strict';
  spelling(model: TypeModel, options: SerializerOptions): HintSpelling;
  /** The parts of a hint in this serializer's spelling, without a model. */
  decode(hint: string): DecodedHint | undefined;
}

/** For a flaw whose effect depends on its text or on where it stands. */
export type FlawRule = (text: string, tree: JsonTree, flaw: SyntaxFlaw) => Effect;

export interface HintFacts {
  /** The first is the one that fixes write. */
  readonly keys: readonly string[];
  /** Where the hint must stand without `hintAnywhere`. `leading`: only `$id` may come before it. */
  readonly position: 'first' | 'leading';
  readonly late: 'ignored' | 'throws';
  /** The hint of an object in the place of a list, dictionary or scalar is acted on. */
  readonly isReadEverywhere?: boolean;
  /**
   * Which types a hint may name. `scoped`: known types of the place, of the objects around it and of their bases.
   * `own`: only those listed on the declared type itself. `subtypes`: any that fits.
   */
  readonly knownTypes: 'scoped' | 'own' | 'subtypes';
  /** A hint that names nothing usable: the serializer throws, or builds the declared type. */
  readonly unusable: 'throws' | 'ignored';
  /** `narrows`: each must name a subtype of the one before. */
  readonly repeated: 'first-wins' | 'last-wins' | 'narrows' | 'throws';
}

export const COMMON_HINT: HintFacts = {
  keys: ['__type'],
  position: 'first',
  late: 'ignored',
  knownTypes: 'subtypes',
  unusable: 'throws',
  repeated: 'first-wins',
};

/** How the usual converter for this serializer reads `property` tags and `when` members. */
export interface TagFacts {
  /** A tag that names nothing usable, at any level: the serializer throws, or builds the declared type. */
  readonly unusable: 'throws' | 'ignored';
  /** Several `when` members are present. */
  readonly ambiguousMembers: Effect;
  /** The converter finds a tag's key in any case, and converts its value to the type of the tags: `"1"` is `1`. */
  readonly isLoose?: boolean;
  /** The converter loads the object as tokens and hands it back to the serializer, which still obeys a hint. */
  readonly rereads?: boolean;
}

export const STRICT_TAGS: TagFacts = { unusable: 'throws', ambiguousMembers: 'loses' };

export interface ObjectFacts {
  /** An object for which only an abstract type is left. */
  readonly abstract: Effect;
  /** An object without a hint in an `object` place. */
  readonly untyped: { readonly effect: Effect; readonly becomes: string; readonly readsHintsInside: boolean };
  /** Whether hints are read in an array in an `object` place. */
  readonly readsHintsInUntypedArray: boolean;
  readonly duplicateMember: Effect;
  readonly duplicateKey: Effect;
  readonly checksRequired: boolean;
  /** With `hintAnywhere` the text is loaded before it is read, so the first of two equal keys is never seen. */
  readonly loadsToLookAhead?: boolean;
  /** An object or list that a member already holds is filled, not replaced. */
  readonly fillsExisting?: boolean;
  /** With `unknownMembers: "error"`, even an open class takes no extra member. */
  readonly strictRefusesExtras?: boolean;
  /** What throws while a member is read leaves that member at its default. */
  readonly swallowsMemberErrors?: boolean;
  /** A value of another JSON kind than the object or array that the type needs. Absent: it throws. */
  misfit?(type: Type, tree: JsonTree, node: JsonNode, isMember: boolean): Outcome;
}

export const COMMON_OBJECTS: Omit<ObjectFacts, 'untyped'> = {
  abstract: 'throws',
  readsHintsInUntypedArray: false,
  duplicateMember: 'loses',
  duplicateKey: 'loses',
  checksRequired: true,
};

/** What most serializers do; each serializer states where it differs. */
export const COMMON_DEFAULTS: SerializerOptions = {
  hintAnywhere: false,
  shortNames: false,
  knownTypesOnly: false,
  caseInsensitive: false,
  unknownMembers: 'ignore',
  enumNames: true,
  enumNumbers: true,
  duplicateKeys: true,
  replaceExisting: false,
  numbersFromStrings: true,
  simpleDictionaries: true,
  preserveReferences: false,
  typeNames: true,
  nonPublicConstructors: false,
  respectNullable: false,
  requiredParameters: false,
  includeFields: false,
  metadata: true,
  ignoreNulls: false,
  skipErrors: false,
  hintedOnly: false,
  comments: false,
  trailingCommas: false,
  trailingText: false,
  maxDepth: Infinity,
  runtime: 'net',
};

export const COMMON_CONVENTIONS: SourceConventions = {
  libraries: [],
  attributes: [],
  publicFields: true,
  privateSetters: false,
  readOnlyFields: true,
  needsGetter: false,
  privatesNeedContract: false,
  membersPerClass: false,
  fills: 'nothing',
  constructorParameters: 'none',
  callsNonPublicConstructors: false,
  hasConverters: true,
  readsGrids: true,
  inheritsAttributes: false,
  dataMemberNeedsContract: true,
  checksRequired: true,
  requiredKeyword: false,
  enumMemberNames: false,
  fromScalar: [],
  selfReading: [],
};
