import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adviceOn, guessFlags } from '../../src/cli/advice';
import { parseArguments } from '../../src/cli/arguments';
import { OPTIONS, UsageError } from '../../src/cli/flags';
import { helpText } from '../../src/cli/help';
import { jobOf } from '../../src/cli/job';
import { adjusted } from '../../src/cli/overrides';
import { parseKey } from '../../src/cli/syntax';
import { AGGREGATE_NAMES, BUCKET_NAMES, KEY_ORDERS, SHOW_AS_NAMES } from '../../src/core/spec/words';

const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"(.*)"$/, '$1'));

function specOf(line, saved) {
  const args = parseArguments([...wordsOf(line), ...(saved ? ['--spec', JSON.stringify(saved)] : [])]);
  const spec = adjusted(jobOf(args).spec, args.adjustments);
  return { ...spec, version: undefined, read: Object.keys(spec.read).length > 0 ? spec.read : undefined };
}

describe('keys', () => {
  it.each([
    ['date', 'date'],
    ['date:quarter:startMonth=4', { field: 'date', bucket: 'quarter', startMonth: 4 }],
    ['age:range=2.5:desc', { field: 'age', bucket: 'range', size: 2.5, order: 'descending' }],
    ['a:b:top=3:other=false:merge', { field: 'a:b', top: 3, other: false, merge: true }],
    ['month', 'month'],
    ["at:merge:order=9:30am, '1,000',desc", { field: 'at', merge: true, order: ['9:30am', '1,000', 'desc'] }],
    ['a:top=0', 'a:top=0'],
  ])('%s', (written, key) => expect(parseKey(written)).toEqual(key));

  it('leave a field its own name', () => {
    expect(parseKey('at:hour', ['at', 'at:hour'])).toBe('at:hour');
    expect(parseKey('at:hour:top=2', ['at', 'at:hour'])).toEqual({ field: 'at:hour', top: 2 });
    expect(() => parseKey('at:hours', ['at'])).toThrow(/weekday.*not "hours"/);
  });
});

it.each([
  ['sum:a:b=c(d)', { agg: 'sum', field: 'a:b=c(d)' }],
  ['orders=count', { agg: 'count', name: 'orders' }],
  ['p99.9:ms', { agg: 'percentile', field: 'ms', p: 0.999 }],
  ['利益率 = sum(a)/sum([b:c])', { formula: 'sum(a)/sum([b:c])', name: '利益率' }],
  ['[size (kg)]=avg:w', { agg: 'avg', field: 'w', name: 'size (kg)' }],
  ["sum(if(a='x',1,0))", { formula: "sum(if(a='x',1,0))" }],
])('--value %s', (written, value) => expect(specOf(`--value "${written}"`).values).toEqual([value]));

it.each([
  ['qty>=2', { field: 'qty', op: '>=', value: '2' }],
  ['unit price <> -1.5', { field: 'unit price', op: '!=', value: '-1.5' }],
  ['price in USD > 5', { field: 'price in USD', op: '>', value: '5' }],
  ['[a=b]==x=y', { field: 'a=b', op: '=', value: 'x=y' }],
  ['kind=rock and roll', { field: 'kind', op: '=', value: 'rock and roll' }],
  ["note='a=1 or a=2'", { field: 'note', op: '=', value: 'a=1 or a=2' }],
  [
    "city NOT IN ('Paris, TX', 'it''s',,Rome)",
    { field: 'city', op: 'notIn', values: ['Paris, TX', "it's", null, 'Rome'] },
  ],
  ["income in '<10k',none", { field: 'income', op: 'in', values: ['<10k', 'none'] }],
  ['url contains ?a=1', { field: 'url', op: 'contains', value: '?a=1' }],
  ['note is not blank', { field: 'note', op: 'notBlank' }],
  ['at:weekday in Sat,Sun', { field: 'at', bucket: 'weekday', op: 'in', values: ['Sat', 'Sun'] }],
  ['at:year!=2024', { field: 'at', bucket: 'year', op: 'notIn', values: ['2024'] }],
  ['[at:hour]<9', { field: 'at:hour', op: '<', value: '9' }],
])('--where %s', (written, filter) => expect(specOf(`--where "${written}"`).filters).toEqual([filter]));

it.each([
  [
    '--value sum:a --value sum:a --show-as rank --along rows --value count',
    {
      values: [{ agg: 'sum', field: 'a' }, { agg: 'sum', field: 'a', showAs: 'rank', along: 'rows' }, { agg: 'count' }],
    },
  ],
  ['--show-as percentOfTotal', { values: [{ agg: 'count', showAs: 'percentOfTotal' }] }],
  ['--rows a:top=9 --rows b --bottom 2', { rows: [{ field: 'a', bottom: 2 }, 'b'] }],
  ['--sort asc', { sort: { descending: false } }],
  ['--sort-value 2 --sort-column 2024', { sort: { value: 1, column: ['2024'], descending: true } }],
  ['--unpivot-keep id --unpivot-name year', { unpivot: { keep: ['id'], name: 'year' } }],
  ['--compute "big = a>=1"', { computed: [{ name: 'big', formula: 'a>=1' }] }],
  ['--fill 0 --column-subtotals', { fill: 0, columnSubtotals: true }],
  ['--fill 007', { fill: '007' }],
  ['--delimiter \\001 --quotes false --table 0', { read: { delimiter: '\x01', quotes: false, table: 0 } }],
  ['--delimiter \\x1f --fill-down a --sheet 2024', { read: { delimiter: '\x1f', fillDown: ['a'], sheet: '2024' } }],
])('%s', (line, spec) => expect(specOf(line)).toEqual(spec));

it.each([
  ['--where qty', /needs a condition/],
  ['--where qty>', /needs a condition/],
  ['--where "a=1 or a=2"', /one condition/],
  ['--where "a>1 and b is blank"', /one condition/],
  ['--compute a>=1', /name and a formula/],
  ['--value percentile:ms', /p95:ms/],
  ['--show-as growth', /percentChange/],
  ['--value amount', /sum:amount/],
  ['--along rows', /needs --show-as/],
  ['--top 3', /row key/],
  ['--rows a --top 0', /whole number/],
  ['--unpivot a --unpivot-keep b', /not both/],
  ['--unpivot-name year', /need --unpivot/],
])('refuses %s', (line, message) => {
  expect(() => specOf(line)).toThrow(UsageError);
  expect(() => specOf(line)).toThrow(message);
});

describe('over a saved pivot', () => {
  const values = [{ agg: 'count' }, { agg: 'sum', field: 'a' }];

  it('--value drops only a sort by a value that is gone', () => {
    expect(specOf('--value count', { values, sort: { value: 1 } }).sort).toBeUndefined();
    expect(specOf('--value count', { values, sort: { descending: true } }).sort).toEqual({ descending: true });
    expect(specOf('--value count --value max:a', { values, sort: { value: 1 } }).sort).toEqual({ value: 1 });
  });

  it('--where and --compute add', () => {
    const saved = {
      filters: [{ field: 'a', op: 'blank' }],
      computed: [
        { name: 'x', formula: '1' },
        { name: 'y', formula: 'x' },
      ],
    };
    expect(specOf('--where b=1 --compute z=y --compute x=2', saved)).toEqual({
      filters: [...saved.filters, { field: 'b', op: '=', value: '1' }],
      computed: [{ name: 'x', formula: '2' }, saved.computed[1], { name: 'z', formula: 'y' }],
    });
  });
});

describe('advice', () => {
  const spec = { rows: ['shop name', 'city'], columns: [{ field: 'at', bucket: 'day' }] };

  it.each([
    [{ action: 'swap' }, '--rows at:day --columns "shop name" --columns city'],
    [{ action: 'top', field: 'at', count: 20 }, '--columns at:day:top=20'],
    [{ action: 'mergeKeys', field: 'city' }, '--rows "shop name" --rows city:merge'],
    [{ action: 'exclude', field: 'city', values: ['All, net', null] }, `--where "city not in 'All, net',''"`],
    [{ action: 'read', read: { delimiter: '\t', quotes: false, table: undefined } }, '--delimiter tab --quotes false'],
    [{ action: 'read', read: { keepTotals: true, types: { $id: 'text' } } }, "--keep-totals --type '$id:text'"],
    [{ action: 'read', read: { path: undefined } }, 'no --path'],
  ])('%j', (fix, flags) => expect(adviceOn([{ label: 'Do it', ...fix }], spec)).toBe(` Do it: ${flags}`));

  it('is left out where no flag helps', () => {
    expect(adviceOn([{ label: 'Remove it', action: 'removeField', field: 'x' }], spec)).toBe('');
  });

  it('gives flags that ask for the guess again', () => {
    const guess = {
      unpivot: { fields: ['2023', '2024'], name: 'year' },
      filters: [{ field: 'cost in yen', op: 'notIn', values: ['<5', "it's", null] }],
      rows: [
        { field: 'month', order: 'calendar', startMonth: 4 },
        { field: 'shop', top: 20 },
        { field: 'age', order: ['<18', "May '21", '1,000:2', '(x)'], merge: true },
      ],
      columns: ['year'],
      values: [{ agg: 'count' }, { agg: 'avg', field: 'value' }],
      sort: { descending: true },
    };
    expect(specOf(guessFlags(guess))).toEqual(guess);
  });
});

it('names every flag and choice in the help, and every flag in the manual', () => {
  const flags = Object.keys(OPTIONS).map((name) => `--${name}`);
  const words = helpText().split(/[^\w-]+/);
  const aggregates = AGGREGATE_NAMES.filter((name) => name !== 'percentile');
  expect(words).toEqual(
    expect.arrayContaining([...flags, ...aggregates, ...BUCKET_NAMES, ...KEY_ORDERS, ...SHOW_AS_NAMES]),
  );
  const manual = readFileSync('docs/command-line.md', 'utf8') + readFileSync('docs/spark.md', 'utf8');
  expect(manual.split(/[^\w-]+/)).toEqual(expect.arrayContaining(flags));
});
