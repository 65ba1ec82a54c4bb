// A known-types.json as read: its sound parts, and what is wrong with the rest.
import type { JsonTree, Span } from '../json/tree';
import type { KnownTypeDeclaration, TypeDeclaration } from '../model/declaration';
import type { StatedOptions } from '../model/options';
import type { RuleCode, Severity } from '../model/ruleCodes';
import type { NameExpression, TypeExpression } from '../model/typeExpression';

export const MAP_FILE_NAME = 'known-types.json';
export const FORMAT_VERSION = 1;

/** By the code of a rule. */
export type RuleLevels = ReadonlyMap<string, Severity | 'off'>;

export interface TypeMap {
  readonly uri: string;
  readonly tree: JsonTree;
  /** The default for documents; undefined when the map names one that does not exist. */
  readonly serializer: string | undefined;
  readonly options: StatedOptions;
  readonly sources: readonly Glob[];
  /** Compiled assemblies, besides those that the sources' projects reference. */
  readonly assemblies: readonly Glob[];
  /** Also check whatever else the sources are seen to load. */
  readonly discover: boolean;
  /** In what is discovered, a key that resembles no member is a warning. Without a map it is information. */
  readonly warnsOfSpareKeys: boolean;
  readonly documents: readonly DocumentEntry[];
  /** As written: each holds only the keys that its entry states. */
  readonly declarations: readonly TypeDeclaration[];
  readonly external: readonly string[];
  readonly rules: RuleLevels;
  /** Each overrides `rules` and those before it. A folder is relative to the map, and ends with a slash; an empty one stands for anywhere. */
  readonly folderRules: readonly { readonly folder: string; readonly rules: RuleLevels }[];
  /** Every type name in a type expression. */
  readonly references: readonly TypeReference[];
  /** Those that can be seen without the sources or the other files. */
  readonly problems: readonly MapProblem[];
}

export interface Glob extends Span {
  readonly pattern: string;
}

export interface DocumentEntry {
  /** The position in the map's `documents`. */
  readonly index: number;
  readonly files: readonly Glob[];
  readonly root: TypeExpression;
  readonly at: string;
  readonly knownTypes: readonly KnownTypeDeclaration[];
  readonly serializer: string;
  /** Otherwise the load that reads a file says which it is. */
  readonly isSerializerStated: boolean;
  /** Only the files' fit speaks for the root. */
  readonly isInferred?: boolean;
  /** The map's options, with the entry's own on top. */
  readonly options: StatedOptions;
}

export interface TypeReference extends Span {
  readonly expression: NameExpression;
  /** The entry under `types` that it stands in. */
  readonly from?: Pick<TypeDeclaration, 'name' | 'typeParameters' | 'origins'>;
}

export interface MapProblem extends Span {
  readonly code: Extract<RuleCode, 'invalid-type-map' | 'limit-exceeded'>;
  readonly severity: Severity;
  /** A whole sentence. */
  readonly message: string;
  /** The text for the span that was probably meant. */
  readonly suggestion?: string;
  /** An editor with JSON support reports this one already. */
  readonly isSyntax?: boolean;
  readonly related?: Span & { readonly uri: string; readonly message: string };
}
