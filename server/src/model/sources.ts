// What an analyzer of program source offers the rest of the product.
import type { FileEdit } from '../json/textEdit';
import type { Span } from '../json/tree';
import type { AssemblyStore } from './assemblyDisk';
import type { CompiledTypes } from './compiledTypes';
import type { SourceConventions } from './conventions';
import type { Origin, Tag, TypeDeclaration } from './declaration';
import type { SerializerOptions } from './options';
import type { Program } from './program';
import type { TypeExpression } from './typeExpression';
import type { Type } from './types';

/** Holds what is understood of each file, so that a change re-reads that file alone. */
export interface SourceAnalyzer {
  /** Takes source files, and the project files that say which assembly each is built into. */
  setFile(uri: string, text: string): void;
  removeFile(uri: string): void;
  /** Where compiled assemblies are read from. Those among the `uris` below count besides what projects reference. */
  setAssemblyStore(store: AssemblyStore | undefined): void;
  /**
   * Takes a new text if it changes no result, and else does nothing. All that has been worked out then stays, with its
   * offsets into the text that was analysed.
   */
  absorb(uri: string, text: string): boolean;
  /** Undefined while the file is as it was analysed. */
  absorbedIn(uri: string): Drift | undefined;
  /** Between any two texts of a file. */
  driftBetween(uri: string, before: string, after: string): Drift;
  /** Lets what was absorbed count. */
  settle(): void;
  /** Hears that what was absorbed in these files now counts, so that every program and set of types is out of date. */
  onOutdated: (uris: readonly string[]) => void;
  /** What the code in these files does with JSON. It is the same object until something changes. */
  programOf(uris: readonly string[]): LiveProgram;
  /** The types in these files, as one serializer sees them. */
  typesFor(uris: readonly string[], conventions: SourceConventions, options: SerializerOptions): SourceTypes;
}

/** A program in a workspace that is being edited. */
export interface LiveProgram extends Program {
  /** Takes one short step in the search for `loads`. False once it has ended. */
  searchOn(): boolean;
  /** The same program with only the loads that name one file, which are found far sooner. Undefined once all are found. */
  narrowedTo(path: string): LiveProgram | undefined;
  /** Whether a load may build one of a file's classes, or run its code. */
  reaches(uri: string): boolean;
  /** The text of a file, as this program has it. */
  textOf(uri: string): string | undefined;
}

/** The way from the text of a file that was analysed to the text that it has now. */
export interface Drift {
  readonly analysedText: string;
  spanOf(span: Span): Span;
}

export interface SourceTypes {
  readonly declarations: readonly TypeDeclaration[];
  readonly compiled?: CompiledTypes;
  /** Undefined when this serializer has no attribute that would register the type. */
  registerKnownType(base: Type, type: Type, tag: Tag | undefined): SourceChange | undefined;
  /** Writes the class, and registers it on its base where the serializer needs that. */
  addClass(newClass: NewClass): SourceChange | undefined;
  addMember(owner: Type, member: NewMember): SourceChange | undefined;
  /** Makes a type answer to a contract name and namespace. */
  setContract(type: Type, contract: NonNullable<TypeDeclaration['contract']>): SourceChange | undefined;
}

export interface SourceChange {
  readonly edits: readonly FileEdit[];
  /** What is written, for a fix's title: `[KnownType(typeof(Fan))]`. */
  readonly summary: string;
}

export interface NewMember {
  /** As on the wire; it need not be an identifier. */
  readonly name: string;
  /** Names are full, and built-in types are as a map writes them. */
  readonly type: TypeExpression;
  /** The member that the type is taken from. Its file says what the name of a package's type means. */
  readonly like?: Origin;
}

/** A plain class that a new class's members need. */
export interface Companion {
  readonly name: string;
  readonly members: readonly NewMember[];
}

export interface NewClass {
  /** The full name; it comes from a user's hint, so it need not be an identifier. */
  readonly name: string;
  readonly base: Type;
  /** The type whose attributes list the known types, when that is not `base`. */
  readonly registerOn?: Type;
  readonly members: readonly NewMember[];
  readonly companions?: readonly Companion[];
  readonly tag?: Tag;
  readonly contract?: TypeDeclaration['contract'];
}
