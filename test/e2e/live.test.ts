import iconv from 'iconv-lite';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { eventually, EXAM, SMALL, SMALL_PIVOT, useWorkbench } from './suite';
import { example } from './workbench.mjs';

const TALL = `g,k,v\n${Array.from({ length: 600 }, (_, i) => `g${String(i >> 1).padStart(3, '0')},${'xy'[i % 2]},${(i % 2 ? i * 37 : i) % 500}\n`).join('')}`;
const names = ['quote', 'disk', 'field', 'renamed', 'deleted', 'other', 'worker', 'memory'];
let vs, panel, keyboard;
useWorkbench(
  {
    ...Object.fromEntries(names.map((name) => [`${name}.csv`, SMALL])),
    'typing.csv': TALL,
    'kept.csv': TALL,
    'broken.json': example('exam-scores.json'),
    'sjis.csv': iconv.encode(example('exam-scores.csv'), 'cp932'),
    'messy.csv': 'Sales report,,\ng,k,v\na,x,1\nA,y,2\nb,x,12abc\nb,y,4\nTotal,,7\n',
  },
  (opened) => {
    ({ panel } = vs = opened);
    ({ keyboard } = vs.page);
  },
);
const rows = () => eventually(() => panel.rows());
const scrollTop = () => panel.grid.evaluate((grid) => grid.scrollTop);

describe('live preview', () => {
  test('follows typing, and keeps keys, scroll position and focus', async () => {
    await vs.pivot('typing.csv');
    await panel.grid.evaluate((grid) => grid.scrollTo(0, 2400));
    await vs.goToLine(2);
    await keyboard.type('7');
    await panel.button("Show the cursor's cell").waitFor();
    await vs.goToLine(212);
    await keyboard.type('0');
    await eventually(() => panel.cell(105, 1).innerText()).toBe('2,100');
    expect(await panel.frame.locator('.flash').allInnerTexts()).toEqual(['2,100']);
    await keyboard.type('0');
    await eventually(() => panel.cell(105, 1).innerText()).toBe('21,000');
    expect(await scrollTop()).toBe(2400);
    expect(await panel.chips('rows')).toEqual(['g']);
    await keyboard.press('Control+z');
    await eventually(() => panel.cell(105, 1).innerText()).toBe('210');
    expect(fs.readFileSync(vs.path('typing.csv'), 'utf8')).toBe(TALL);

    await vs.goToLine(2);
    await panel.click("Show the cursor's cell");
    await eventually(() => panel.frame.locator('.fed').allInnerTexts()).toEqual(['7']);
  });

  test('follows several cursors and a change of line ends', async () => {
    await vs.pivot('other.csv');
    await vs.goToLine(2);
    await keyboard.press('Shift+Alt+ArrowDown');
    await keyboard.type('5');
    await rows().toEqual([
      ['g', 'x', 'y'],
      ['a', '15', '25'],
      ['b', '3', '4'],
    ]);
    await vs.palette('Change End of Line Sequence');
    await vs.page.locator('.quick-input-list').getByText('CRLF', { exact: true }).click();
    await vs.goToLine(5);
    await keyboard.type('0');
    await rows().toEqual([
      ['g', 'x', 'y'],
      ['a', '15', '25'],
      ['b', '3', '40'],
    ]);
  });

  test('a half-typed quote keeps the last table, marked stale, with a link to the line', async () => {
    await vs.pivot('quote.csv');
    await vs.goToLine(4);
    await keyboard.press('Home');
    await keyboard.type('"');
    await eventually(() => panel.problem.innerText()).toMatch(/quote.*line 4/s);
    expect(await panel.rows()).toEqual(SMALL_PIVOT);
    expect(await panel.status()).toContain('Stale');
    expect(await panel.button('Export').isDisabled()).toBe(true);
    await vs.screenshot('stale');

    await vs.goToLine(1);
    await panel.click('line 4');
    await eventually(() => vs.cursorPosition()).toBe('Ln 4, Col 1');
    await keyboard.press('ArrowRight');
    await keyboard.type('c"');
    await keyboard.press('Delete');
    await rows().toEqual([
      ['g', 'x', 'y'],
      ['a', '1', '2'],
      ['b', '', '4'],
      ['c', '3', ''],
    ]);
    expect(await panel.status()).not.toContain('Stale');
  });

  test('broken JSON keeps the last table', async () => {
    await vs.pivot('broken.json');
    await vs.goToLine(3);
    await keyboard.press('Backspace');
    await eventually(() => panel.problem.innerText()).toMatch(/JSON.*line 4/s);
    expect(await panel.rows()).toEqual(EXAM);
  });

  test('follows the disk when the file is not open', async () => {
    await vs.contextMenu('disk.csv', 'Pivot this file');
    await rows().toEqual(SMALL_PIVOT);
    await panel.choose('Aggregate of v', 'sum');
    fs.appendFileSync(vs.path('disk.csv'), 'b,y,10\n');
    await eventually(() => panel.cell(1, 2).innerText()).toBe('14');
  });

  test('the pivot survives hiding the tab, reloading the window and closing the panel', async () => {
    await vs.pivot('kept.csv');
    await panel.choose('Aggregate of v', 'count');
    await eventually(() => panel.cell(1, 1).innerText()).toBe('1');
    await panel.grid.evaluate((grid) => grid.scrollTo(0, 2400));
    await panel.cell(105, 1).click();
    await vs.open('other.csv');
    await vs.page.locator('iframe.webview.ready:visible').waitFor({ state: 'detached' });
    await vs.tab('Pivot: kept.csv').click();
    await eventually(() => panel.cell(105, 1).innerText()).toBe('1');
    expect(await scrollTop()).toBe(2400);

    await vs.tab('kept.csv').click();
    await Promise.all([vs.page.waitForEvent('load'), vs.palette('Developer: Reload Window')]);
    await panel.ready();
    await eventually(() => panel.cell(105, 1).innerText()).toBe('1');

    await vs.reset();
    await vs.pivot('kept.csv');
    await eventually(() => panel.cell(1, 1).innerText()).toBe('1');
  });
});

describe('reading', () => {
  test('a Shift_JIS file that the editor garbles is pivoted from disk, and live once reopened', async () => {
    await vs.pivot('sjis.csv');
    await rows().toEqual(EXAM);
    expect(await panel.notices()).toEqual([expect.stringMatching(/garbled.*saved file/)]);
    await vs.screenshot('shift-jis');
    await panel.click('Reopen as shift_jis');
    await eventually(() => panel.notices()).toEqual([]);
    await vs.goToLine(2);
    await keyboard.type('0');
    await rows().toEqual(EXAM.with(1, ['1', '850', '100', '65']));
  });

  test('notices offer their fixes, and each choice can be overridden', async () => {
    await vs.pivot('messy.csv');
    for (const shelf of ['rows', 'columns'])
      for (const name of await panel.chips(shelf)) await panel.click(`Remove ${name}`);
    await panel.add('a row key', 'g');
    await rows().toEqual([
      ['g', 'sum(v)'],
      ['A', '2'],
      ['a', '1'],
      ['b', '4'],
    ]);
    expect((await panel.notices()).join()).toMatch(/above the table.*Totals rows.*differ only in case.*12abc.*line 5/s);
    await vs.screenshot('notices');
    await panel.click('Merge them');
    await rows().toEqual([
      ['g', 'sum(v)'],
      ['a', '3'],
      ['b', '4'],
    ]);

    await panel.click('CSV · UTF-8 · comma · header on line 2');
    await panel.toggle('Keep totals rows as records');
    await rows().toContainEqual(['Total', '7']);
    await vs.screenshot('read-options');
    await panel.choose('Delimiter', 'semicolon');
    await eventually(() => panel.problem.innerText()).toContain('There is no field "g"');
  });
});

describe('failures', () => {
  test('a renamed field can be replaced', async () => {
    await vs.pivot('field.csv');
    await vs.goToLine(1);
    await keyboard.type('alue');
    await eventually(() => panel.problem.innerText()).toContain('There is no field "v"');
    await panel.click('Use another field…');
    await panel.popover.getByRole('button', { name: 'value' }).click();
    await panel.problem.waitFor({ state: 'detached' });
    expect(await panel.chips('values')).toEqual(['value']);
    expect(await panel.rows()).toEqual(SMALL_PIVOT);
  });

  test('a renamed file is followed', async () => {
    await vs.pivot('renamed.csv');
    await vs.rename('renamed.csv', 'moved.csv');
    await vs.tab('Pivot: moved.csv').waitFor();
    await vs.goToLine(2);
    await keyboard.type('0');
    await eventually(() => panel.cell(0, 1).innerText()).toBe('10');
  });

  test('a deleted file says so, and another can take its place', async () => {
    await vs.contextMenu('deleted.csv', 'Pivot this file');
    await rows().toEqual(SMALL_PIVOT);
    fs.rmSync(vs.path('deleted.csv'));
    await eventually(() => panel.problem.innerText()).toContain('deleted or moved');
    await panel.click('Choose another file…');
    await vs.answer(vs.path('quote.csv'), 'Choose a file to pivot');
    await vs.tab('Pivot: quote.csv').waitFor();
    await panel.problem.waitFor({ state: 'detached' });
  });

  test.each([
    ['worker.csv', 'process.exit(3)', /worker stopped.*3/],
    ['memory.csv', 'const held = []; for (;;) held.push(new Array(1e6).fill(0.5));', /Out of memory/],
  ])('a worker that dies (%s) costs only itself, and starts again', async (name, fault, message) => {
    const extensions = join(vs.root, 'extensions');
    const script = join(
      extensions,
      fs.readdirSync(extensions).find((folder) => folder.includes('pivot'))!,
      'dist/worker.js',
    );
    const real = fs.readFileSync(script);
    fs.writeFileSync(script, fault);
    try {
      await vs.pivot(name);
    } finally {
      fs.writeFileSync(script, real);
    }
    expect(await panel.problem.innerText()).toMatch(message);
    await panel.click('Try again');
    await rows().toEqual(SMALL_PIVOT);
  });
});
