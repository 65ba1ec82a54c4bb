// Finds the files that hold a word.
import { cached, memoized } from '../../model/groups';
import { escapeRegExp } from '../../model/regExp';
import { record, wholeOf } from '../syntax/reads';
import { hasMatch } from '../syntax/search';
import type { SourceFile } from '../syntax/syntax';
import { INDEXED_FROM } from './limits';

const IS_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const CHARACTERS_FOR_A_BUCKET = 64;

/** An index outlives an edit: the few files that it lacks are searched one by one. */
const indexed = new WeakMap<SourceFile, { readonly buckets: Buckets; readonly position: number }>();

/** For the files that are edited, which are asked for every word that has been looked up. */
const wordsIn = memoized(({ unrecorded: { text, masked } }: SourceFile) => {
  const found = [...text.matchAll(/\w+/g)].filter(({ index }) => masked[index] !== ' ');
  return new Set(found.map(([word]) => word));
});

export class WordIndex {
  private readonly found = new Map<string, readonly SourceFile[]>();
  private candidates: ((word: string) => SourceFile[]) | undefined;

  constructor(private readonly files: readonly SourceFile[]) {}

  /** As a whole word, in code or strings. */
  filesWith(word: string): readonly SourceFile[] {
    return cached(this.found, word, () => {
      const { files } = this;
      const isWord = /^\w+$/.test(word);
      const pattern = new RegExp(isWord ? `\\b${word}\\b` : escapeRegExp(word));
      const has = (file: SourceFile): boolean =>
        file.unrecorded.text.includes(word) && hasMatch(file, pattern, wholeOf(file));
      record(files, `word ${word}`, isWord ? (file) => wordsIn(file).has(word) : has);
      const isIndexed =
        isWord && (this.found.size > INDEXED_FROM.searches || files.slice(0, 2).some((each) => indexed.has(each)));
      return (isIndexed ? (this.candidates ??= this.index())(word) : files).filter(has);
    });
  }

  private index(): (word: string) => SourceFile[] {
    const { files } = this;
    let buckets = indexed.get(files.find((file) => indexed.has(file)) ?? files[0])?.buckets;
    let others = files.flatMap((file, place) => (buckets && indexed.get(file)?.buckets === buckets ? [] : place));
    if (!buckets || others.length > INDEXED_FROM.searches) {
      [buckets, others] = [new Buckets(files), []];
      for (const [position, file] of files.entries()) indexed.set(file, { buckets, position });
    }
    const places = new Map<number, number>();
    for (const [place, file] of files.entries()) {
      const entry = indexed.get(file);
      if (entry?.buckets === buckets) places.set(entry.position, place);
    }
    return (word) =>
      [...buckets.of(word).flatMap((position) => places.get(position) ?? []), ...others]
        .sort((a, b) => a - b)
        .map((place) => files[place]);
  }
}

/** Files by the hashes of their words. A large program has millions of words, so no string is made for any. */
class Buckets {
  /** For each bucket, the place of its last entry. */
  private readonly last: Int32Array;
  /** Pairs of a file and the place of the entry before. The first pair ends every list. */
  private entries = Int32Array.of(-1, 0);
  private length = 2;

  constructor(files: readonly SourceFile[]) {
    const size = files.reduce((sum, { unrecorded }) => sum + unrecorded.text.length, 0);
    this.last = new Int32Array(2 ** Math.ceil(Math.log2(2 + size / CHARACTERS_FOR_A_BUCKET)));
    files.forEach(({ unrecorded }, file) => this.add(unrecorded.text, file));
  }

  /** The positions of the files. Some may only hold another word of the same bucket. */
  of(word: string): number[] {
    let hash = 0;
    for (let at = 0; at < word.length; at++) hash = hashWith(hash, word.charCodeAt(at));
    const found: number[] = [];
    for (let at = this.last[this.bucketOf(hash)]; at > 0; at = this.entries[at + 1]) found.push(this.entries[at]);
    return found;
  }

  private add(text: string, file: number): void {
    const { last } = this;
    // A word and what follows it take two characters, and so no more room than that.
    if (this.length + text.length + 2 > this.entries.length) {
      const larger = new Int32Array(Math.ceil(this.length * 1.5) + text.length + 2);
      larger.set(this.entries.subarray(0, this.length));
      this.entries = larger;
    }
    const { entries } = this;
    let { length } = this;
    for (let at = 0, hash = 0, start = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0;
      if (code < IS_IN_WORD.length && IS_IN_WORD[code]) {
        hash = hashWith(hash, code);
        continue;
      }
      if (at > start) {
        const bucket = this.bucketOf(hash);
        if (entries[last[bucket]] !== file) {
          entries[length] = file;
          entries[length + 1] = last[bucket];
          last[bucket] = length;
          length += 2;
        }
        hash = 0;
      }
      start = at + 1;
    }
    this.length = length;
  }

  private bucketOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.last.length - 1);
  }
}

/** A step of FNV-1a. */
function hashWith(hash: number, code: number): number {
  return Math.imul(hash ^ code, 16_777_619);
}
