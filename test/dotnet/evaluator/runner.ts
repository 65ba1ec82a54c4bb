// Has .NET compile small programs and call their methods. One build serves any number of programs.
import path from 'node:path';
import { dotnet } from '../dotnet';

/** A scalar with its type (`Int32 5`), the items of a list or tuple, or an object of one of the program's classes. */
export type Described = string | Described[] | { type: string; members: Described[] };

export interface Outcome {
  gives?: Described;
  throws?: string;
}

export interface Request {
  files: Record<string, string>;
  /** Of static methods of the class `Program`. */
  calls: { method: string; args: unknown[] }[];
  assembly?: string;
  /** Lines that the compiler refuses are left out, and a call to a method that is then missing gives null. */
  dropsBadLines?: boolean;
}

export function runOnDotnet(requests: Request[]): (Outcome | null)[][] {
  dotnet(['build', __dirname, '--disable-build-servers', '--verbosity', 'quiet']);
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('');
  return dotnet([path.join(__dirname, 'bin/Debug/net10.0/Runner.dll')], input)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
