import { expect, test } from 'vitest';
import { eventually, EXAM, useWorkbench } from './suite';
import { example } from './workbench.mjs';

let vs;
useWorkbench({ 'exam-scores.csv': example('exam-scores.csv') }, (opened) => (vs = opened), { trusted: false });

test('in Restricted Mode files pivot and Spark is off; the extension starts only on use', async () => {
  await vs.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await vs.open('exam-scores.csv');
  const activations = () => vs.hostLog().match(/_doActivateExtension \S*pivot-this-file.*/g);
  await eventually(() => vs.hostLog()).toContain('Eager extensions activated');
  expect(activations()).toBeNull();
  await vs.palette('Pivot this file');
  await eventually(() => vs.panel.rows()).toEqual(EXAM);
  await eventually(activations).toEqual([expect.stringContaining('onCommand:pivotThisFile.open')]);

  await vs.page.keyboard.press('F1');
  await vs.page.locator('.quick-input-box input').fill('>Pivot');
  const offered = vs.page.locator('.quick-input-list');
  await offered.getByText('Pivot this file', { exact: true }).waitFor();
  expect(await offered.innerText()).not.toContain('Spark');
  await vs.page.keyboard.press('Escape');
});
