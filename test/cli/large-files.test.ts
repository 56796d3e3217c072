// Past the sizes at which text stays on disk and helper threads start.
import iconv from 'iconv-lite';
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

it('notices one line in Shift_JIS deep in a file that looks like UTF-8', () => {
  const lines = Buffer.from(`a,1,${PADDING}\n`.repeat(110_000));
  const odd = iconv.encode('東京都の売上と在庫について,5,\n', 'cp932');
  const file = folderWith({
    'data.csv': Buffer.concat([Buffer.from('g,v,note\n'), lines, odd, lines, lines, lines.subarray(0, 950_000)]),
  })('data.csv');
  const { stdout } = spawnSync(process.execPath, [CLI, file, ...FLAGS], { encoding: 'utf8' });
  expect(stdout).toBe('g,sum(v)\na,340000\n東京都の売上と在庫について,5\n');
});
