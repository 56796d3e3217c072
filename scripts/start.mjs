// Opens the examples in VS Code with the extension loaded.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { CACHE, pinnedCodeServer, startCodeServer } from './code-server.mjs';

// These leave room for the table, and keep trial edits out of the example files.
const FIRST_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'files.autoSave': 'off',
};

const isWindows = process.platform === 'win32';
const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
const examples = resolve('examples');
const desktop = onPath(isWindows ? 'code.cmd' : 'code');

if (desktop) {
  const command = [desktop, `--extensionDevelopmentPath=${resolve('.')}`, examples, join(examples, 'exam-scores.csv')];
  // Windows runs a .cmd file only through the shell.
  const { status } = isWindows
    ? spawnSync(command.map((part) => `"${part}"`).join(' '), { shell: true, stdio: 'inherit' })
    : spawnSync(command[0], command.slice(1), { stdio: 'inherit' });
  process.exit(status ?? 1);
}

const installed = onPath('code-server');
if (!installed && process.platform !== 'linux') {
  console.error('Put VS Code\'s "code" command, or code-server, on your PATH and run npm start again.');
  process.exit(1);
}
await import('./package.mjs');
const profile = join(CACHE, 'profile');
const settings = join(profile, 'user/User/settings.json');
if (!existsSync(settings)) {
  mkdirSync(dirname(settings), { recursive: true });
  writeFileSync(settings, JSON.stringify(FIRST_SETTINGS, null, 2));
}
const password = randomBytes(12).toString('base64url');
const { url } = await startCodeServer(installed ?? pinnedCodeServer(), profile, { password });
console.log(`\nOpen      ${url}?folder=${encodeURIComponent(examples)}\nPassword  ${password}\n`);
console.log('Right-click exam-scores.csv and choose "Pivot this file". Ctrl+C stops the server.');
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
