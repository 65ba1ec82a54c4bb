// A small program with its JSON, and what Known Types makes of it with nothing typed. `test:dotnet` runs the same programs.
import { explain } from '../../server/src/features/explain';
import { proposeMap } from '../../server/src/init';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { ROOT, uriOf } from '../support/memoryFileSystem';

/** `builds` lists the objects of the program's classes, outer ones first. A file that `loses` loads, with a warning. */
export type Expectation = { builds: string } | { loses: string } | { throws: string } | { ignored: true };

export interface SmallProgram {
  name: string;
  /** Its class `Program` has a static method without parameters for each file, named as the file is. */
  code: string;
  /** By path: the text, and what comes of it. `throws` and `loses` hold the place. */
  files: Record<string, [json: string, expected: Expectation]>;
}

const COMMON = 'System System.Collections.Generic System.IO System.Linq System.Reflection';
const usings = (names: string) => `${`${COMMON} ${names}`.replace(/\S+ ?/g, (name) => `using ${name.trim()};\n`)}`;

export const JSON_NET = usings('Newtonsoft.Json Newtonsoft.Json.Linq Newtonsoft.Json.Serialization');
export const TEXT_JSON = usings(
  'System.Text.Json System.Text.Json.Nodes System.Text.Json.Serialization System.Text.Json.Serialization.Metadata',
);
export const CONTRACTS = usings('System.Runtime.Serialization System.Runtime.Serialization.Json');

export function filesOf({ code, files }: SmallProgram): Record<string, string> {
  const data = Object.entries(files).map(([path, [json]]) => [path, json]);
  return { 'App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />', 'Program.cs': code, ...Object.fromEntries(data) };
}

export async function withMap(files: Record<string, string>) {
  const { text } = await proposeMap(openWorkspace(files).workspace, ROOT);
  return text === undefined ? files : { ...files, 'known-types.json': text };
}

/** For each file: the classes of the C# that it resolves to, and its errors and warnings. */
export async function findingsFor(files: Record<string, string>, paths: string[]) {
  const { workspace } = openWorkspace(files);
  const found = paths.map(async (path) => {
    const analysis = await workspace.analyse(uriOf(path));
    const code = Object.values(files).join('\n');
    const isDeclared = (name: string) => new RegExp(`(?:class|record|struct) ${name}\\b`).test(code);
    const types = analysis.kind === 'bound' ? explain(analysis).map(({ type }) => type ?? '') : [];
    return {
      builds: types
        .map((type) => type.replace(/<.*/, '').replace(/.*[.+]/, ''))
        .filter((name) => /^\w+$/.test(name) && isDeclared(name))
        .join(' '),
      problems: diagnose(analysis).filter(({ severity }) => severity === 'error' || severity === 'warning'),
    };
  });
  return Promise.all(found);
}
