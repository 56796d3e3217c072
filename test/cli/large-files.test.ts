// Past the sizes at which text stays on disk and helper threads start.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { folderWith } from '../node/folder';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const FLAGS = ['--rows', 'g', '--value', 'sum:v', '--format', 'csv'];
const PADDING = 'p'.repeat(90);
const PAIRS = 200_000;
const content = `g,v,note\n${`a,1.5,${PADDING}\nb,2,"${PADDING}"\n`.repeat(PAIRS)}b,n/a,\n${`c,1,${PADDING}\n`.repeat(9000)}`;

it.each(['a file', 'standard input'])('reads 40 MB from %s', (way) => {
  const file = way === 'a file' ? folderWith({ 'data.csv': content })('data.csv') : '-';
  const input = file === '-' ? content : '';
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, file, ...FLAGS], { input, encoding: 'utf8' });
  expect(stdout).toBe('g,sum(v)\na,300000\nb,400000\nc,9000\n');
  expect(stderr).toMatch(new RegExp(`line ${PAIRS * 2 + 2}\\b.*n/a`));
});
