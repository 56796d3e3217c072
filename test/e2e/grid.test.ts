import fs from 'node:fs';
import { expect, test } from 'vitest';
import { violations } from './accessibility.mjs';
import { watchChartTexts } from './chart-texts.mjs';
import { eventually, useWorkbench } from './suite';

const ORDERS = `region,store,date,amount,wait
東,s1,2023-02-01,10000000000,20:00:00
東,s1,2023-08-01,20000000000,5:15:10
東,s2,2024-02-01,5000000000,0:30:00
西,s3,2023-02-01,4000000000,1:00:00
西,s3,2024-08-01,6000000000,1:00:00
北,s4,2024-02-01,1000000000,0:00:50
`;
const LONG_NAME = 'Average household income after taxes';
const ROWS = 20_000;
const TALL = Array.from({ length: ROWS }, (_, i) => `g${i % 4},key ${i},${i % 30 ? `c${i % 30}` : LONG_NAME},0.1`);
const SUM = { agg: 'sum', field: 'amount' };
const YEAR = { field: 'date', bucket: 'year' };
const COMPACT = { ...SUM, format: { style: 'compact' } };
const saved = (keys, source = 'orders.csv') => JSON.stringify({ version: 1, source, values: [COMPACT], ...keys });

let vs, panel, keyboard;
useWorkbench(
  {
    'chart.pivot.json': saved({ rows: ['region'], columns: [YEAR], values: [SUM], view: { heatmap: true } }),
    'groups.pivot.json': saved({
      rows: ['region'],
      columns: [YEAR, { ...YEAR, bucket: 'quarter' }],
      columnSubtotals: true,
    }),
    'menu.pivot.json': saved({ rows: ['region'], columns: [YEAR] }),
    'other.pivot.json': saved({
      rows: [{ field: 'store', top: 1 }],
      values: [
        { ...COMPACT, name: 'sales' },
        { agg: 'sum', field: 'wait' },
      ],
    }),
    'orders.csv': ORDERS,
    'tall.csv': `group,key,kind,amount\n${TALL.join('\n')}\n`,
    'tall.pivot.json': saved({ rows: ['key'], columns: ['kind'], values: [SUM], totals: true }, 'tall.csv'),
  },
  (opened) => {
    ({ panel } = vs = opened);
    ({ keyboard } = vs.page);
  },
);

const rows = () => eventually(async () => (await panel.rows()).map((row) => row.join('|')));
const summary = () => eventually(async () => (await panel.frame.locator('.figures').innerText()).replace(/\s+/g, ' '));
const cursor = () => eventually(() => panel.grid.getAttribute('aria-activedescendant'));
const press = async (...keys) => {
  for (const key of keys) await keyboard.press(key);
};

async function open(name) {
  await vs.contextMenu(`${name}.pivot.json`, 'Pivot this file');
  await panel.ready();
}

async function choose(row, column, ...labels) {
  await panel.cell(row, column).click({ button: 'right' });
  for (const label of labels) await panel.frame.getByRole('menu').getByText(label, { exact: true }).last().click();
}

test('the menu keeps, excludes, sorts, shows as, lists and copies, by mouse and by keyboard', async () => {
  await open('menu');
  await choose(0, 0, 'Exclude "北"');
  await rows().toEqual(['region|2023|2024', '東|30B|5B', '西|4B|6B']);
  await choose(0, 2, 'Sort largest first');
  await rows().toEqual(['region|2023|2024', '西|4B|6B', '東|30B|5B']);
  await choose(1, 1, 'Copy with headers');
  await eventually(() => vs.clipboard()).toBe('region\t2023\n東\t30000000000');
  await choose(1, 1, 'List the records');
  await eventually(async () => (await panel.records()).map(([place]) => place)).toEqual(['line 2', 'line 3']);

  await choose(1, 1, 'Show as');
  expect(await violations(panel)).toEqual([]);
  await vs.screenshot('grid-menu');
  await panel.frame.getByRole('menuitemradio', { name: 'Difference' }).click();
  await rows().toEqual(['region|2023|2024', '西||+2B', '東||-25B']);

  await press('Control+z');
  await rows().toContain('東|30B|5B');
  await press('Shift+F10');
  await panel.frame.getByRole('menu').waitFor();
  await press('ArrowDown', 'ArrowRight', 'ArrowDown', 'Enter');
  await rows().toEqual(['region|2023', '東|30B', '西|4B']);
  await press('ContextMenu');
  await panel.frame.getByRole('menu').waitFor();
  await press('Escape', 'ArrowLeft');
  await cursor().toBe('cell_1_0');
});

test('on a large table: pinned totals, wrapped headers, resizing, find and the sum of a selection', async () => {
  await open('tall');
  const box = (row, column) => panel.cell(row, column).boundingBox();
  const width = (column) => eventually(async () => Math.round((await box(-1, column)).width));
  const [grid, corner, header] = [await panel.grid.boundingBox(), await box(ROWS, 31), await box(-1, 1)];
  expect(await panel.cell(ROWS, 31).innerText()).toBe('2,000.0');
  expect(corner.x + corner.width).toBeLessThanOrEqual(grid.x + grid.width + 1);
  expect(corner.y + corner.height).toBeLessThanOrEqual(grid.y + grid.height + 1);
  expect(header.width).toBeLessThan(140);
  const isCut = (lines) => lines.some((line) => line.scrollWidth > line.clientWidth);
  expect(await panel.cell(-1, 1).locator('.name').evaluateAll(isCut)).toBe(false);

  const { mouse } = vs.page;
  await mouse.move(header.x + header.width - 2, header.y + 10);
  await mouse.down();
  await mouse.move(header.x + header.width + 48, header.y + 10, { steps: 3 });
  await mouse.up();
  await width(1).toBe(header.width + 50);
  expect(await panel.cell(-1, 1).getAttribute('aria-sort')).toBeNull();
  await panel.cell(0, 1).click();
  await press('Alt+ArrowLeft');
  await width(1).toBe(header.width + 34);
  await choose(-1, 1, 'Reset all widths');
  await width(1).toBe(header.width);

  await press('Control+a');
  await summary().toBe('Sum 2,000 Average 0.1 Count 20,000 without totals');

  await press('Control+f');
  const find = panel.frame.getByRole('search');
  await find.locator('input:focus').waitFor();
  await keyboard.insertText('ＫＥＹ 9999');
  await eventually(() => find.innerText()).toContain('1 of 1');
  await cursor().toBe(`cell_${ROWS - 1}_0`);
  await press('Backspace', 'Shift+Enter');
  await eventually(() => find.innerText()).toContain('11 of 11');
  await press('Enter');
  await eventually(() => panel.frame.locator('.cursor.match').innerText()).toBe('key 999');
  expect(await violations(panel)).toEqual([]);
  await vs.screenshot('grid-find');
  await press('Escape', 'Shift+Space');
  await summary().toBe('Sum 0.1 Average 0.1 Count 1 without totals');
});

test('column groups collapse by mouse and by keyboard, and find sees into them', async () => {
  await open('groups');
  await rows().toContain('region|2023-Q1|2023-Q3|Total|2024-Q1|2024-Q3|Total');
  await panel.cell(-2, 1).locator('.twisty').click();
  await rows().toContain('東|30B|5B||5B');
  await press('ArrowRight', 'Enter');
  await rows().toContain('東|30B|5B');
  expect(await panel.cell(-2, 2).getAttribute('aria-expanded')).toBe('false');
  await panel.cell(-1, 2).click();
  await rows().toEqual(['date|2023|2024', 'region|Total|Total', '西|4B|6B', '東|30B|5B', '北||1B']);
  expect(await violations(panel)).toEqual([]);

  await press('Control+f');
  await panel.frame.getByRole('search').locator('input:focus').waitFor();
  await keyboard.insertText('2023-q3');
  await panel.click('Expand its group');
  await cursor().toBe('cell_-1_2');
  await choose(-2, 1, 'Expand all groups');
  await rows().toContain('東|10B|20B|30B|5B||5B');
  await vs.screenshot('grid-column-groups');
});

test('Other lists its records and follows typing, beside named values and durations', async () => {
  await vs.open('orders.csv');
  await open('other');
  await rows().toEqual(['store|sales|sum(wait)', 's1|30B|25:15:10', 'Other|16B|2:30:50']);
  await panel.cell(0, 2).click();
  await press('Shift+ArrowDown');
  await summary().toBe('Sum 27:46:00 Average 13:53:00 Count 2');
  await vs.goToLine(7);
  await keyboard.insertText('\n北,s5,2024-02-01,1000000000,0:14:00');
  await summary().toBe('Sum 28:00:00 Average 14:00:00 Count 2');

  await choose(1, 1, 'List the records');
  await eventually(async () => (await panel.records()).length).toBe(5);
  await choose(1, 0, 'Show 1 more key');
  await rows().toContain('s3|10B|2:00:00');
  await choose(2, 0, 'Exclude Other');
  await rows().toHaveLength(3);
});

test('the heatmap, and a chart that stacks, has a compact axis and is saved as an image', async () => {
  await open('chart');
  const colourOf = (row, column) => panel.cell(row, column).evaluate((cell) => getComputedStyle(cell).backgroundColor);
  expect(new Set([await colourOf(1, 1), await colourOf(2, 1), await colourOf(2, 2)]).size).toBe(3);
  const texts = await watchChartTexts(panel);
  await panel.click('Chart');
  await eventually(texts).toContain('30B');
  expect(await texts()).not.toContain('35B');
  await panel.click('Stacked bars');
  await eventually(texts).toContain('35B');
  await panel.click('Swap the axis and the series');
  await eventually(() => panel.frame.locator('canvas').getAttribute('aria-label')).toBe('sum(amount): 北, 東, 西');
  expect(await violations(panel)).toEqual([]);
  await vs.screenshot('chart-stacked');
  await panel.button('2023').press('Space');
  await eventually(texts).toContain('6B');

  await panel.click('Save as an image');
  await vs.answer(vs.path('chart.png'));
  await eventually(() => fs.existsSync(vs.path('chart.png'))).toBe(true);
  const png = fs.readFileSync(vs.path('chart.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1920, 1080]);
  expect(await texts()).toContain('sum(amount) by region, date');

  await choose(1, 2, 'Show as', '% change');
  await eventually(() => panel.frame.locator('.chart .hint').innerText()).toContain('may not add up');
  await panel.click('Lines');
  await eventually(texts).toContain('-100%');
  expect(await panel.frame.locator('.fall').allInnerTexts()).toEqual(['-83.3%']);
  await vs.setTheme('Dark Modern');
  await panel.frame.locator('body.vscode-dark').waitFor();
  expect(await violations(panel)).toEqual([]);
  await vs.screenshot('chart-lines');
});
