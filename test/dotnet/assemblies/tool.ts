// Builds and runs the .NET program in tool/.
import path from 'node:path';
import { dotnet } from '../dotnet';

export interface Job {
  /** Of the assembly, which is named after it. */
  readonly path: string;
  readonly sources: readonly string[];
  /** Besides .NET and the JSON libraries. */
  readonly references: readonly string[];
  readonly isDebug?: boolean;
  readonly hasComments?: boolean;
}

const project = path.join(__dirname, 'tool');
const program = path.join(project, 'bin/Release/net10.0/Tool.dll');

export function buildTool(): void {
  dotnet(['build', project, '--configuration', 'Release', '--disable-build-servers', '--verbosity', 'quiet']);
}

export function compile(jobs: readonly Job[]): void {
  dotnet([program, 'compile'], JSON.stringify(jobs));
}

/** Writes a text file for each assembly into the folder. */
export function describeInto(folder: string, assemblies: readonly string[]): void {
  dotnet([program, 'describe', folder, ...assemblies]);
}
