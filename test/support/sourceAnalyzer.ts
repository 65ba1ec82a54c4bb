// The C# reader as tests load it.
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);

export async function loadSourceAnalyzer() {
  const { createCSharpAnalyzer } = await import('../../server/src/csharp');
  return createCSharpAnalyzer((fileName) =>
    resolve(`${fileName.includes('c_sharp') ? 'tree-sitter-c-sharp' : 'web-tree-sitter'}/${fileName}`),
  );
}
