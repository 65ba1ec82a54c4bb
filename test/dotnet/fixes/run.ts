// Applies the quick fixes that write C#, compiles the result, and has the real serializers load each document.
// Run with `npx tsx test/dotnet/fixes/run.ts`; it needs the .NET 10 SDK.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { applyFix, FIX_CASES, type FixCase } from '../../csharp/fixCases';

interface Outcome {
  throws?: string;
  built?: string;
  written?: string;
}

function dotnet(args: string[], input = '') {
  const env = { ...process.env, TZ: 'UTC', DOTNET_NOLOGO: '1', DOTNET_CLI_TELEMETRY_OPTOUT: '1' };
  const run = spawnSync('dotnet', args, { input, env, encoding: 'utf8' });
  if (run.status !== 0)
    throw new Error(run.error ? 'This check needs the .NET 10 SDK on PATH.' : run.stdout + run.stderr);
  return run.stdout;
}

function loadAll(folder: string, sources: Record<string, string>[]): Outcome[] {
  for (const [index, files] of sources.entries()) {
    mkdirSync(path.join(folder, `case${index}`), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, `case${index}`, name), text);
  }
  dotnet(['build', folder, '--disable-build-servers', '--verbosity', 'quiet']);
  const requests = FIX_CASES.map(({ serializer, root, json }) => `${JSON.stringify([serializer, root, json])}\n`);
  return dotnet([path.join(folder, 'bin/Debug/net10.0/Fixes.dll')], requests.join(''))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function keeps(written: unknown, given: unknown): boolean {
  if (typeof given !== 'object' || given === null) return written === given;
  const kept = new Map(Object.entries(written ?? {}).map(([key, value]) => [key.toLowerCase(), value]));
  return Object.entries(given).every(([key, value]) => keeps(kept.get(key.toLowerCase()), value));
}

function faultOf({ builds, json }: FixCase, { throws, built, written = 'null' }: Outcome) {
  if (throws) return `throws: ${throws}`;
  if (built !== builds) return `builds ${built}`;
  return keeps(JSON.parse(written), JSON.parse(json)) ? undefined : `loses data: ${written}`;
}

async function main() {
  const folder = mkdtempSync(path.join(tmpdir(), 'known-types-fixes-'));
  try {
    for (const name of ['Fixes.csproj', 'Program.cs'])
      copyFileSync(path.join(__dirname, name), path.join(folder, name));
    const before = loadAll(
      folder,
      FIX_CASES.map(({ files }) => files),
    );
    const after = loadAll(folder, await Promise.all(FIX_CASES.map(applyFix)));
    const faults = FIX_CASES.flatMap((fixCase, index) => {
      const fault = faultOf(fixCase, before[index]) ? faultOf(fixCase, after[index]) : 'loads without the fix';
      return fault ? [`${fixCase.name}: ${fault}`] : [];
    });
    console.log(
      [
        ...faults,
        `${FIX_CASES.length - faults.length} of ${FIX_CASES.length} fixes compile and make their document load.`,
      ].join('\n'),
    );
    if (faults.length > 0) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

void main();
