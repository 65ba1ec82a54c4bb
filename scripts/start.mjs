// A first look: checks the example that has no map, then opens it in VS Code with the extension.
import path from 'node:path';
import { findOnPath, root, run, vsixPath } from './project.mjs';

const examples = path.join(root, 'examples/no-map');

console.log('\nexamples/no-map has C#, JSON and no set-up. This is what `known-types check` finds there:\n');
run(process.execPath, [path.join(root, 'dist/cli.js'), 'check'], { cwd: examples, exitCodes: [0, 1] });

const installLine = `To install the extension: code --install-extension ${path.basename(vsixPath)}`;
if (findOnPath('code')) {
  console.log(`\nOpening it in VS Code, with the extension in that window only.\n${installLine}`);
  try {
    run('code', [
      '--new-window',
      `--extensionDevelopmentPath=${root}`,
      examples,
      path.join(examples, 'recipes/soup.json'),
    ]);
  } catch (error) {
    console.error(`VS Code did not open: ${error.message}`);
  }
} else {
  console.log(
    `\nVS Code's \`code\` command is not on PATH.\n${installLine}\nThen open examples/no-map and hover an object.`,
  );
}
