// Runs VS Code as code-server on loopback, for `npm start`, the end-to-end tests and the benchmark.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { name, version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));

export const VSIX = inProject(`${name}-${version}.vsix`);
export const CACHE = join(homedir(), '.cache', name);

/** Installs the pinned version on first use. */
export function pinnedCodeServer() {
  const target = join(CACHE, 'code-server');
  execFileSync('bash', [inProject('scripts/install-code-server.sh'), target], {
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  return join(target, 'bin/code-server');
}

/** `profile` is a folder for its settings and extensions. Without a password it asks for none. */
export async function startCodeServer(bin, profile, { password, flags = [], vsixFiles = [VSIX] } = {}) {
  const env = { ...process.env, XDG_DATA_HOME: profile, XDG_CONFIG_HOME: profile, PASSWORD: password };
  // These would override the address or the password.
  for (const key of ['PORT', 'CODE_SERVER_HOST', 'HASHED_PASSWORD']) delete env[key];
  const folders = [
    '--config',
    '/dev/null',
    '--user-data-dir',
    join(profile, 'user'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
  execFileSync(bin, [...folders, '--force', ...vsixFiles.flatMap((file) => ['--install-extension', file])], { env });

  const serving = ['--bind-addr', '127.0.0.1:0', '--auth', password ? 'password' : 'none', '--disable-proxy'];
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-getting-started-override'];
  // Its own process group, so that one signal also ends the extension host.
  const server = spawn(bin, [...folders, ...serving, ...quiet, ...flags], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => {
    try {
      process.kill(-server.pid, 'SIGKILL');
    } catch {
      // Already gone.
    }
  };
  process.on('exit', kill);

  let log = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (data) => {
        const match = /HTTP server listening on (\S+)\s/.exec((log += data));
        if (match) resolve(match[1]);
      });
    }
    exited.then(() => reject(new Error(`code-server exited:\n${log}`)), reject);
  });
  return {
    url,
    pid: server.pid,
    async stop() {
      kill();
      await exited;
      process.off('exit', kill);
    },
  };
}
