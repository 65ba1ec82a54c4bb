// The settings of the program's JSON reader, as a map states them.

export const NAMING_POLICIES = ['camelCase', 'snake_case', 'kebab-case', 'SNAKE_CASE', 'KEBAB-CASE'] as const;
export type NamingPolicy = (typeof NAMING_POLICIES)[number];

/** Every option with a value: what the map says, else what the serializer does. */
export interface SerializerOptions {
  /** Absent: the serializer's own hint key. */
  readonly hintProperty?: string;
  readonly hintAnywhere: boolean;
  readonly shortNames: boolean;
  /** Assembly names that the program rewrites, so that a hint with one may mean a type in any assembly. */
  readonly assemblyAliases?: readonly string[];
  readonly knownTypesOnly: boolean;
  readonly caseInsensitive: boolean;
  readonly namingPolicy?: NamingPolicy;
  readonly unknownMembers: 'ignore' | 'error';
  readonly enumNames: boolean;
  /** The full names of the enums that are read by name, where not all are. */
  readonly namedEnums?: readonly string[];
  /** False: the converter that reads an enum by name refuses its number. */
  readonly enumNumbers: boolean;
  /** False: a key that is given twice is refused. */
  readonly duplicateKeys: boolean;
  /** An object or list that a member already holds is replaced, where the serializer would fill it. */
  readonly replaceExisting: boolean;
  readonly numbersFromStrings: boolean;
  readonly simpleDictionaries: boolean;
  readonly preserveReferences: boolean;
  /** False: a hint is skipped, unless an attribute turns hints on for its place. */
  readonly typeNames: boolean;
  /** A constructor without parameters is preferred even when it is not public. */
  readonly nonPublicConstructors: boolean;
  /** Null is refused for a member whose reference type has no `?`. */
  readonly respectNullable: boolean;
  /** A constructor parameter without a default value must be given. */
  readonly requiredParameters: boolean;
  /** Public fields are read, where the serializer would pass them over. */
  readonly includeFields: boolean;
  /** False: `$type`, `$id` and the like are ordinary members. */
  readonly metadata: boolean;
  /** A null leaves its member as it is, even one that cannot hold null. */
  readonly ignoreNulls: boolean;
  /** A handler swallows what the reader throws, and the value is lost. */
  readonly skipErrors: boolean;
  /** A .NET format in which dates may be written too; `*` for any text. */
  readonly dateFormat?: string;
  /** Renames the members of enums. */
  readonly enumNamingPolicy?: NamingPolicy;
  /** The classes around the hinted objects are not known, so only objects whose hint names a declared class are read. */
  readonly hintedOnly: boolean;
  /** A framework makes a class for each interface, with a setter for each property. */
  readonly buildsInterfaces?: boolean;
  readonly comments: boolean;
  readonly trailingCommas: boolean;
  /** The reader stops after the first value, so text that follows it is lost and not refused. */
  readonly trailingText: boolean;
  /** Infinity where the reader has no limit. */
  readonly maxDepth: number;
  readonly runtime: 'net' | 'netframework';
}

export type StatedOptions = Partial<SerializerOptions> & { readonly preset?: 'web' };
