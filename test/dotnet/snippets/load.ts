// Compiles small pieces of C# together, and has the real serializers load documents into them.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { dotnet } from '../dotnet';

export interface Outcome {
  throws?: string;
  built?: string;
  written?: string;
}

export function loadAll(
  sources: Record<string, string>[],
  documents: { serializer: string; root: string; json: string }[],
): Outcome[] {
  const folder = mkdtempSync(path.join(tmpdir(), 'known-types-snippets-'));
  try {
    for (const name of ['Snippets.csproj', 'Program.cs'])
      copyFileSync(path.join(__dirname, name), path.join(folder, name));
    for (const [index, files] of sources.entries()) {
      mkdirSync(path.join(folder, `case${index}`));
      for (const [name, text] of Object.entries(files)) {
        const file = path.join(folder, `case${index}`, name);
        mkdirSync(path.dirname(file), { recursive: true });
        writeFileSync(file, text);
      }
    }
    dotnet(['build', folder, '--disable-build-servers', '--verbosity', 'quiet']);
    const requests = documents.map(({ serializer, root, json }) => `${JSON.stringify([serializer, root, json])}\n`);
    return dotnet([path.join(folder, 'bin/Debug/net10.0/Snippets.dll')], requests.join(''))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function report(faults: string[], total: number, claim: string) {
  console.log([...faults, `${total - faults.length} of ${total} ${claim}.`].join('\n'));
  if (faults.length > 0) process.exitCode = 1;
}
