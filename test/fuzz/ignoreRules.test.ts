import fc from 'fast-check';
import ignore from 'ignore';
import { expect } from 'vitest';
import { ignoring, rulesIn } from '../../server/src/workspace/files/ignoreRules';
import { fuzz } from './fuzz';

const joined = (...tokens: string[]) =>
  fc.array(fc.constantFrom(...tokens), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
const name = joined('a', 'A', 'b', '.x', '[aa]', '!', ' b');
const line = joined('a', 'A', 'b', '.x', '[Aa]', '[a-b]', '[!a]', '\\[aa]', '*', '**', '?', '/', '!', '\\!', ' ');

fuzz(
  'leaving out the rules that have no clue at hand ignores the same files',
  fc.tuple(fc.array(line, { maxLength: 6 }), fc.array(name, { maxLength: 2 }), name, fc.boolean()),
  ([lines, folders, file, ignoreCase]) => {
    const prefix = folders.map((folder) => `${folder}/`).join('');
    const all = ignore({ allowRelativePaths: true, ignoreCase }).add(lines);
    const isIgnored = ignoring(rulesIn(lines.join('\n'), ''), prefix, [file], ignoreCase);
    for (const path of [prefix + file, `${prefix}${file}/`]) expect(isIgnored(path), path).toBe(all.ignores(path));
  },
  5000,
);
