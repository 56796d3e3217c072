import { writeXlsx } from 'hucre';
import { describe, expect, test } from 'vitest';
import { violations } from './accessibility.mjs';
import { openSaved, savedPivot } from './saved-pivots.mjs';
import { eventually, useWorkbench } from './suite';
import { example } from './workbench.mjs';

const ORDERS = `region,size,day,qty,price,note
東,10kg,2024-03-30,1,10,
東,5kg,2024-04-01,2,15,rush
西,5kg,2024-04-15,4,5,
北,10kg,2024-05-06,1,8,
`;
const saved = (keys) => savedPivot({ rows: ['region'], values: [{ agg: 'sum', field: 'qty' }], ...keys });
const sheet = (name, text) => ({
  name,
  rows: text.split(' ').map((row) => row.split(',').map((cell) => Number(cell) || cell)),
});
const QUESTIONS = ['price', 'speed', 'taste', 'staff', 'space', 'noise', 'hours', 'music'].map(
  (topic) => `How satisfied were you during your last visit with the ${topic}`,
);
let vs, panel, keyboard;
useWorkbench(
  {
    'orders.csv': ORDERS,
    'orders.pivot.json': saved(),
    'crops.csv': 'unit,crop,form,qty\nt,rice,wet,1\nt,rice,dry,2\nt,tea,wet,4\nt,tea,dry,8\n',
    'crops.pivot.json': saved({ source: 'crops.csv', rows: ['crop'] }),
    'merged.csv': 'region,size,qty\n東,10kg,1\n,5kg,2\n西,5kg,4\n',
    'merged.pivot.json': saved({ source: 'merged.csv', columns: ['size'] }),
    'headings.csv': 'region,item,sales\n北,茶,10\n,米,40\n,酒,90\n西,茶,20\n,米,50\n,酒,70\n東,茶,30\n,米,60\n,酒,80\n',
    'book.xlsx': await writeXlsx({
      sheets: [
        sheet('2023', 'g,v a,1 a,2 b,4'),
        sheet('2024', 'g,v a,10 a,20 b,40'),
        sheet('Stock', 'item,qty x,5 x,6 y,7'),
      ],
    }),
    'tables.csv':
      'People\npref,sex,n\nA,総数,30\nA,男,10\nA,女,20\nB,総数,9\nB,男,3\nB,女,4\n\nStock\nitem,qty\nx,5\nx,6\ny,7\n',
    'tables.pivot.json': savedPivot({ source: 'tables.csv', rows: ['pref'], values: [{ agg: 'sum', field: 'n' }] }),
    'poll.csv': [
      ['name', ...QUESTIONS, ...QUESTIONS].join(),
      ...Array.from({ length: 60 }, (_, row) => [`p${row}`, ...Array(2 * QUESTIONS.length).fill(row + 0.5)].join()),
    ].join('\n'),
    'poll.pivot.json': savedPivot({
      source: 'poll.csv',
      rows: ['name'],
      values: QUESTIONS.map((field) => ({ agg: 'avg', field })),
      totals: true,
    }),
    'tasks.csv': 'team,month,priority,era\nx,March,High,令和元年\nx,April,Low,平成30年\ny,January,Medium,令和2年\n',
    'tasks.pivot.json': savedPivot({ source: 'tasks.csv', rows: ['team'], values: [{ agg: 'count' }] }),
    'growth.csv': 'year,qty\n2022,1\n2023,6\n2024,4\n',
    'growth.pivot.json': savedPivot({
      source: 'growth.csv',
      rows: ['year'],
      values: [{ agg: 'sum', field: 'qty', showAs: 'difference' }],
    }),
    'parts/jan.csv': 'g,v\na,1\n',
    'parts/feb.csv': 'g,v\nb,2\n',
    'sales.csv': example('sales.csv'),
  },
  (opened) => {
    ({ panel } = vs = opened);
    ({ keyboard } = vs.page);
  },
);
const rows = () => eventually(() => panel.rows());
const expectAccessible = async () => expect(await violations(panel)).toEqual([]);

describe('the field list', () => {
  test('tells what each field holds, and follows typing', async () => {
    await openSaved(vs, 'orders.pivot.json');
    expect(await panel.frame.locator('.fields').count()).toBe(0);
    await panel.click('Fields');
    await eventually(() => panel.frame.locator('.field-use .detail').allTextContents()).toEqual([
      '3 values · 東, 北, 西',
      '2 values · 10kg, 5kg',
      '4 values · 2024-03-30 – 2024-05-06',
      '3 values · 1 – 4',
      '4 values · 5 – 15',
      '1 value · 75% blank · rush',
    ]);
    expect(await panel.grid.evaluate((grid) => grid.clientWidth / innerWidth)).toBeGreaterThan(0.6);
    await panel.click('Details of region');
    await eventually(() => panel.popover.getByRole('listitem').allTextContents()).toEqual([
      '東250%',
      '北125%',
      '西125%',
    ]);
    await expectAccessible();
    await panel.closePopover();

    await vs.goToLine(2);
    await keyboard.type('gift');
    await eventually(() => panel.field('note').innerText()).toContain('2 values · 50% blank');
  });

  test('puts fields in the pivot by click, keyboard and dragging', async () => {
    await openSaved(vs, 'orders.pivot.json');
    await panel.click('Fields');
    await eventually(() => panel.field('size').innerText()).toContain('2 values');
    await panel.field('size').click();
    await panel.field('qty').click();
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await rows().toEqual([
      ['region', '5kg', '10kg'],
      ['北', '', '8'],
      ['東', '15', '10'],
      ['西', '5', ''],
    ]);
    await panel.field('day').dragTo(panel.chip('rows', 'region'), { targetPosition: { x: 2, y: 8 }, steps: 5 });
    await eventually(() => panel.chips('rows')).toEqual(['day', 'region']);
    await panel.field('note').dragTo(panel.frame.locator('.shelf.filters'), { steps: 5 });
    await panel.toggle('rush');
    await eventually(() => panel.status()).toContain('3 of 4 records');
    await expectAccessible();
  });
});

test('a key and a value change their field from their chips', async () => {
  await openSaved(vs, 'orders.pivot.json');
  await panel.choose('Aggregate of qty', 'max');
  await panel.chip('rows', 'region').click();
  await expectAccessible();
  await panel.popover.getByRole('button', { name: 'size', exact: true }).click();
  await panel.chip('values', 'qty').press('Enter');
  await panel.textBox('Search').pressSequentially('pri');
  await keyboard.press('Enter');
  await rows().toEqual([
    ['size', 'max(price)'],
    ['5kg', '15'],
    ['10kg', '10'],
  ]);
});

test('a key comes in the order that suits it, however it is picked', async () => {
  await openSaved(vs, 'tasks.pivot.json', 'tasks.csv');
  const keys = () => eventually(async () => (await panel.rows()).slice(1).map(([key]) => key));
  const header = () => eventually(async () => (await panel.rows())[0].slice(1));
  await panel.chip('rows', 'team').click();
  await panel.popover.getByRole('button', { name: 'priority', exact: true }).click();
  await keys().toEqual(['Low', 'Medium', 'High']);
  await panel.cell(-1, 0).click();
  await keys().toEqual(['High', 'Medium', 'Low']);
  await panel.add('a column key', 'month');
  await header().toEqual(['January', 'March', 'April']);
  await panel.click('Remove month');
  await panel.click('Fields');
  await eventually(() => panel.field('era').innerText()).toContain('3 values');
  await panel.field('era').click();
  await header().toEqual(['平成30年', '令和元年', '令和2年']);

  await panel.chip('rows', 'priority').click();
  const chosen = panel.popover.getByRole('combobox', { name: 'Order' }).locator('[aria-selected=true]');
  await eventually(() => chosen.textContent()).toBe('High, Medium, Low');
  await panel.choose('Keep', 'The top');
  await eventually(() => chosen.textContent()).toBe('By rank');
  await panel.choose('Keep', 'All');
  await keys().toEqual(['Low', 'Medium', 'High']);
  await panel.choose('Order', 'Ascending');
  await keys().toEqual(['High', 'Low', 'Medium']);
});

test('a change that goes against time says so, and is put right in one click', async () => {
  await openSaved(vs, 'growth.pivot.json', 'growth.csv');
  await rows().toContainEqual(['2023', '+5']);
  await panel.cell(-1, 0).click();
  await rows().toContainEqual(['2023', '+2']);
  expect((await panel.notices()).join()).toContain('"year" is not in order of time');
  await panel.click('Put it in order of time');
  await rows().toContainEqual(['2023', '+5']);
  expect(await panel.notices()).toEqual([]);

  await panel.cell(1, 1).dblclick();
  await eventually(() => panel.records()).toHaveLength(1);
  await panel.grid.press('Escape');
  await panel.frame.locator('.records').waitFor({ state: 'detached' });
});

test('the caption tells what the cells hold, follows typing, and splits them in one click', async () => {
  await openSaved(vs, 'crops.pivot.json', 'crops.csv');
  const caption = () => eventually(() => panel.caption.locator('> *').allTextContents());
  await caption().toEqual(['unit: t', 'Combined across', 'form (dry, wet)']);
  await expectAccessible();
  await vs.screenshot('caption');

  await vs.goToLine(2);
  await keyboard.press('Home');
  await keyboard.type('k');
  await caption().toEqual(['Combined across', 'unit (kt, t)', 'form (dry, wet)']);
  await panel.caption.getByRole('button', { name: 'form' }).click();
  await eventually(() => panel.chips('rows')).toEqual(['crop', 'form']);
  await caption().toEqual(['One record per cell']);
});

describe('a crowded half-width panel', () => {
  const open = async () => {
    await vs.open('poll.csv');
    await vs.contextMenu('poll.pivot.json', 'Pivot this file');
    await panel.ready();
  };
  const boxOf = (selector) => panel.frame.locator(selector).boundingBox();
  const lettersInSight = (selector) =>
    panel.frame.locator(selector).evaluateAll((names) =>
      names.map((name) =>
        [...name.children]
          .flatMap((half) => {
            const box = half.getBoundingClientRect();
            const text = (half.firstElementChild ?? half).firstChild;
            return [...text.data].filter((_, at) => {
              const range = new Range();
              range.setStart(text, at);
              range.setEnd(text, at + 1);
              const { left, right, top } = range.getBoundingClientRect();
              return left > box.left - 1 && right < box.right + 1 && top < box.top + box.height / 2;
            });
          })
          .join(''),
      ),
    );

  test('folds its values and its long notice, and shows the ends of long names', async () => {
    await open();
    expect(await panel.grid.evaluate((grid) => grid.clientHeight / innerHeight)).toBeGreaterThan(0.6);
    expect(await panel.chips('values')).toHaveLength(1);
    expect(await lettersInSight('.shelf.values .long')).toEqual([expect.stringMatching(/^How sat.{0,12}the price$/)]);
    const offered = await lettersInSight('.suggestions .long');
    expect(offered.length).toBeGreaterThanOrEqual(3);
    expect(new Set(offered).size).toBe(offered.length);
    await expectAccessible();

    await panel.click('7 more');
    expect(await panel.chips('values')).toHaveLength(8);
    await panel.click(`Remove ${QUESTIONS[7]}`);
    await eventually(() => panel.chips('values')).toHaveLength(7);
    await panel.click('Undo');
    await panel.click('Show fewer');
    expect(await panel.chips('values')).toHaveLength(1);

    expect((await panel.notices()).join()).not.toContain('music_2');
    await panel.click('Read on');
    expect((await panel.notices()).join()).toContain('music_2');
  });

  test('keeps the chart, the table and the records apart', async () => {
    await open();
    await panel.click('Chart');
    await panel.click('Records');
    await eventually(async () => (await boxOf('.records')).height).toBeGreaterThan(100);
    const [chart, grid, records] = [await boxOf('.chart'), await boxOf('.grid'), await boxOf('.records')];
    expect(chart.height).toBeGreaterThan(200);
    expect(new Set(await lettersInSight('.legend .long')).size).toBe(QUESTIONS.length);
    expect((await boxOf('.records th.number >> nth=0')).width).toBeLessThan(records.width / 2);
    expect(grid.y).toBeGreaterThanOrEqual(chart.y + chart.height);
    expect(records.y).toBeGreaterThanOrEqual(Math.floor(grid.y + grid.height));
    await expectAccessible();
    await vs.screenshot('crowded');
    await panel.frame.locator('.records .pane-title > :last-child').click();
    await panel.frame.locator('.records').waitFor({ state: 'detached' });
  });
});

test('other pivots are one click away, and step aside for a pivot of your own', async () => {
  await vs.pivot('sales.csv');
  const first = await panel.rows();
  const offered = panel.frame.getByRole('group', { name: 'Suggestions' }).getByRole('button');
  await eventually(() => offered.count()).toBeGreaterThanOrEqual(4);
  expect(await panel.grid.evaluate((grid) => grid.clientHeight / innerHeight)).toBeGreaterThan(0.7);
  await expectAccessible();
  let last = first;
  for (const suggestion of (await offered.all()).slice(1)) {
    await suggestion.click();
    await rows().not.toEqual(last);
    expect(await panel.problem.count()).toBe(0);
    last = await panel.rows();
  }
  await panel.click('The first guess');
  await rows().toEqual(first);

  await panel.add('a row key', 'store');
  await eventually(() => offered.count()).toBe(0);
  await panel.click('Suggestions');
  await panel.click('The first guess');
  await rows().toEqual(first);
});

test('the plain records are paged, and totals, heatmap and chart are one click each', async () => {
  await vs.pivot('sales.csv');
  await panel.click('Records');
  const lines = example('sales.csv').trimEnd().split('\n');
  await eventually(async () => (await panel.records())[0]).toEqual(['line 2', ...lines[1].split(',')]);
  await panel.click('Last page');
  await eventually(async () => (await panel.records()).at(-1)).toEqual(['line 1,201', ...lines.at(-1).split(',')]);

  await panel.click('Totals');
  await eventually(async () => (await panel.rows()).flat()).toContain('Total');
  await panel.click('Heatmap');
  await panel.frame.locator('.heat').first().waitFor();
  await panel.click('Chart');
  await panel.frame.locator('canvas').waitFor();
  await expectAccessible();
});

describe('reading', () => {
  test('the first pivot fills in headings that are written once', async () => {
    await vs.pivot('headings.csv');
    await rows().toContainEqual(['東', '30', '60', '80']);
    expect(await panel.frame.locator('.reading').innerText()).toMatch(/ · region filled down$/);
    await vs.screenshot('filled-headings');
  });

  test('blanks are filled down, keys ordered naturally, and a type changed', async () => {
    await openSaved(vs, 'merged.pivot.json', 'merged.csv');
    await panel.click('Fields');
    await panel.click('Details of region');
    await panel.toggle('Fill blanks with the value above');
    await panel.closePopover();
    await panel.chip('columns', 'size').click();
    await panel.choose('Order', 'Natural (2 before 10)');
    await rows().toEqual([
      ['region', '5kg', '10kg'],
      ['東', '2', '1'],
      ['西', '4', ''],
    ]);
    await panel.closePopover();

    await panel.choose('Aggregate of qty', 'count');
    await panel.click('Details of qty');
    await panel.choose('Type', 'text');
    await panel.chip('values', 'qty').getByRole('img', { name: 'text' }).waitFor();
    await panel.closePopover();
    await panel.frame.locator('.reading').click();
    await expectAccessible();
  });

  test('another sheet keeps the pivot if it has the fields, and gets its own last one or a guess if not', async () => {
    await vs.contextMenu('book.xlsx', 'Pivot this file');
    await panel.choose('Aggregate of v', 'max');
    await panel.choose('Sheet', '2024');
    await rows().toContainEqual(['a', '20']);
    await panel.choose('Sheet', 'Stock');
    await rows().toContainEqual(['x', '11']);
    await panel.click('Records');
    await eventually(async () => (await panel.records())[0]).toEqual(['row 2', 'x', '5']);
    await expectAccessible();
    await panel.click('Undo');
    await rows().toContainEqual(['a', '20']);
    await panel.click('Redo');
    await rows().toContainEqual(['x', '11']);
    await panel.choose('Sheet', '2023');
    await rows().toContainEqual(['a', '2']);
  });

  test('a total among its parts is filtered out in one click, and another table is picked', async () => {
    await openSaved(vs, 'tables.pivot.json', 'tables.csv');
    await rows().toContainEqual(['A', '60']);
    await expectAccessible();
    await panel.click('Filter out "総数"');
    await rows().toContainEqual(['A', '30']);
    await panel.choose('Table', '2. Stock');
    await rows().toContainEqual(['x', '11']);
    await vs.screenshot('tables');
  });

  test('the records of a folder name their files', async () => {
    await vs.contextMenu('parts', 'Pivot this folder');
    await panel.click('Records');
    await eventually(async () => (await panel.records()).map(([place]) => place)).toEqual([
      'feb.csv, line 2',
      'jan.csv, line 2',
    ]);
    expect(await panel.frame.locator('.reading').innerText()).toMatch(/^2 files · CSV/);
  });
});
