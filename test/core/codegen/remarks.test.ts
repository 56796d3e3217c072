// Whatever the code can't reproduce is said at its top, and on standard error.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { CODE_TARGETS } from '../../../src/core/codegen/targets';
import { fixtureBytes, sourceOf } from '../../sources/files/sources';
import { CASES, EXAM, EXAM_SPEC } from './cases';
import { savedSource } from './compare';
import { randomCase, SIMPLE_SEEDS } from './random';

const inProject = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const bytes = (text) => new TextEncoder().encode(text);
const CLEAN = 'g,k,v\na,x,1\na,y,2\nb,x,4\n';
const JSON_LINES = '{"g":"a","v":1}\n{"g":"b","v":2}\n';
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const csv = (content, more = {}) => ({ files: { 'a.csv': content }, ...more });
const json = (content, more = {}) => ({ files: { 'a.json': content }, ...more });

function mergedWorkbook() {
  const members = unzipSync(fixtureBytes('1904.xlsx'));
  const path = 'xl/worksheets/sheet1.xml';
  const merged = '</sheetData><mergeCells><mergeCell ref="C3:C4"/></mergeCells>';
  return zipSync({ ...members, [path]: bytes(strFromU8(members[path]).replace('</sheetData>', merged)) });
}

const DIFFERENCES = {
  'No record is selected': csv(CLEAN, { spec: { filters: [{ field: 'v', op: '>', value: 9 }] } }),
  'The code stops at text in "v" that the pivot leaves out, such as "0 kg"': csv(
    `g,v\n${many(12, (i) => `a,${i} kg\nb,1\nc,2\n`)}`,
  ),
  'The code stops at cells of "g" or reads them differently, such as "b"': csv('g,v\na,1\n "b",2\n'),
  'The code rounds the numbers in "v"': csv(`g,v\na,${'7'.repeat(30)}.${'3'.repeat(20)}\nb,1\n`),
  'The code counts rows that the pivot leaves out, such as line 4': csv(
    'g,k,v\na,x,1\nb,x,2\n,,3\nc,,\nc,x,4\nd,x,6\n,,10\n',
  ),
  'The code counts the totals rows': json(`${JSON_LINES}{"g":"Total","v":3}\n`),
  'The code may read cells with text after a closing quote': csv(`${CLEAN}"Big" one,x,1\n`),
  'The code may stop at bytes that are not valid': csv(Uint8Array.of(...bytes(`${CLEAN}c`), 0xff, ...bytes(',x,1\n')), {
    spec: { read: { encoding: 'utf-8' } },
  }),
  'Where a record repeats a name': json('[{"g":"a","v":1,"v":2}]'),
  'The code stops at cells of "v" or reads them differently, such as "1.234"': json(
    '[{"g":"a","v":1.234},{"g":"b","v":"1,5"},{"g":"b","v":"2,5"}]',
  ),
  'The code may stop at or misread line 3 of "a.json", for a byte-order mark': json(`${JSON_LINES}\ufeff${JSON_LINES}`),
  'The code expects JSON objects in an array': json('{"columns":["g","v"],"data":[["a",1]]}'),
  'The code does not look inside the objects of "v"': json(`${JSON_LINES}{"g":"c","v":{"$numberLong":"3"}}\n`),
  'The code does not follow a header that changes': csv(`${CLEAN}g,v,k\nc,8,x\nd,9,y\n`),
  'The code does not fill merged cells': {
    files: { 'a.xlsx': mergedWorkbook() },
    target: 'pandas',
    spec: { rows: ['text'], values: undefined },
  },
  'The code cannot read "a.xlsx" as it is. It expects "a.csv"': {
    files: { 'a.xlsx': fixtureBytes('1904.xlsx') },
    spec: { rows: ['text'], values: undefined },
  },
  'The code cannot read "a.zip" as it is. It expects "in.csv"': {
    files: { 'a.zip': zipSync({ 'in.csv': bytes(CLEAN) }) },
  },
  'The code reads standard input': { files: { '/dev/stdin': CLEAN } },
  'DuckDB cannot read shift_jis': csv(iconv.encode(`${CLEAN}東京都,x,1\n`, 'shift_jis'), {
    spec: { read: { encoding: 'shift_jis' } },
  }),
  'Spark cannot read a file named "_a.csv"': { files: { '_a.csv': CLEAN }, target: 'pyspark' },
  'The files are not all written alike': { files: { 'a.csv': CLEAN, 'b.csv': CLEAN.replaceAll(',', ';') } },
  'The files have different headers': { files: { 'a.csv': CLEAN, 'b.csv': 'v,g\n1,a\n' }, target: 'spark-sql' },
  'Spark may read the files in another order': {
    files: { 'a.csv': CLEAN, 'b.csv': CLEAN },
    target: 'pyspark',
    spec: { values: [{ agg: 'last', field: 'v' }] },
  },
  'The code passes over the header of the first file only': {
    files: { 'a.csv': `Sales\n\n${CLEAN}`, 'b.csv': `Sales\n\n${CLEAN}` },
  },
};

const LIMITS = {
  "On other data the code keeps today's layout and field types": csv(CLEAN),
  'The code takes a new note': csv(CLEAN),
  "On other data the code keeps today's field types": {
    files: { 'a.parquet': fixtureBytes('pyarrow.parquet') },
    spec: { rows: ['text'], values: undefined },
  },
  'The code may take a new totals row for a record, and respell a key': json(JSON_LINES),
  'If no record is selected': csv(CLEAN, { spec: { totals: true } }),
  'The code orders numeric keys as text': csv(CLEAN, { spec: { rows: ['v'] } }),
  'Spark SQL needs its columns listed': csv(CLEAN, { target: 'spark-sql', spec: { columns: ['k'] } }),
  'The code keeps 15 digits of a product': csv(CLEAN, { spec: { values: [{ formula: 'sum(v * v)' }] } }),
  'The code gives its numbers as floats': csv(CLEAN, { target: 'pandas' }),
  'The code merges widths of letters': csv(CLEAN, { spec: { rows: [{ field: 'g', merge: true }] } }),
  'The code lists the fields that the source has today': json(JSON_LINES, {
    spec: { unpivot: { keep: ['g'] }, values: undefined },
  }),
  'The code leaves out every row with a label such as Total': csv(`${CLEAN}Total,,7\n`),
  'The code takes a totals row for a record': csv('g,v\nShell,1\nTotal,5\nBP,2\n'),
  'The code takes every row with only one filled cell for a note': csv(`${CLEAN}Source: a survey.\n`),
  'The code ends the table after as many rows': csv(`${CLEAN}\nStaff\nname,age\nAnn,30\nBo,40\n`),
};

function remarksOf({ files, spec, target = 'duckdb' }) {
  return sourceOf(files).code({ version: 1, rows: ['g'], values: [{ agg: 'sum', field: 'v' }], ...spec }, target);
}

test.each([
  ...Object.entries(DIFFERENCES).map(([text, input]) => [text, 'differences', input]),
  ...Object.entries(LIMITS).map(([text, input]) => [text, 'limits', input]),
])('says: %s', async (text, kind, input) => {
  const generated = await remarksOf(input);
  expect(generated[kind]).toContainEqual(expect.stringContaining(text));
  expect(/^(?:(?:#|--) .*\n)+/.exec(generated.code)[0]).toContain(text);
});

test('every remark has its case above', () => {
  const folder = inProject('src/core/codegen');
  const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const texts = sources.flatMap((name) =>
    [...readFileSync(`${folder}/${name}`, 'utf8').matchAll(/(?<!PivotError\()\bt\(\s*(['"])(.+?)\1/g)].map(
      (match) => match[2],
    ),
  );
  const cases = Object.keys({ ...DIFFERENCES, ...LIMITS }).map((text) =>
    text.replace(/"[^"]*"|shift_jis|line \d/g, ''),
  );
  const isCovered = (text) => cases.some((one) => text.replace(/(?:line )?\{\d\}/g, '').startsWith(one));
  expect(texts.length).toBeGreaterThan(20);
  expect(texts.filter((text) => !isCovered(text))).toEqual([]);
});

test.each([
  ['a comment', '{"g":"a","v":1}\n// more\n{"g":"b","v":2}\n', 2],
  ['a trailing comma', '[\r\n{"g":"a","v":1},\r\n]', 3],
  ['two records on a line', `${JSON_LINES}{"g":"c","v":1}{"g":"d","v":2}\n`, 3],
  ['a record of several lines', `${JSON_LINES}{"g":"c",\n"v":1}\n`, 3],
  ['a first byte-order mark, and such signs in text', `\ufeff${JSON_LINES}{"g":"\\",]//x\ufeffx","v":1}\n`, undefined],
])('JSON with %s', async (_, content, line) => {
  const { differences } = await remarksOf(json(content, { target: 'pandas' }));
  expect(differences).toEqual(line ? [expect.stringContaining(`misread line ${line} of`)] : []);
});

test('the command line repeats the remarks on standard error', () => {
  const args = [inProject('dist/cli.js'), '-', '--rows', 'g', '--columns', 'v', '--totals', '--emit', 'spark-sql'];
  const input = `${JSON_LINES}\ufeff${JSON_LINES}`;
  const { stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  const comments = [.../^(?:-- .*\n)+/.exec(stdout)[0].matchAll(/-- (.*)/g)].map(([, text]) => text);
  expect(comments.join()).toMatch(/reads standard input.*byte-order mark.*If no record.*needs its columns listed/);
  for (const text of comments) expect(stderr).toContain(text);
});

function examCode(target) {
  const spec = { ...EXAM_SPEC, values: [{ agg: 'sum', field: 'score' }] };
  return remarksOf({ files: { 'exam-scores.csv': EXAM }, spec, target });
}

test('the exam scores read as groupBy, pivot and agg', async () => {
  const { code } = await examCode('pyspark');
  const script = code.slice(code.indexOf('source = ')).trim().split('\n');
  expect(script).toContain('result = records.groupBy("taker_no").pivot("subject").agg(F.sum("score")).orderBy(order)');
  expect(script.length).toBeLessThanOrEqual(11);
});

test.each([
  ['pyspark', /\.pivot\("[^"]+"\)/, 45],
  ['spark-sql', /listed_keys PIVOT/, 67],
  ['duckdb', /PIVOT (?!pivot_cells)\w+ ON/, 60],
  ['pandas', /wide = \(?\s*(?:groups|over)/, 72],
])('%s spreads a simple pivot by its own means', async (target, pivot, mostLines) => {
  const { code } = await examCode(target);
  expect(code.trim().split('\n').length).toBeLessThanOrEqual(mostLines);
  const random = SIMPLE_SEEDS.map(randomCase).map(({ sample, spec }) => savedSource(sample).code(spec, target));
  // Spark SQL can't, where today's column keys differ only in case.
  const own = (await Promise.all(random)).filter((generated) => pivot.test(generated.code));
  expect(own.length).toBeGreaterThanOrEqual(SIMPLE_SEEDS.length - (target === 'spark-sql' ? 2 : 0));
});

test.each(CODE_TARGETS)('%s has no long lines, and nothing that Spark 3.2 lacks', async (target) => {
  for (const { name, content, file, spec } of CASES.filter((one) => one.name !== '2,000 columns')) {
    const { code } = await savedSource(content, file).code(spec, target);
    expect(Math.max(...code.split('\n').map((line) => line.length)), name).toBeLessThan(180);
    if (target.includes('spark'))
      expect(code, name).not.toMatch(
        /groupingSets|\bunpivot\b|\boffset\b|(?<!["`]|_)\b(?:median|mode)\(|split_part|\bcontains\(|try_to_|_ntz|withColumns|any_value/i,
      );
  }
});
