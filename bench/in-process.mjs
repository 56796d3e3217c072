// What a user waits for once the file is loaded: the extension's worker, from a message to its update.
import { DuckDBInstance } from '@duckdb/node-api';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { dataFile } from './data.mjs';
import { checkAgreement, ms, printHead, printRow, ratio, RUNS, timeInTurns } from './measure.mjs';

const PIVOTS = [
  ['store', 'product', 'sum', 'amount'],
  ['date', 'region', 'sum', 'amount'],
  ['store', 'product', 'median', 'amount'],
  ['store', 'product', 'countDistinct', 'qty'],
];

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
    pivot: ([row, column, agg, field]) =>
      ask(
        {
          type: 'spec',
          specId: 0,
          maxColumns: 10_000,
          spec: { version: 1, rows: [row], columns: [column], values: [{ agg, field }] },
        },
        'update',
      ),
    edit: (offset, digit) =>
      ask({ type: 'edit', edits: [{ offset, length: 1, text: digit }], length: text.length }, 'update'),
    async cells() {
      const { value } = await ask({ type: 'query', id: 0, name: 'export', request: { format: 'json' } }, 'reply');
      return cellsOf(JSON.parse(Buffer.from(value.bytes).toString()));
    },
  };
}

function cellsOf(rows) {
  return new Map(
    rows.flatMap((row) => {
      const [[, key], ...cells] = Object.entries(row);
      return cells.map(([column, value]) => [`${key},${column}`, Number(value)]);
    }),
  );
}

export async function inProcess() {
  const path = dataFile('base.csv', 1_000_000);
  const text = readFileSync(path, 'utf8');
  const session = openSession(path, text);
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run('CREATE TABLE sales AS FROM read_csv($path)', { path });
  const pivotSql = ([row, column, agg, field]) =>
    `PIVOT sales ON ${column} USING ${agg === 'countDistinct' ? `count(DISTINCT ${field})` : `${agg}(${field})`} GROUP BY ${row}`;
  const check = async (name, pivot) =>
    checkAgreement(
      name,
      await session.cells(),
      cellsOf((await duckdb.runAndReadAll(pivotSql(pivot))).getRowObjectsJson()),
    );

  printHead('With the base file loaded', ['Work', 'Ours', 'DuckDB', 'Ours / DuckDB']);
  for (const pivot of PIVOTS) {
    const name = `${pivot[0]} × ${pivot[1]}, ${pivot[2]}`;
    const [, own, theirs] = await timeInTurns(
      [() => session.pivot(['region', 'qty', 'count']), () => session.pivot(pivot), () => duckdb.run(pivotSql(pivot))],
      RUNS * 2,
    );
    await check(name, pivot);
    printRow([`Change to ${name}`, ms(own), ms(theirs), ratio(own, theirs, 0.3)]);
  }

  await session.pivot(PIVOTS[0]);
  const reread = () => duckdb.run('SELECT store, product, sum(amount) FROM read_csv($path) GROUP BY ALL', { path });
  for (const [place, from] of [
    ['the first record', 0],
    ['the middle', text.length >> 1],
  ]) {
    const offset = text.indexOf('.', from) + 1;
    const [own, theirs] = await timeInTurns([(run) => session.edit(offset, String(run % 10)), reread], RUNS * 2);
    const digit = String((Number(text[offset]) + 1) % 10);
    await session.edit(offset, digit);
    const [id, , , , , , amount] = (
      text.slice(text.lastIndexOf('\n', offset) + 1, offset) +
      digit +
      text[offset + 1]
    ).split(',');
    await duckdb.run(`UPDATE sales SET amount = ${amount} WHERE order_id = ${id}`);
    await check(place, PIVOTS[0]);
    printRow([`One-character edit in ${place}`, ms(own), ms(theirs), ratio(own, theirs, 0.1)]);
  }
  await session.close();
}
