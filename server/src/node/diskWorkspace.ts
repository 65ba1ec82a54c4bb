// A workspace over the real disk.
import type { SourceAnalyzer } from '../model/sources';
import { Workspace } from '../workspace/workspace';
import { blockingFileSystem, diskHolding } from './diskFileSystem';
import { tuneEngine } from './engine';

export function diskWorkspace(folders: readonly string[]): Workspace {
  return new Workspace({ fileSystem: diskHolding(folders.at(0)), folders, loadSourceAnalyzer });
}

export function commandWorkspace(folders: readonly string[]): Workspace {
  return new Workspace({ fileSystem: diskHolding(folders.at(0), blockingFileSystem), folders, loadSourceAnalyzer });
}

/** Much of the program reads C#, and none of that is set up until a workspace has some. */
async function loadSourceAnalyzer(): Promise<SourceAnalyzer> {
  tuneEngine();
  const { CSharpAnalyzer } = await import('../csharp');
  return new CSharpAnalyzer();
}
