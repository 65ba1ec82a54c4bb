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

/** The C# grammar is large, so nothing of it is loaded until a map has sources. */
async function loadSourceAnalyzer(): Promise<SourceAnalyzer> {
  const { createCSharpAnalyzer } = await import('../csharp');
  // The build rewrites these two literal paths to the copies beside the bundle.
  return createCSharpAnalyzer((fileName) =>
    fileName.includes('c_sharp')
      ? require.resolve('tree-sitter-c-sharp/tree-sitter-c_sharp.wasm')
      : require.resolve('web-tree-sitter/web-tree-sitter.wasm'),
  );
}
