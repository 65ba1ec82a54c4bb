// The words in a piece of code, among which are the keys that it may look for.
import { withoutStyle } from '../../model/names';
import type { CodeMember } from '../syntax/code/tree';
import type { SourceFile } from '../syntax/syntax';
import { codeIn } from '../syntax/search';

/** Those in strings, and those after a dot, which may name a constant. */
const WORDS = /(?<=")[\w$@:-]+(?=[".[])|(?<=\.)\w+\b(?!\s*[(<])/g;

export function lazyWords(members: readonly (readonly [CodeMember, SourceFile])[]): () => ReadonlySet<string> {
  let words: Set<string> | undefined;
  return () =>
    (words ??= new Set(members.flatMap(([member, file]) => codeIn(file, member).match(WORDS) ?? []).map(withoutStyle)));
}
