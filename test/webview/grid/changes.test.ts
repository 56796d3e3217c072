import { expect, test } from 'vitest';
import { changedCells } from '../../../src/webview/grid/changes';

const windowOf = (rows) => ({
  rows: Object.keys(rows).map((key) => ({ keys: [key] })),
  columns: [{ keys: ['x'], value: 0 }],
  cells: Object.values(rows).map((cell) => [cell]),
});

test('cells are matched by their keys and compared unrounded', () => {
  const older = windowOf({ b: { text: '2' }, c: { text: '0.33', exact: '0.333' }, d: { text: '4' } });
  const newer = windowOf({
    a: { text: '1' },
    b: { text: '2.0', exact: '2' },
    c: { text: '0.33', exact: '0.334' },
    d: null,
  });
  expect([...changedCells(older, newer)]).toEqual(['0 0', '2 0', '3 0']);
});
