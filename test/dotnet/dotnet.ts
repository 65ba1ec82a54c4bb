// Runs the .NET SDK, in one time zone and without its chatter.
import { spawnSync } from 'node:child_process';

export function dotnet(args: string[], input = ''): string {
  const env = { ...process.env, TZ: 'UTC', DOTNET_NOLOGO: '1', DOTNET_CLI_TELEMETRY_OPTOUT: '1' };
  const run = spawnSync('dotnet', args, { input, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (run.status === 0) return run.stdout;
  const output = run.stderr || run.stdout;
  throw new Error(output ? `dotnet failed:\n${output.slice(-4000)}` : 'The comparison needs the .NET 10 SDK on PATH.');
}
