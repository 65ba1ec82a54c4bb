// Assemblies are found as the build finds them, and opened only when a type is looked for.
import { describe, expect, it } from 'vitest';
import { Assembly } from '../../server/src/assemblies/assembly';
import { diagnose } from '../../server/src/rules/diagnose';
import { uriOf } from '../support/memoryFileSystem';
import { byHintPath, fixture, game, loading, open, project, type Files } from './support';

const HARBOUR = fixture('Harbour.dll');
const TUG = { Name: 'a', pull_kn: 'much' };
const CAUGHT = ['error invalid-value /pull_kn'];
const REFERENCE = '<PackageReference Include="Harbour.Contracts" Version="2.0.0" />';

function assets(packages: Record<string, string>, cache = '/nuget/'): string {
  const entries = Object.entries(packages).map(([name, file]) => [
    name,
    { type: 'package', compile: { [`ref/net8.0/${file}`]: {} }, runtime: { [`lib/net8.0/${file}`]: {} } },
  ]);
  return JSON.stringify({ targets: { 'net10.0': Object.fromEntries(entries) }, packageFolders: { [cache]: {} } });
}

const ASSETS = assets({ 'Harbour.Contracts/2.0.0': 'Harbour.dll' });
const CACHE = { '../nuget/harbour.contracts/2.0.0/lib/net8.0/Harbour.dll': HARBOUR };
const RESTORED = { 'App.csproj': project(REFERENCE), 'obj/project.assets.json': ASSETS, ...CACHE };

describe('an assembly is found', () => {
  it.each<[string, Files]>([
    ['by project.assets.json', RESTORED],
    [
      'by assets from another machine',
      { ...RESTORED, 'obj/project.assets.json': ASSETS.replace('/nuget/', 'C:\\\\nuget\\\\') },
    ],
    [
      'by assets among the artifacts',
      {
        'App.csproj': project(REFERENCE, '<UseArtifactsOutput>true</UseArtifactsOutput>'),
        'artifacts/obj/App/project.assets.json': ASSETS,
        ...CACHE,
      },
    ],
    [
      'by packages.config, for its framework',
      {
        'App.csproj': project(),
        'packages.config': '<packages><package id="Harbour" version="1.0" targetFramework="net472" /></packages>',
        '../packages/Harbour.1.0/lib/net45/Harbour.dll': HARBOUR,
        '../packages/Harbour.1.0/lib/net48/Harbour.dll': '',
        '../packages/Harbour.1.0/lib/netstandard2.0/Harbour.dll': '',
      },
    ],
    [
      'by packages.config, in a folder that spells its version otherwise',
      {
        'App.csproj': project(),
        'packages.config': '<packages><package id="harbour" version="1.0" /></packages>',
        'packages/Harbour.1.0.0/lib/net45/Harbour.dll': HARBOUR,
      },
    ],
    [
      'by its name, in the folders of ReferencePath',
      {
        'App.csproj': project('<Reference Include="Harbour, Version=1.0" />', '<ReferencePath>a;lib</ReferencePath>'),
        'lib/Harbour.dll': HARBOUR,
      },
    ],
    [
      'by a path that starts at the solution',
      {
        'App.csproj': project('<Reference Include="$(SolutionDir)lib\\Harbour.dll" />'),
        '../lib/Harbour.dll': HARBOUR,
      },
    ],
    [
      'by a wildcard for folders',
      { 'App.csproj': project('<Reference Include="lib/**/*.dll" />'), 'lib/a/b/Harbour.dll': HARBOUR },
    ],
    ['by a HintPath', byHintPath('Harbour')],
    [
      'by a HintPath in another case',
      { 'App.csproj': byHintPath('Harbour')['App.csproj'], 'Lib/harbour.dll': HARBOUR },
    ],
    [
      'by a wildcard under a property',
      {
        'App.csproj': project('<Reference Include="$(Game)/*.dll" />', '<Game>../game</Game>'),
        '../game/Harbour.dll': HARBOUR,
      },
    ],
  ])('%s', async (_, files) => {
    expect((await open({ ...files, ...loading('Tug') }, TUG)).problems).toEqual(CAUGHT);
  });

  it('beside a referenced one that needs it', async () => {
    const files = { ...byHintPath('Harbour.Ferries'), 'lib/Harbour.dll': HARBOUR, ...loading('Harbour.Ferries.Ramp') };
    expect((await open(files, { Berth: { Number: 'one' } })).problems).toEqual(['error invalid-value /Berth/Number']);
  });

  it("among Unity's plug-ins, but not in a folder that Unity hides", async () => {
    const unity = { 'ProjectSettings/ProjectVersion.txt': '', 'Assets/Load.cs': loading('Tug')['Program.cs'] };
    expect((await open({ ...unity, 'Assets/Plugins/Sea/Harbour.dll': HARBOUR }, TUG)).problems).toEqual(CAUGHT);
    expect((await open({ ...unity, 'Assets/Samples~/Harbour.dll': HARBOUR }, TUG)).problems).toEqual([]);
  });

  it('in the shared framework of the version that the project targets', async () => {
    const program = { 'App.csproj': project(), ...loading('Tug') };
    const installed = (version: string) => `../dotnet/shared/Microsoft.NETCore.App/${version}/System.Sea.dll`;
    const files = Object.fromEntries(
      ['9.0.1', '10.0.2', '10.0.11', '11.0.0'].map((each) => [installed(each), HARBOUR]),
    );
    const { fileSystem } = await open({ ...program, ...files, ...loading('System.Sea.Tug') }, TUG);
    expect([...fileSystem.opened]).toEqual([uriOf(installed('10.0.11'))]);
  });

  it("through the namespaces that the project's SDK imports", async () => {
    // The namespace is overwritten by one of the same length, which every SDK imports.
    const moved = Buffer.from(
      fixture('Harbour.Ferries.dll').toString('latin1').replaceAll('Harbour.Ferries', 'System.Net.Http'),
      'latin1',
    );
    const withUsings = (setting: string) => ({
      ...loading('Ramp'),
      'App.csproj': project('<Reference Include="*.dll" />', `<ImplicitUsings>${setting}</ImplicitUsings>`),
      'Web.dll': moved,
    });
    expect((await open(withUsings('enable'), {})).types['']).toBe('System.Net.Http.Ramp');
    expect((await open(withUsings('disable'), {})).types['']).not.toBe('System.Net.Http.Ramp');
  });

  it('by the globs of a map, which says so when one finds none', async () => {
    const { workspace } = await open(game('Room', { assemblies: ['*_Data/**/*.dll', 'mods/*.dll'] }), {});
    const messages = diagnose(await workspace.analyse(uriOf('known-types.json'))).map(({ message }) => message);
    expect(messages).toEqual(['No assembly matches this glob. Globs are relative to the map.']);
  });
});

describe('an assembly is passed over', () => {
  it('when its source is there', async () => {
    const source = {
      'Harbour/Harbour.csproj': project(),
      'Harbour/Tug.cs': 'namespace Harbour; public class Tug { public string pull_kn { get; set; } }',
    };
    const own = loading('Pair', 'null', 'class Pair { public Tug A { get; set; } public Buoy B { get; set; } }');
    const { problems, types, fileSystem } = await open(
      { ...byHintPath('Harbour'), ...source, ...own },
      { A: { pull_kn: 'much' }, B: { Height: 'x' } },
    );
    expect([types['/A'], problems, [...fileSystem.opened]]).toEqual(['Harbour.Tug', [], []]);
  });

  it('when two programs have different major versions of it', async () => {
    const other = {
      'Old/Old.csproj': project(),
      'Old/Old.cs': 'class Old { }',
      'Old/obj/project.assets.json': assets({ 'Harbour.Contracts/1.0.0': 'Harbour.dll' }),
      '../nuget/harbour.contracts/1.0.0/lib/net8.0/Harbour.dll': HARBOUR,
    };
    expect((await open({ ...RESTORED, ...other, ...loading('Tug') }, TUG)).problems).toEqual([]);
  });

  it('when its path leads to another host', async () => {
    const files = {
      'App.csproj': project('<Reference Include="H"><HintPath>\\\\host\\lib\\Harbour.dll</HintPath></Reference>'),
    };
    const { fileSystem, workspace } = await open({ ...files, ...loading('Tug') }, TUG);
    expect([fileSystem.opened.size, workspace.sources.has('file://host/lib/Harbour.dll')]).toEqual([0, false]);
  });

  const cliDirectory = HARBOUR.readUInt32LE(0x3c) + 24 + 96 + 14 * 8;
  it.each([
    ['it is native code, not a .NET assembly', Buffer.from(HARBOUR).fill(0, cliDirectory, cliDirectory + 8)],
    ['it is not a .NET assembly', Buffer.from('version https://git-lfs')],
    ['it is cut short', HARBOUR.subarray(0, 4000)],
    [
      'it is damaged (its metadata has no signature)',
      Buffer.from(HARBOUR.toString('latin1').replace('BSJB', 'XXXX'), 'latin1'),
    ],
  ])('and named in the log when %s', async (reason, bytes) => {
    const { problems, fileSystem } = await open({ ...game('Chest'), 'Game_Data/Managed/Bad.dll': bytes }, { Holds: 1 });
    expect(problems).toEqual(['error invalid-value /Holds']);
    expect([...fileSystem.log]).toEqual([`/project/Game_Data/Managed/Bad.dll is skipped: ${reason}.`]);
  });
});

it('an assembly does not come to look damaged by being asked the same after each edit', () => {
  const bytes = fixture('Harbour.Ferries.dll');
  const assembly = new Assembly({ size: bytes.length, read: (start, length) => bytes.subarray(start, start + length) });
  const ask = () => [assembly.references, assembly.keys, assembly.visibilityOf('Harbour.Ferries.Ramp')];
  const first = ask();
  for (let edit = 0; edit < 20_000; edit++) ask();
  expect(ask()).toEqual(first);
});

describe('of many packages', () => {
  const names = Array.from({ length: 200 }, (_, index) => `Other${index}`);
  const many: Files = {
    ...RESTORED,
    ...Object.fromEntries(
      names.map((name) => [`../nuget/${name.toLowerCase()}/1.0.0/lib/net8.0/${name}.dll`, fixture('Dungeon.dll')]),
    ),
    'obj/project.assets.json': assets({
      ...Object.fromEntries(names.map((name) => [`${name}/1.0.0`, `${name}.dll`])),
      'Harbour.Contracts/2.0.0': 'Harbour.dll',
    }),
  };

  it('none is looked for while the data has only classes of the program', async () => {
    const own = `[JsonDerivedType(typeof(Cat), "cat")] class Pet { } class Cat : Pet { public List<int> Lives { get; set; } }
      class Service : Gantry, IDisposable { Buoy buoy; }`;
    const { problems, fileSystem } = await open({ ...many, ...loading('Pet[]', 'null', own) }, [
      { $type: 'cta' },
      { Lives: [] },
    ]);
    expect(problems).toContain('error unknown-type /0/$type');
    expect(fileSystem.opened.size).toBe(0);
  });

  it("none is opened for a name that is a variable's", async () => {
    const own = 'class Pet { static int[] rows; public int Legs { get; set; } = rows.Length; }';
    const { types, fileSystem } = await open({ ...many, ...loading('Pet', 'null', own) }, { Legs: 1 });
    expect([types[''], [...fileSystem.opened].filter((uri) => uri.includes('/other'))]).toEqual(['Pet', []]);
  });

  it('only the one with the class is opened', async () => {
    const { problems, fileSystem } = await open({ ...many, ...loading('Tug') }, TUG);
    expect(problems).toEqual(CAUGHT);
    expect([...fileSystem.opened].filter((uri) => uri.endsWith('.dll'))).toEqual(Object.keys(CACHE).map(uriOf));
  });
});

describe('a package that is not restored', () => {
  const packages = `${REFERENCE}<PackageReference Include="Newtonsoft.Json" /><PackageReference Include="Serilog" />`;
  const unrestored = { 'App.csproj': project(packages), ...CACHE };

  it.each([
    ['a member', 'class Own { public Tug Boat { get; set; } }', 'Name'],
    ['the root', 'using Own = Harbour.Tug;', 'Name'],
    ['a base', 'class Own : Tug { }', 'Boat'],
  ])('is named in the hover of %s', async (_, own, word) => {
    const map = {
      'known-types.json': JSON.stringify({
        sources: '*.cs',
        documents: [{ files: 'data.json', root: own.includes('class') ? 'Own' : 'any' }],
      }),
    };
    const { hoverOver } = await open({ ...unrestored, ...map, ...loading('Own', 'null', own) }, { Boat: TUG });
    expect(await hoverOver(word)).toMatch(
      /probably in the package Harbour\.Contracts, which is not restored: run .*dotnet restore/,
    );
  });

  it("leaves the program's own class in its place to be found by its hint", async () => {
    const program = `using Harbour; using Newtonsoft.Json; namespace Yard;
      class Plan { public Crane Lift; } class Jib : Gantry { public int Arm; }
      class Loader { object Load() => JsonConvert.DeserializeObject<Plan>(System.IO.File.ReadAllText("data.json"), new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto }); }`;
    const { types, problems } = await open(
      { ...unrestored, 'Program.cs': program },
      { Lift: { $type: 'Yard.Jib, App', Arm: 1, Reach: 2, Rails: 3 } },
    );
    expect([types['/Lift'], problems]).toEqual(['Yard.Jib', []]);
  });

  it('is read once it has been', async () => {
    const { problems, read, fileSystem, workspace } = await open({ ...unrestored, ...loading('Tug') }, TUG);
    expect(problems).toEqual([]);
    fileSystem.files.set(uriOf('obj/project.assets.json'), ASSETS);
    workspace.fileChanged(uriOf('obj/project.assets.json'), 'created');
    expect((await read()).problems).toEqual(CAUGHT);
  });
});

it('an assembly that is not where the project says is named in the hover', async () => {
  const files = {
    'App.csproj': project('<Reference Include="Game"><HintPath>$(GameDir)\\Game.dll</HintPath></Reference>'),
  };
  const { hoverOver } = await open(
    { ...files, ...loading('Own', 'null', 'class Own { public Tug Boat { get; set; } }') },
    { Boat: TUG },
  );
  expect(await hoverOver('Name')).toMatch(/Tug is perhaps in Game\.dll, which is not found/);
});

it("a mod's file that only the game loads is read by its hints", async () => {
  const files = {
    ...byHintPath('Dungeon'),
    'Mod.cs': 'using Newtonsoft.Json; class Axe : Dungeon.Item { public int Edge; }',
  };
  const data = [
    { $type: 'Dungeon.Sword, Dungeon', Damage: 1 },
    { $type: 'Axe, App', Wieght: 1, Edge: 2 },
  ];
  const { types, problems } = await open(files, data);
  expect([types, problems]).toEqual([{ '/0': 'Dungeon.Sword', '/1': 'Axe' }, ['warning unknown-member /1/Wieght']]);
});

it('an assembly is read again when it changes, comes or goes', async () => {
  const uri = uriOf('Game_Data/Managed/Dungeon.dll');
  const { read, fileSystem, workspace } = await open(game('Light'), { Lumen: 'dim' });
  const after = async (change: 'changed' | 'created' | 'deleted', bytes?: Uint8Array) => {
    if (bytes) fileSystem.files.set(uri, bytes);
    else fileSystem.files.delete(uri);
    workspace.fileChanged(uri, change);
    return (await read()).problems.length;
  };
  const whole = fixture('Dungeon.dll');
  expect([
    await after('changed', HARBOUR),
    await after('changed', whole),
    await after('deleted'),
    await after('created', whole),
  ]).toEqual([0, 1, 0, 1]);
});
