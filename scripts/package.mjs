// Packs what has been built into the VSIX.
import { createVSIX } from '@vscode/vsce';
import { root, vsixPath } from './project.mjs';

await createVSIX({
  cwd: root,
  packagePath: vsixPath,
  // Every library is bundled.
  dependencies: false,
  // Without a repository URL, the README's pictures and links would be dead on the extension's page.
  readmePath: 'media/page.md',
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
