import { describe, expect, onTestFinished, test } from 'vitest';
import { checkSpec } from '../../src/core/spec/spec';
import { StoredState } from '../../src/extension/stored-state';
import { WorkerClient } from '../../src/extension/worker-client';
import { unpackWindow } from '../../src/shared/packed-window';
import { built, fixture, textOf } from './fixtures';

/** What each webview stored, the data to stand in for its source, and the rows that it showed. */
const PANELS = JSON.parse(textOf('panels.json'));
/** What the extension remembered for each source. */
const GLOBAL_STATE = JSON.parse(textOf('global-state.json'));

const memento = (values) => ({ get: (key) => values[key] });
/** That release noted nothing per workspace. */
const stored = new StoredState(memento(GLOBAL_STATE), memento({}));

function shownRows(path, spec) {
  return new Promise((resolve, reject) => {
    const worker = new WorkerClient(built('worker.js'), undefined, {
      message({ type, update }) {
        if (type !== 'update') return;
        if (update.problem) return reject(new Error(update.problem.message));
        const { rows, cells } = unpackWindow(update.window);
        resolve(rows.map(({ keys }, row) => [...keys, ...cells[row].map((cell) => cell && (cell.exact ?? cell.text))]));
      },
      stopped: reject,
    });
    onTestFinished(() => worker.dispose());
    worker.send({ type: 'file', name: path, saved: { paths: [path] } });
    worker.send({ type: 'spec', spec, specId: 0, maxColumns: 100 });
  });
}

describe.each(PANELS)('the panel of $state.target', ({ state, data, shown }) => {
  test('is restored whole, and shows the same rows', async () => {
    const restored = stored.restoredPanel(state);
    expect(restored).toMatchObject({ target: state.target, spec: state.spec });
    expect(await shownRows(fixture(data), restored.spec)).toEqual(shown);
    for (const step of [...state.history.past, ...state.history.future]) expect(checkSpec(step)).toEqual(step);
  });

  test('finds its remembered pivot, unless it is untitled', () => {
    const expected = state.target.uri?.startsWith('untitled:') ? { version: 1 } : state.spec;
    expect(stored.rememberedSpec(state.target)).toEqual(expected);
  });
});

test('with nothing readable stored, the pivot is guessed', () => {
  const newer = new StoredState(memento({ 'pivot:file:///newer.csv': { version: 99 } }), memento({}));
  for (const uri of ['file:///newer.csv', 'file:///other.csv'])
    expect(newer.rememberedSpec({ kind: 'file', uri })).toEqual({ version: 1 });
  expect(stored.restoredPanel(undefined)).toBeUndefined();
});
