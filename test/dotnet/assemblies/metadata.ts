// Compares our reader with System.Reflection.Metadata, on the shared frameworks and on real packages.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { EnumFinder } from '../../../server/src/assemblies/definitions';
import type { Library, Reference } from '../../../server/src/assemblies/library';
import { Libraries } from '../../../server/src/csharp/libraries';
import { Projects } from '../../../server/src/csharp/projects/projects';
import { parseFile } from '../../../server/src/csharp/syntax/parseFile';
import { RealAssemblyDisk } from '../../../server/src/node/assemblyDisk';
import { pathOfUri, uriOfPath } from '../../../server/src/node/diskFileSystem';
import { api as jsonNet } from '../../../server/src/serializers/newtonsoft/csharp';
import { api as textJson } from '../../../server/src/serializers/systemTextJson/csharp';
import { dotnet } from '../dotnet';
import { describeAssembly } from './describe';
import { describeInto } from './tool';

const PROJECT = path.join(__dirname, 'packages/Packages.csproj');
const LIBRARIES = new Libraries([jsonNet, textJson], []);
const PACKAGES = 10;

/** The faults, and a line that says how much was compared. */
export function compareMetadata(folder: string): { faults: string[]; summary: string } {
  dotnet(['restore', PROJECT, '--disable-build-servers', '--verbosity', 'quiet']);
  const faults: string[] = [];
  const library = libraryOf((message) => faults.push(message));
  const { references } = library;
  const packages = new Set(references.flatMap((each) => each.package?.id ?? []));
  const ofFramework = references.filter(({ kind }) => kind === 'framework');
  if (packages.size < PACKAGES || ofFramework.length === 0)
    faults.push('The packages or the framework were not found.');
  describeInto(
    folder,
    references.map(({ uri }) => pathOfUri(uri)),
  );
  let [lineCount, outlineCount] = [0, 0];
  for (const reference of references) {
    const theirs = readFileSync(path.join(folder, `${reference.name}.dll.txt`), 'utf8')
      .split('\n')
      .slice(0, -1);
    const ours = library.ask(reference, (assembly) => describeAssembly(assembly, enumsFrom(library, reference))) ?? [];
    const at = theirs.findIndex((line, index) => line !== ours[index]);
    if (at >= 0 || ours.length !== theirs.length)
      faults.push(`${reference.name}, line ${at + 1}:\n  .NET: ${theirs[at]}\n  ours: ${ours.at(at)}`);
    lineCount += theirs.length;
    for (const key of reference.package ? (library.ask(reference, ({ keys }) => keys) ?? []) : []) {
      const outline = library.outlineOf({ reference, key });
      if (!outline) continue;
      outlineCount++;
      const { types } = parseFile(`outline:${key}`, outline.text);
      const isSound = types.every(
        (part) => !part.isHeaderBroken && !part.body().isBroken && outline.gaps.has(part.key),
      );
      if (!isSound || types.length !== outline.gaps.size) faults.push(`The outline of ${key} does not parse.`);
    }
  }
  const summary = `${ofFramework.length} assemblies of .NET and ${packages.size} packages: ${lineCount} lines compared, ${outlineCount} outlines parsed`;
  return { faults, summary };
}

/** As the product finds it for the project. */
function libraryOf(log: (message: string) => void): Library {
  const store = Object.assign(new RealAssemblyDisk(), { log, keepOutline: () => undefined });
  const projects = new Projects(new Map([[uriOfPath(PROJECT), readFileSync(PROJECT, 'utf8')]]), store);
  return projects.compiledFor([projects.of(uriOfPath(path.join(PROJECT, '../Any.cs')))], [], LIBRARIES)!.library;
}

function enumsFrom(library: Library, reference: Reference): EnumFinder {
  return (type) => {
    const found = library.locate(type, reference);
    return found && library.ask(found.reference, (assembly) => assembly.enumOf(found.key));
  };
}
