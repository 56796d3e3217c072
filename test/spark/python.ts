import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const requirements = fileURLToPath(new URL('requirements.txt', import.meta.url));
const pins = createHash('sha256').update(readFileSync(requirements)).digest('hex').slice(0, 8);
const environment = join(homedir(), '.cache', 'pivot-this-file', `python-${pins}`);

export const python = join(environment, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

/** Makes the virtual environment, unless one with the same pins is there. */
export function installPython() {
  const complete = join(environment, 'complete');
  if (existsSync(complete)) return;
  const check = ['-c', 'import sys, ensurepip; assert sys.version_info >= (3, 11)'];
  const system = ['python3', 'python'].find((name) => spawnSync(name, check).status === 0);
  if (!system) throw new Error('The Spark tests need Python 3.11 or later, with venv, on the PATH.');
  console.log(`Installing pyspark and pandas in ${environment}`);
  rmSync(environment, { recursive: true, force: true });
  execFileSync(system, ['-m', 'venv', environment], { stdio: 'inherit' });
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', requirements], {
    stdio: 'inherit',
  });
  writeFileSync(complete, '');
}
