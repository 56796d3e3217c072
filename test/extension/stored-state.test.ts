import { expect, test } from 'vitest';
import { restoredPanel, storedSpec, targetKey } from '../../src/extension/stored-state';

// Literal, as users have them stored. Later releases must keep these passing.
const STATE_1 = `{"version":1,"target":{"kind":"file","uri":"file:///data/sales.csv"},"scroll":{"top":48,"left":0},
  "spec":{"version":1,"rows":["store"],"columns":[{"field":"date","bucket":"month"}],"values":[{"agg":"count"}]},
  "history":{"past":[],"future":[]}}`;

test('a version 1 panel state opens whole', () => {
  const { target, spec } = JSON.parse(STATE_1);
  expect(restoredPanel(JSON.parse(STATE_1))).toEqual({ target, spec });
});

test('remembered pivots keep their keys', () => {
  expect(targetKey({ kind: 'file', uri: 'file:///data/sales.csv' })).toBe('pivot:file:///data/sales.csv');
  expect(targetKey({ kind: 'spark', table: { name: 'sales' } })).toBe('pivot:spark:{"name":"sales"}');
});

test('with nothing readable stored, the pivot is guessed', () => {
  expect([storedSpec(undefined), storedSpec({ version: 99 })]).toEqual([{ version: 1 }, { version: 1 }]);
  expect(restoredPanel(undefined)).toBeUndefined();
});
