// Seeded tables and specs. A table's first records are its sample, and the rest are more and messier.
import { between } from '../../../src/core/between';
import { AGGREGATES } from '../../../src/core/functions/aggregates';
import { BUCKETS } from '../../../src/core/functions/buckets';
import { SHOW_AS } from '../../../src/core/functions/show-as';

function generator(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (share) => next() < share, pick: (items) => items[below(items.length)] };
}

/** Per field, its tidy cells and its messy ones. */
const CELLS = {
  shop: ['East|West|north|東京', '|east|Ｅast| West |Other|NULL|ｶﾞｽ|ガス|north.|a_b|😀'],
  item: ['tea|cake|jam', '|tea |Tea|pie|N/A'],
  size: ['2|10|9', '|100|1.5|2.0|-3|1,200'],
  code: ['007|10|9', '|7|X9|-'],
  age: ['5～9歳|10～14歳|0～4歳', '|100歳以上|不詳'],
  month: ['Feb|Jan|April', '|Mar|12月|december|later'],
  qty: ['1|2|3|4|0', '|N/A|-|1,200|▲5|99.5|(3)|１２| 7 '],
  amount: ['0.1|0.2|12.5|-7.25|30|0.3', '|0.049|¥1,200|5%|#DIV/0!|1.5E+03|△0.3|300円|-0.6|1234.56789'],
  day: [
    '2024-01-05|2024-03-31|2024-04-01|2023-12-31|2024-12-30',
    '|2024/2/29|2021年1月3日(日)|令和6年4月2日|R7.1.5|平成元年1月8日|N/A',
  ],
  at: [
    '2024-03-10T02:30:00+09:00|2024-03-09T23:59:59Z|2024-03-10T00:00:00-05:00',
    '|2024-03-09 17:30:00.50 UTC|2024/3/11 9:05+0900|2024-01-01T13:00:00+00:00',
  ],
  period: ['2024-06|2023-12|2024-10', '|2024年2月|2025/1|-'],
  took: ['9:00:00|10:00:00|0:30:15', '|25:15|1時間5分|0:00:01.5|NA'],
  paid: ['true|false', '|TRUE|False|-'],
};
/** Some keys of each field. */
const LISTED = 'tea|north|9|2|10～14歳|2024-04-01|2024-06|10:00:00|true|East|2024|cake|007'.split('|');
const NUMBERS = ['qty', 'amount', 'amount', 'took', 'paid'];

/** Between them they call every function. */
export const FORMULAS = [
  'qty * amount',
  'round(amount / qty, 2) - abs(qty)',
  'floor(amount / 0.1) + (qty > 2)',
  "if(qty >= 2 and not item = 'tea' or amount < 0, upper(item), lower(shop))",
  "concat(left(shop, 2), '-', right(item, qty), amount + 1)",
  "coalesce(split(age, '～', 2), trim(item), 'none')",
  "days(day, '2024-01-01')",
  "contains(shop, 'EA') != paid",
  "if(item = '', took, -1)",
  "day <= '2024-03'",
  "at > '2024-03-09T18:00:00Z'",
  "if(paid, day, '2024-06-30')",
];
const VALUE_FORMULAS = [
  'sum(amount) / sum(qty)',
  'sum(qty * amount) / count()',
  'round(avg(amount), 1) + max(qty)',
  "if(median(qty) > 2, 'many', min(item))",
  'days(max(day), min(day))',
  'sum(took) / 60 - percentile(qty, 0.25)',
];
const FILTERS = [
  { field: 'qty', op: '>', value: 1 },
  { field: 'amount', op: '!=', value: 0.3 },
  { field: 'amount', op: 'notBlank' },
  { field: 'item', op: 'notBlank' },
  { field: 'day', op: 'notBlank' },
  { field: 'day', op: '<=', value: '2024-03' },
  { field: 'day', op: 'notIn', values: ['2024/01/05'] },
  { field: 'day', op: 'in', bucket: 'year', values: [2024, null] },
  { field: 'at', op: '>=', value: '2024-03-09T20:00:00Z' },
  { field: 'at', op: '<', value: '2024-03-10 01:00' },
  { field: 'period', op: '>', value: '2024-01' },
  { field: 'took', op: '>=', value: '1:00' },
  { field: 'paid', op: '=', value: true },
  { field: 'shop', op: 'notIn', values: ['East', null] },
  { field: 'shop', op: 'contains', value: 'ST' },
  { field: 'item', op: '<', value: 'tea' },
  { field: 'size', op: 'in', values: [2, 10, 1200] },
  { field: 'code', op: 'notIn', values: [7, 'X9'] },
];

function randomKey({ pick, chance, below }, extra) {
  const key = chance(0.3)
    ? { bucket: pick(Object.keys(BUCKETS)) }
    : {
        field: pick([
          ...extra,
          'shop',
          'shop',
          'item',
          'item',
          'size',
          'code',
          'age',
          'month',
          'day',
          'at',
          'period',
          'took',
          'paid',
        ]),
      };
  if (key.bucket) {
    const { needs, takesStartMonth } = BUCKETS[key.bucket];
    key.field = pick(
      { number: ['amount', 'qty'], month: ['day', 'period'], day: ['day', 'at'], time: ['at', 'took'] }[needs],
    );
    if (needs === 'number') key.size = pick([0.1, 2, 250]);
    if (takesStartMonth && chance(0.5)) key.startMonth = pick([1, 4]);
  } else if (chance(0.2)) key.merge = true;
  if (key.field === 'month' && chance(0.7)) Object.assign(key, { order: 'calendar', startMonth: pick([1, 4]) });
  else if (chance(0.35)) key.order = pick(['descending', 'appearance', 'natural', LISTED]);
  if (chance(0.2)) Object.assign(key, { [pick(['top', 'bottom'])]: 1 + below(3), other: chance(0.8) });
  return key;
}

function randomValue(random, extra, { rows, columns }) {
  const { pick, chance } = random;
  const agg = pick(Object.keys(AGGREGATES).filter((name) => name !== 'single'));
  const { kind, takesP, isFinal } = AGGREGATES[agg];
  const isShown = !isFinal && chance(0.4);
  const fields = kind === 'arithmetic' || (isShown && kind === 'choice') ? NUMBERS : [...extra, ...Object.keys(CELLS)];
  const value = chance(0.2)
    ? { formula: pick(VALUE_FORMULAS.filter((formula) => !isShown || !formula.includes("'"))) }
    : chance(0.1)
      ? { agg: 'count' }
      : { agg, field: pick(fields), ...(takesP && { p: pick([0, 0.25, 0.9]) }) };
  const axes = [...(rows.length > 0 ? ['rows'] : []), ...(columns.length > 0 ? ['columns'] : [])];
  if (isShown && axes.length > 0) Object.assign(value, { showAs: pick(Object.keys(SHOW_AS)), along: pick(axes) });
  return chance(0.2) ? { ...value, name: `名.${random.below(100)}` } : value;
}

function randomSpec(random) {
  const { pick, chance, below } = random;
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const spec = { version: 1, read: { keepFootnotes: true } };
  const extra = [];
  if (chance(0.4)) {
    spec.computed = [{ name: 'made', formula: pick(FORMULAS) }];
    extra.push(...Array(8).fill('made'));
  }
  if (chance(0.1)) spec.read.fillDown = [pick(['shop', 'qty', 'day'])];
  spec.rows = some(2, () => randomKey(random, extra));
  spec.columns = some(2, () => randomKey(random, extra));
  spec.values = [0, ...some(1, () => 0)].map(() => randomValue(random, extra, spec));
  spec.filters = chance(0.4) ? [pick(FILTERS)] : [];
  for (const option of ['totals', 'subtotals', 'columnSubtotals']) spec[option] = chance(0.4);
  if (chance(0.25)) spec.fill = pick([0, '-']);
  if (chance(0.12)) Object.assign(spec, { columns: ['item', 'size'].slice(0, 1 + below(2)) });
  if (spec.columns[0] === 'item' && chance(0.7))
    spec.columnValues = [
      ['tea', 10],
      ['absent', 2],
      [null, 9],
      ['cake', 2],
    ].map((keys) => keys.slice(0, spec.columns.length));
  if (chance(0.35))
    spec.sort = {
      value: below(spec.values.length),
      descending: chance(0.5),
      ...(spec.columns[0] === 'item' && { column: ['tea'] }),
    };
  if (chance(0.1) && !/size|code/.test(JSON.stringify(spec))) {
    spec.unpivot = chance(0.5)
      ? { fields: ['size', 'code'] }
      : { keep: Object.keys(CELLS).filter((name) => name !== 'size') };
    spec.rows.push('name');
    spec.values.push({ agg: pick(['count', 'countDistinct']), field: 'value' });
  }
  return spec;
}

/** One column key and one aggregate, which each target spreads with its own pivot. */
function simpleSpec({ pick, below }) {
  const keys = ['shop', 'item', 'size', 'code', 'age', 'paid', 'day', 'took', { field: 'size', order: 'descending' }];
  const column = pick(['shop', 'item', 'age', 'month', 'paid', { field: 'day', bucket: 'quarter' }]);
  const rows = Array.from({ length: 1 + below(2) }, () => pick(keys.filter((key) => key !== column)));
  const agg = pick(['count', 'sum', 'sum', 'avg', 'min', 'max', 'median', 'stddev']);
  return {
    version: 1,
    read: { keepFootnotes: true },
    rows,
    columns: [column],
    values: [agg === 'count' ? { agg } : { agg, field: pick(['qty', 'amount']) }],
    filters: below(3) === 0 ? [pick(FILTERS)] : [],
  };
}

/** `later` starts with the records of `sample`. A negative seed gives a simple pivot. */
export function randomCase(seed) {
  const random = generator(seed);
  const record = (messiness) =>
    Object.values(CELLS)
      .map(([tidy, messy]) => random.pick((random.chance(messiness) ? messy : tidy).split('|')))
      .map((cell) => (cell.includes(',') ? `"${cell}"` : cell))
      .join();
  const records = (count, messiness) => Array.from({ length: count }, () => `${record(messiness)}\n`).join('');
  const sample = `${Object.keys(CELLS).join()}\n${records(16, random.pick([0, 0.25]))}`;
  return { sample, later: sample + records(24, 0.35), spec: (seed < 0 ? simpleSpec : randomSpec)(random) };
}

export const SIMPLE_SEEDS = [-1, -2, -3, -4, -5, -6, -7, -8];
/** Between them, their pivots use every function. None has so many joins that Spark takes long to plan it. */
export const QUICK_SEEDS = [7, 27, 58, 67, 78, 92, 112, 121, 179, 186, 287, 291, -17, 303, 360, ...SIMPLE_SEEDS];

/** `SEEDS=-50:100` takes those from -50 to 99, and `SEEDS=100` those from 0. */
function wantedSeeds(range) {
  const [end, start = 0] = range.split(':').map(Number).reverse();
  return between(start, end);
}

export const SEEDS = process.env.SEEDS ? wantedSeeds(process.env.SEEDS) : QUICK_SEEDS;
