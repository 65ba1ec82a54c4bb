// Settings that code gives a library for the whole process, far from any call that reads.
import { memoized } from '../../../model/groups';
import type { Codebase } from '../../evaluation/codebase';
import { contentsOf } from '../../evaluation/values/collections';
import type { Run } from '../../evaluation/run';
import { stringOf, type CodePlace, type Unknown, type Value } from '../../evaluation/values/values';
import { codeOf } from '../../syntax/code/fileCode';
import type { SourceFile } from '../../syntax/syntax';
import { maskedIn } from '../../syntax/search';

/** What a library's model has noted of a statement: the method's name if it has several, the file, and the value. */
type Statement = readonly Value[];

/** A place in the code, as the cause of a doubt. */
type Use = Unknown & { readonly place: CodePlace; readonly file: SourceFile; readonly match: RegExpMatchArray };

/** Those in the project of `home`; failing that, in one that shares a process with it. */
export function nearest<Found>(
  codebase: Codebase,
  home: string,
  all: readonly Found[],
  uriOf: (each: Found) => string,
): Found[] {
  const { projects } = codebase.binder.symbols;
  const project = projects.of(home);
  const own = all.filter((each) => projects.of(uriOf(each)) === project);
  const isRelated = (uri: string): boolean =>
    projects.sees(projects.of(uri), project) || projects.sees(project, projects.of(uri));
  return own.length > 0 ? own : all.filter((each) => isRelated(uriOf(each)));
}

/** Each match of a constant, global pattern outside comments and strings. Every load asks. */
export const usesIn = memoized((codebase: Codebase) =>
  memoized((pattern: RegExp): Use[] => {
    return codebase.filesSaying(pattern).flatMap((file) => {
      const { members, unparsed } = codeOf(file).matching(pattern);
      // Fields that are declared together have one span.
      const parts = new Map(members.map(({ member }) => [member.start, maskedIn(file, member)]));
      return [...(unparsed === undefined ? parts : [[0, codeOf(file).masked] as const])].flatMap(([from, code]) =>
        Array.from(code.matchAll(pattern), (match): Use => {
          const start = from + match.index;
          return { kind: 'unknown', reason: '', place: { file, start, end: start + match[0].length }, file, match };
        }),
      );
    });
  }),
);

/** `unfollowed` is a statement that the text has, and that following the code has not come to. */
export function startupCode(
  run: Run,
  state: string,
  pattern: RegExp,
  home: string,
): { uses: Use[]; followed: Statement[]; unfollowed: Use | undefined } {
  const noted = contentsOf(run.world.libraryState(run, state, pattern)).flatMap(({ value }) =>
    value.kind === 'tuple' ? [value.values] : [],
  );
  const uses = nearest(run.codebase, home, usesIn(run.codebase)(pattern), ({ file }) => file.uri);
  const notedIn = ({ uri }: SourceFile): Statement[] => noted.filter((each) => stringOf(each.at(-2)) === uri);
  return {
    uses,
    followed: [...new Set(uses.map(({ file }) => file))].flatMap(notedIn),
    unfollowed: uses.findLast(({ file }) => uses.filter((use) => use.file === file).length > notedIn(file).length),
  };
}
