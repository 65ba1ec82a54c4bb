// What the program's own code does with JSON, as a source analyzer tells it to the resolver.
import type { FileEdit } from '../json/textEdit';
import type { JsonNode, JsonTree } from '../json/tree';
import type { Origin, Tag, TypeDeclaration } from './declaration';
import type { LiteralText } from './literals';
import type { StatedOptions } from './options';
import type { SlipIndex } from './slips';
import type { Member, Type } from './types';

export interface Program {
  /** Worked out on first use. */
  readonly loads: readonly Load[];
  /** Those of `loads` that the table of frameworks gives. They are found without the search for the others. */
  readonly arrivals: readonly Load[];
  /** The ids of the serializers that the code mentions. */
  readonly serializers: readonly string[];
  /** The paths of files that only reach a configuration builder. */
  readonly configurationPaths: readonly PathPattern[];
  /** The files in which some string looks like JSON. */
  readonly urisWithLiterals: readonly string[];
  /** The files that hold a word, in code, comments or strings. */
  urisWith(word: string): string[];
  /** Apart from `loads`, and worked out anew at each call. It yields wherever the caller may pause. */
  literalsIn(uri: string): Generator<void, LiteralLoad[]>;
  /** For a file that no load in sight reads: attributes count, and any other converter may be in the settings. */
  assumedSettings(serializer: string): Settings;
  /** Lists a type under a tag as the code lists its neighbours. Undefined when none of them can be copied. */
  addEntry(
    neighbours: readonly ListedSubtype[],
    type: Type,
    tag: Tag,
  ): { readonly edits: readonly FileEdit[]; readonly summary: string } | undefined;
}

/** A type that code names. It is linked in the model of whichever settings read it. */
export interface TypeName {
  /** A full name, a keyword, `[]`, `?` for Nullable, or a package's type as it is written. */
  readonly name: string;
  readonly args: readonly TypeName[];
  /** The file that declares it; undefined for a package's type. */
  readonly uri?: string;
  /** As in a `NameExpression`. */
  readonly elsewhere?: string;
}

export interface PathPattern {
  /** Matches the end of a path that has forward slashes. */
  readonly pattern: RegExp;
  /** For people: `data/*.json`. */
  readonly text: string;
  /** `exact`: the code spells the name out. `listed`: it reads all that a folder holds. `open`: some part is unknown. */
  readonly kind: 'exact' | 'listed' | 'open';
  /** It names no folder, so a namesake anywhere would match. */
  readonly isBare: boolean;
}

/** What the code does around the serializer, which may make a faulty text sound. */
export interface Handling {
  /** It is read one line, or one value, at a time. */
  readonly isPiecemeal?: boolean;
  /** Code that cannot be followed changes the text first. */
  readonly isRewritten?: boolean;
  /** What the code replaces in the text. */
  readonly replaced?: readonly string[];
  /** An object that the code has made is filled, and its members may hold objects already. */
  readonly fillsInstance?: boolean;
}

/** One way in which the program reads a JSON text. */
export interface Load {
  readonly origin: Origin;
  /** The member from which it was followed, which may lie far above the call. */
  readonly caller: Origin;
  /** What the text's rewriting and the project's runtime add to the settings. */
  readonly options: StatedOptions;
  readonly root: TypeName;
  /** Empty when the text comes from a place that source cannot tell. */
  readonly paths: readonly PathPattern[];
  readonly settings: Settings;
  readonly handling?: Handling;
  /** The text is parsed, but no class is built from it. */
  readonly isRaw: boolean;
  /** It stands in an assertion that it throws, or for a misfit. Any other load of the same text goes before it. */
  readonly isExpectedToFail: boolean;
  /** Set when code takes the text apart itself, or chooses the root by what it finds. */
  readonly script?: (path: string) => CodeReader;
  /** For a loop over a folder: whether the code, followed for one file, does not come to read it. */
  readonly skips?: (path: string) => boolean;
  /** The script's words, without their naming style. It is in vain on a text that has none of them as a key. */
  readonly words?: () => ReadonlySet<string>;
  /** The types as which the script may read the whole text. */
  readonly wholeRoots?: readonly TypeName[];
  /** It is a method that takes a parsed value, which need not be a whole text. */
  readonly takesTree?: boolean;
  /** Set when the text comes over the wire or from a store, so that a file can only be a sample of it. */
  readonly arrival?: Arrival;
}

export interface Arrival {
  /** For people: `body of POST /stays`. */
  readonly title: string;
  readonly route?: Route;
  /** The root, where it stands for what the framework wraps values in, and the others that it needs. */
  readonly envelopes?: readonly TypeDeclaration[];
  /** A text with this root is a mistake: it has an envelope that the framework does not take, or lacks one. */
  readonly misfit?: Misfit;
  /** Keys that the framework adds to the outermost object, and that no class need have. */
  readonly addedKeys?: readonly string[];
  /** The program may as well read another type here, or with other settings. */
  readonly isGuess?: boolean;
  /** Nothing in .NET need read it as JSON: it is a service's reply, or the operation may speak SOAP alone. */
  readonly mayBeUnread?: boolean;
  /** The routes of the program's endpoints that read no class. One of them may suit a request better. */
  readonly otherRoutes?: readonly Route[];
  /** Whether the code also has a list of the class that arrives alone, or gives out alone one that arrives in a list. */
  hasOtherShape?(): boolean;
}

export interface Route {
  /** In capitals. `*` stands for any. */
  readonly method: string;
  /** As ASP.NET writes one: `stays/{id:int}/note`. */
  readonly template: string;
  /** More of the path may come before it. */
  readonly isPartial?: boolean;
}

export interface Misfit {
  /** The name of the parameter, or the key that the value stands under. */
  readonly key: string;
  readonly isWrapped: boolean;
  readonly effect: 'throws' | 'loses';
}

/** JSON that the code spells out. */
export interface LiteralLoad {
  readonly literal: LiteralText;
  /** Each way in which the program reads it, and never none. */
  readonly loads: readonly Load[];
}

/**
 * What an unknown setting may change. `scalars`: how numbers, dates and enum names are written. `hints`: which class a
 * hint names. `members`: which keys count. `values`: how any value is read, as a converter can. `all`: the syntax too.
 */
export type Doubt = 'scalars' | 'hints' | 'members' | 'values' | 'all';

export interface Settings {
  readonly serializer: string;
  readonly options: StatedOptions;
  readonly knownTypes: readonly TypeName[];
  /** More known types are passed than source can list. */
  readonly hasMoreKnownTypes: boolean;
  /** Each with its reason, which completes "Not checked: …". */
  readonly doubts: ReadonlyMap<Doubt, string>;
  readonly binder?: HintBinder;
  /** `null`: the serializer reads the type itself, whatever its attributes seem to say. */
  converterFor(type: Type): CodeReader | null | undefined;
  /** All the program's converters, whether or not they are in force here. */
  readonly converters: readonly CodeReader[];
  converterOn(member: Member): MemberConverter | undefined;
  /** The subtypes that code lists for a type, in place of attributes. */
  subtypesOf(type: Type): ListedSubtypes | undefined;
  /** Whether a new instance of the class surely holds items in this member, in a list that can grow. */
  holdsItems?(type: Type, member: Member): boolean;
}

export interface MemberConverter {
  readonly type: TypeName;
  /** Undefined for a converter that only writes. */
  readonly reader: CodeReader | undefined;
  readonly isForItems: boolean;
}

export interface ListedSubtypes {
  readonly by: 'hint' | 'property' | 'shape';
  readonly key?: string;
  readonly entries: readonly ListedSubtype[];
  readonly fallback?: TypeName;
  /** Why there may be more. */
  readonly openBecause?: string;
  readonly origin?: Origin;
}

export interface ListedSubtype {
  readonly type: TypeName;
  readonly tag?: Tag;
  readonly tagEnum?: TypeName;
  readonly when?: string;
  readonly origin?: Origin;
}

export interface HintBinder {
  /** `hint`: the serializer's own look-up goes on with that text. */
  bind(hint: string): { type: TypeName } | { hint: string } | { unknown: string } | undefined;
  nameOf(type: Type): string | undefined;
}

/** A converter, or a method that reads JSON by hand. */
export interface CodeReader {
  /** Of its class. */
  readonly name: string;
  readonly origin?: Origin;
  /** Set when nothing can be told of what it does. It completes "Not checked: …". */
  readonly unchecked?: string;
  /** The types as which a load's own code may read the whole text. */
  readonly roots?: readonly TypeName[];
  /** How much evaluating it has cost so far. */
  readonly steps?: number;
  read(tree: JsonTree, node: JsonNode, serializers: Rehearsal): readonly CodeStep[];
  /** The tags that it answers to under a key of an object; by default, in an empty one. */
  tags(serializers: Rehearsal, sample?: { tree: JsonTree; root: JsonNode; key: JsonNode }): CodeTags | undefined;
}

export interface CodeTags {
  readonly key: string;
  readonly entries: readonly (ListedSubtype & { readonly tag: Tag })[];
}

export interface HandBack {
  readonly type: TypeName;
  readonly settings: Settings;
  /** An instance that the code made is filled, so nothing chooses again. */
  readonly fillsInstance: boolean;
  /** The serializer is given tokens that the code has loaded, and not the text. */
  readonly isLoaded: boolean;
}

/** What the code needs to know of the serializers, where it goes on with what they read. */
export interface Rehearsal {
  throwsOn(tree: JsonTree, node: JsonNode, read: HandBack): boolean;
  /** The key that sets a member: NO_NODE when there is none, undefined when that cannot be told. */
  keyOf(tree: JsonTree, object: JsonNode, read: HandBack, codeName: string): JsonNode | undefined;
  enumAt(tree: JsonTree, node: JsonNode, read: HandBack): bigint | undefined;
}

/** A value or key that the code compared, or a key that it looked for in vain. */
export interface Test {
  /** The tag, the key that was found, or the object that lacks `missingKey`. */
  readonly node: JsonNode;
  readonly missingKey?: string;
  /** Undefined when it is not in a table that may hold more than source shows. */
  readonly isMatch: boolean | undefined;
  readonly origin: Origin;
}

/** What comes of one value. `test` is the last that led there. */
export type CodeStep = { readonly node: JsonNode; readonly test?: Test; readonly origin?: Origin } & (
  | {
      readonly kind: 'handed-back';
      readonly read: HandBack;
      /** Keys that the code has read itself, which are no loss. */
      readonly usedKeys: readonly JsonNode[];
      readonly removedKeys: readonly JsonNode[];
      /** `peek`: only a throw matters. `caught`: a throw only loses the value. `none`: the code changed it first. */
      readonly checks: 'all' | 'peek' | 'caught' | 'none';
      /** The code looked at nothing but this key, so it does the same with any object that has the same tag under it. */
      readonly soleKey?: string;
    }
  | {
      readonly kind: 'built';
      readonly type: TypeName;
      readonly usedKeys?: readonly JsonNode[];
      readonly droppedKeys: readonly JsonNode[];
    }
  /** `instead` is what a `catch` builds. `tried` are the types that it could not be read as. */
  | {
      readonly kind: 'throws';
      readonly isCaught: boolean;
      readonly instead?: TypeName;
      readonly tried: readonly TypeName[];
    }
  | { readonly kind: 'dropped' }
  /** It comes after the other steps: a tag or key matched none of these, or an object lacks some of them. */
  | { readonly kind: 'missed'; readonly wanted: SlipIndex }
  /** So does this: a load's code throws after it has looked here, and what it would have read next is not checked. */
  | { readonly kind: 'derailed' }
  | { readonly kind: 'unknown'; readonly reason: string }
);
