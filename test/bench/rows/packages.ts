// What 200 packages add to `check` on a small project. They are made of the .NET SDK's own assemblies. Linux only.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { RealAssemblyDisk } from '../../../server/src/node/assemblyDisk';
import { pathOfUri } from '../../../server/src/node/diskFileSystem';
import { CLI, folderOf, line, ms, row, ROW_COLUMNS, table } from '../harness';
import { median } from '../timing';

const COUNT = 200;
const ROUNDS = Number(process.env.ROUNDS ?? 15);
const HARBOUR = path.join(__dirname, '../../assemblies/fixtures/Harbour.dll');

/** The type of a member of the root, and whether the target holds for it. */
const CASES = [
  ['The data has only classes of the program', 'int', true],
  ['It reaches a class of one package', 'Harbour.Tug', true],
  ['It reaches a type of the shared framework', 'DayOfWeek', true],
  ['It reaches a type that no assembly has, so all are opened', 'Nowhere', false],
] as const;

export function packages() {
  table(`${COUNT} packages`, ...ROW_COLUMNS);
  const sdk = new RealAssemblyDisk().dotnetFolders.map((uri) => path.join(pathOfUri(uri), 'sdk')).find(fs.existsSync);
  if (sdk === undefined) return line('Not measured, as it needs the .NET SDK', '', '', '');
  const files = (fs.readdirSync(sdk, { recursive: true }) as string[]).filter((each) =>
    /(?<!\.resources)\.dll$/.test(each),
  );
  const byName = new Map(files.sort().map((each) => [path.basename(each), path.join(sdk, each)]));
  const others = [...byName.values()].slice(0, COUNT - 1);
  assert.equal(others.length, COUNT - 1);
  for (const [title, type, hasTarget] of CASES) {
    const folders = [projectOn([HARBOUR], type), projectOn([HARBOUR, ...others], type)];
    const rounds = Array.from({ length: ROUNDS }, () => checkAtOnce(folders));
    const [one, all] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
    const ratio = median(rounds.map(([one, all]) => all / one));
    const result = `processor ${ms(all)}, against ${ms(one)} with one package: ${Math.round(100 * (ratio - 1))}% more`;
    if (hasTarget) row(title, result, 'at most 10% more', ratio <= 1.1);
    else line(title, result, '', '');
  }
}

function projectOn(assemblies: readonly string[], type: string): string {
  const cache = folderOf({});
  const ids = assemblies.map((file) => path.parse(file).name);
  const entries = assemblies.map((file, index) => {
    const [name, inPackage] = [`${ids[index]}/1.0.0`, `lib/net10.0/${path.basename(file)}`];
    fs.mkdirSync(path.join(cache, name.toLowerCase(), 'lib/net10.0'), { recursive: true });
    fs.symlinkSync(file, path.join(cache, name.toLowerCase(), inPackage));
    return [name, { type: 'package', compile: { [inPackage]: {} }, runtime: { [inPackage]: {} } }] as const;
  });
  // A real file lists each package's contents too, and that is most of it.
  const libraries = entries.map(([name]) => [
    name,
    { files: Array.from({ length: 20 }, (_, at) => `lib/net${at}.0/${name}.dll`) },
  ]);
  const assets = {
    targets: { 'net10.0': Object.fromEntries(entries) },
    libraries: Object.fromEntries(libraries),
    packageFolders: { [cache]: {} },
  };
  const references = ids.map((id) => `<PackageReference Include="${id}" Version="1.0.0" />`).join('\n');
  return folderOf({
    'App.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup><ItemGroup>${references}</ItemGroup></Project>`,
    'obj/project.assets.json': JSON.stringify(assets, undefined, 2),
    'Program.cs': `using System.Text.Json;
      class Plan { public int Days { get; set; } public List<${type}> Parts { get; set; } }
      class Program { static void Main() => Console.WriteLine(JsonSerializer.Deserialize<Plan>(File.ReadAllText("plan.json"))); }`,
    'plan.json': '{ "Days": "many", "Parts": [] }',
  });
}

/** In milliseconds of processor time. They share one core at the same moment, and so meet the same disturbances. */
function checkAtOnce(folders: readonly string[]): number[] {
  const script = `node=$1 cli=$2; shift 2; TIMEFORMAT='%U %S'
    for folder; do (cd "$folder"; { time "$node" "$cli" check > report.txt; } 2> time.txt) & done; wait`;
  execFileSync('taskset', ['-c', '0', 'bash', '-c', script, 'bash', process.execPath, CLI, ...folders]);
  return folders.map((folder) => {
    const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
    assert.match(read('report.txt'), /invalid-value/);
    const [user, system] = read('time.txt').split(' ').map(Number.parseFloat);
    return 1000 * (user + system);
  });
}
