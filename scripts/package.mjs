// Packs what has been built into the VSIX.
import { createVSIX } from '@vscode/vsce';
import { root, vsixPath } from './project.mjs';

await createVSIX({
  cwd: root,
  packagePath: vsixPath,
  // Every library is bundled.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
