// What the rules and features work from: one state of a file, its map and its types.
import type { JsonTree } from '../json/tree';
import type { Load, Program } from '../model/program';
import type { SourceTypes } from '../model/sources';
import type { TypeModel } from '../model/typeModel';
import type { Type } from '../model/types';
import type { DocumentEntry, MapProblem, TypeMap } from '../typemap/typeMap';
import type { Plan } from './plan/plan';
import type { Resolution } from './resolution';

/** One `documents` entry of a map, linked. */
export interface Binding {
  readonly map: TypeMap;
  readonly entry: DocumentEntry;
  readonly plan: Plan;
  readonly root: Type;
  /** Absent when the map has no `sources`. */
  readonly sources: SourceTypes | undefined;
  readonly program?: Program;
  /** The code that the settings come from, and whether its path is the file's or only its root is. */
  readonly load?: Load;
  readonly isByPath?: boolean;
}

export interface BoundDocument {
  readonly kind: 'bound';
  readonly uri: string;
  readonly tree: JsonTree;
  readonly binding: Binding;
  readonly resolution: Resolution;
}

/** A file that no map binds. It gets no diagnostics. */
export interface UnboundDocument {
  readonly kind: 'unbound';
  readonly uri: string;
  readonly tree: JsonTree;
}

/** A known-types.json. */
export interface MapDocument {
  readonly kind: 'map';
  readonly uri: string;
  readonly tree: JsonTree;
  readonly map: TypeMap;
  /** For the map's own serializer and options. */
  readonly plan: Plan;
  readonly model: TypeModel;
  readonly bindings: readonly Binding[];
  /** All of them: those of reading, of linking, and of globs that match nothing. */
  readonly problems: readonly MapProblem[];
}

export type Analysis = BoundDocument | UnboundDocument | MapDocument;
