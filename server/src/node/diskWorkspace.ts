// A workspace over the real disk.
import type { SourceAnalyzer } from '../model/sources';
import type { FileSystem } from '../workspace/files/fileSystem';
import { Workspace } from '../workspace/workspace';
import { loadCSharpAnalyzer } from '../workspace/sources/csharpAnalyzer';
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

function loadSourceAnalyzer(): Promise<SourceAnalyzer> {
  tuneEngine();
  return loadCSharpAnalyzer();
}
