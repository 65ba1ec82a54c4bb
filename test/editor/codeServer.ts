// Installs and starts code-server: VS Code's workbench and extension host, shown in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { findOnPath, root, run } from '../../scripts/project.mjs';

const codeServerVersion = '4.100.3';
const cache = process.env.KNOWN_TYPES_CACHE ?? path.join(root, '.cache');
const home = path.join(cache, `code-server-${codeServerVersion}`);
const entry = path.join(home, 'node_modules/code-server/out/node/entry.js');

/** Its own install script downloads binaries from outside npm, so the steps that matter are taken one by one. */
export function installCodeServer() {
  const finished = path.join(home, 'installed');
  if (fs.existsSync(finished)) return;
  const ripgrep = findOnPath('rg');
  if (!ripgrep) throw new Error('code-server needs ripgrep (rg) on PATH.');
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(path.join(home, 'package.json'), '{ "private": true }\n');
  run('npm', ['install', '--save-exact', '--ignore-scripts', `code-server@${codeServerVersion}`], { cwd: home });

  const prefix = path.resolve(fs.realpathSync(process.execPath), '../..');
  const headers = fs.existsSync(path.join(prefix, 'include/node')) ? { npm_config_nodedir: prefix } : {};
  const env = { ...process.env, ...headers, npm_config_build_from_source: 'true' };
  run('npm', ['rebuild', 'argon2'], { cwd: home, env });

  const vscode = path.join(home, 'node_modules/code-server/lib/vscode');
  run('npm', ['install', '--omit=dev', '--ignore-scripts'], { cwd: vscode });
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  const bin = path.join(vscode, 'node_modules/@vscode/ripgrep/bin');
  fs.mkdirSync(bin, { recursive: true });
  fs.symlinkSync(ripgrep, path.join(bin, 'rg'));
  fs.writeFileSync(finished, '');
}

/** Starts a server with a new profile in `profile`, and a browser page that has not been pointed at it yet. */
export async function startCodeServer(
  profile: string,
  { vsix = '', settings = {}, size = [1100, 640], scale = 1 } = {},
) {
  const executablePath = process.env.CHROMIUM ?? findOnPath('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('Put chromium on PATH, or its path in the CHROMIUM variable.');

  const args = [entry, ...writeProfile(profile, settings)];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  if (vsix) run(process.execPath, [...args, '--install-extension', vsix], { env, stdio: 'pipe' });
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy', '--disable-workspace-trust'];
  // A group of its own, so that its extension hosts end with it.
  const server = spawn(process.execPath, [...args, '--bind-addr', '127.0.0.1:0', ...quiet], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, 'SIGKILL');
  };
  process.once('exit', kill);

  const address = await new Promise<string>((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      output += chunk;
      const match = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output);
      if (match) resolve(match[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server did not start:\n${output}`)), reject);
  });

  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await browser.newPage({ viewport: { width: size[0], height: size[1] }, deviceScaleFactor: scale });
  page.setDefaultTimeout(60_000);
  await page.route(
    (url) => url.host !== address,
    (route) => route.abort(),
  );

  return {
    page,
    remoteUri: (file: string) => `vscode-remote://${address}${file}`,
    async open(folder: string, payload: Record<string, string> = {}) {
      const query = new URLSearchParams({
        folder,
        payload: JSON.stringify(Object.entries({ skipWelcome: 'true', ...payload })),
      });
      await page.goto(`http://${address}/?${query}`);
    },
    async stop() {
      await browser.close();
      kill();
      await exited;
    },
  };
}

/** As on the desktop, and with nothing that goes to the network or covers the editor. */
export function writeSettings(userData: string, settings = {}) {
  fs.mkdirSync(path.join(userData, 'User'), { recursive: true });
  const defaults = {
    'files.autoSave': 'off',
    'json.schemaDownload.enable': false,
    'workbench.startupEditor': 'none',
    'editor.minimap.enabled': false,
    'git.enabled': false,
  };
  fs.writeFileSync(path.join(userData, 'User/settings.json'), JSON.stringify({ ...defaults, ...settings }));
}

function writeProfile(profile: string, settings: object) {
  const [userData, extensions, config] = ['data', 'extensions', 'config.yaml'].map((name) => path.join(profile, name));
  writeSettings(userData, settings);
  fs.writeFileSync(config, 'auth: none\n');
  return ['--user-data-dir', userData, '--extensions-dir', extensions, '--config', config];
}
