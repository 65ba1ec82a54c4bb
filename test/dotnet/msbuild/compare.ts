// Compares our reading of projects with MSBuild's evaluation: the assembly's name, and which files it compiles.
// `tsx test/dotnet/msbuild/compare.ts [folders]`; by default, the cases in test/csharp/projectCases.ts.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { MsBuildProject } from '../../../server/src/csharp/projects/msbuildProject';
import { pathOf, Shelf } from '../../../server/src/csharp/projects/shelf';
import { pathOfUri, uriOfPath } from '../../../server/src/node/diskFileSystem';
import { diskWorkspace } from '../../../server/src/node/diskWorkspace';
import { findProjectFiles } from '../../../server/src/workspace/sources/projectFiles';
import { filesOf, PROJECT_CASES } from '../../csharp/projectCases';
import { dotnet } from '../dotnet';
import { report } from '../snippets/load';

const counts = { projects: 0, unevaluated: 0, untoldNames: 0, files: 0, untoldFiles: 0 };

function evaluated(project: string): { name: string; files: Set<string> } | undefined {
  try {
    const evaluate = (...more: string[]) =>
      JSON.parse(
        dotnet([
          'msbuild',
          project,
          '-getProperty:AssemblyName,TargetFrameworks',
          '-getItem:Compile',
          '-nodeReuse:false',
          ...more,
        ]),
      );
    // A project with several frameworks has files only once one is chosen.
    const outer = evaluate();
    const framework = /[\w.-]+/.exec(outer.Properties.TargetFrameworks)?.[0];
    const { Properties, Items } = framework ? evaluate(`-property:TargetFramework=${framework}`) : outer;
    const files = Items.Compile.map(({ FullPath }: { FullPath: string }) => FullPath.toLowerCase());
    return { name: Properties.AssemblyName, files: new Set(files) };
  } catch {
    return undefined;
  }
}

async function faultsIn(folder: string) {
  const root = uriOfPath(path.resolve(folder));
  const { files, folders } = diskWorkspace([root]);
  const sources = await folders.find(root, { wantsFile: (name) => name.endsWith('.cs') });
  const uris = await findProjectFiles(files, folders, sources, root);
  const shelf = new Shelf(new Map(await Promise.all(uris.map(async (uri) => [uri, await files.read(uri)] as const))));
  return uris
    .filter((uri) => uri.endsWith('.csproj'))
    .flatMap((uri) => {
      const theirs = evaluated(pathOfUri(uri));
      counts[theirs ? 'projects' : 'unevaluated']++;
      if (!theirs) return [];
      const { assembly, compiles } = new MsBuildProject(shelf, pathOf(uri), []);
      const faults = assembly === undefined || assembly === theirs.name ? [] : [`is ${theirs.name}, not ${assembly}`];
      if (assembly === undefined) counts.untoldNames++;
      for (const source of sources) {
        const [has, isCompiled] = [
          compiles.has(pathOf(source).toLowerCase()),
          theirs.files.has(pathOfUri(source).toLowerCase()),
        ];
        if (isCompiled) counts.files++;
        if (isCompiled && has === undefined) counts.untoldFiles++;
        if (has === !isCompiled) faults.push(`${isCompiled ? 'compiles' : 'does not compile'} ${pathOfUri(source)}`);
      }
      return faults.length > 0 ? [`${pathOfUri(uri)} ${faults.slice(0, 3).join('; ')}`] : [];
    });
}

function writeCases(scratch: string) {
  return PROJECT_CASES.filter(({ exact }) => exact).map((projectCase, index) => {
    const folder = path.join(scratch, String(index));
    for (const [name, text] of Object.entries(filesOf(projectCase))) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    return folder;
  });
}

async function main(scratch: string) {
  const given = process.argv.slice(2);
  const faults: string[] = [];
  for (const folder of given.length > 0 ? given : writeCases(scratch)) faults.push(...(await faultsIn(folder)));
  const { projects, unevaluated, untoldNames, files, untoldFiles } = counts;
  report(faults, projects, 'projects agree with MSBuild');
  console.log(
    `Left open: ${untoldNames} names, and ${untoldFiles} of ${files} files. MSBuild failed on ${unevaluated} more.`,
  );
  if (projects === 0 || (given.length === 0 && unevaluated + untoldNames + untoldFiles > 0)) process.exitCode = 1;
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'known-types-msbuild-')));
void main(scratch).finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
