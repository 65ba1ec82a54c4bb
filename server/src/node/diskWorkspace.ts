// A workspace over the real disk.
import type { SourceAnalyzer } from '../model/sources';
import type { FileSystem } from '../workspace/files/fileSystem';
import { Workspace } from '../workspace/workspace';
import { RealAssemblyDisk } from './assemblyDisk';
import { blockingFileSystem, diskHolding } from './diskFileSystem';
import { tuneEngine } from './engine';

export function diskWorkspace(folders: readonly string[]): Workspace {
  return new Workspace({ fileSystem: withAssemblies(diskHolding(folders.at(0))), folders, loadSourceAnalyzer });
}

export function commandWorkspace(folders: readonly string[]): Workspace {
  return new Workspace({
    fileSystem: withAssemblies(diskHolding(folders.at(0), blockingFileSystem)),
    folders,
    loadSourceAnalyzer,
  });
}

function withAssemblies(disk: FileSystem): FileSystem {
  return { ...disk, assemblies: new RealAssemblyDisk() };
}

/** Much of the program reads C#, and none of that is set up until a workspace has some. */
async function loadSourceAnalyzer(): Promise<SourceAnalyzer> {
  tuneEngine();
  const { CSharpAnalyzer } = await import('../csharp');
  return new CSharpAnalyzer();
}
