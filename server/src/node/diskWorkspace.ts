// A workspace over the real disk.
import type { SourceAnalyzer } from '../model/sources';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import { blockingFileSystem, diskHolding } from './diskFileSystem';

export function diskWorkspace(folders: readonly string[], onIndexing?: WorkspaceOptions['onIndexing']): Workspace {
  return new Workspace({ fileSystem: diskHolding(folders.at(0)), folders, loadSourceAnalyzer, onIndexing });
}

export function commandWorkspace(folders: readonly string[]): Workspace {
  return new Workspace({ fileSystem: diskHolding(folders.at(0), blockingFileSystem), folders, loadSourceAnalyzer });
}

/** Much of the program reads C#, and none of that is set up until a workspace has some. */
async function loadSourceAnalyzer(): Promise<SourceAnalyzer> {
  const { CSharpAnalyzer } = await import('../csharp');
  return new CSharpAnalyzer();
}
