// Small workspaces around the assemblies in fixtures/. `tsx test/dotnet/assemblies/fixtures.ts` builds those again.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { explain } from '../../server/src/features/explain';
import { hover } from '../../server/src/features/hover';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';

export type Files = Record<string, string | Uint8Array>;

export function fixture(name: string): Buffer {
  return readFileSync(path.join(__dirname, 'fixtures', name));
}

export function project(items = '', properties = '<TargetFramework>net10.0</TargetFramework>'): string {
  return `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
}

export function byHintPath(...names: string[]): Files {
  const items = names.map((name) => `<Reference Include="${name}"><HintPath>lib\\${name}.dll</HintPath></Reference>`);
  return {
    'App.csproj': project(items.join('')),
    ...Object.fromEntries(names.map((name) => [`lib/${name}.dll`, fixture(`${name}.dll`)])),
  };
}

/** A program that reads data.json with System.Text.Json. */
export function loading(root: string, options = 'null', declarations = ''): Files {
  return {
    'Program.cs': `using System; using System.Collections.Generic; using System.Text.Json; using System.Text.Json.Serialization;
      using System.Text.Json.Serialization.Metadata; using Harbour;
      ${declarations}
      static class Program {
        static object Load() => JsonSerializer.Deserialize<${root}>(System.IO.File.ReadAllText("data.json"), ${options});
      }`,
  };
}

/** The folder of a game: its assembly and a map, and no C#. */
export function game(root: string, map: object = {}): Files {
  const documents = [{ files: 'data.json', root }];
  return {
    'Game_Data/Managed/Dungeon.dll': fixture('Dungeon.dll'),
    'known-types.json': JSON.stringify({
      serializer: 'newtonsoft',
      assemblies: '*_Data/Managed/*.dll',
      documents,
      ...map,
    }),
  };
}

export async function open(files: Files, data: unknown) {
  const text = JSON.stringify(data);
  const { workspace, fileSystem } = openWorkspace({ ...files, 'data.json': text });
  const analyse = async () => (await workspace.analyse(uriOf('data.json'))) as BoundDocument;
  const read = async () => {
    const document = await analyse();
    const isBound = document.kind === 'bound';
    const diagnostics = isBound ? diagnose(document).filter(({ severity }) => severity !== 'information') : [];
    return {
      document,
      diagnostics,
      problems: diagnostics.map(({ severity, code, pointer }) => `${severity} ${code} ${pointer}`),
      types: Object.fromEntries((isBound ? explain(document) : []).map(({ pointer, type }) => [pointer, type])),
    };
  };
  const hoverOver = async (word: string) =>
    (await hover(await analyse(), text.indexOf(word) + 1, async ({ uri }) => uri))?.markdown;
  return { ...(await read()), read, hoverOver, text, workspace, fileSystem };
}
