import iconv from 'iconv-lite';
import { symlinkSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { noProgress } from '../../../src/core/progress';
import { FilesSource } from '../../../src/sources/files/files-source';
import { rowsOf } from '../../helpers';
import { folderWith } from '../../node/folder';
import { fixture, fixtureBytes, partOf, pivotOf, readAll, sourceOf, sums } from './sources';

const BY_G = { version: 1, rows: ['g'], values: sums('v') };

it.each(['spark-parquet', 'spark-csv', 'spark-json'])('reads %s as Spark wrote it', async (name) => {
  const { rows } = await pivotOf(fixture(name), { rows: ['kind', 'city'], values: sums('amount') });
  expect(rows.slice(1)).toEqual([
    ['', '東京', '12345678901234567890.12'],
    ['a/b:5%', 'say "hi"', '0.2'],
    ['a/b:5%', '東京', '0.1'],
  ]);
});

it('lets each part keep its format, encoding, header and decimal mark', async () => {
  const files = {
    'a.csv': 'text,double\n東京,1.5\n',
    'b.csv': iconv.encode('売上の一覧です\n\ndouble;text\n1.000,25;東京\n2,5;東京\n', 'shift_jis'),
    'c.json': '[{"text":"\\u6771京","double":4}]',
    'd.parquet': fixtureBytes('none.parquet'),
  };
  const { rows } = await pivotOf(files, { rows: ['text'], values: sums('double') });
  expect(rows).toContainEqual(['東京', '1008.35']);
});

it('applies a chosen decimal mark to text only', async () => {
  const files = {
    'a.parquet': fixtureBytes('none.parquet'),
    'b.csv': 'double\n"1.000,5"\n',
    'c.json': '[{"double":1.125},{"double":"2,5"}]',
  };
  expect((await pivotOf(files, { read: { decimal: ',' }, values: sums('double') })).rows[1]).toEqual(['-230.1428']);
});

it('judges a part anew where it differs below the same header', async () => {
  const files = {
    'a.csv': 'g;v\na;1.5\nb;2.5\n',
    'b.csv': 'g;v\na;1.5\nb;2.5\nTotal;4\n',
    'c.csv': 'g;v\na;1.000,5\nb;2.000\n',
    'd.csv': 'g;v\n;(kg)\na;1\nb;2\n',
  };
  expect((await pivotOf(files, BY_G)).rows.join(';')).toBe('g,sum(v);a,1004.5;b,2007');
});

it.each(['Total', ''])('finds a last row %j in a large part after one that has no totals', async (label) => {
  const text = `g,k,v\n${Array.from({ length: 6000 }, (_, i) => `g${i % 7},k${i % 3},${i % 10}\n`).join('')}`;
  const files = { 'a.csv': text, 'b.csv': text, 'c.csv': `${text}${label},,27000\n` };
  const alone = await pivotOf({ 'c.csv': files['c.csv'] }, { values: sums('v') });
  expect(Number((await pivotOf(files, { values: sums('v') })).rows[1][0])).toBe(54_000 + Number(alone.rows[1][0]));
  if (label) expect(alone.rows[1]).toEqual(['27000']);
});

it.each([
  { 'a.csv': 'g,v\na,1\n', 'b.csv': 'g,v\nb,2\n' },
  { 'a.json': '{"g":"a","v":1}\n', 'b.json': '{"g":"b","w":0,"v":2}\n' },
])('shares what is decoded among the parts %j', async (files) => {
  expect((await pivotOf(files, BY_G)).rows.join(';')).toBe('g,sum(v);a,1;b,2');
  const { table, parts } = await sourceOf(files).read(BY_G);
  const [own, ...others] = [table, ...parts.map((part) => part.table)].map((each) => each.parts.columns[0].store);
  expect(others.map((store) => store === own)).toEqual([true, true]);
});

it('finds a totals record in a large JSON part after one that has none', async () => {
  const text = Array.from({ length: 6000 }, (_, i) => `{"g":"g${i % 7}","v":${i % 10}}\n`).join('');
  const files = { 'a.json': text, 'b.json': `${text}{"g":"Total","v":27000}\n` };
  expect((await pivotOf(files, { values: sums('v') })).rows[1]).toEqual(['54000']);
});

it('says which files lack a field', async () => {
  const { records, notices } = await readAll({
    'a.csv': 'g,v\na,1\n',
    'b.csv': 'g,w\nb,2\n',
    'c.csv': '',
    'd.csv': 'x,y\n',
  });
  expect(records.join(';')).toBe('g,v,w,_file;a,1,,a.csv;b,,2,b.csv');
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringMatching(/b\.csv.*"v"/),
    expect.stringMatching(/a\.csv.*"w"/),
  ]);
});

it('names the file and the line in notices, records and errors', async () => {
  const files = { 'a.csv': 'g,v\na,1\n', 'b.csv': 'g,v\nb,2\na,soon\na,4\n' };
  const { notices, recordsOf, cellAt } = await pivotOf(files, BY_G);
  expect(notices).toMatchObject([{ files: ['b.csv'], lines: [3] }]);
  const { records } = await recordsOf({ row: 0, column: 0 }, 0, 9);
  expect(records.map(({ file, line }) => `${file}:${line}`)).toEqual(['a.csv:2', 'b.csv:3', 'b.csv:4']);
  expect(cellAt(2, 'b.csv')).toEqual({ row: 1, column: 0 });
  await expect(readAll({ ...files, 'c.csv': 'g,v\na,1\n"b,2\n' })).rejects.toMatchObject({ file: 'c.csv', line: 3 });
});

it('reads again only the parts that are new', async () => {
  const kept = partOf('a.csv', 'g,v\na,1\n');
  const bytes = vi.spyOn(kept, 'bytes');
  let parts = [kept, partOf('b.csv', 'g,v\na,2\n')];
  const source = new FilesSource(() => ({ parts }), noProgress);
  const sum = async () => rowsOf((await source.pivot(BY_G)).result)[1][1];
  expect(await sum()).toBe('3');
  parts = [partOf('0.csv', 'v,g\n4,a\n'), kept, partOf('b.csv', 'g,v\na,8\n')];
  expect(await sum()).toBe('13');
  expect(bytes).toHaveBeenCalledTimes(1);
});

it.skipIf(process.platform === 'win32')('reads each file once, wherever links lead', async () => {
  const at = folderWith({ 'in/part-10.csv': 'g,v\nb,2\n', 'in/part-2.csv': 'g,v\na,1\n', 'beside.csv': 'g,v\nc,4\n' });
  symlinkSync(at('in'), at('in/loop'));
  symlinkSync(at(), at('in/up'));
  symlinkSync(at('in/part-2.csv'), at('in/again.csv'));
  const { records, notices } = await readAll(at('in'));
  expect(records.join(';')).toBe('g,v,_file;a,1,part-2.csv;b,2,part-10.csv');
  expect(notices).toMatchObject([{ count: 3 }]);
});

it.each([
  ['_delta_log', /Delta Lake/],
  ['_temporary', /running or has failed/],
])('warns of a folder with %s', async (name, message) => {
  const at = folderWith({ 'a.csv': 'g,v\na,1\n', [`${name}/0.json`]: '{}' });
  expect((await sourceOf(at()).describe({ version: 1 })).notices[0].message).toMatch(message);
});
