// Code is written for `sample`, and run on `later`. It gives our table there, or stops with the error in `stops`.
const lines = (...rows) => `${rows.join('\n')}\n`;
const plain = { rows: ['g'], columns: ['k'], values: [{ agg: 'sum', field: 'v' }] };
const noColumns = { ...plain, columns: [] };
const byKey = (key) => ({ ...noColumns, rows: [{ field: 'g', ...key }] });
const grows = (sample, added, spec, more = {}) => ({
  sample: lines(...sample),
  later: lines(...sample, ...added),
  spec,
  ...more,
});
const keys = (first, added, key = {}, read = {}) =>
  grows(
    ['g,v', ...first.map((text, i) => `${text},${2 ** i}`)],
    added.map((text) => `${text},0.5`),
    { ...byKey(key), read },
  );
const values = (first, added, more = {}, read = {}) =>
  grows(
    ['g,v', ...first.map((text, i) => `g${i},${text}`)],
    added.map((text, i) => `h${i},${text}`),
    { ...noColumns, read },
    more,
  );
const CLEAN = ['g,k,v', 'a,x,1', 'a,y,2', 'b,x,4'];
const NEW_COLUMN = { 'spark-sql': 'The code lists no column for' };
const TITLED = ['Sales in 2024', '', 'g,k,v', 'a,x,1', 'b,y,2', 'c,y,5'];
const WIDE = { unpivot: { keep: ['g'] }, rows: ['name'], values: [{ agg: 'sum', field: 'value' }] };

export const LATER = Object.entries({
  'a new column key, a blank one, and one in another case': grows(
    CLEAN,
    ['a,z,8', 'b,,16', 'b,X,32'],
    { ...plain, totals: true },
    { stopsIn: NEW_COLUMN },
  ),
  'a new column key in the plainest pivot': grows(CLEAN, ['a,w,8', 'b,,16'], plain, { stopsIn: NEW_COLUMN }),
  'column keys that differ in case, in the plainest pivot': grows(CLEAN, ['a,X,8', 'b,Y,16', 'b,xx,1'], plain, {
    stopsIn: NEW_COLUMN,
  }),
  'a column key that reads like the blank one': grows(CLEAN, ['b,null,8', 'b,,1'], plain, {
    stops: /Another column has this name|Two columns have one name|lists no column|cannot insert/,
  }),
  'a column key that reads like a row field': grows(CLEAN, ['b,g,8'], plain, {
    stops: /Another column has this name|Two columns have one name|lists no column|cannot insert g|`g` is ambiguous/,
  }),
  'a byte-order mark inside JSON Lines': {
    file: 'data.jsonl',
    sample: lines('{"g":"a","v":1}', '{"g":"b","v":2}'),
    later: lines('{"g":"a","v":1}', '\ufeff{"g":"b","v":2}', '{"g":"b","v":4}'),
    spec: noColumns,
    stopsIn: { pandas: 'Unexpected UTF-8 BOM', duckdb: 'Malformed JSON' },
  },
  'top columns in another order': grows(
    CLEAN,
    ['b,y,8'],
    { ...plain, columns: [{ field: 'k', top: 2 }] },
    { stopsIn: { 'spark-sql': 'The order of the columns has changed' } },
  ),
  'a column key that reads like the total': grows(
    CLEAN,
    ['b,null,8', 'b,,1'],
    { ...plain, totals: true },
    { stops: /Another column has this name|lists no column/ },
  ),
  'the first messy numbers': values(
    ['1', '2'],
    ['"1,200"', 'N/A', '▲50', '99.5', '0.049', '915.4530000000001', '１２', '(3)', '-$5', '12.5%', '1e3', ' 7 ', '-'],
  ),
  'more refunds than were ever listed': values(['-', ...Array.from({ length: 30 }, (_, i) => `▲${i + 1}00`)], ['▲7']),
  'rare currencies and separators': values(["1'200 CHF", '"USD 1,23,456"', '5-', '"$ (1,200.50)"'], ['kr 7', '1 000']),
  'decimal commas': grows(['g;v', 'a;1.234,5', 'b;0,25'], ['c;1 000,125 €', 'd;-'], noColumns),
  'a rare spelling of a number': values(['1', '2'], ['5-'], { stops: /Not a number: 5-/ }),
  'rare marks and signs, as before': values(['5-', '***', '1'], ['$-5', '#REF!', '.5']),
  'new text among numbers': values(['1', '2', 'soon'], ['later'], { stops: /Not a number: later/ }),
  'a number that is too long': values(['1', '2'], ['1'.repeat(24)], {
    stopsIn: { duckdb: 'Not a number', 'spark-sql': 'Not a number', pyspark: /Not a number|cannot be represented/ },
    skip: ['pandas'],
  }),
  'durations in all forms': values(
    ['1:30', '25:15:10.5', '"1 day, 2:00:00"', 'PT1H5S', '9:30 PM'],
    ['1時間5分', '-0:30', '午後3:30', '-'],
  ),
  'booleans in other words': values(['yes', 'no'], ['はい', 'T', '0'], {}, { types: { v: 'boolean' } }),
  'spaces around a key': keys(['tea', 'jam'], ['tea ', '\u3000jam']),
  'quoted keys keep their spaces': keys(['"tea"', '"jam"'], ['"tea "']),
  'a decomposed key': {
    ...keys(['tea', 'café'], ['cafe\u0301']),
    stopsIn: { pyspark: 'is not in NFC', 'spark-sql': 'is not in NFC' },
  },
  'new spellings under merge': keys(['Tea', 'ｶﾞｽ', 'jam'], ['ＴＥＡ', 'ガス', 'JAM.', 'j\u200bam'], { merge: true }),
  'March after February': keys(['February', 'January'], ['March', 'dec', '11月'], { order: 'calendar' }),
  quarters: keys(['Q1 2022', 'Q4 2021'], ['4Q99', '1Q00', "Q2'22", 'Q1 2031', 'W10/2024', 'W9/2024', 'TBD'], {
    order: 'calendar',
  }),
  'a listed order': keys(['High', 'Low', '10'], ['', "it's", 'Medium', '9', 'A'], {
    order: ['Low', "it's", 'Medium', 'High'],
  }),
  weekdays: keys(['水', 'Mon'], ['Sunday', '火曜日', 'holiday'], { order: 'calendar' }),
  'text among numeric keys': keys(['10', '9'], ['X9']),
  'formatted numeric keys': keys(['10', '9'], ['"1,200"', '▲3']),
  'Reiwa after ISO dates': keys(['2024-01-05'], ['令和6年2月1日', 'R7.1.5', '平成元年1月8日(日)', '2024/2/29 9:30'], {
    bucket: 'month',
  }),
  'month names': keys(['5 Jan 2024', '"Tue, 05-Mar-24"', '"January 6th, 2024"'], ['7 December 1999'], {
    bucket: 'day',
  }),
  'American times': keys(['1/31/2024 9:30 PM', '2/1/2024 12:05:09 AM'], ['12/1/24 12:00 PM']),
  'times of logs': keys(
    ['10/Oct/2000:13:55:36 -0700', 'Tue Mar 5 09:00:00 JST 2024', '2024年1月5日 9時5分'],
    ['2024-01-05T00:00:00.250+00:00'],
  ),
  'year-months': keys(
    ['June 2024', '2024 JAN', '12/2023', 'Mar-24', 'Sep 2024', 'May 2024'],
    ['令和6年2月', '2024-10'],
  ),
  ...Object.fromEntries(
    [
      ['20240105', '20231231'],
      ['2024010509', '2024010524'],
      ['45296.75', '45000'],
      ['1704067200.5', '1710037800'],
      ['1704067200123', '1710037800000'],
      ['202401', '202312'],
    ].map(([first, added]) => [
      `numbers such as ${first} for dates`,
      keys([first], [added], {}, { types: { g: 'date' } }),
    ]),
  ),
  'a day that does not exist': {
    ...keys(['2024-01-05'], ['2024-02-30'], { bucket: 'month' }),
    stops: /Not a date: 2024-02-30|out of range|must be in range|2024-2-30|2024-02-30/,
  },
  'a time where there were days': { ...keys(['2024-01-05'], ['2024-01-05 09:30']), stops: /for dates without times/ },
  'a first totals row': grows(CLEAN, ['合計,,7'], noColumns, { stops: /This row may be a total.*: 合計/ }),
  'rows of blank cells': grows(CLEAN, [',,', 'c,x,1'], { rows: ['g'] }),
  'totals rows and notes, as before': {
    sample: lines(...CLEAN, 'Total,,7', 'Source: our own survey of 2024.'),
    later: lines(...CLEAN, 'c,x,1', 'Total,,8', 'Source: our own survey of 2025.'),
    spec: plain,
  },
  'repeated headers': grows([...CLEAN, 'g,k,v', 'c,x,1'], ['g,k,v', 'd,x,1'], plain),
  'more rows below a title': grows(TITLED, ['d,x,8'], plain),
  'other fields below a title': {
    sample: lines(...TITLED),
    later: lines('Sales in 2025', '', 'k,g,v', 'x,a,1'),
    spec: plain,
    stops: /The header has changed or moved/,
  },
  'a table that outgrows its place': {
    sample: lines(...CLEAN, '', 'Staff', 'name,age', 'Ann,30', 'Bo,40'),
    later: lines(...CLEAN, 'c,x,1', '', 'Staff', 'name,age', 'Ann,30', 'Bo,40'),
    spec: plain,
    stops: /The table no longer ends/,
  },
  'a new field to unpivot': {
    sample: lines('g,jan,feb', 'a,1,2'),
    later: lines('g,jan,feb,mar', 'a,1,2,4'),
    spec: WIDE,
    stopsIn: { 'spark-sql': 'other fields than the code lists' },
  },
  'unpivoted fields with different decimal marks': grows(
    ['g;jan;feb', 'a;1,5;1.234', 'b;2,25;0.5'],
    ['c;3,5;1.5'],
    WIDE,
  ),
  'a second record under single': grows(
    CLEAN,
    ['a,x,0'],
    { ...plain, values: [{ agg: 'single', field: 'v' }] },
    { stops: /Several records in one cell/ },
  ),
}).map(([name, { spec, ...rest }]) => ({ name, ...rest, spec: { version: 1, ...spec } }));
