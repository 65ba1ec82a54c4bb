// A workspace over the real disk.
import type { SourceAnalyzer } from '../model/sources';
import { Workspace } from '../workspace/workspace';
import { loadCSharpAnalyzer } from '../workspace/sources/csharpAnalyzer';
import { RealAssemblyDisk } from './assemblyDisk';
import { diskHolding } from './diskFileSystem';
import { tuneEngine } from './engine';

export function diskWorkspace(folders: readonly string[]): Workspace {
  const fileSystem = { ...diskHolding(folders.at(0)), assemblies: new RealAssemblyDisk() };
  return new Workspace({ fileSystem, folders, loadSourceAnalyzer });
}

function loadSourceAnalyzer(): Promise<SourceAnalyzer> {
  tuneEngine();
  return loadCSharpAnalyzer();
}
