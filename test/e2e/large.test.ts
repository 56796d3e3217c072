import fs from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, SMALL, SMALL_PIVOT, useWorkbench } from './suite';

const spec = (source, agg = 'sum') =>
  JSON.stringify({ version: 1, source, rows: ['g'], columns: ['k'], values: [{ agg, field: 'v' }] });
const records = (count, line) => `g,k,v\n${Array.from({ length: count }, (_, i) => line(i)).join('\n')}\n`;
let vs, panel;
useWorkbench(
  {
    'small.csv': SMALL,
    'tall.csv': records(500_000, (i) => `${i},${i % 50},${i}`),
    'tall.pivot.json': spec('tall.csv'),
    'wide.csv': records(10_000, (i) => `${i % 1000},${i},${i}`),
    'wide.pivot.json': spec('wide.csv'),
    'huge.pivot.json': spec('huge.csv', 'median'),
  },
  (opened) => ({ panel } = vs = opened),
);

function writeRepeated(name, times, header = 'g,k,v') {
  const piece = Buffer.from(SMALL.slice('g,k,v\n'.length).repeat(500_000));
  fs.writeFileSync(vs.path(name), `${header}\n`);
  for (let i = 0; i < times; i++) fs.appendFileSync(vs.path(name), piece);
}

test.each([
  ['tall', 500_000, 50, '499,999'],
  ['wide', 1000, 10_000, '9,999'],
])(
  'a %s result scrolls to its last cell with a bounded page and bounded messages',
  async (name, rows, columns, lastValue) => {
    await vs.contextMenu(`${name}.pivot.json`, 'Pivot this file');
    await panel.ready();
    await panel.grid.evaluate(() => {
      window.sizes = [];
      addEventListener('message', ({ data }) => window.sizes.push(JSON.stringify(data).length));
    });
    const lastCell = panel.cell(rows - 1, columns);
    const isWhollyInView = () =>
      lastCell.evaluate((cell) => {
        const [own, grid] = [cell, cell.closest('.grid')].map((element) => element.getBoundingClientRect());
        return own.right <= grid.right + 1 && own.bottom <= grid.bottom + 1;
      });

    await panel.grid.evaluate((grid) => grid.scrollTo(grid.scrollWidth, grid.scrollHeight));
    await eventually(() => lastCell.innerText()).toBe(lastValue);
    await eventually(isWhollyInView).toBe(true);
    await panel.grid.press('Control+Home');
    await eventually(() => panel.cell(0, 1).innerText()).toBe('0');
    await panel.grid.press('Control+End');
    await eventually(isWhollyInView).toBe(true);
    expect(await panel.cell(rows - 1, 0).innerText()).toBe(String(rows - 1));
    expect(await panel.grid.evaluate((grid) => grid.querySelectorAll('*').length)).toBeLessThan(2000);
    const sizes = await panel.grid.evaluate(() => window.sizes);
    expect(sizes.length).toBeGreaterThan(1);
    expect(Math.max(...sizes)).toBeLessThan(50_000);
    await vs.screenshot(`last-cell-${name}`);
  },
);

test('the palette works on an open file over 50 MB, of which extensions get no document', async () => {
  writeRepeated('big.csv', 5, 'g,k,amount');
  await vs.open('big.csv');
  await vs.palette('Pivot this file');
  await panel.ready();
  expect(await panel.status()).toContain('10,000,000 records');
  expect((await panel.rows())[1]).toEqual(['a', '2,500,000', '5,000,000']);
});

test('a file beyond the string limit shows progress, can be cancelled, and leaves the extension host free', async () => {
  writeRepeated('huge.csv', 46);
  await vs.contextMenu('huge.pivot.json', 'Pivot this file');
  await panel.frame.getByRole('progressbar').waitFor();
  await vs.screenshot('progress');
  // Only the extension host can pass the cancel on, so this also shows that it isn't blocked.
  await panel.click('Cancel');
  await eventually(() => panel.problem.innerText()).toContain('Cancelled');
  await panel.click('Try again');
  await panel.grid.waitFor({ timeout: 240_000 });
  expect(await panel.rows()).toEqual(SMALL_PIVOT);
  expect(await panel.status()).toContain('92,000,000 records');

  const withPanel = vs.residentBytes();
  await vs.reset();
  // The median's values take 368 MB in one piece. Smaller arrays go back to the allocator, and not to the system.
  await eventually(() => withPanel - vs.residentBytes()).toBeGreaterThan(300e6);
}, 400_000);
