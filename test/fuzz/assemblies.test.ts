// Damaged assemblies go through the whole product, in a process with a cap on memory and time.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const MEGABYTES = 128;
const timeout = (seconds + 120) * 1000;

it('no damage to an assembly makes the reader throw, hang or fill the memory', { timeout }, async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'known-types-fuzz-'));
  try {
    const outfile = path.join(folder, 'damage.cjs');
    await build({
      entryPoints: [path.join(__dirname, 'damage.ts')],
      outfile,
      bundle: true,
      platform: 'node',
      mainFields: ['module', 'main'],
    });
    const args = [
      `--max-old-space-size=${MEGABYTES}`,
      outfile,
      path.join(__dirname, '../assemblies/fixtures'),
      String(seconds),
    ];
    const { stdout } = await promisify(execFile)(process.execPath, args, { timeout });
    const { skipped, read } = JSON.parse(stdout);
    // Damage that is always noticed at once, or never, would leave the deeper code untried.
    expect(Math.min(skipped, read)).toBeGreaterThan(20);
    if (seconds > 0) console.log(stdout);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
