// Finds the files that hold a word.
import { cached } from '../../model/groups';
import { noteSearch } from '../syntax/dependence';
import type { SourceFile } from '../syntax/syntax';
import { INDEXED_FROM } from './limits';

const IS_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const CHARACTERS_FOR_A_BUCKET = 64;

export class WordIndex {
  private readonly found = new Map<string, readonly SourceFile[]>();
  private buckets: Buckets | undefined;

  constructor(private readonly files: readonly SourceFile[]) {}

  /** As a whole word, in code, comments or strings. */
  filesWith(word: string): readonly SourceFile[] {
    return cached(this.found, word, () => {
      noteSearch(this.files, word);
      if (!/^\w+$/.test(word)) return this.files.filter(({ text }) => text.includes(word));
      const whole = new RegExp(`\\b${word}\\b`);
      const candidates =
        this.found.size > INDEXED_FROM.searches ? (this.buckets ??= new Buckets(this.files)).of(word) : this.files;
      return candidates.filter(({ text }) => text.includes(word) && whole.test(text));
    });
  }
}

/** Files by the hashes of their words. A large program has millions of words, so no string is made for any. */
class Buckets {
  /** For each bucket, the place of its last entry. */
  private readonly last: Int32Array;
  /** Pairs of a file and the place of the entry before. The first pair ends every list. */
  private readonly entries = [-1, 0];

  constructor(private readonly files: readonly SourceFile[]) {
    const size = files.reduce((sum, { text }) => sum + text.length, 0);
    this.last = new Int32Array(2 ** Math.ceil(Math.log2(2 + size / CHARACTERS_FOR_A_BUCKET)));
    files.forEach(({ text }, file) => this.add(text, file));
  }

  /** In order. Some may only hold another word of the same bucket. */
  of(word: string): SourceFile[] {
    let hash = 0;
    for (let at = 0; at < word.length; at++) hash = hashWith(hash, word.charCodeAt(at));
    const found: SourceFile[] = [];
    for (let at = this.last[this.bucketOf(hash)]; at > 0; at = this.entries[at + 1])
      found.push(this.files[this.entries[at]]);
    return found.reverse();
  }

  private add(text: string, file: number): void {
    const { last, entries } = this;
    for (let at = 0, hash = 0, start = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0;
      if (code < IS_IN_WORD.length && IS_IN_WORD[code]) {
        hash = hashWith(hash, code);
        continue;
      }
      if (at > start) {
        const bucket = this.bucketOf(hash);
        if (entries[last[bucket]] !== file) last[bucket] = entries.push(file, last[bucket]) - 2;
        hash = 0;
      }
      start = at + 1;
    }
  }

  private bucketOf(hash: number): number {
    return (hash ^ (hash >>> 15)) & (this.last.length - 1);
  }
}

/** A step of FNV-1a. */
function hashWith(hash: number, code: number): number {
  return Math.imul(hash ^ code, 16_777_619);
}
