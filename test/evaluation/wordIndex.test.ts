import { expect, test } from 'vitest';
import { WordIndex } from '../../server/src/csharp/evaluation/wordIndex';
import { parseFile } from '../../server/src/csharp/syntax/parseFile';

test('each word leads to the files that hold it whole, before and after the index is made', () => {
  const words = Array.from({ length: 200 }, (_, at) => `word${at}`);
  const holds = (file: number, word: number) => word % (file + 2) === 0;
  const files = Array.from({ length: 30 }, (_, file) =>
    parseFile(`${file}.cs`, words.filter((_, word) => holds(file, word)).join(['.', ' — ', '\n'][file % 3])),
  );
  const index = new WordIndex(files);
  for (const [at, word] of words.entries())
    expect(index.filesWith(word), word).toEqual(files.filter((_, file) => holds(file, at)));
  expect(index.filesWith('word')).toEqual([]);

  const edited = files.with(3, parseFile('3.cs', 'word1 /* word0 */'));
  expect(new WordIndex(edited).filesWith('word1')).toEqual([edited[3]]);
  expect(new WordIndex(edited).filesWith('word0')).toEqual(edited.toSpliced(3, 1));
});
