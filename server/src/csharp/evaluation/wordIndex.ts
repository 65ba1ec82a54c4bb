// Finds the files that hold a word.
import { cached } from '../../model/groups';
import { noteSearch } from '../syntax/dependence';
import type { SourceFile } from '../syntax/syntax';

/** Listing every word of a program costs about as much as this many searches for one. */
const SEARCHES_BEFORE_INDEX = 30;
const WORD = /\w+/g;

export class WordIndex {
  private readonly found = new Map<string, readonly SourceFile[]>();
  private index: Map<string, SourceFile[]> | undefined;

  constructor(private readonly files: readonly SourceFile[]) {}

  /** As a whole word, in code, comments or strings. */
  filesWith(word: string): readonly SourceFile[] {
    return cached(this.found, word, () => {
      noteSearch(this.files, word);
      const isPlain = /^\w+$/.test(word);
      if (isPlain && this.found.size > SEARCHES_BEFORE_INDEX)
        return (this.index ??= indexOf(this.files)).get(word) ?? [];
      const whole = isPlain ? new RegExp(`\\b${word}\\b`) : undefined;
      return this.files.filter(({ text }) => text.includes(word) && (whole?.test(text) ?? true));
    });
  }
}

function indexOf(files: readonly SourceFile[]): Map<string, SourceFile[]> {
  const index = new Map<string, SourceFile[]>();
  for (const file of files) {
    for (const word of file.text.match(WORD) ?? []) {
      const holders = index.get(word);
      if (!holders) index.set(word, [file]);
      else if (holders[holders.length - 1] !== file) holders.push(file);
    }
  }
  return index;
}
