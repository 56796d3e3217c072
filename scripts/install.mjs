// Installs dependencies when they are missing or older than the lock file, so that any script works on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('../', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));
const { dependencies, devDependencies } = read('package.json');
const { packages } = read('package-lock.json');

const isInstalled = (name) =>
  existsSync(new URL(`node_modules/${name}/package.json`, root)) &&
  read(`node_modules/${name}/package.json`).version === packages[`node_modules/${name}`]?.version;

// During `npm install` only the build's needs count: the user may have left out or changed other packages on purpose.
const upToDate = process.argv.includes('--during-install')
  ? existsSync(new URL('node_modules/esbuild', root))
  : Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled);

if (!upToDate) {
  // A global install from git passes its own flags down to this one.
  const flags = '--include=dev --ignore-scripts --global=false --location=project --dry-run=false --prefix .';
  execSync(`npm ci ${flags}`, { cwd: root, stdio: ['ignore', process.stderr, process.stderr] });
}
