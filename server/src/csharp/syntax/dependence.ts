// What the analysis depends on in method bodies. An edit to a body that touches none of it changes no result.
//
// Code that parses a member is noted by `FileCode`. Code that looks at the text of other bodies must call `noteSearch`.
import { memoized } from '../../model/groups';
import type { SourceFile } from './syntax';

/** One file, or all the files of a program as `Symbols` lists them. */
export type Searched = SourceFile | readonly SourceFile[];

export type Dependence =
  /** The member that starts here has been parsed. */
  | { readonly kind: 'member'; readonly start: number }
  /** A message gives the line of this offset. */
  | { readonly kind: 'line'; readonly offset: number }
  | { readonly kind: 'search'; readonly pattern: RegExp };

export class Dependences implements Iterable<Dependence> {
  /** They hear of each new one: evaluation is lazy, so it may come to a body after that has been edited. */
  readonly listeners = new Set<(dependence: Dependence) => void>();
  private readonly all = new Map<string, Dependence>();

  add(key: string, make: () => Dependence): void {
    if (this.all.has(key)) return;
    const dependence = make();
    this.all.set(key, dependence);
    for (const listener of [...this.listeners]) listener(dependence);
  }

  [Symbol.iterator](): Iterator<Dependence> {
    return this.all.values();
  }
}

export const dependencesOn = memoized<Searched, Dependences>(() => new Dependences());

export function noteMember(file: SourceFile, start: number): void {
  dependencesOn(file).add(`member ${start}`, () => ({ kind: 'member', start }));
}

export function noteLine(file: SourceFile, offset: number): void {
  dependencesOn(file).add(`line ${offset}`, () => ({ kind: 'line', offset }));
}

/** Returns what is sought, so that the note can stand in the search itself. */
export function noteSearch<Sought extends RegExp | string>(searched: Searched, sought: Sought): Sought {
  const [source, flags] =
    typeof sought === 'string'
      ? [sought.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), '']
      : [sought.source, sought.flags.replace(/[gy]/g, '')];
  dependencesOn(searched).add(`search ${flags} ${source}`, () => ({
    kind: 'search',
    pattern: new RegExp(source, `${flags}g`),
  }));
  return sought;
}
