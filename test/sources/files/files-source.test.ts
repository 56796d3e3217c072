import { describe, expect, it } from 'vitest';
import { noProgress } from '../../../src/core/progress';
import { FilesSource } from '../../../src/sources/files/files-source';
import { rowsOf } from '../../helpers';

const SALES = 'g,h,k,v\na,p,x,1\nb,p,y,2\n\na,"q\nq",y,3\na,p,x,4\n';
const SPEC = { version: 1, rows: ['g', 'h'], columns: ['k'], values: [{ agg: 'sum', field: 'v' }] };
const TOTALS = { ...SPEC, totals: true, subtotals: true };

const partsOf = (text, name = 'data.csv') => [{ path: name, name, bytes: () => new TextEncoder().encode(text) }];

function sourceOf(text, name = 'data.csv') {
  const parts = partsOf(text, name);
  return new FilesSource(() => ({ parts }), noProgress);
}

async function linesBehind(spec, row, column, text = SALES) {
  const { records } = await (await sourceOf(text).pivot(spec)).recordsOf({ row, column }, 0, 100);
  return records.map(({ line }) => line);
}

describe('the records behind a cell', () => {
  it.each([
    ['a cell', 0, 0, [2, 7]],
    ['an empty cell', 0, 1, []],
    ['a subtotal', 2, 1, [5]],
    ['the total of a subtotal', 2, 2, [2, 5, 7]],
    ['a column total', 5, 1, [3, 5]],
    ['the grand total', 5, 2, [2, 3, 5, 7]],
  ])('%s', async (_, row, column, lines) => expect(await linesBehind(TOTALS, row, column)).toEqual(lines));

  it('follow filters, listed columns and sorting', async () => {
    expect(await linesBehind({ ...SPEC, filters: [{ field: 'v', op: '>', value: 1 }] }, 0, 0)).toEqual([7]);
    expect(await linesBehind({ ...TOTALS, columnValues: ['y'] }, 5, 1)).toEqual([3, 5]);
    expect(await linesBehind({ ...SPEC, sort: {} }, 0, 1)).toEqual([3]);
  });

  it('come in pages, across blocks', async () => {
    const text = `g,v\n${Array.from({ length: 200_000 }, (_, i) => `${'ab'[i % 2]},${i}\n`).join('')}`;
    const source = sourceOf(text);
    const pivoted = await source.pivot({ version: 1, rows: ['g'] });
    expect((await source.read({ version: 1 })).table.blocks.length).toBeGreaterThan(1);
    expect(await pivoted.recordsOf({ row: 1, column: 0 }, 99_998, 5)).toEqual({
      total: 100_000,
      fields: ['g', 'v'],
      records: [
        { line: 199_999, cells: ['b', '199997'] },
        { line: 200_001, cells: ['b', '199999'] },
      ],
    });
    expect(pivoted.cellAt(200_000)).toEqual({ row: 0, column: 0 });
  });

  it('lead back through an unpivot', async () => {
    const spec = { version: 1, unpivot: { fields: ['jan', 'feb'] } };
    const text = 'id,jan,feb\na,1,2\nb,3,4\n';
    expect(await linesBehind(spec, 3, 0, text)).toEqual([3]);
    expect(await linesBehind({ ...spec, rows: ['name'] }, 0, 0, text)).toEqual([2, 3]);
    expect((await sourceOf(text).pivot(spec)).cellAt(3)).toEqual({ row: 2, column: 0 });
  });
});

describe('the cell that a line feeds', () => {
  it.each([
    ['a record', {}, 3, { row: 2, column: 1 }],
    ['the second line of a record', {}, 6, { row: 1, column: 1 }],
    ['several values', { values: [{ agg: 'count' }, { agg: 'count' }] }, 3, { row: 2, column: 2 }],
    ['a collapsed group', { subtotals: true, view: { collapsed: true } }, 5, { row: 0, column: 1 }],
    ['the header', {}, 1, undefined],
    ['a blank line', {}, 4, undefined],
    ['a filtered record', { filters: [{ field: 'v', op: '>', value: 1 }] }, 2, undefined],
    ['an unlisted column', { columnValues: ['y'] }, 2, undefined],
  ])('%s', async (_, keys, line, cell) => {
    expect((await sourceOf(SALES).pivot({ ...SPEC, ...keys })).cellAt(line)).toEqual(cell);
  });

  it('is found in JSON unless records share the line', async () => {
    const records = [{ g: 'b' }, { g: 'a' }];
    const cellAt = async (text, line) =>
      (await sourceOf(text, 'data.json').pivot({ version: 1, rows: ['g'] })).cellAt(line);
    expect(await cellAt(JSON.stringify(records, undefined, 2), 3)).toEqual({ row: 1, column: 0 });
    expect(await cellAt(JSON.stringify(records), 1)).toBeUndefined();
  });
});

it('exports collapsed groups in full, and no cell that single cannot fill', async () => {
  const collapsed = await sourceOf(SALES).pivot({ ...TOTALS, view: { collapsed: true } });
  expect([collapsed.result.rowCount, (await collapsed.whole()).rowCount]).toEqual([3, 6]);
  const colliding = await sourceOf(SALES).pivot({ ...SPEC, values: [{ agg: 'single', field: 'v' }] });
  await expect(colliding.whole()).rejects.toThrow(/2, 7/);
});

it('counts records, and offers values to choose from', async () => {
  const source = sourceOf(SALES);
  const spec = { ...SPEC, columnValues: ['y'], filters: [{ field: 'g', op: '=', value: 'a' }] };
  const pivoted = await source.pivot(spec);
  expect(pivoted).toMatchObject({ selectedRecords: 3, allRecords: 4 });
  expect(await pivoted.columnChoices('', 1)).toEqual({ items: [{ keys: ['x'], records: 2 }], more: true });
  expect(await source.choices(spec, 'g', 'Ｂ', 5)).toEqual({ items: [{ keys: ['b'], records: 1 }], more: false });
});

it('describes the fields before and after an unpivot', async () => {
  const description = await sourceOf('day,jan,feb\n2024-01-05,1,2\n').describe({
    version: 1,
    unpivot: { fields: ['jan', 'feb'] },
  });
  expect(description).toMatchObject({
    sourceFields: ['day', 'jan', 'feb'],
    fields: [
      { name: 'day', type: 'date' },
      { name: 'name', type: 'text' },
      { name: 'value', type: 'number' },
    ],
  });
});

it('follows the content as it changes', async () => {
  let parts = partsOf('id,jan,feb\na,1,2\nb,3,4\n');
  const source = new FilesSource(() => ({ parts }), noProgress);
  const spec = {
    version: 1,
    unpivot: { fields: ['jan', 'feb'] },
    rows: ['id'],
    values: [{ agg: 'sum', field: 'value' }],
  };
  expect(rowsOf((await source.pivot(spec)).result).join(' ')).toBe('id,sum(value) a,3 b,7');
  parts = partsOf('id,jan,feb\nc,1,2.5\nb,3,4\n');
  expect(rowsOf((await source.pivot(spec)).result).join(' ')).toBe('id,sum(value) b,7 c,3.5');
});

it('refuses more than 2 GB of text before it reads any', async () => {
  const parts = [
    { path: 'a.csv', name: 'a.csv', bytes: () => ({ length: 2 ** 31 + 1, subarray: () => Uint8Array.of(0x61) }) },
  ];
  await expect(new FilesSource(() => ({ parts }), noProgress).pivot(SPEC)).rejects.toThrow(/too large.*2 GB/);
});
