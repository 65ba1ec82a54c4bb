// How a serializer sees classes in source, as data, so that a source reader need not know it by name.
import type { KeyTaker } from './declaration';

/** .NET's own attributes that only some serializers honour. The first two stand for their companions too. */
export type DotNetAttribute = 'DataContract' | 'Serializable' | 'NonSerialized' | 'MetadataType' | 'DefaultValue';

/** The attributes that a serializer's library brings. `csharp/contracts` reads each by its name. */
export interface AttributeLibrary {
  readonly namespace: string;
  /** Another library may have some of these too. */
  readonly names: readonly string[];
  /** Those of the packages that build on it, by their namespace. */
  readonly addOns?: Readonly<Record<string, readonly string[]>>;
  /** What gives a member its key. `property`: the attribute may stand without a key, and takes one under this name. */
  readonly naming: { readonly attribute: string; readonly parameter: string; readonly property?: string };
  /** Each has a member read that would be passed over. Fixes write the first. */
  readonly including: readonly string[];
  /** The converter that reads an enum by its names. */
  readonly enumConverter: string;
  /** An attribute of the program's or of a package's may extend [JsonConverter]. */
  readonly hasDerivedConverterAttributes?: boolean;
  /**
   * The members of the enums that they take, as a compiled attribute holds only a number. Each member's value is its
   * position, and `-` stands for a value without a name.
   */
  readonly enums: Readonly<Record<string, string>>;
  /** Code that can change the contract of any type. */
  readonly contractCode: RegExp;
  /** A compiled class that extends one of these can do the same. */
  readonly resolvers: readonly string[];
}

export interface SourceConventions {
  /** The libraries whose attributes it honours. Fixes write those of the first. */
  readonly libraries: readonly AttributeLibrary[];
  readonly attributes: readonly DotNetAttribute[];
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
  /** A class takes the attributes of its bases, and an override those of the member that it overrides. */
  readonly inheritsAttributes: boolean;
  /** [DataMember] counts only in a class with [DataContract]. */
  readonly dataMemberNeedsContract: boolean;
  /** [DataMember(IsRequired)] is enforced. */
  readonly checksRequired: boolean;
  /** A member can be required although it cannot be set. */
  readonly requiresReadOnly?: boolean;
  /** A class's [OnError] method is told what is thrown while it is read, and may forgive it. */
  readonly callsErrorHandlers?: boolean;
  /** A hint finds a subtype by its name, so another library's list of subtypes is not missed. */
  readonly findsUnlistedSubtypes?: boolean;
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
