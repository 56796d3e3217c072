import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openSaved, savedPivot } from './saved-pivots.mjs';
import { eventually, SMALL, SMALL_PIVOT, useWorkbench } from './suite';

const ORDERS = `region,store,date,month,amount
東,s1,2024-03-31,Mar,10
東,s1,2024-04-01,Apr,30
東,s2,2024-04-15,Apr,20
西,s3,2025-01-05,Jan,40
`;
const saved = (keys) => savedPivot({ values: [{ agg: 'sum', field: 'amount' }], ...keys });
let vs, panel, keyboard;
useWorkbench(
  {
    'orders.csv': ORDERS,
    'stores.pivot.json': saved({ rows: ['region', 'store'], columns: ['month'] }),
    'dates.pivot.json': saved({ rows: ['date'] }),
    'bad.pivot.json': '{"version": 1, "colums": []}',
    'wide.csv': 'id,jan,feb\na,1,2\nb,3,\n',
    'out.csv': 'g,k,v\n=1+1,x,0.123456789\n=1+1,y,2\n東,x,3\n東,y,4\n',
    'keep.csv': SMALL,
  },
  (opened) => {
    ({ panel } = vs = opened);
    ({ keyboard } = vs.page);
  },
);
const rows = () => eventually(() => panel.rows());
const column = (index) => eventually(async () => (await panel.rows()).slice(1).map((row) => row[index]));
const OPTIONS = 'Totals, heatmap and chart';

test('totals, subtotals, collapsed groups, fill and shares', async () => {
  await openSaved(vs, 'stores.pivot.json');
  await panel.choose('Aggregate of amount', 'avg');
  await panel.click(OPTIONS);
  await panel.toggle('Totals');
  await panel.toggle('Subtotals');
  await panel.enter('Fill empty cells', '0');
  await rows().toEqual([
    ['region', 'store', 'Apr', 'Jan', 'Mar', 'Total'],
    ['東', 's1', '30', '0', '10', '20'],
    ['東', 's2', '20', '0', '0', '20'],
    ['東', 'Total', '25', '0', '10', '20'],
    ['西', 's3', '0', '40', '0', '40'],
    ['西', 'Total', '0', '40', '0', '40'],
    ['Total', '', '25', '40', '10', '25'],
  ]);
  await vs.screenshot('totals');
  await panel.closePopover();
  await panel.cell(0, 0).locator('.twisty').click();
  await column(1).toEqual(['Total', 's3', 'Total', '']);

  await panel.choose('Aggregate of amount', 'sum');
  await panel.chip('values', 'amount').click();
  await panel.choose('Show as', '% of total');
  await column(5).toEqual(['60.0%', '40.0%', '40.0%', '100.0%']);
  await vs.screenshot('shares');
});

test('filters: a value list searched through an input method, comparisons, contains and blank', async () => {
  await openSaved(vs, 'stores.pivot.json');
  await panel.add('a filter', 'region');
  await eventually(() => panel.popover.locator('.check').allInnerTexts()).toEqual(['東\n3', '西\n1']);
  await panel.textBox('Search').click();
  const input = await vs.page.context().newCDPSession(vs.page);
  await input.send('Input.imeSetComposition', { text: 'にし', selectionStart: 2, selectionEnd: 2 });
  await eventually(() => panel.textBox('Search').inputValue()).toBe('にし');
  expect(await panel.popover.locator('.check').count()).toBe(2);
  await input.send('Input.insertText', { text: '西' });
  await eventually(() => panel.popover.locator('.check').allInnerTexts()).toEqual(['西\n1']);
  await panel.toggle('西');
  await column(1).toEqual(['s1', 's2']);
  await panel.closePopover();

  await panel.add('a filter', 'date');
  await panel.choose('Condition', '≥');
  await panel.enter('Value', '2024-04-01');
  await eventually(() => panel.status()).toContain('2 of 4 records');
  await panel.closePopover();
  await panel.add('a filter', 'amount');
  await panel.choose('Condition', '<');
  await panel.enter('Value', '25');
  await column(1).toEqual(['s2']);
  await vs.screenshot('filters');
  await panel.choose('Condition', 'is blank');
  await eventually(() => panel.status()).toContain('0 of 4 records');
  await panel.choose('Condition', 'contains');
  await panel.enter('Value', '3');
  await column(1).toEqual(['s1']);
  expect(await panel.frame.locator('.filters .detail').allInnerTexts()).toEqual(['≠ 西', '≥ 2024-04-01', 'contains 3']);
});

test('buckets of dates and numbers', async () => {
  await openSaved(vs, 'dates.pivot.json');
  await panel.chip('rows', 'date').click();
  await panel.choose('Group by', 'Week');
  await column(0).toEqual(['2024-W13', '2024-W14', '2024-W16', '2025-W01']);
  await panel.choose('Group by', 'Quarter');
  await panel.choose('Fiscal year starts', 'April');
  await column(0).toEqual(['FY2023-Q4', 'FY2024-Q1', 'FY2024-Q4']);
  await vs.screenshot('buckets');
  await panel.closePopover();
  await panel.add('a column key', 'amount');
  await panel.chip('columns', 'amount').click();
  await panel.choose('Group by', 'Ranges');
  await panel.enter('Range size', '25');
  await rows().toContainEqual(['date', '[0, 25)', '[25, 50)']);
});

test('sorting by a key, a value column, first appearance and the calendar', async () => {
  await openSaved(vs, 'stores.pivot.json');
  await panel.cell(-1, 0).click();
  await column(1).toEqual(['s3', 's1', 's2']);
  await panel.cell(-1, 2).click();
  await column(2).toEqual(['30', '20', '']);
  await panel.cell(-1, 2).click();
  await column(2).toEqual(['20', '30', '']);
  expect(await panel.cell(-1, 2).getAttribute('aria-sort')).toBe('ascending');
  await panel.chip('columns', 'month').click();
  await panel.choose('Order', 'As first seen');
  await rows().toContainEqual(['region', 'store', 'Mar', 'Apr', 'Jan']);
  await panel.choose('Order', 'Calendar order');
  await rows().toContainEqual(['region', 'store', 'Jan', 'Mar', 'Apr']);
  await vs.screenshot('sorting');
});

test('from a cell to its source lines, and back', async () => {
  await openSaved(vs, 'stores.pivot.json');
  await panel.click(OPTIONS);
  await panel.toggle('Totals');
  await panel.closePopover();
  const lines = () => eventually(() => panel.frame.locator('.records tbody .link').allInnerTexts());
  await panel.cell(0, 5).dblclick();
  await lines().toEqual(['line 2', 'line 3']);
  await panel.cell(3, 2).click();
  await keyboard.press('Enter');
  await lines().toEqual(['line 3', 'line 4']);
  await panel.click('line 4');
  await eventually(() => vs.cursorPosition()).toBe('Ln 4, Col 1');
  await eventually(() => panel.frame.locator('.fed').getAttribute('id')).toBe('cell_1_2');
  await vs.screenshot('drill-down');

  await keyboard.insertText('北,s0,2024-04-02,Apr,5\n');
  await lines().toEqual(['line 3', 'line 4', 'line 5']);
});

test('unpivot, alone and before a pivot', async () => {
  await vs.pivot('wide.csv');
  await panel.click('Unpivot');
  await panel.click('None');
  await panel.toggle('jan');
  await panel.toggle('feb');
  await panel.enter('Field for names', 'month');
  await rows().toEqual([
    ['id', 'month', 'value'],
    ['a', 'jan', '1'],
    ['a', 'feb', '2'],
    ['b', 'jan', '3'],
    ['b', 'feb', ''],
  ]);
  await vs.screenshot('unpivot');
  await panel.closePopover();
  await panel.add('a value', 'value');
  await panel.add('a row key', 'month');
  await rows().toEqual([
    ['month', 'sum(value)'],
    ['jan', '4'],
    ['feb', '2'],
  ]);

  await panel.click('Unpivot');
  await panel.toggle('Also unpivot fields that are added later');
  await panel.closePopover();
  await vs.goToLine(1);
  await keyboard.insertText(',mar');
  await column(0).toEqual(['jan', 'feb', 'mar']);
});

describe('ways out', () => {
  const savedText = (name) =>
    eventually(() => (fs.existsSync(vs.path(name)) ? fs.readFileSync(vs.path(name), 'utf8') : undefined));

  test('a range is copied unrounded, and the result opens as a document', async () => {
    await vs.pivot('out.csv');
    await panel.cell(0, 0).click();
    await panel.cell(1, 1).click({ modifiers: ['Shift'] });
    await keyboard.press('Control+c');
    await eventually(() => vs.clipboard()).toBe("'=1+1\t0.123456789\n東\t3");
    await panel.click('Export');
    await vs.screenshot('export');
    await panel.closePopover();
    await panel.export('Open the result as', 'Markdown');
    await eventually(() => vs.page.locator('.monaco-editor[data-uri^="untitled"] .view-lines').innerText()).toMatch(
      /東\s\|\s3\s\|\s4/,
    );
  });

  test('files are saved, and the source never', async () => {
    await vs.pivot('out.csv');
    await panel.export('Save the result as', 'CSV');
    await vs.answer(vs.path('result.csv'));
    await savedText('result.csv').toBe("\ufeffg,x,y\n'=1+1,0.123456789,2\n東,3,4\n");
    await panel.export('Save the result as', 'Excel');
    await vs.answer(vs.path('result.xlsx'));
    await savedText('result.xlsx').toMatch(/^PK.*xl\/workbook\.xml/s);

    const source = fs.readFileSync(vs.path('out.csv'), 'utf8');
    await panel.export('Save the result as', 'CSV');
    await vs.answer(vs.path('out.csv'));
    await vs.page
      .locator('.quick-input-widget, .monaco-dialog-box')
      .getByRole('button', { name: /^(OK|Replace|Overwrite)/ })
      .last()
      .click();
    await eventually(() => vs.notifications()).toContainEqual(expect.stringContaining('never overwritten'));
    expect(fs.readFileSync(vs.path('out.csv'), 'utf8')).toBe(source);
  });

  test('code is copied', async () => {
    await vs.pivot('keep.csv');
    await panel.export('Copy as code', 'PySpark');
    await eventually(() => vs.clipboard()).toContain('.pivot("k")');
  });

  test('a saved pivot has a relative source and opens again', async () => {
    await vs.pivot('keep.csv');
    await panel.click('Export');
    await panel.click('Save this pivot…');
    await vs.answer(vs.path('keep.pivot.json'));
    await savedText('keep.pivot.json').toContain('"source": "keep.csv"');
    await panel.click('Swap rows and columns');
    await rows().toContainEqual(['k', 'a', 'b']);
    await vs.contextMenu('keep.pivot.json', 'Pivot this file');
    await rows().toEqual(SMALL_PIVOT);
  });

  test('a saved pivot is checked, and its schema gives completion', async () => {
    await vs.open('bad.pivot.json');
    await vs.palette('Pivot this file');
    await eventually(() => vs.notifications()).toEqual(['bad.pivot.json: The spec has an unknown key "colums".']);
    await vs.goToLine(1);
    await keyboard.press('ArrowLeft');
    await keyboard.type(', "subt');
    await eventually(async () => {
      await keyboard.press('Control+Space');
      return vs.page.locator('.suggest-widget').innerText();
    }).toContain('subtotals');
  });
});
