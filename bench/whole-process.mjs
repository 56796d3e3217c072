// File to sorted wide CSV, each tool as a process of its own, start-up included.
// Needs a Python, named by BENCH_PYTHON, with duckdb and polars. With pandas, that is measured too.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { dataFile, FOLDER } from './data.mjs';
import { checkAgreement, ms, printHead, printRow, ratio, RUNS, timeInTurns } from './measure.mjs';

const M = 1_000_000;
const BASE = { form: 'base.csv', rows: M, pivot: ['store', 'product', 'sum', 'amount'] };
const LONG = { ...BASE, form: 'long-numbers.csv' };
const IDS = { ...BASE, form: 'customers.csv' };
const CASES = [
  { ...BASE, name: 'Base file, sum' },
  { ...BASE, name: 'Dates × Japanese keys', pivot: ['date', 'region', 'sum', 'amount'] },
  { ...BASE, name: 'median', pivot: ['store', 'product', 'median', 'amount'] },
  { ...BASE, name: 'countDistinct', pivot: ['store', 'product', 'countDistinct', 'qty'] },
  { ...LONG, name: 'Sum of 17-digit values' },
  { ...LONG, name: 'Median of 17-digit values', pivot: ['store', 'product', 'median', 'amount'] },
  { ...IDS, name: '500,000 text IDs × 8 columns', pivot: ['customer', 'region', 'sum', 'amount'] },
  { ...IDS, name: 'countDistinct of those IDs', pivot: ['product', 'region', 'countDistinct', 'customer'] },
  { ...BASE, name: 'Timestamps by month', form: 'timestamps.csv', pivot: ['date:month', 'product', 'sum', 'amount'] },
  { ...BASE, name: 'Amounts such as $3,072.85', form: 'formatted.csv' },
  { ...BASE, name: 'All quoted', form: 'quoted.csv' },
  // DuckDB needs a downloaded extension for CP932, so it reads the UTF-8 twin.
  { ...BASE, name: 'CP932', form: 'cp932.csv', duckdbForm: 'base.csv', pivot: ['store', 'region', 'sum', 'amount'] },
  { ...BASE, name: 'JSON Lines', form: 'lines.jsonl' },
  { ...BASE, name: 'JSON array', form: 'array.json' },
  { ...BASE, name: '200 fields, 200,000 rows', form: 'wide.csv', rows: 200_000 },
  { ...BASE, name: '10M rows', rows: 10 * M },
];

// Extra certificates slow every Node start by the same amount, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const python = process.env.BENCH_PYTHON ?? 'python3';
/** Another build's command line, such as the last release's, to compare with. */
const baseline = process.env.BENCH_BASELINE;
const outputOf = (tool) => join(FOLDER, `${tool}.out.csv`);

function runCli(tool, start, { form, rows, pivot: [row, column, agg, field] }) {
  const flags = ['--rows', row, '--columns', column, '--value', `${agg}:${field}`, '--format', 'csv'];
  const out = openSync(outputOf(tool), 'w');
  const { status, stderr } = spawnSync(process.execPath, [...start, dataFile(form, rows), ...flags], {
    env,
    stdio: ['ignore', out, 'pipe'],
  });
  closeSync(out);
  if (status !== 0) throw new Error(String(stderr));
  return String(stderr);
}

function run(tool, work) {
  if (tool === 'ours' || tool === 'baseline') return runCli(tool, [tool === 'ours' ? 'dist/cli.js' : baseline], work);
  const file = dataFile((tool === 'duckdb' && work.duckdbForm) || work.form, work.rows);
  return execFileSync(python, ['bench/peers/pivot.py', tool, file, ...work.pivot, outputOf(tool)], { env });
}

/** The cells by their place and keys, so that a different order disagrees too. */
function cellsOf(tool) {
  const lines = readFileSync(outputOf(tool), 'utf8').trim().split('\n');
  const [header, ...rows] = lines.map((line) => line.split(','));
  return new Map(
    rows.flatMap(([key, ...cells], row) =>
      cells.flatMap((cell, i) => (cell ? [[`${row} ${key},${i} ${header[i + 1]}`, Number(cell)]] : [])),
    ),
  );
}

function peakMemory(work) {
  const report = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
  return Number(runCli('ours', ['--import', report, 'dist/cli.js'], work).trim().split('\n').at(-1)) * 1024;
}

export async function wholeProcess(filter) {
  const hasPandas = !process.env.BENCH_NO_PANDAS && spawnSync(python, ['-c', 'import pandas']).status === 0;
  const others = ['duckdb', 'polars', ...(hasPandas ? ['pandas'] : []), ...(baseline ? ['baseline'] : [])];
  printHead('File to result, whole process', ['Work', 'Time', ...others.map((name) => `/ ${name}`), 'Peak memory']);
  for (const work of CASES.filter(({ name }) => filter.test(name))) {
    const isLarge = work.rows > M;
    const tools = others.filter((tool) => !(isLarge && tool === 'pandas'));
    const [own, ...times] = await timeInTurns(
      ['ours', ...tools].map((tool) => () => run(tool, work)),
      isLarge ? Math.min(RUNS, 3) : RUNS,
    );
    const cells = cellsOf('ours');
    for (const tool of tools) checkAgreement(`${work.name}, ${tool}`, cells, cellsOf(tool));
    const memory = peakMemory(work);
    printRow([
      work.name,
      ms(own),
      ...others.map((tool) => (tools.includes(tool) ? ratio(own, times[tools.indexOf(tool)]) : 'not run')),
      `${Math.round(memory / 1e6)} MB, ${ratio(memory, statSync(dataFile(work.form, work.rows)).size)} the file`,
    ]);
  }
}
