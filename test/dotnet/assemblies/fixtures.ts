// The assemblies in test/assemblies/fixtures, which let `npm test` do without .NET. Each is built from the C# of its name.
// `tsx test/dotnet/assemblies/fixtures.ts` builds them again.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Assembly } from '../../../server/src/assemblies/assembly';
import { describeAssembly } from './describe';
import { buildTool, compile } from './tool';

const FIXTURES = path.join(__dirname, '../../assemblies/fixtures');
/** With those that each uses, which come before it. */
const ASSEMBLIES: Readonly<Record<string, readonly string[]>> = {
  Harbour: [],
  'Harbour.Legacy': ['Harbour'],
  'Harbour.Ferries': ['Harbour'],
  Dungeon: [],
};

function buildInto(folder: string): void {
  const pathOf = (name: string) => path.join(folder, `${name}.dll`);
  compile(
    Object.entries(ASSEMBLIES).map(([name, used]) => ({
      path: pathOf(name),
      sources: [readFileSync(path.join(FIXTURES, `${name}.cs`), 'utf8')],
      references: used.map(pathOf),
      hasComments: name === 'Harbour',
    })),
  );
}

/** By what they declare, as the bytes change with the compiler. */
export function compareFixtures(folder: string): { faults: string[]; summary: string } {
  buildInto(folder);
  const linesOf = (from: string, name: string) => {
    const bytes = readFileSync(path.join(from, `${name}.dll`));
    const file = { size: bytes.length, read: (start: number, length: number) => bytes.subarray(start, start + length) };
    return describeAssembly(new Assembly(file), () => undefined).join('\n');
  };
  const names = Object.keys(ASSEMBLIES);
  const stale = names.filter((name) => linesOf(folder, name) !== linesOf(FIXTURES, name));
  return {
    faults: stale.map((name) => `${name}.dll is not what its C# builds.`),
    summary: `${names.length} built again`,
  };
}

if (require.main === module) {
  buildTool();
  buildInto(FIXTURES);
}
