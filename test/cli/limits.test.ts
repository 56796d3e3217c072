import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const CELL_BYTES = 2 ** 24;
const folder = mkdtempSync(join(tmpdir(), 'pivot-limits-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** What passes with a small heap passes with the default one. */
function run(file, ...flags) {
  const args = ['--max-old-space-size=512', CLI, file, '--format', 'csv', ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, stdout, stderr };
}

function expectRefusal(file, message) {
  const { status, stdout, stderr } = run(file);
  expect(stderr).toMatch(/^error: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([1, '']);
}

const huge = () => 'x'.repeat(CELL_BYTES + 10);
const names = (count) => Array.from({ length: count }, (_, i) => `f${i}`);
const wideCsv = (count) => `${names(count)}\n${names(count).fill('1')}\n${names(count).fill('2')}\n`;
const wideJson = (count) =>
  JSON.stringify([1, 2].map((value) => Object.fromEntries(names(count).map((name) => [name, value]))));
const nested = (depth) => `[${'{"a":'.repeat(depth - 1)}1${'}'.repeat(depth - 1)}]`;

it('refuses over 2 GB of a file that has to be in memory as a whole', () => {
  const file = save('sparse.csv', Buffer.from('\ufeffg,v\n', 'utf16le'));
  truncateSync(file, 2 ** 31 + 4);
  expectRefusal(file, /too large.*2 GB/);
  rmSync(file);
});

it.each([
  ['a huge unquoted cell', 'data.csv', () => `g,v\na,1\n${huge()},2\n`, /line 3: .*16 MB/],
  ['a huge quoted cell', 'data.csv', () => `g,v\na,1\n"${huge()}",2\n`, /line 3: .*16 MB/],
  ['a huge cell far down', 'data.csv', () => `g,v\n${'a,1\n'.repeat(999)}${huge()},2\n`, /line 1001: .*16 MB/],
  ['a quote left open', 'data.csv', () => `g,v\n"a,1\n${'b,2\n'.repeat(CELL_BYTES / 3)}`, /line 2: .*quote.*16 MB/],
  ['a huge field name', 'data.csv', () => `${huge()},v\na,1\n`, /line 1: .*16 MB/],
  ['a huge JSON string', 'data.json', () => `[\n{"g":"${huge()}"}]`, /line 2: .*16 MB/],
  ['a huge JSON name', 'data.jsonl', () => `{"g":1}\n{"${huge()}":1}`, /line 2: .*16 MB/],
  ['a huge JSON list', 'data.json', () => `[{"g":[${'1234567,'.repeat(CELL_BYTES / 7)}1]}]`, /line 1: .*16 MB/],
  ['20,001 CSV fields', 'data.csv', () => wideCsv(20_001), /line 1: Too many fields.*20,000/],
  ['millions of CSV fields', 'data.csv', () => 'a,'.repeat(5_000_000), /line 1: Too many fields/],
  ['20,001 JSON fields', 'data.json', () => wideJson(20_001), /Too many fields.*20,000/],
  ['JSON 101 levels deep', 'data.json', () => nested(101), /too deep.*100/],
  ['endless JSON nesting', 'data.json', () => '{"a":'.repeat(100_000), /too deep/],
  ['a binary file', 'data.csv', () => Uint8Array.from({ length: 4096 }, (_, i) => i * 37), /binary/],
  ['a workbook', 'data.xlsx', () => 'PK\x03\x04\x14\0', /xlsx/],
  ['an empty CSV file', 'data.csv', () => '', /empty/],
  ['an empty JSON file', 'data.json', () => '', /empty/],
])('refuses %s', (_, name, content, message) => expectRefusal(save(name, content()), message));

it.each([
  ['20,000 CSV fields', 'data.csv', () => wideCsv(20_000), 'f19999'],
  ['20,000 JSON fields', 'data.json', () => wideJson(20_000), 'f19999'],
  ['a CSV cell of 16 MB', 'data.csv', () => `g,v\n"${'x'.repeat(CELL_BYTES)}",1\nb,2\n`, 'v'],
  ['a JSON string of 16 MB', 'data.json', () => `[{"g":"${'x'.repeat(CELL_BYTES)}","v":1},{"v":2}]`, 'v'],
  ['JSON 100 levels deep', 'data.json', () => `[{"v":1,"w":${nested(98)}},{"v":2}]`, 'v'],
])('reads %s', (_, name, content, field) => {
  const { status, stdout, stderr } = run(save(name, content()), '--value', `sum:${field}`);
  expect([status, stderr, stdout.trim().split(/\s+/)]).toEqual([0, '', [`sum(${field})`, '3']]);
});
