// Parquet, xlsx, folders and gzip from file to result, each tool as a process of its own.
// Needs a Python, named by BENCH_PYTHON, with pyarrow, duckdb, polars, pandas and openpyxl.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { dataFile, FOLDER } from './data.mjs';
import { checkAgreement, ms, printHead, printRow, ratio, RUNS, timeInTurns } from './measure.mjs';

const M = 1_000_000;
const PARTS = 100;
// Extra certificates slow every Node start by the same amount, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const python = (...args) => execFileSync(process.env.BENCH_PYTHON ?? 'python3', ['bench/peers/formats.py', ...args]);

const WRITERS = {
  parquet: (csv, path) => python('write', csv, path),
  xlsx: (csv, path) => python('write', csv, path),
  'csv.gz'(csv, path) {
    writeFileSync(`${path}.part`, gzipSync(readFileSync(csv)));
    renameSync(`${path}.part`, path);
  },
  parts(csv, path) {
    const [header, ...lines] = readFileSync(csv, 'utf8').split(/^/m);
    const size = lines.length / PARTS;
    mkdirSync(`${path}.part`, { recursive: true });
    for (let part = 0; part < PARTS; part++) {
      writeFileSync(`${path}.part/part-${part}.csv`, header + lines.slice(part * size, (part + 1) * size).join(''));
    }
    renameSync(`${path}.part`, path);
  },
};

/** The records of the base file in another form. */
function fileOf(form, rows) {
  const path = join(FOLDER, `${rows}-base.${form}`);
  if (form === 'csv') return dataFile('base.csv', rows);
  if (!existsSync(path)) WRITERS[form](dataFile('base.csv', rows), path);
  return path;
}

/** A tool is a run, and the cells that it gave. */
function ours(file) {
  const flags = '--rows store --columns product --value sum:amount --format csv'.split(' ');
  let output;
  return {
    run: () => (output = execFileSync(process.execPath, ['dist/cli.js', file, ...flags], { env })),
    cells() {
      const [header, ...rows] = parse(output);
      return rows.flatMap((row) => row.flatMap((cell, i) => (i > 0 && cell ? [[row[0], header[i], cell]] : [])));
    },
  };
}

const peer = (tool) => (file) => {
  const out = join(FOLDER, `formats-${tool}.out.csv`);
  return { run: () => python(tool, file, out), cells: () => parse(readFileSync(out)) };
};
const oursOnCsv = (_, rows) => ours(fileOf('csv', rows));

const CASES = [
  {
    name: 'Parquet, 1M rows',
    form: 'parquet',
    rows: M,
    larger: 10 * M,
    peers: { DuckDB: peer('duckdb'), Polars: peer('polars') },
  },
  // pandas takes so long that more runs would tell nothing new.
  { name: 'xlsx, 200,000 rows', form: 'xlsx', rows: 200_000, runs: 1, peers: { pandas: peer('pandas') } },
  { name: 'CSV in 100 parts, 1M rows', form: 'parts', rows: M, peers: { 'one file': oursOnCsv } },
  { name: 'CSV in 100 parts, 10M rows', form: 'parts', rows: 10 * M, runs: 3, peers: { 'one file': oursOnCsv } },
  { name: 'CSV in gzip, 1M rows', form: 'csv.gz', rows: M, peers: { unpacked: oursOnCsv } },
];

const asMap = (cells) => new Map(cells.map(([row, column, value]) => [`${row},${column}`, Number(value)]));

export async function formats(filter) {
  printHead('Other formats, whole process', ['Work', 'Ours', 'Peers', 'Ours / the faster peer', 'Ten times the rows']);
  for (const { name, form, rows, larger, runs = RUNS, peers } of CASES.filter(({ name }) => filter.test(name))) {
    const file = fileOf(form, rows);
    const tools = [ours(file), ...Object.values(peers).map((make) => make(file, rows))];
    const [own, ...others] = await timeInTurns(
      tools.map(({ run }) => run),
      runs,
    );
    for (const other of tools.slice(1)) checkAgreement(name, asMap(tools[0].cells()), asMap(other.cells()));

    const most = larger ?? rows;
    const [large, small] = await timeInTurns(
      [most, most / 10].map((count) => ours(fileOf(form, count)).run),
      Math.min(RUNS, 3),
    );
    printRow([
      name,
      ms(own),
      Object.keys(peers)
        .map((label, i) => `${label} ${ms(others[i])}`)
        .join(', '),
      ratio(own, Math.min(...others)),
      `${ratio(large, small)}, up to ${most.toLocaleString('en-US')}`,
    ]);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await formats(new RegExp(process.argv[2] ?? '', 'i'));
