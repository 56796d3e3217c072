// File to result, each tool as a process of its own, start-up included.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { dataFile, FOLDER } from './data.mjs';
import { checkAgreement, ms, printHead, printRow, ratio, RUNS, timeInTurns } from './measure.mjs';

const M = 1_000_000;
const BASE = { form: 'base.csv', rows: M, pivot: ['store', 'product', 'sum', 'amount'] };
const CASES = [
  { ...BASE, name: 'Base file, sum', target: 1.25 },
  { ...BASE, name: 'Date × Japanese keys', pivot: ['date', 'region', 'sum', 'amount'], target: 1.25 },
  { ...BASE, name: 'median', pivot: ['store', 'product', 'median', 'amount'], target: 1.25 },
  { ...BASE, name: 'countDistinct', pivot: ['store', 'product', 'countDistinct', 'qty'], target: 1.25 },
  { ...BASE, name: 'All quoted', form: 'quoted.csv', baseTarget: 1.5 },
  // DuckDB needs a downloaded extension for CP932, so it reads the UTF-8 twin.
  {
    ...BASE,
    name: 'CP932',
    form: 'cp932.csv',
    duckdbForm: 'base.csv',
    pivot: ['store', 'region', 'sum', 'amount'],
    baseTarget: 1.5,
  },
  { ...BASE, name: 'JSON Lines', form: 'lines.jsonl', target: 3 },
  { ...BASE, name: 'JSON array', form: 'array.json', target: 3 },
  { ...BASE, name: '200 fields, 200,000 rows', form: 'wide.csv', rows: 200_000 },
  { ...BASE, name: 'A key with 500,000 values', form: 'customers.csv', pivot: ['customer', 'region', 'sum', 'amount'] },
  { ...BASE, name: '10M rows', rows: 10 * M, target: 1.5, baseTarget: 12, memoryTarget: 1.5 },
];

// Extra certificates slow every Node start by the same amount, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const python = process.env.BENCH_PYTHON ?? 'python3';
const outputOf = (tool) => join(FOLDER, `${tool}.out.csv`);

function ours({ form, rows, pivot: [row, column, agg, field] }, nodeFlags = []) {
  const flags = ['--rows', row, '--columns', column, '--value', `${agg}:${field}`, '--format', 'csv'];
  const out = openSync(outputOf('ours'), 'w');
  const { status, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, 'dist/cli.js', dataFile(form, rows), ...flags],
    { env, stdio: ['ignore', out, 'pipe'] },
  );
  closeSync(out);
  if (status !== 0) throw new Error(String(stderr));
  return String(stderr);
}

function peer(tool, { form, duckdbForm = form, rows, pivot }) {
  const [command, ...start] =
    tool === 'duckdb'
      ? [process.execPath, 'bench/peers/duckdb.mjs', dataFile(duckdbForm, rows)]
      : [python, 'bench/peers/frames.py', tool, dataFile(form, rows)];
  execFileSync(command, [...start, ...pivot, outputOf(tool)], { env });
}

const linesOf = (tool) =>
  readFileSync(outputOf(tool), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));

function ourCells() {
  const [header, ...rows] = linesOf('ours');
  return new Map(
    rows.flatMap(([key, ...cells]) =>
      cells.flatMap((cell, i) => (cell ? [[`${key},${header[i + 1]}`, Number(cell)]] : [])),
    ),
  );
}

function peakMemory(work) {
  const report = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
  return (
    Number(
      ours(work, ['--import', `data:text/javascript,${report}`])
        .trim()
        .split('\n')
        .at(-1),
    ) * 1024
  );
}

export async function wholeProcess(filter) {
  const frames = ['polars', 'pandas'].filter((name) => spawnSync(python, ['-c', `import ${name}`]).status === 0);
  printHead('File to result, whole process', [
    'Work',
    'Ours',
    'DuckDB',
    'Ours / DuckDB',
    ...frames.map((name) => `Ours / ${name}`),
    'Other',
  ]);
  for (const work of CASES.filter(({ name }) => filter.test(name))) {
    const { name, target, baseTarget, memoryTarget } = work;
    const tools = ['duckdb', ...frames];
    const [base, own, duckdb, ...others] = await timeInTurns(
      [() => baseTarget && ours(BASE), () => ours(work), ...tools.map((tool) => () => peer(tool, work))],
      work.rows > M ? Math.min(RUNS, 3) : RUNS,
    );
    const cells = ourCells();
    for (const tool of tools) {
      checkAgreement(
        `${name}, ${tool}`,
        cells,
        new Map(linesOf(tool).map(([row, column, value]) => [`${row},${column}`, Number(value)])),
      );
    }
    const notes = [
      baseTarget && `Ours / our base time: ${ratio(own, base, baseTarget)}`,
      memoryTarget &&
        `Peak memory / file: ${ratio(peakMemory(work), statSync(dataFile(work.form, work.rows)).size, memoryTarget)}`,
    ];
    printRow([
      name,
      ms(own),
      ms(duckdb),
      ratio(own, duckdb, target),
      ...others.map((time) => ratio(own, time)),
      notes.filter(Boolean).join('. '),
    ]);
  }
}
