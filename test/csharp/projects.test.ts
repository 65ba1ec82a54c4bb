import { describe, expect, it } from 'vitest';
import type { PlacedDeclaration } from '../../server/src/model/placement';
import type { BoundDocument } from '../../server/src/resolver/analysis';
import { diagnose } from '../../server/src/rules/diagnose';
import { openWorkspace } from '../support/fixture';
import { uriOf } from '../support/memoryFileSystem';
import { classOf, filesOf, items, PROJECT_CASES, properties, sdk } from './projectCases';
import { declarations, open } from './support';

it.each(PROJECT_CASES.map((each) => [each.name, each] as const))('reads %s', async (_, projectCase) => {
  const types: Record<string, PlacedDeclaration> = await declarations(filesOf(projectCase));
  const assembliesOf = (path: string) =>
    types[classOf(path)].placement?.assemblies.map((name) => name ?? '?').join(' ');
  const paths = Object.keys(projectCase.assemblies);
  expect(Object.fromEntries(paths.map((path) => [path, assembliesOf(path)]))).toEqual(projectCase.assemblies);
});

const steps = (member: string) =>
  `namespace K; public abstract class Step { } public class Boil : Step { public int ${member}; }`;
const RECIPE = 'namespace K; public class Recipe { public Step Step; }';
const referencing = (name: string) => sdk(items(`<ProjectReference Include="..\\${name}\\${name}.csproj" />`));

async function problemsOf(files: Record<string, string>, hint: string, members = '"Minutes": 3') {
  const document = await open(files, 'newtonsoft', 'Recipe', `{ "Step": { "$type": "${hint}", ${members} } }`);
  return diagnose(document).map(({ severity, message }) => `${severity}: ${message}`);
}

describe('a hint', () => {
  const solution = {
    'App/App.csproj': referencing('Middle'),
    'App/Recipe.cs': RECIPE,
    'Middle/Middle.csproj': referencing('Model'),
    'Model/Model.csproj': sdk(),
    'Model/Steps.cs': steps('Minutes'),
  };

  it('means the namesake that the project references, however indirectly', async () => {
    const files = { ...solution, 'Legacy/Legacy.csproj': sdk(), 'Legacy/Steps.cs': steps('Seconds') };
    expect(await problemsOf(files, 'K.Boil, Model')).toEqual([]);
    expect(await problemsOf(files, 'K.Boil, Legacy', '"Seconds": 3')).toEqual([
      expect.stringContaining('does not derive from'),
    ]);
  });

  it('is not checked where the projects do not say which namesake is meant', async () => {
    const files = {
      ...solution,
      'App/App.csproj': sdk(),
      'Legacy/Legacy.csproj': sdk(),
      'Legacy/Steps.cs': steps('Seconds'),
    };
    expect(await problemsOf(files, 'K.Boil, Model')).toEqual([]);
  });

  it('may name an assembly that forwards the type', async () => {
    const forward = '[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(K.Boil))]';
    expect(await problemsOf({ ...solution, 'App/Forwards.cs': forward }, 'K.Boil, App')).toEqual([]);
    expect(await problemsOf(solution, 'K.Boil, App')).toEqual([
      expect.stringContaining('but in the assembly Model, not App'),
    ]);
  });

  it('finds no class in a file that the assembly leaves out, and no member of an old copy', async () => {
    const files = {
      'App.csproj': sdk(items('<Compile Remove="Old/**" />')),
      'Recipe.cs': RECIPE,
      'Steps.cs': steps('Minutes'),
      'Old/Boil.cs': 'namespace K; public class Boil : Step { [Newtonsoft.Json.JsonRequired] public int Seconds; }',
      'Old/Fry.cs': 'namespace K; public class Fry : Step { public int Minutes; }',
    };
    expect(await problemsOf(files, 'K.Boil, App')).toEqual([]);
    expect(await problemsOf(files, 'K.Fry, App')).toEqual([expect.stringContaining('No type is called K.Fry')]);
    expect(await problemsOf(files, 'K.Fry, Scripts')).toEqual([]);
  });

  it.each([
    [
      'nothing brings it',
      {},
      'error: Old.Boil cannot be loaded: no project builds or references its assembly, Pottery',
    ],
    [
      'a package may',
      { 'Model/Model.csproj': sdk(items('<PackageReference Include="Pottery.Core" />')) },
      'information',
    ],
    ['a project out of sight may', { 'Model/Model.csproj': referencing('Gone') }, 'information'],
    [
      'code loads assemblies',
      { 'App/Mods.cs': 'class Mods { object Of(string p) => Assembly.LoadFrom(p); }' },
      'information',
    ],
    ['code spells the name', { 'App/Old.cs': 'class Old { const string Name = "Pottery"; }' }, 'information'],
  ])('into an unknown assembly, when %s', async (_, more, expected) => {
    expect((await problemsOf({ ...solution, ...more }, 'Old.Boil, Pottery')).join()).toContain(expected);
  });
});

it('joins a linked part to the parts of each project', async () => {
  const linking = sdk(items('<Compile Include="../Shared.cs" />'));
  const { binding } = await open({
    'Shared.cs': 'partial class P { public int Both; }',
    ...Object.fromEntries(
      ['A', 'B'].flatMap((name) => [
        [`${name}/${name}.csproj`, linking],
        [`${name}/P.cs`, `partial class P { public int ${name}; }`],
      ]),
    ),
  });
  expect(binding.sources?.declarations.map(({ members }) => members?.map(({ name }) => name).join())).toEqual([
    'A,Both',
    'B,Both',
  ]);
});

it('follows a change to an imported file, and an import that is new', async () => {
  const { workspace, fileSystem } = openWorkspace({
    'known-types.json': JSON.stringify({ sources: ['*.cs'], documents: [{ files: ['a.json'], root: 'A' }] }),
    'a.json': '{}',
    'A.cs': 'class A {}',
    'App.csproj': sdk(),
  });
  const assemblyAfter = async (path: string, text: string) => {
    fileSystem.files.set(uriOf(path), text);
    workspace.fileChanged(uriOf(path), 'changed');
    return ((await workspace.analyse(uriOf('a.json'))) as BoundDocument).binding.root.declaration?.assembly;
  };
  const names = (name: string) => `<Project>${properties(`<AssemblyName>${name}</AssemblyName>`)}</Project>`;
  expect(await assemblyAfter('x.props', names('First'))).toBe('App');
  expect(await assemblyAfter('App.csproj', sdk('<Import Project="x.props" />'))).toBe('First');
  expect(await assemblyAfter('x.props', names('Second'))).toBe('Second');
});
