// Checks the reading of compiled assemblies against .NET. docs/assemblies.md says what each part shows.
// `tsx test/dotnet/assemblies/compare.ts [--seed N] [--models N] [--only metadata|models|fixtures]`
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compareFixtures } from './fixtures';
import { compareMetadata } from './metadata';
import { compareModels } from './models';
import { buildTool } from './tool';

const MOST_SHOWN = 10;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: '1' },
      models: { type: 'string', default: '300' },
      only: { type: 'string' },
    },
  });
  const folder = mkdtempSync(path.join(tmpdir(), 'known-types-assemblies-'));
  const parts = {
    fixtures: () => compareFixtures(folder),
    metadata: () => compareMetadata(folder),
    models: () => compareModels(folder, Number(values.seed), Number(values.models)),
  };
  const tally = { passed: 0, failed: 0 };
  try {
    buildTool();
    for (const [name, run] of Object.entries(parts).filter(([name]) => name === (values.only ?? name))) {
      const { faults, summary } = await run();
      for (const fault of faults.slice(0, MOST_SHOWN)) console.log(`\n${fault}`);
      console.log(`${name}: ${summary}; ${faults.length} faults.`);
      tally[faults.length === 0 ? 'passed' : 'failed']++;
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  if (tally.failed > 0 || tally.passed === 0) process.exitCode = 1;
}

void main();
