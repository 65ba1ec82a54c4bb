// The C# grammar by itself, for tests of the syntax layer.
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

const { resolve } = createRequire(import.meta.url);

export async function loadParser() {
  await Parser.init({ locateFile: () => resolve('web-tree-sitter/web-tree-sitter.wasm') });
  return new Parser().setLanguage(await Language.load(resolve('tree-sitter-c-sharp/tree-sitter-c_sharp.wasm')));
}
