// Why a file is read as it is.
import type { BoundDocument } from '../resolver/analysis';

/**
 * `path`: a load names the file. `fit`: the root of a load or of a map's entry fits it. `classes`: a class with hints
 * or tags does. `hints`: only some objects name a class. `parsed`: code parses it, and builds no class. `picked`: the
 * user has said what it is. `version`: it is an earlier version of a file that a map binds.
 */
export type Grounds = 'path' | 'fit' | 'classes' | 'hints' | 'parsed' | 'picked' | 'version';

export interface UnmappedDocument extends BoundDocument {
  readonly grounds: Grounds;
}

/** Undefined for a file that a map binds. */
export function groundsOf(document: BoundDocument | UnmappedDocument): Grounds | undefined {
  return 'grounds' in document ? document.grounds : undefined;
}

/** Nothing but the data speaks for the root, so no fix that rests on it is safe. */
export function isInferred({ binding: { entry, plan } }: BoundDocument): boolean {
  return entry.isInferred === true || plan.options.hintedOnly;
}
