// Runs the .NET SDK, in one time zone and without its chatter.
import { spawnSync } from 'node:child_process';

/** `mayCrash`: what it has printed counts, even if the runtime then dies. */
export function dotnet(args: string[], input = '', mayCrash = false): string {
  const env = { ...process.env, TZ: 'UTC', DOTNET_NOLOGO: '1', DOTNET_CLI_TELEMETRY_OPTOUT: '1' };
  const run = spawnSync('dotnet', args, { input, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (run.status === 0 || (mayCrash && run.signal && /^(?:$|Fatal error)/.test(run.stderr))) return run.stdout;
  const output = run.stderr || run.stdout;
  throw new Error(
    output
      ? `dotnet failed:\n${output.length > 4000 ? `${output.slice(0, 1000)}\n…\n${output.slice(-3000)}` : output}`
      : 'The comparison needs the .NET 10 SDK on PATH.',
  );
}
