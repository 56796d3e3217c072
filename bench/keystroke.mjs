// From a key press in the editor to the frame that shows the changed cell, in real VS Code.
import { readFileSync } from 'node:fs';
import { openWorkbench } from '../test/e2e/workbench.mjs';
import { dataFile } from './data.mjs';
import { median, ms, printHead, printRow, ratio, RUNS } from './measure.mjs';

// VS Code stops sharing a document with extensions at 50 MB, which the file of 1M rows is just under.
const SIZES = [100, 100_000, 1_000_000];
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

export async function keystroke() {
  await import('../scripts/package.mjs');
  const files = SIZES.flatMap((rows) => [
    [`${rows}.csv`, readFileSync(dataFile('base.csv', rows))],
    [`${rows}.pivot.json`, spec(`${rows}.csv`)],
  ]);
  const vs = await openWorkbench(Object.fromEntries(files));
  try {
    printHead('Keystroke to repainted cell', ['Rows', 'Time', 'Against 100 rows']);
    let smallest;
    for (const rows of SIZES) {
      const time = await latency(vs, rows);
      printRow([
        rows.toLocaleString('en-US'),
        ms(time),
        ratio(time, (smallest ??= time), rows === 100_000 ? 2 : undefined),
      ]);
    }
  } finally {
    await vs.close();
  }
}
