// Compares the declarations that we read with Roslyn's, for every C# file in the folders given.
// `tsx test/dotnet/roslyn/compare.ts [folders]`; by default, the C# under test/.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseFile } from '../../../server/src/csharp/syntax/parseFile';
import { decodeSource } from '../../../server/src/workspace/files/encoding';
import { dotnet } from '../dotnet';
import { report } from '../snippets/load';
import { describeFile } from './describe';

interface Verdict {
  isValid: boolean;
  hasBranches: boolean;
  lines: string[];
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

function compare(folders: string[], build: string) {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith('.cs'))
      .map((entry) => path.join(entry.parentPath, entry.name)),
  );
  for (const name of ['Roslyn.csproj', 'Program.cs']) cpSync(path.join(__dirname, name), path.join(build, name));
  dotnet(['build', build, '--disable-build-servers', '--verbosity', 'quiet']);
  const faults: string[] = [];
  let [valid, declarations] = [0, 0];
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
      const found = differences(verdict, describeFile(parseFile(files[done + index], texts[index])));
      if (found.length > 0) faults.push([files[done + index], ...found.slice(0, 8)].join('\n'));
    }
  }
  report(faults, valid, `files, with ${declarations} declarations, are read as Roslyn reads them`);
}

const build = mkdtempSync(path.join(tmpdir(), 'known-types-roslyn-'));
try {
  compare(process.argv.length > 2 ? process.argv.slice(2) : [path.join(__dirname, '../..')], build);
} finally {
  rmSync(build, { recursive: true, force: true });
}
