// What a reader (the map, C#) says about a type, before names are linked.
import type { Span } from '../json/tree';
import type { ContractFacts, ProgramFacts, Repair } from './faults';
import type { TypeExpression } from './typeExpression';

/** The span of a name in the file that declares it. */
export interface Origin extends Span {
  readonly uri: string;
  /** `map`: a known-types.json. `code`: the program's own source. */
  readonly source: 'map' | 'code';
}

export type Tag = string | number | boolean;

export const RESOLVE_BY = ['hint', 'property', 'sibling', 'wrapper', 'shape'] as const;
export type ResolveBy = (typeof RESOLVE_BY)[number];

export interface KnownTypeDeclaration {
  readonly type: TypeExpression;
  readonly tag?: Tag;
  /** The enum that the tag is a member of. */
  readonly tagEnum?: TypeExpression;
  /** A tag that is null picks this type. */
  readonly isForNull?: boolean;
  /** The member whose presence picks this type. */
  readonly when?: string;
  readonly origin?: Origin;
}

/** What may take a key that no member reads: a member whose name differs in case, or the extension data. */
export type KeyTaker = 'other-case' | 'extension-data';

export interface MemberDeclaration {
  /** As on the wire. */
  readonly name: string;
  readonly type: TypeExpression;
  readonly required?: boolean;
  readonly description?: string;
  readonly origin?: Origin;
  /** The name in source. A derived member replaces an inherited one with the same code name or wire name. */
  readonly codeName?: string;
  /** Set when the class has the member but the serializer skips it. Completes "… is dropped: ". */
  readonly ignored?: string;
  /** Beside `ignored`: the serializer cannot see the member at all, so it counts as unknown. */
  readonly isUnseen?: true;
  /** Beside `ignored`: the program computes it and writes its key itself, so nothing is lost. */
  readonly isDerived?: true;
  /** Beside `ignored`: its key is still its own, and so does not reach these. */
  readonly keepsKeyFrom?: readonly KeyTaker[];
  /** Beside `ignored`: it still takes the place of an inherited member with its name on the wire. */
  readonly displaces?: true;
  /** Beside `ignored`: its value is built all the same, and so can throw or give an `$id`. */
  readonly isBuiltAnyway?: true;
  /** The type of the instance that the member holds before reading starts; `any` when it cannot be told. */
  readonly initial?: TypeExpression;
  /** The constant that the class gives the member. In a discriminator, that is the class's own tag. */
  readonly constant?: Tag;
  /** It has no setter that the reader may call, so the reader can only fill what it already holds. */
  readonly isGetOnly?: boolean;
  /** Beside `isGetOnly`: compiled code decides whether it holds anything, and so whether its value is read. */
  readonly mayBeSkipped?: true;
  /** Null is refused even though the type could hold it. */
  readonly rejectsNull?: boolean;
  /** A null is skipped, and so reaches no converter. */
  readonly skipsNull?: boolean;
  /** A sentence on why the type is not the one that the member is declared with. */
  readonly typeNote?: string;
  /** It is a parameter of its own class's constructor, which a subclass does not inherit. */
  readonly isParameter?: true;
  /** It may hold an object or collection already, which the reader then fills instead of building one. */
  readonly isFilled?: boolean;
  /** Whether a hint is read in its value, and in the items or members of that, where an attribute says so. */
  readonly typeNames?: boolean;
  readonly itemTypeNames?: boolean;
  /** The name that another library's attribute gives it, which this serializer does not read. */
  readonly foreignName?: { readonly name: string; readonly attribute: string };
  /** The edits that stop the serializer from reading it. */
  readonly repairs?: () => Repair[];
  /** The edit that has the serializer read it from another key. */
  readonly keepName?: (name: string) => Repair[];
}

export interface EnumMember {
  readonly name: string;
  /** The name in source, when an attribute gives the member another on the wire. */
  readonly codeName?: string;
  readonly value: bigint;
  readonly description?: string;
}

export interface EnumDeclaration {
  readonly members: readonly EnumMember[];
  readonly flags?: boolean;
  /** The C# keyword of the underlying type; absent means `int`. */
  readonly underlying?: string;
  /** A converter on the type reads names, whatever the options say. */
  readonly readsNames?: boolean;
}

/** Something that source cannot tell. The reason completes "Not checked: …". */
export interface BlindSpot {
  readonly reason: string;
  /** Subclasses share it, until the map describes the type that has it. */
  readonly inherited?: boolean;
  /** The members are read as usual, but a fault in them may be swallowed. */
  readonly isForgiving?: boolean;
}

/** A string, or the name of an enum member, in an attribute that is no serializer's or framework's. */
export interface Mark {
  readonly text: string;
  /** The simple name of a type that the same attribute names. */
  readonly beside?: string;
}

export interface TypeDeclaration {
  /** The full name without type parameters: `Ns.Outer+Inner`. */
  readonly name: string;
  /** Those of enclosing classes come first. */
  readonly typeParameters: readonly string[];
  /** For a nested generic type: how many of the parameters each `+` part of the name brings. */
  readonly arities?: readonly number[];
  /** Source first, then the map's entry. Empty for a built-in type. */
  readonly origins: readonly Origin[];
  /** The type is written in JSON as this other type. */
  readonly writtenAs?: TypeExpression;
  /** A list or dictionary among the bases makes this one too, unless `readsAsObject` is set. */
  readonly extends?: readonly TypeExpression[];
  readonly readsAsObject?: boolean;
  /** For a list of arguments: the type of the item at each position. */
  readonly positions?: readonly TypeExpression[];
  /** True for interfaces too. */
  readonly abstract?: boolean;
  readonly isInterface?: boolean;
  readonly isValueType?: boolean;
  readonly description?: string;
  /** Own members only. It may be a getter: it is read only for types that a file reaches. */
  readonly members?: readonly MemberDeclaration[];
  readonly open?: boolean;
  /** Overrides the option of that name. */
  readonly unknownMembers?: 'ignore' | 'error';
  readonly enum?: EnumDeclaration;
  readonly knownTypes?: readonly KnownTypeDeclaration[];
  readonly resolveBy?: ResolveBy;
  readonly discriminator?: string;
  /** Whatever the serializer's usual converter forgives, this one throws on a missing or unknown tag. */
  readonly requiresTag?: boolean;
  readonly tieBreak?: 'exact' | 'first';
  readonly fallback?: TypeExpression;
  readonly contract?: { readonly name?: string; readonly namespace?: string };
  readonly assembly?: string;
  readonly aliases?: readonly string[];
  readonly formerNames?: readonly string[];
  /** A custom converter reads the type, so nothing in its place is checked. */
  readonly converter?: BlindSpot;
  /** An implicit conversion or TypeConverter may take a scalar; objects are still checked. */
  readonly fromScalar?: BlindSpot;
  /** It may have members besides those listed. */
  readonly moreMembers?: BlindSpot;
  /** Code adds known types that cannot be listed. */
  readonly moreKnownTypes?: BlindSpot;
  /** Whether a hint is read in its items or members, where an attribute says so. */
  readonly itemTypeNames?: boolean;
  /** An attribute that lists its subtypes for another library, which this serializer does not read. */
  readonly foreignListing?: string;
  readonly marks?: readonly Mark[];
  /** The converter that chooses its subtypes is a library's, and leaves building them to the serializer. */
  readonly handsBack?: boolean;
  /** The map says how it is read, in place of what source says. */
  readonly isRestated?: boolean;
  /** Absent unless source shows enough of the type to judge it. */
  readonly contractFacts?: ContractFacts;
  /** The same for all the types from one set of sources. */
  readonly program?: ProgramFacts;
}
