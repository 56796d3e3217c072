// The benchmark's files. They are made up, the same bytes every time, and kept in the temporary folder.
import iconv from 'iconv-lite';
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const FOLDER = join(tmpdir(), 'pivot-this-file-bench');
mkdirSync(FOLDER, { recursive: true });

const FIELDS = ['order_id', 'date', 'region', 'store', 'product', 'qty', 'amount', 'note'];
const NUMBERS = new Set(['order_id', 'qty', 'amount']);
const REGIONS = ['北海道', '東北', '関東', '中部', '近畿', '中国', '四国', '九州'];
const EXTRA_FIELDS = Array.from({ length: 200 - FIELDS.length }, (_, i) => `extra_${i}`);

const pad = (number, width) => String(number).padStart(width, '0');

function* orders(count) {
  let seed = 1;
  const below = (n) => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8) % n;
  for (let id = 1; id <= count; id++) {
    const date = `2025-${pad(below(12) + 1, 2)}-${pad(below(28) + 1, 2)}`;
    const [region, store, product] = [REGIONS[below(8)], `S${pad(below(1000), 4)}`, `P${below(50)}`];
    yield [
      id,
      date,
      region,
      store,
      product,
      below(20) + 1,
      (below(1e6) / 100).toFixed(2),
      below(20) ? '' : 'gift, wrapped',
    ];
  }
}

const plain = (cells) => `${cells.map((cell) => (String(cell).includes(',') ? `"${cell}"` : cell)).join()}\n`;
const quoted = (cells) => `"${cells.join('","')}"\n`;
const json = (cells) =>
  `{${cells.map((cell, i) => `"${FIELDS[i]}":${NUMBERS.has(FIELDS[i]) ? cell : JSON.stringify(cell || null)}`).join()}}`;

const timestampOf = (id) => new Date(Date.UTC(2025, 0) + id * 31_000).toISOString().slice(0, 19).replace('T', ' ');

const FORMS = {
  'base.csv': { head: plain(FIELDS), line: plain },
  'quoted.csv': { head: quoted(FIELDS), line: quoted },
  'cp932.csv': { head: plain(FIELDS), line: plain, encoding: 'cp932' },
  'lines.jsonl': { head: '', line: (cells) => `${json(cells)}\n` },
  'array.json': { head: '[', line: (cells) => `${cells[0] > 1 ? ',' : ''}\n${json(cells)}`, tail: '\n]\n' },
  'wide.csv': {
    head: plain([...FIELDS, ...EXTRA_FIELDS]),
    line: (cells) => plain([...cells, ...EXTRA_FIELDS.map((_, i) => (cells[0] * (i + 3)) % 997)]),
  },
  // As pandas and Spark write the results of arithmetic: 915.4530000000001.
  'long-numbers.csv': { head: plain(FIELDS), line: (cells) => plain(cells.with(6, cells[6] * 1.1)) },
  // As Excel saves a currency format: "$3,072.85".
  'formatted.csv': {
    head: plain(FIELDS),
    line: (cells) => plain(cells.with(6, `$${cells[6].replace(/\B(?=\d{3}\.)/, ',')}`)),
  },
  'timestamps.csv': { head: plain(FIELDS), line: (cells) => plain(cells.with(1, timestampOf(cells[0]))) },
  'customers.csv': {
    head: plain([...FIELDS, 'customer']),
    line: (cells) => plain([...cells, `C${pad((cells[0] * 7919) % 500_000, 6)}`]),
  },
};

export function dataFile(form, rows) {
  const path = join(FOLDER, `${rows}-${form}`);
  if (existsSync(path)) return path;
  const { head, line, tail = '', encoding = 'utf8' } = FORMS[form];
  const file = openSync(`${path}.part`, 'w');
  let text = head;
  for (const cells of orders(rows)) {
    text += line(cells);
    if (text.length < 1e6) continue;
    writeSync(file, iconv.encode(text, encoding));
    text = '';
  }
  writeSync(file, iconv.encode(text + tail, encoding));
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}
