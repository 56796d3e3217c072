// From a key press in the editor to the frame that shows the changed cell, in real VS Code.
import { readFileSync } from 'node:fs';
import { openWorkbench } from '../test/e2e/workbench.mjs';
import { dataFile } from './data.mjs';
import { median, ms, printHead, printRow, ratio, RUNS } from './measure.mjs';

// VS Code stops sharing a document with extensions at 50 MB, which the file of 1M rows is just under.
const MOST_ROWS = 1_000_000;
// This built-in extension copies the whole document on each change, in the process that relays our messages.
const WITHOUT_MERGE_CONFLICT = { 'merge-conflict.decorators.enabled': false, 'merge-conflict.codeLens.enabled': false };
const spec = (source) =>
  JSON.stringify({
    version: 1,
    source,
    rows: ['region'],
    columns: [{ field: 'date', bucket: 'quarter' }],
    values: [{ agg: 'sum', field: 'amount' }],
  });

async function latency(vs, rows) {
  const { page, panel } = vs;
  await vs.open(`${rows}.csv`);
  await vs.contextMenu(`${rows}.pivot.json`, 'Pivot this file');
  await panel.ready();
  const line = (rows >> 1) + 1;
  await vs.goToLine(line);
  const text = readFileSync(vs.path(`${rows}.csv`), 'utf8')
    .split('\n', line)
    .at(-1);
  for (let i = text.length; i > text.indexOf('.'); i--) await page.keyboard.press('ArrowLeft');
  await page.evaluate(() =>
    addEventListener('keydown', () => (window.pressedAt = performance.timeOrigin + performance.now()), true),
  );

  const times = [];
  for (let run = -4; run < RUNS * 4; run++) {
    await panel.grid.evaluate((grid) => {
      const before = grid.textContent;
      window.painted = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (grid.textContent === before) return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.timeOrigin + performance.now()));
        });
        observer.observe(grid, { subtree: true, childList: true, characterData: true });
      });
    });
    await page.keyboard.press(run % 2 === 0 ? '1' : 'Backspace');
    const paintedAt = await panel.grid.evaluate(() => window.painted);
    if (run >= 0) times.push(paintedAt - (await page.evaluate(() => window.pressedAt)));
    await page.waitForTimeout(200);
  }
  await vs.reset();
  return median(times);
}

async function latencies(sizes, settings) {
  const files = sizes.flatMap((rows) => [
    [`${rows}.csv`, readFileSync(dataFile('base.csv', rows))],
    [`${rows}.pivot.json`, spec(`${rows}.csv`)],
  ]);
  const vs = await openWorkbench(Object.fromEntries(files), { settings });
  try {
    const times = [];
    for (const rows of sizes) times.push(await latency(vs, rows));
    return times;
  } finally {
    await vs.close();
  }
}

export async function keystroke() {
  await import('../scripts/package.mjs');
  const [small, medium, large] = await latencies([100, 100_000, MOST_ROWS], {});
  const [alone] = await latencies([MOST_ROWS], WITHOUT_MERGE_CONFLICT);
  printHead('Keystroke to repainted cell', ['Rows', 'Time', 'Against 100 rows']);
  printRow(['100', ms(small), ratio(small, small)]);
  printRow(['100,000', ms(medium), ratio(medium, small)]);
  printRow(['1,000,000', ms(large), ratio(large, small)]);
  printRow(['1,000,000, Merge Conflict off', ms(alone), ratio(alone, small)]);
}
