// A row of the table: what marks an entry point of one framework, which type arrives there, and how that is read.
import type { TypeDeclaration } from '../../model/declaration';
import type { StatedOptions } from '../../model/options';
import type { Arrival, Route, Settings } from '../../model/program';
import type { Run } from '../evaluation/run';
import type { CodePlace, TypeValue, Item } from '../evaluation/values/values';
import type { World } from '../evaluation/world';
import type { Family } from '../evaluation/library/model';
import { Codebase } from '../evaluation/codebase';
import { escapeRegExp } from '../../model/regExp';

export interface Framework {
  /** A program whose code has no match does not use it, and is searched no further. */
  readonly marker?: RegExp;
  /** Calls that take their settings as arguments. The search for loads starts from them, as from a serializer's. */
  readonly calls?: RegExp;
  readonly models?: Family;
  /** Those that it gives a serializer anywhere, for a text that is no whole request or reply. */
  readonly knownTypes?: { readonly serializer: string; list(run: Run): Item[] };
  /** With the routes of its endpoints that read no class. */
  entryPoints(world: World): (EntryPoint | Route)[];
}

/** The framework's defaults, with what the program makes of them. It runs once, when the settings are first needed. */
export type Reader = (run: Run) => Settings;

/** A class that stands for what the framework wraps values in, and the others that it needs. */
export type Envelope = readonly [TypeDeclaration, ...TypeDeclaration[]];

export interface EntryPoint extends Omit<Arrival, 'envelopes' | 'otherRoutes' | 'hasOtherShape'> {
  readonly place: CodePlace;
  /** What a whole text is read as. */
  readonly root: TypeValue | Envelope;
  /** Several, where the program or its packages leave open which is in force. */
  readonly readers: readonly Reader[];
  /** What the framework does that no setting says. */
  readonly options?: StatedOptions;
}

export function isEnvelope(root: EntryPoint['root']): root is Envelope {
  return Array.isArray(root);
}

/** As C# writes it, without namespaces. */
export function titleOf({ name, args }: TypeValue): string {
  const inner = args.map(titleOf).join(', ');
  return name === '[]' ? `${inner}[]` : inner ? `${name}<${inner}>` : name;
}

export function otherShapeOf(codebase: Codebase, root: TypeValue): () => boolean {
  let known: boolean | undefined;
  const search = (): boolean => {
    const element = root.symbol ? undefined : root.args.at(-1);
    const { name } = element ?? root;
    const type = `\\b${escapeRegExp(name)}\\??`;
    const pattern = element
      ? `(?:Task|Result|Ok)<[\\w.]*${type}>|${type}\\s+\\w+\\s*\\(`
      : `${type}\\s*\\[\\]|(?:List|Enumerable|Collection|Set|Queryable|Array)<[\\w.]*${type}>`;
    return codebase.membersMatching(codebase.filesWith(name), new RegExp(pattern, 'g')).length > 0;
  };
  return () => (known ??= search());
}
