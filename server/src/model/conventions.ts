// How a serializer sees classes in source, as data, so that a source reader need not know it by name.
import type { KeyTaker } from './declaration';

export type AttributeFamily = 'DataContract' | 'Serializable' | 'Newtonsoft' | 'SystemTextJson';

/** The kinds of fault that can be looked for in a class. */
export type FaultCheck =
  'derived-types' | 'properties' | 'members' | 'constructors' | 'parameters' | 'collections' | 'data-contracts';

export interface SourceConventions {
  /** The attributes that it honours. Where two disagree, the earlier family wins. */
  readonly attributes: readonly AttributeFamily[];
  readonly publicFields: boolean;
  readonly privateSetters: boolean;
  /** An attribute opens a `readonly` field too. */
  readonly readOnlyFields: boolean;
  /** What the key of a member that is skipped does not reach. */
  readonly skippedKeysMiss?: readonly KeyTaker[];
  /** A property counts only if it has a public getter, unless an attribute marks it. */
  readonly needsGetter: boolean;
  /** An attribute opens a member that is not public only in a class with [DataContract]. */
  readonly privatesNeedContract: boolean;
  /** Each class of a lineage settles its own members, which a subclass can neither hide nor change. */
  readonly membersPerClass: boolean;
  /** Which members without a setter are read into the instance that they already hold. */
  readonly fills: 'nothing' | 'collections' | 'objects';
  /** `members`: a parameter opens the member of its name. `any`: one without such a member is read too. */
  readonly constructorParameters: 'none' | 'members' | 'any';
  /** A constructor without parameters need not be public, where no other will do. */
  readonly callsNonPublicConstructors: boolean;
  /** The program can give it converters. */
  readonly hasConverters: boolean;
  /** It reads `int[,]` as arrays within an array. */
  readonly readsGrids: boolean;
  /** What it refuses in a class, in the order in which it finds out. */
  readonly checks: readonly FaultCheck[];
  /** A class takes the attributes of its bases, and an override those of the member that it overrides. */
  readonly inheritsAttributes: boolean;
  /** [DataMember] counts only in a class with [DataContract]. */
  readonly dataMemberNeedsContract: boolean;
  /** [DataMember(IsRequired)] is enforced. */
  readonly checksRequired: boolean;
  /** C#'s `required` modifier is enforced. */
  readonly requiredKeyword: boolean;
  /** A naming policy splits words as Json.NET's strategies do. */
  readonly namingStrategies?: boolean;
  /** [EnumMember] renames. */
  readonly enumMemberNames: boolean;
  /** Other ways in which a class can be made from a scalar. */
  readonly fromScalar: readonly ('conversion' | 'TypeConverter' | 'Parse')[];
  /** Interfaces by which a class takes over its own reading. */
  readonly selfReading: readonly string[];
  /** The attribute that lists a subtype under the serializer's own hint. */
  readonly registersWith?: 'KnownType' | 'JsonDerivedType';
}
