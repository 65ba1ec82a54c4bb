// Bundles the extension, the language server and the command line into dist/.
// With names (`node scripts/build.mjs cli`), builds only those bundles.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { precompiled } from './bytecode.mjs';
import { withoutConstraints } from './editorSchema.mjs';
import { noticesFor } from './notices.mjs';
import { root } from './project.mjs';

const dist = path.join(root, 'dist');

const entries = {
  extension: 'client/src/extension.ts',
  server: 'server/src/lsp/main.ts',
  cli: 'server/src/cli/launch.ts',
  commands: 'server/src/cli/main.ts',
};

/** Leaves out of a bundle what lies beside it in dist/, to be loaded when it is needed. */
const siblings = {
  name: 'siblings',
  setup({ onResolve }) {
    onResolve({ filter: /\/lsp\/main$/ }, () => ({ path: './server.js', external: true }));
  },
};

/** A reader never sees half a file, even while two builds run. */
function writeOutput(name, contents) {
  const temporary = path.join(dist, `.${name}.${process.pid}`);
  fs.writeFileSync(temporary, contents, { mode: name === 'cli.js' ? 0o755 : 0o644 });
  fs.renameSync(temporary, path.join(dist, name));
}

/** Returns the files that went into the bundle. */
async function bundle(name) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entries[name]],
    outfile: `dist/${name}.js`,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // Names stay, so that a stack trace in the log can be read.
    minifySyntax: true,
    legalComments: 'none',
    external: ['vscode'],
    // The UMD build of jsonc-parser hides its imports from bundlers.
    mainFields: ['module', 'main'],
    // `import()` becomes a lazy `require`, which spares starting Node's ES module loader.
    supported: { 'dynamic-import': false },
    plugins: [siblings],
    logLevel: 'warning',
  });
  // esbuild leaves comments and regular expressions as they are, and one wide character makes V8 widen the whole file.
  const code = outputFiles[0].text.replace(
    /[^\0-\x7f]/g,
    (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  if (name === 'commands') {
    const { source, bytecode } = precompiled(code);
    writeOutput('commands.js', source);
    writeOutput('commands.bytecode', bytecode);
  } else writeOutput(`${name}.js`, name === 'cli' ? `#!/usr/bin/env node\n${code}` : code);
  return Object.keys(metafile.inputs);
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(entries, name));
if (unknown) {
  console.error(`There is no bundle "${unknown}". Choose from: ${Object.keys(entries).join(', ')}.`);
  process.exit(2);
}

fs.mkdirSync(dist, { recursive: true });
const schema = JSON.parse(fs.readFileSync(path.join(root, 'server/known-types.schema.json'), 'utf8'));
writeOutput('map.schema.json', JSON.stringify(withoutConstraints(schema)));

const names = Object.keys(entries).filter(
  (name) => chosen.length === 0 || chosen.includes(name) || (name === 'commands' && chosen.includes('cli')),
);
const results = await Promise.allSettled(names.map(bundle));
for (const [index, result] of results.entries()) {
  if (result.status === 'fulfilled') continue;
  // esbuild has already printed its own errors.
  console.error(`dist/${names[index]}.js was not built.`, result.reason.errors ? '' : result.reason);
  process.exitCode = 1;
}
if (chosen.length === 0 && !process.exitCode) {
  const inputs = results.flatMap((result) => result.value);
  writeOutput('third-party-notices.txt', noticesFor(inputs));
}
