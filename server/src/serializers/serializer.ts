// What the resolver needs to know of a serializer. Its behaviour is data, so nothing asks for one by name.
import type { FlawKind } from '../json/tree';
import type { SourceConventions } from '../model/conventions';
import type { ReaderOptions } from '../model/options';
import type { TypeModel } from '../model/typeModel';
import type { DecodedHint, HintSpelling } from './hints/hintSpelling';
import type { Effect, ValueReader } from './values/valueReader';

export interface Serializer {
  /** As a map names it. */
  readonly id: string;
  /** As its users name it. */
  readonly title: string;
  readonly defaults: ReaderOptions;
  /** What `preset: "web"` changes. */
  readonly webPreset?: Partial<ReaderOptions>;
  readonly conventions: SourceConventions;
  readonly values: ValueReader;
  readonly hint: HintFacts;
  readonly objects: ObjectFacts;
  /** The departures from strict JSON that do not throw. Comments and trailing commas also follow the options. */
  readonly syntax: Readonly<Partial<Record<FlawKind, Effect>>>;
  /**
   * How `$id`, `$ref` and `$values` are read. `lenient`: always, and a wrong one is often silent. `strict`: only
   * with `preserveReferences`, and any stray `$` key beside metadata throws.
   */
  readonly metadata: 'none' | 'lenient' | 'strict';
  spelling(model: TypeModel, options: ReaderOptions): HintSpelling;
  /** The parts of a hint in this serializer's spelling, without a model. */
  decode(hint: string): DecodedHint | undefined;
}

export interface HintFacts {
  /** The first is the one that fixes write. */
  readonly keys: readonly string[];
  /** Where the hint must stand without `hintAnywhere`. `leading`: only `$id` may come before it. */
  readonly position: 'first' | 'leading';
  readonly late: 'ignored' | 'throws';
  /** A key spelt with escapes is not recognised. */
  readonly needsPlainKey?: boolean;
  /** Outside a concrete class's place, a space between the key and its colon hides the hint. */
  readonly needsTightColon?: boolean;
  /**
   * Which types a hint may name. `scoped`: known types of the place, of the objects around it and of their bases.
   * `own`: only those listed on the declared type itself. `subtypes`: any that fits.
   */
  readonly knownTypes: 'scoped' | 'own' | 'subtypes';
  /** A hint that names nothing usable: the reader throws, or builds the declared type. */
  readonly unusable: 'throws' | 'ignored';
  /** The same for the tag of a `property`, which a converter reads. */
  readonly unusableTag: 'throws' | 'ignored';
  /** The converter finds a tag's key in any case, and takes `"1"` for `1`. */
  readonly looseTags?: boolean;
  readonly repeated: 'first-wins' | 'last-wins' | 'throws';
  readonly nullIsAbsent?: boolean;
}

export interface ObjectFacts {
  /** An object for which only an abstract type is left. */
  readonly abstract: Effect;
  /** Several `when` members are present. */
  readonly ambiguousMembers: Effect;
  /** An object without a hint in an `object` place. */
  readonly untyped: { readonly effect: Effect; readonly becomes: string; readonly readsHintsInside: boolean };
  /** Whether hints are read in an array in an `object` place. */
  readonly readsHintsInUntypedArray: boolean;
  readonly duplicateMember: Effect;
  readonly duplicateKey: Effect;
  readonly checksRequired: boolean;
  /** An array where an object belongs, or the reverse. */
  readonly wrongContainer: Effect;
  /** A scalar where an object or array belongs. */
  readonly scalarForContainer: Effect;
}

/** What most readers do; each serializer states where it differs. */
export const COMMON_DEFAULTS: ReaderOptions = {
  hintAnywhere: false,
  shortNames: false,
  knownTypesOnly: false,
  caseInsensitive: false,
  unknownMembers: 'ignore',
  enumNames: true,
  numbersFromStrings: true,
  simpleDictionaries: true,
  preserveReferences: false,
  comments: false,
  trailingCommas: false,
  maxDepth: Infinity,
  runtime: 'net',
};
