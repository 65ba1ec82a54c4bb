// npm run test:editor [-- --host desktop|code-server] [--screenshots]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { root } from '../../scripts/project.mjs';
import { runBrowserTest } from './browser';
import { installCodeServer, startCodeServer, writeSettings } from './codeServer';

const { values } = parseArgs({
  options: { host: { type: 'string' }, screenshots: { type: 'boolean', default: false } },
});
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'kt-')));
const suite = path.join(root, '.cache/suite.js');
const SUITE_TIME_LIMIT = 10 * 60_000;
/** code-server is installed without its native add-ons, and complains of them at length. */
const MISSING_ADDONS = /spdlog|watchdog/;

function copyOfExamples(name: string) {
  const folder = path.join(scratch, name, 'examples');
  fs.cpSync(path.join(root, 'examples'), folder, { recursive: true });
  return folder;
}

async function onDesktop(vscodeExecutablePath: string) {
  const userData = path.join(scratch, 'data');
  writeSettings(userData);
  const launchArgs = [copyOfExamples('suite'), '--disable-extensions', `--user-data-dir=${userData}`];
  await runTests({ vscodeExecutablePath, extensionDevelopmentPath: root, extensionTestsPath: suite, launchArgs });
}

async function onCodeServer() {
  const { page, open, remoteUri, stop } = await startCodeServer(path.join(scratch, 'suite-profile'));
  try {
    const exitCode = await new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error('The suite gave no verdict.')), SUITE_TIME_LIMIT).unref();
      Promise.all([
        page.exposeFunction('codeAutomationExit', resolve),
        page.exposeFunction(
          'codeAutomationLog',
          (_: string, args: unknown[]) => MISSING_ADDONS.test(String(args)) || console.log(...args),
        ),
      ])
        .then(() =>
          open(copyOfExamples('suite'), {
            extensionDevelopmentPath: remoteUri(root),
            extensionTestsPath: remoteUri(suite),
          }),
        )
        .catch(reject);
    });
    if (exitCode !== 0) throw new Error('The suite failed.');
  } finally {
    await stop();
  }
}

async function main() {
  if (values.host !== undefined && values.host !== 'desktop' && values.host !== 'code-server')
    throw new Error('--host is desktop or code-server.');
  await build({
    entryPoints: [path.join(root, 'test/editor/suite.ts')],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const desktop =
    values.host === 'code-server'
      ? undefined
      : await downloadAndUnzipVSCode().catch((error) => {
          if (values.host === 'desktop') throw error;
          console.log(`VS Code cannot be had (${error.message}), so code-server is used.`);
        });
  if (desktop) await onDesktop(desktop);
  if (values.host === 'desktop') return;
  installCodeServer();
  if (!desktop) await onCodeServer();
  await runBrowserTest(path.join(scratch, 'browser-profile'), copyOfExamples('browser'), values.screenshots);
}

main()
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
