// What a user waits for once the file is loaded: the extension's worker, from a message to its update.
import { DuckDBInstance } from '@duckdb/node-api';
import { parse } from 'csv-parse/sync';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { dataFile, FOLDER } from './data.mjs';
import { checkAgreement, ms, printHead, printRow, ratio, RUNS, timeInTurns } from './measure.mjs';

const SUM = { agg: 'sum', field: 'amount' };
const BASE = { rows: ['store'], columns: ['product'], values: [SUM] };
const baseSql = (value, from = 'sales') => `PIVOT ${from} ON product USING ${value} GROUP BY store`;

const CHANGES = [
  { name: 'Change to the base pivot', spec: BASE, sql: baseSql('sum(amount)') },
  {
    name: 'Change to dates × Japanese keys',
    spec: { rows: ['date'], columns: ['region'], values: [SUM] },
    sql: 'PIVOT sales ON region USING sum(amount) GROUP BY date',
  },
  { name: 'Change to median', spec: { ...BASE, values: [{ ...SUM, agg: 'median' }] }, sql: baseSql('median(amount)') },
  {
    name: 'Change to countDistinct',
    spec: { ...BASE, values: [{ agg: 'countDistinct', field: 'qty' }] },
    sql: baseSql('count(DISTINCT qty)'),
  },
  {
    name: 'Add sum(qty * amount)',
    forget: forgetFormulas,
    spec: { ...BASE, values: [{ formula: 'sum(qty * amount)' }] },
    sql: baseSql('sum(qty * amount)'),
  },
  {
    name: 'Add a top 10',
    forget: forgetRanking,
    spec: { ...BASE, rows: [{ field: 'store', top: 10 }] },
    sql: `WITH best AS (SELECT store FROM sales GROUP BY store ORDER BY sum(amount) DESC LIMIT 10)
      ${baseSql('sum(amount)', "(SELECT coalesce(best.store, 'Other') AS store, product, amount FROM sales LEFT JOIN best ON sales.store = best.store)")}`,
  },
  {
    name: 'Add a percent change',
    spec: { ...BASE, values: [{ ...SUM, showAs: 'percentChange' }] },
    sql: baseSql(
      'first(change)',
      `(SELECT store, product, sum(amount) / lag(sum(amount)) OVER (PARTITION BY store ORDER BY product) - 1 AS change
        FROM sales GROUP BY store, product)`,
    ),
  },
];

/** The worker keeps the columns of its last few formulas, and the tables that two pivots made with them. */
async function forgetFormulas(session) {
  const counts = (first, length) => Array.from({ length }, (_, i) => ({ formula: `count(region = '${first + i}')` }));
  for (const values of [counts(0, 20), counts(20, 1), counts(21, 1)]) await session.pivot({ values });
}

/** The worker keeps its last ranking. */
async function forgetRanking(session) {
  await session.pivot({ rows: [{ field: 'region', top: 3 }] });
}

function openSession(path, text) {
  const worker = new Worker('./dist/worker.js', { workerData: { signals: new Int32Array(new SharedArrayBuffer(8)) } });
  let waiting;
  worker.on('message', (message) => message.type === waiting?.type && waiting.resolve(message));
  const ask = async (message, type) => {
    const answer = await new Promise((resolve) => {
      waiting = { type, resolve };
      worker.postMessage(message);
    });
    const fault = answer.error ?? answer.update?.problem?.message;
    if (fault) throw new Error(fault);
    return answer;
  };
  worker.postMessage({ type: 'file', name: path, saved: undefined });
  worker.postMessage({ type: 'document', document: { text, encoding: 'utf8' } });
  return {
    close: () => worker.terminate(),
    pivot: (spec) => ask({ type: 'spec', specId: 0, maxColumns: 10_000, spec: { version: 1, ...spec } }, 'update'),
    edit: (offset, digit) =>
      ask({ type: 'edit', edits: [{ offset, length: 1, text: digit }], length: text.length }, 'update'),
    async cells() {
      const { value } = await ask({ type: 'query', id: 0, name: 'export', request: { format: 'csv' } }, 'reply');
      return cellsOf(parse(Buffer.from(value.bytes), { bom: true, columns: true }));
    },
  };
}

function cellsOf(rows) {
  return new Map(
    rows.flatMap((row) => {
      const [[, key], ...cells] = Object.entries(row);
      return cells.flatMap(([column, value]) =>
        (value ?? '') === '' || [key, column].includes('Total') ? [] : [[`${key},${column}`, Number(value)]],
      );
    }),
  );
}

const BY_CUSTOMER = { rows: ['customer'], columns: ['region'], values: [SUM] };
const withAgg = (agg) => ({ ...BASE, values: [{ ...SUM, agg }] });
const digitOf = (run) => String(run % 10);
const letterOf = (run) => String.fromCharCode(0x41 + (run % 26));
/** Each edit changes the character after a `mark`. `place` tells how far into the file, by default in the middle. */
const EDITS = [
  { name: 'sum', spec: BASE },
  { name: 'sum, in the first record', spec: BASE, place: () => 0 },
  { name: 'sum, each time in a new place', spec: BASE, place: (share) => share },
  { name: 'sum with totals', spec: { ...BASE, totals: true } },
  ...['count', 'avg', 'min', 'max', 'median'].map((agg) => ({ name: agg, spec: withAgg(agg) })),
  { name: 'sum, a key among 1,000', spec: BASE, mark: ',S0' },
  { name: 'sum, a key among 500,000', spec: BY_CUSTOMER, form: 'customers.csv', mark: ',C0', typed: letterOf },
];

async function loaded(form) {
  const path = dataFile(form, 1_000_000);
  const text = readFileSync(path, 'utf8');
  const duckdb = await (await DuckDBInstance.create()).connect();
  const session = openSession(path, text);
  const check = async (name, sql) =>
    checkAgreement(name, await session.cells(), cellsOf((await duckdb.runAndReadAll(sql)).getRowObjectsJson()));
  return { path, text, session, duckdb, check };
}

export async function changes(filter) {
  const { path, session, duckdb, check } = await loaded('base.csv');
  await duckdb.run('CREATE TABLE sales AS FROM read_csv($path)', { path });
  printHead('With the base file loaded', ['Work', 'Time', '/ DuckDB']);
  for (const { name, forget, spec, sql } of CHANGES.filter(({ name }) => filter.test(name))) {
    const showAnother = async () => {
      await forget?.(session);
      await session.pivot({ rows: ['region'], columns: ['qty'] });
    };
    const [, own, theirs] = await timeInTurns(
      [showAnother, () => session.pivot(spec), () => duckdb.run(sql)],
      RUNS * 2,
    );
    await check(name, sql);
    printRow([name, ms(own), ratio(own, theirs)]);
  }
  await session.close();
}

export async function edits(filter) {
  printHead('An edit of one character', ['Pivot and edit', 'Time', '/ DuckDB reading again']);
  for (const work of EDITS.filter(({ name }) => filter.test(name))) {
    const { name, spec, form = 'base.csv', mark = '.', typed = digitOf, place = () => 0.5 } = work;
    const { path, text, session, duckdb, check } = await loaded(form);
    const [[row], [column], [{ agg }]] = [spec.rows, spec.columns, spec.values];
    const cells = (file) => `SELECT ${row}, ${column}, ${agg}(amount) AS value FROM read_csv('${file}') GROUP BY ALL`;
    const runs = RUNS * 2;
    const offsets = Array.from(
      { length: runs + 1 },
      (_, run) => text.indexOf(mark, text.length * place((run + 1) / (runs + 2))) + mark.length,
    );
    await session.pivot(spec);
    const [own, theirs] = await timeInTurns(
      [(run) => session.edit(offsets[run], typed(run)), () => duckdb.run(cells(path))],
      runs,
    );
    const edited = join(FOLDER, 'edited.csv');
    writeFileSync(
      edited,
      offsets.reduce((all, at, run) => all.slice(0, at) + typed(run) + all.slice(at + 1), text),
    );
    await check(name, `PIVOT (${cells(edited)}) ON ${column} USING first(value) GROUP BY ${row}`);
    printRow([name, ms(own), ratio(own, theirs, 3)]);
    await session.close();
  }
}
