// Installs the committed project elsewhere, from `npm pack` and from its git URL, and runs the command there.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const scratch = mkdtempSync(join(tmpdir(), 'pivot-install-'));
const run = (command, args) => execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
try {
  const tarball = join(
    scratch,
    run('npm', ['pack', '--silent', '--pack-destination', scratch]).trim().split('\n').at(-1),
  );
  for (const [name, source] of Object.entries({ pack: tarball, git: `git+file://${resolve('.')}` })) {
    run('npm', ['install', '--loglevel=error', '--prefix', join(scratch, name), source]);
    const table = run(join(scratch, name, 'node_modules/.bin/pivot-this-file'), [
      'examples/exam-scores.csv',
      '--format',
      'csv',
    ]);
    assert.match(table, /^taker_no,国語,数学,英語\n1,85,100,65\n/);
    console.log(`The command runs when installed from ${name}.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
