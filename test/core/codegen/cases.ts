// Files and specs that every kind of generated code, and the Spark source, must pivot as we do.
import iconv from 'iconv-lite';

const lines = (...rows) => `${rows.join('\n')}\n`;
const csv = (...rows) => lines(...rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()));
const of = (field, ...aggs) => aggs.map((agg) => ({ agg, field }));

const SCORES = { 国語: [85, 45, 95, 30, 55, 50], 数学: [100, 70, 65, 45, 15, 35], 英語: [65, 55, 75, 75, 80, 40] };
export const EXAM = lines(
  'taker_no,subject,score',
  ...Object.entries(SCORES).flatMap(([subject, scores]) => scores.map((score, i) => `${i + 1},${subject},${score}`)),
);
export const EXAM_SPEC = { rows: ['taker_no'], columns: ['subject'], values: of('score', 'max') };

export const SALES = lines(
  'region,store,product,date,qty,amount,note',
  'East,10,tea,2024-01-05,1,0.1,Fresh',
  'East,10,tea,2024-03-31,2,0.2,late',
  'East,9,tea,2024-04-01,3,12.50,',
  'East,9,cake,2024-12-30,4,,refresh',
  'East,,cake,2023-01-01,5,-7.25,Fresh',
  'West,9,,2024-04-15,6,30,odd',
  'West,100,tea,,7,0.3,late',
  'West,100,tea,2025-02-28,1,19.99,ok',
  ',10,cake,2024-01-05,2,5,ok',
  'North,7,jam,2024-07-01,,3.5,',
);
const sales = (spec) => ({
  content: SALES,
  spec: { rows: ['region'], columns: ['product'], values: of('amount', 'sum'), ...spec },
});
const filtered = (...filters) =>
  sales({
    filters: filters.map(([field, op, value]) => ({ field, op, [Array.isArray(value) ? 'values' : 'value']: value })),
  });
const plain = { rows: ['g'], columns: ['k'], values: of('v', 'sum') };

const AWKWARD = [
  "it's",
  'say "hi"',
  'back`tick',
  'back\\slash\\',
  'a.b',
  'two\nlines',
  '${env:HOME}',
  '-- /*',
  '%s {0} ?',
  '😀',
  'Ａ',
  'a',
  'A',
];
const NAMES = ['r"o\'w.`1`', 'c\\o\nl ${x}', 'v*a.l'];
const RECORDS = [
  { id: 1, who: { name: 'Ann' }, k: 'x', ok: true, v: 1.5 },
  { id: 2, who: { name: '' }, k: 'y', ok: false, v: 2 },
  { id: 10, who: { name: 'Bo' }, k: null, ok: true },
  { id: 10, k: 'x', ok: false, v: '4' },
];
const nested = { rows: ['who.name', 'id'], columns: ['k', 'ok'], values: of('v', 'sum') };
const WIDE = lines('shop,jan,feb,mar', 'b,1,2.5,', 'a,4,,6', 'b,7,8,9');
const MONTHS = { fields: ['jan', 'feb', 'mar'], name: 'month', value: 'amount' };

/** `local` marks those that only a local file can do, or whose reading a cluster isn't told. */
export const CASES = Object.entries({
  'the exam example': { content: EXAM, spec: EXAM_SPEC },
  'blank keys and exact sums': sales({}),
  'arithmetic aggregates': sales({ values: of('amount', 'avg', 'min', 'median', 'stddev') }),
  counts: sales({ values: [{ agg: 'count' }, ...of('amount', 'count'), ...of('note', 'countDistinct', 'max')] }),
  'a record count alone': sales({ values: undefined }),
  'aggregates in file order': {
    ...sales({ values: [...of('amount', 'first', 'last', 'list'), ...of('note', 'last', 'list')], totals: true }),
    local: true,
  },
  'single with totals': { content: EXAM, spec: { ...EXAM_SPEC, values: of('score', 'single'), totals: true } },
  'two keys each way, with subtotals': sales({
    rows: ['region', 'store'],
    columns: ['product', 'note'],
    totals: true,
    subtotals: true,
  }),
  'totals from records': sales({ values: [...of('qty', 'median', 'countDistinct', 'avg')], totals: true }),
  'no column key': sales({
    rows: ['store', 'region'],
    columns: [],
    values: [...of('qty', 'sum'), { agg: 'count' }],
    subtotals: true,
  }),
  'no row key': sales({ rows: [], totals: true }),
  'no keys': sales({ rows: [], columns: [], values: undefined }),
  'one field as row, column and value': sales({
    rows: ['qty'],
    columns: ['qty'],
    values: of('qty', 'sum'),
    totals: true,
  }),
  'listed columns': sales({ columnValues: ['tea', 'absent', null] }),
  'listed columns with totals': sales({
    columnValues: ['cake', null],
    values: [{ agg: 'count' }, ...of('qty', 'sum')],
    totals: true,
  }),
  'listed pairs': sales({
    columns: ['product', 'store'],
    columnValues: [
      ['tea', 100],
      ['cake', null],
    ],
  }),
  shares: sales({
    values: ['percentOfRow', 'percentOfColumn', 'percentOfTotal'].map((showAs) => ({
      agg: 'sum',
      field: 'qty',
      showAs,
    })),
  }),
  'shares of listed columns, with subtotals': sales({
    rows: ['region', 'store'],
    columnValues: ['tea', 'cake'],
    values: ['percentOfRow', 'percentOfColumn'].map((showAs) => ({ agg: 'count', showAs })),
    totals: true,
    subtotals: true,
  }),
  'a zero fill': sales({ fill: 0 }),
  'a text fill': sales({ fill: "it's ?", values: [...of('qty', 'sum'), ...of('note', 'min')] }),
  'sorted by a column': sales({ sort: { column: ['tea'], descending: true }, totals: true }),
  'sorted by the total': sales({ rows: ['region', 'store'], sort: {} }),
  'sorted with no column key': sales({ columns: [], sort: { descending: true } }),
  'descending keys': sales({
    rows: [{ field: 'store', order: 'descending' }],
    columns: [{ field: 'product', order: 'descending' }],
  }),
  'keys in order of appearance': { ...sales({ rows: [{ field: 'region', order: 'appearance' }] }), local: true },
  'fiscal quarters by ISO week': sales({
    rows: [{ field: 'date', bucket: 'week' }],
    columns: [{ field: 'date', bucket: 'quarter', startMonth: 4 }],
  }),
  'months by year': sales({
    rows: [{ field: 'date', bucket: 'month' }],
    columns: [{ field: 'date', bucket: 'year' }],
    values: of('date', 'max'),
  }),
  ranges: sales({
    rows: [{ field: 'amount', bucket: 'range', size: 0.1 }],
    columns: [{ field: 'qty', bucket: 'range', size: 5 }],
  }),
  'number and date filters': filtered(['qty', '!=', 2], ['amount', '>', -7.25], ['date', '<=', '2024-04-15']),
  'list filters': filtered(['region', 'notIn', ['North']], ['product', 'in', ['tea', null]], ['store', 'notIn', [100]]),
  'text filters': filtered(['note', 'contains', 'FRESH'], ['region', '<', 'West'], ['amount', 'notBlank']),
  'a blank filter': filtered(['note', 'blank']),
  'unpivot, then pivot': {
    content: WIDE,
    spec: {
      unpivot: MONTHS,
      rows: [{ field: 'month', order: 'calendar' }],
      columns: ['shop'],
      values: of('amount', 'sum'),
    },
  },
  'unpivot alone': { content: WIDE, spec: { unpivot: MONTHS, filters: [{ field: 'shop', op: '=', value: 'b' }] } },
  'awkward names and values': {
    content: csv(NAMES, ...AWKWARD.map((text, i) => [text, AWKWARD.at(-i), String(i)])),
    spec: {
      rows: [NAMES[0]],
      columns: [NAMES[1]],
      values: of(NAMES[2], 'sum'),
      filters: [{ field: NAMES[0], op: 'in', values: AWKWARD.slice(1) }],
      fill: 0,
    },
  },
  'keys that read like labels': {
    content: lines('g,k,j,v', 'Total,Total,a,1', ',null,a,2', 'g,,a,4', 'g,g,a,8', 'x,a_b,c,16', 'x,a,b_c,32'),
    spec: { ...plain, columns: ['k', 'j'], totals: true, read: { keepTotals: true } },
    local: true,
  },
  'a column named like the row key': {
    content: lines('g,k,v', '10,g,1', '9,G,2', '007,g,3', '7,sum_v,4'),
    spec: plain,
  },
  'fields named like the columns that the code adds': {
    content: lines('pivot_row,self,heading,line', '1,p,x,1', '1,q,y,2', '2,p,x,8'),
    spec: {
      rows: ['pivot_row', 'self'],
      columns: ['heading'],
      values: of('line', 'last'),
      totals: true,
      sort: { descending: true },
    },
  },
  'the largest of padded codes, and its share': {
    content: lines('g,k,v', 'a,x,007', 'a,x,10', 'a,x,9', 'b,x,020'),
    spec: { ...plain, values: [...of('v', 'max'), { agg: 'max', field: 'v', showAs: 'percentOfTotal' }] },
  },
  'single with a text cell, sorted, with totals and a fill': {
    content: lines('g,k,v', 'a,x,10', 'b,x,9', 'c,x,soon', 'd,y,1'),
    spec: { ...plain, values: of('v', 'single'), totals: true, fill: 0, sort: { column: ['x'] } },
  },
  'a sort that names too few keys': sales({
    columns: ['product', 'note'],
    sort: { column: ['tea'], descending: true },
  }),
  'a missing mark and a date as operands': {
    content: lines('g,k,v', '2024-01-05,x,1', '2024-01-05,x,N/A', '2024-01-06,x,2'),
    spec: {
      ...plain,
      values: undefined,
      filters: [
        { field: 'v', op: '!=', value: 'N/A' },
        { field: 'g', op: 'in', values: ['2024/01/05'] },
      ],
    },
  },
  'times with zones': {
    content: lines('g,k,v', '2024-03-10T02:30:00+09:00,x,1', '2024-03-10T00:00:00Z,x,2', '2024-03-09T23:59:59.5Z,x,4'),
    spec: { ...plain, filters: [{ field: 'g', op: '>=', value: '2024-03-10 00:00' }] },
  },
  'day-first times': {
    content: lines('g,k,v', '10/3/2024 2:30,5 Jan 2024,1', '25/12/2023 14:00,15 Feb 2024,2'),
    spec: plain,
  },
  'money, percentages and missing marks': {
    content: lines('g,k,v,p', 'a,x,"$1,200.50",5%', 'a,x,(30),12.5%', 'b,x,N/A,1%', 'b,y,soon,-', 'b,y,1e3,0%'),
    spec: { ...plain, values: [...of('v', 'sum', 'count'), ...of('p', 'sum')] },
    local: true,
  },
  'semicolons and decimal commas': {
    content: lines('g;k;v', '1,5;x;1.234,5', '10;x;0,25', '2;y;3'),
    spec: plain,
    local: true,
  },
  'padded, decomposed and similar keys': {
    content: lines('g,k,v', ' a ,x, 1', 'a,X,2', 'e\u0301,x,4', 'é,y,8', '\u3000a,y,16', ' ,y,32'),
    spec: { ...plain, columns: [{ field: 'k', merge: true }] },
    local: true,
  },
  'a title above a ragged table': {
    content: 'Sales, "all"\r\n\r\ng,k,v,v\r\na,x,1,2\r\nb,y,3\r\n\r\nb,x,5,6,\r\n',
    spec: { ...plain, values: of('v_2', 'sum'), read: { headerLine: 3 } },
    local: true,
  },
  'a total whose label stands beyond the header': {
    content: lines('g,k,v', ',,7,Grand total', 'a,x,1', 'b,x,2', 'b,y,4'),
    spec: plain,
    local: true,
  },
  'a repeated header after a byte-order mark': {
    content: lines('\ufeff"g","k","v"', 'a,x,1', 'b,x,4', '\ufeff"g","k","v"', 'b,y,2'),
    spec: plain,
    local: true,
  },
  'no header': {
    content: lines('a\tx\t1', 'a\ty\t2', 'b\tx\t3'),
    file: 'a [1].tsv',
    spec: { rows: ['column_1'], columns: ['column_2'] },
    local: true,
  },
  'backslash escapes': { content: lines('g,k,v', '"say \\"hi\\", ok",x,1', 'b,y,2'), spec: plain, local: true },
  'a byte-order mark': { content: `\ufeff${EXAM}`, spec: EXAM_SPEC },
  'UTF-16': { content: iconv.encode(`\ufeff${EXAM}`, 'utf-16le'), spec: EXAM_SPEC, local: true },
  Shift_JIS: {
    content: iconv.encode(`${EXAM}7,髙①,1\n`, 'shift_jis'),
    spec: EXAM_SPEC,
    local: true,
    differsIn: ['duckdb'],
  },
  '19-digit integers': {
    content: lines(
      'g,k,v',
      '1152921504606846977,x,9223372036854775807',
      '1152921504606846976,x,1',
      '1152921504606846977,x,2',
    ),
    spec: plain,
  },
  'a JSON array': { content: JSON.stringify(RECORDS, null, 1), file: 'data.json', spec: nested },
  'JSON Lines': {
    content: lines(...RECORDS.map((record) => JSON.stringify(record))),
    file: 'data.jsonl',
    spec: nested,
  },
  'JSON in a wrapper': {
    content: JSON.stringify({ count: 4, data: { items: RECORDS } }),
    file: 'data.json',
    spec: nested,
    local: true,
  },
  'JSON numbers as keys': {
    content: '[{"g": 1.10, "k": 1.0, "v": 1}, {"g": 2.5, "k": 2, "v": 0.25}]',
    file: 'data.json',
    spec: plain,
    local: true,
    differsIn: ['duckdb', 'spark-sql', 'pyspark'],
  },
  'three top keys': sales({
    rows: [
      { field: 'region', top: 2 },
      { field: 'store', top: 1 },
    ],
    columns: [{ field: 'product', top: 2 }],
  }),
  '2,000 columns': {
    content: lines('g,k,v', ...Array.from({ length: 4000 }, (_, i) => `r${i % 3},${i % 2000},${i}`)),
    spec: plain,
  },
}).map(([name, { spec, ...rest }]) => ({
  name,
  file: 'data.csv',
  differsIn: [],
  ...rest,
  spec: { version: 1, ...spec },
}));
