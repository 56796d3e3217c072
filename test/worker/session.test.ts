import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpackWindow } from '../../src/shared/packed-window';
import { CANCELS } from '../../src/shared/worker-messages';
import { shown, SPEC, startSession } from './start-session';

function start({ text = 'g,k,v\na,x,1\nb,x,2\n', spec = SPEC } = {}) {
  const started = startSession(
    [
      { type: 'file', name: 'data.csv' },
      { type: 'document', document: { text, encoding: 'utf8' } },
    ],
    spec,
  );
  const insert = (offset, added) => {
    text = text.slice(0, offset) + added + text.slice(offset);
    started.session.receive({ type: 'edit', edits: [{ offset, length: 0, text: added }], length: text.length });
  };
  return { ...started, insert };
}

test('a burst of edits gives one update, of the final text', async () => {
  const { insert, update, posted } = start();
  await update();
  for (const digit of '345') insert(11, digit);
  expect(shown((await update()).window)).toEqual([
    ['a', '1,543'],
    ['b', '2'],
  ]);
  await new Promise(setImmediate);
  expect(posted.filter(({ type }) => type === 'update')).toEqual([]);
});

test('while the text is broken, the last good table still answers', async () => {
  const { insert, update, query } = start();
  await update();
  insert(12, '"');
  expect(await update()).toEqual({ specId: 0, can: expect.anything(), problem: expect.objectContaining({ line: 3 }) });
  const { value } = await query('window', { rowStart: 1, rowEnd: 2, columnStart: 0, columnEnd: 5 });
  expect(shown(value)).toEqual([['b', '2']]);
});

test('the guess is made once, and kept through edits', async () => {
  const { insert, update } = start({ text: 'g,v\na,1\na,2\nb,4\n', spec: { version: 1 } });
  expect((await update()).guessed).toMatchObject({ rows: ['g'], values: [{ agg: 'sum', field: 'v' }] });
  insert(3, ',w');
  const after = await update();
  expect([after.guessed, after.table.values[0].name]).toEqual([undefined, 'sum(v)']);
});

test("edits that do not add up to the editor's text make it ask for the text again", async () => {
  const { session, update, next } = start();
  await update();
  session.receive({ type: 'edit', edits: [{ offset: 0, length: 0, text: 'x' }], length: 99 });
  expect(await next('resend')).toEqual({ type: 'resend' });
});

test('a cancel interrupts the work and offers to try again', async () => {
  const { session, signals, update, posted } = start();
  signals[CANCELS]++;
  await new Promise((resolve) => setTimeout(resolve));
  await new Promise(setImmediate);
  expect(posted).toEqual([]);
  session.receive({ type: 'cancel' });
  expect((await update()).problem).toEqual({ message: 'Cancelled.', remedy: 'retry' });
});

test('garbled text with no file behind it gets a warning', async () => {
  const { notices } = await start({ text: 'g,k,v,note\na,x,1,\ufffd\ufffd\n' }).update();
  expect(notices).toMatchObject([{ kind: 'badBytes' }]);
});

test('a copied range has its header, and a chart leaves totals out', async () => {
  const { update, query } = start({ spec: { ...SPEC, totals: true } });
  await update();
  const range = { top: -1, left: 0, bottom: 99, right: 99 };
  expect((await query('rangeText', { range, guardFormulas: true })).value).toBe(
    'g\tx\tTotal\na\t1\t1\nb\t2\t2\nTotal\t3\t3',
  );
  expect((await query('chart', {})).value).toMatchObject({
    labels: ['a', 'b'],
    series: [{ name: 'x', values: [1, 2] }],
  });
});

const STOCK = Array.from({ length: 60 }, (_, i) => `g${i % 7},h${i % 2},k${i % 3},${(i * 37) % 101}.5`);
const withValue = (value, more) => ({ ...SPEC, values: [{ agg: 'sum', field: 'v', ...value }], ...more });
const SHOWN_SPECS = [
  SPEC,
  withValue({ agg: 'avg' }, { totals: true }),
  withValue({ format: { decimals: 3 } }),
  withValue({ showAs: 'percentChange' }),
  withValue({}, { view: { heatmap: true } }),
  withValue({}, { columns: ['h', 'k'], columnSubtotals: true }),
  withValue({}, { columns: ['h', 'k'], columnSubtotals: true, view: { columnsCollapsed: true } }),
];

test('after any edits and changes of the pivot, an update is that of a fresh session', async () => {
  const edit = fc.record({ at: fc.nat(), typed: fc.constantFrom('1', '9', '0001', '.', 'x', '-', '\ng9,h0,k9,7\n') });
  const step = fc.oneof(edit, edit, fc.record({ next: fc.constantFrom(...SHOWN_SPECS) }));
  const comparable = ({ table, window, ...rest }) =>
    table ? { ...rest, table: { ...table, revision: 0 }, window: { ...unpackWindow(window), revision: 0 } } : rest;
  const steps = fc.array(step, { minLength: 4, maxLength: 8 });
  const property = fc.asyncProperty(fc.constantFrom(...SHOWN_SPECS), steps, async (first, changes) => {
    let [text, spec] = [`g,h,k,v\n${STOCK.join('\n')}\n`, first];
    const { session, insert, update } = start({ text, spec });
    await update();
    for (const { at, typed, next } of changes) {
      if (next) session.receive({ type: 'spec', spec: (spec = next), specId: 0, maxColumns: 100 });
      else {
        const offset = 8 + (at % (text.length - 8));
        text = text.slice(0, offset) + typed + text.slice(offset);
        insert(offset, typed);
      }
      expect(comparable(await update())).toEqual(comparable(await start({ text, spec }).update()));
    }
  });
  await fc.assert(property, { seed: 15, numRuns: 25 });
});
