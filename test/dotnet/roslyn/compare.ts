// Compares the declarations and the code that we read with Roslyn's, for every C# file in the folders given.
// `tsx test/dotnet/roslyn/compare.ts [folders]`; by default, the C# under test/.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseFile } from '../../../server/src/csharp/syntax/parseFile';
import type { SourceFile } from '../../../server/src/csharp/syntax/syntax';
import { decodeSource } from '../../../server/src/workspace/files/encoding';
import { dotnet } from '../dotnet';
import { report } from '../snippets/load';
import { describeCode, describeFile } from './describe';

interface Verdict {
  isValid: boolean;
  hasBranches: boolean;
  lines: string[];
  code: string[];
}

const BATCH = 2000;

/** Where Roslyn's side says only that there is a value, ours may know it, as that of a `nameof`. */
function agrees(theirs: string, ours: string) {
  const pieces = theirs.split('=…').map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return theirs === ours || (pieces.length > 1 && new RegExp(`^${pieces.join('=.+')}$`, 's').test(ours));
}

/** We read every `#if` branch that a build might take, and Roslyn only one, so there we may have more. */
function differences({ lines, hasBranches }: Verdict, ours: string[]) {
  const extra = [...ours];
  const bare = (line: string) => line.replace(/\[\w.*\)\] /s, '');
  const take = (index: number) => index >= 0 && extra.splice(index, 1).length > 0;
  const missing = lines
    .filter((line) => !take(extra.indexOf(line)))
    .filter((line) => !take(extra.findIndex((each) => agrees(line, each))))
    .filter((line) => !hasBranches || !take(extra.findIndex((each) => agrees(bare(line), bare(each)))));

  const unexpected = extra.filter((line) => !hasBranches || missing.length > 0 || line.endsWith('does not parse'));
  return [...missing.map((line) => `  Roslyn: ${line}`), ...unexpected.map((line) => `  ours:   ${line}`)];
}

/** Ours has more nodes, as a query becomes calls. Under `#if`, Roslyn may have read another branch. */
function differencesInCode({ code, hasBranches }: Verdict, file: SourceFile) {
  const { broken, lines, unread } = describeCode(file);
  const excerpt = (start: number, end: number) => file.text.slice(start, end).replace(/\s+/g, ' ').slice(0, 100);
  if (broken.length > 0) return broken.map(({ headerStart, end }) => `  does not parse: ${excerpt(headerStart, end)}`);
  return code
    .filter((line) => !hasBranches && !lines.has(line))
    .flatMap((line) => {
      const [start, end] = line.split(' ', 2).map(Number);
      const isUnread = unread.some((span) => span.start <= start && end <= span.end);
      return isUnread ? [] : `  Roslyn: ${line.slice(0, 40)} at ${excerpt(start < end ? start : end - 60, end)}`;
    });
}

function compare(folders: string[], build: string) {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith('.cs'))
      .map((entry) => path.join(entry.parentPath, entry.name)),
  );
  for (const name of ['Roslyn.csproj', 'Program.cs']) cpSync(path.join(__dirname, name), path.join(build, name));
  dotnet(['build', build, '--disable-build-servers', '--verbosity', 'quiet']);
  const faults: string[] = [];
  let [valid, declarations, nodes] = [0, 0, 0];
  for (let done = 0; done < files.length; done += BATCH) {
    const texts = files.slice(done, done + BATCH).map((file) => decodeSource(readFileSync(file)));
    const input = texts.map((text) => `${JSON.stringify(text)}\n`).join('');
    const answers = dotnet([path.join(build, 'bin/Debug/net10.0/Roslyn.dll')], input)
      .trim()
      .split('\n');
    for (const [index, answer] of answers.entries()) {
      const verdict: Verdict = JSON.parse(answer);
      if (!verdict.isValid) continue;
      valid++;
      declarations += verdict.lines.length;
      nodes += verdict.code.length;
      const file = parseFile(files[done + index], texts[index]);
      const found = [...differences(verdict, describeFile(file)), ...differencesInCode(verdict, file)];
      if (found.length > 0) faults.push([files[done + index], ...found.slice(0, 8)].join('\n'));
    }
  }
  report(
    faults,
    valid,
    `files, with ${declarations} declarations and ${nodes} pieces of code, are read as Roslyn reads them`,
  );
}

const build = mkdtempSync(path.join(tmpdir(), 'known-types-roslyn-'));
try {
  compare(process.argv.length > 2 ? process.argv.slice(2) : [path.join(__dirname, '../..')], build);
} finally {
  rmSync(build, { recursive: true, force: true });
}
