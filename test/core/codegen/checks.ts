// What every target must pass. `run` gives the header and the rows that some code makes, as texts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { flatHeader } from '../../../src/core/layout/result';
import { noProgress } from '../../../src/core/progress';
import { listFiles } from '../../../src/node/list-files';
import { fileBytes } from '../../../src/node/read-file';
import { FilesSource } from '../../../src/sources/files/files-source';
import { fixture, sourceOf } from '../../sources/files/sources';
import { CASES } from './cases';
import { expectTable, newFolder, savedSource } from './compare';
import { LATER } from './later';
import { randomCase } from './random';

const of = (field, ...aggs) => aggs.map((agg) => ({ agg, field }));

/** What the random cases may stop at: Spark SQL has its columns listed. */
const LISTED_COLUMNS = /The code lists no column for|The order of the columns has changed/;

export async function expectSame(source, spec, target, run) {
  const { code, differences } = await source.code(spec, target);
  expect(differences, JSON.stringify(spec)).toEqual([]);
  expectTable(await run(code), (await source.pivot(spec)).result, JSON.stringify(spec));
  return code;
}

/** Puts the later data in the place of the sample, and gives our table of it. */
async function moveOn(source, later, spec) {
  const [{ path }] = (await source.read(spec)).parts;
  writeFileSync(path, later);
  return (await savedSource(later, basename(path)).pivot(spec)).result;
}

/** Only the message counts: some errors quote the code, which has the words too. */
async function errorOf(table) {
  return table.then(
    () => 'no error',
    (error) => error.message.split('\n\n')[0],
  );
}

export function caseChecks(target, run) {
  return CASES.filter(({ differsIn }) => !differsIn.includes(target)).map(({ name, content, file, spec }) => [
    name,
    () => expectSame(savedSource(content, file), spec, target, run),
  ]);
}

export function laterChecks(target, run) {
  return LATER.filter(({ skip = [] }) => !skip.includes(target)).map(({ name, sample, later, spec, ...rest }) => [
    name,
    async () => {
      const source = savedSource(sample, rest.file);
      const stops = rest.stops ?? rest.stopsIn?.[target];
      const { code, differences } = await source.code(spec, target);
      expect(differences).toEqual([]);
      // Code that stops must have run on the sample.
      if (stops) await expectSame(source, spec, target, run);
      const result = await moveOn(source, later, spec);
      if (stops) expect(await errorOf(run(code))).toMatch(stops);
      else expectTable(await run(code), result);
    },
  ]);
}

/** Each with whether the code may differ. */
const shapesOf = (target) => ({
  subtotals: [{ rows: ['g', 'k'], subtotals: true }, false],
  'rows and columns': [{ rows: ['g'], columns: ['k'] }, target === 'duckdb'],
  'filled columns in reverse': [
    { rows: ['g'], columns: [{ field: 'k', order: 'descending' }], fill: 0 },
    target === 'duckdb',
  ],
  'listed columns': [{ rows: ['g'], columns: ['k'], columnValues: [['x'], ['y']] }, true],
  totals: [{ rows: ['g'], totals: true }, true],
  'no keys': [{}, true],
});

/** A filter selects none of the later records. The code gives our table, unless it says that it may not. */
export function emptyChecks(target, run) {
  return Object.entries(shapesOf(target)).map(([name, [shape, mayDiffer]]) => [
    `no record, by ${name}`,
    async () => {
      const filters = [{ field: 'v', op: '>', value: 1 }];
      const spec = { version: 1, values: of('v', 'sum'), filters, ...shape };
      const source = savedSource('g,k,v\na,x,2\nb,y,4\n');
      const { code, limits } = await source.code(spec, target);
      const result = await moveOn(source, 'g,k,v\na,x,1\nb,y,0\n', spec);
      if (mayDiffer) expect(limits).toContainEqual(expect.stringContaining('If no record is selected'));
      else expectTable(withoutVanished(await run(code), result, target), result);
    },
  ]);
}

/** The code is written for a sample, and run on more and messier records. */
export function randomChecks(target, run, seeds) {
  return seeds.map((seed) => [
    `seed ${seed}`,
    async () => {
      const { sample, later, spec } = randomCase(seed);
      const source = savedSource(sample);
      const { code, differences } = await source.code(spec, target);
      expect(differences, JSON.stringify(spec)).toEqual([]);
      const result = await moveOn(source, later, spec);
      const table = run(code);
      if (target === 'spark-sql' && LISTED_COLUMNS.test(await errorOf(table))) {
        const again = savedSource(later);
        // The stop is right only if today's code would list other columns.
        const listOf = (text) => text.match(/FILTER \(WHERE .*|PIVOT \([^]*/g);
        expect(listOf(await expectSame(again, spec, target, run))).not.toEqual(listOf(code));
      } else expectTable(withoutVanished(await table, result, target), result, JSON.stringify(spec));
    },
  ]);
}

/** Spark SQL says that it keeps the columns whose keys are gone. */
function withoutVanished(table, result, target) {
  if (target !== 'spark-sql') return table;
  const header = flatHeader(result);
  return table.map((cells) => cells.filter((_, column) => header.includes(table[0][column])));
}

function savedFolder(files) {
  const folder = newFolder();
  const add = (more) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  };
  add(files);
  return { folder, add };
}

export function sourceChecks(target, run) {
  const same = (path, spec) => () => expectSame(sourceOf(path), { version: 1, ...spec }, target, run);
  const byKind = { rows: ['kind'], columns: ['city'], values: [{ agg: 'count' }] };
  return Object.entries({
    async 'a folder that gains a file'() {
      const { folder, add } = savedFolder({
        'year=2023/a b.csv': 'g,v\na,1\n',
        'year=2024/b.csv': 'g,v\na,2\nb,4\n',
        _SUCCESS: '',
      });
      const spec = { version: 1, rows: ['year', '_file'], columns: ['g'], values: of('v', 'sum') };
      const { code } = await sourceOf(folder).code(spec, target);
      add({ 'year=2025/c.csv': 'g,v\nb,8\n' });
      expectTable(await run(code), (await sourceOf(folder).pivot(spec)).result);
    },
    'a list of files, one of them compressed'() {
      const { folder } = savedFolder({
        'a,1.csv': 'g,v\na,1\n',
        'b.csv.gz': gzipSync('g,v\na,2\nb,4\n'),
        'c.csv': 'g,v\nc,8\n',
      });
      const paths = ['a,1.csv', 'b.csv.gz'].map((name) => join(folder, name));
      const listing = listFiles(paths);
      const parts = listing.files.map((file) => ({ ...file, bytes: () => fileBytes(file.path) }));
      const source = new FilesSource(() => ({ ...listing, parts }), noProgress);
      return expectSame(source, { version: 1, rows: ['g', '_file'], values: of('v', 'sum') }, target, run);
    },
    "Spark's folders of CSV": same(fixture('spark-csv'), byKind),
    "Spark's folders of JSON": same(fixture('spark-json'), byKind),
    "Spark's folders of Parquet": same(fixture('spark-parquet'), {
      rows: ['kind', 'at', 'detail.n'],
      values: [...of('amount', 'sum'), ...of('id', 'max'), ...of('tags', 'count')],
    }),
    // The file has a column of times, which Spark refuses.
    ...(!target.includes('spark') && {
      'the types of Parquet': same(fixture('pyarrow.parquet'), {
        rows: ['text', 'boolean', 'int8', { field: 'date', bucket: 'month' }],
        values: [...of('double', 'sum'), ...of('boolean', 'sum')],
      }),
    }),
    ...(target === 'pandas' && {
      'a workbook': same(fixture('1904.xlsx'), { rows: ['text', 'at'], values: of('share', 'sum') }),
    }),
  });
}
