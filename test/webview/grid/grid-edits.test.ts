import { expect, test } from 'vitest';
import {
  withAllGroups,
  withGroupToggled,
  withKeysFiltered,
  withNextKeyOrder,
  withNextSort,
} from '../../../src/webview/grid/grid-edits';

test('a header sorts largest first, then smallest first, then not at all', () => {
  const head = { keys: ['2024'], value: 1 };
  const once = withNextSort({ version: 1 }, head);
  const twice = withNextSort(once, head);
  expect([once.sort, twice.sort.descending]).toEqual([{ value: 1, column: ['2024'], descending: true }, false]);
  expect(withNextSort(twice, head).sort).toBeUndefined();
});

test("a key's header never trades the calendar for the alphabet", () => {
  const rows = [{ field: 'month', order: 'calendar' }];
  const cleared = withNextKeyOrder({ version: 1, rows, sort: { value: 0 } }, 0);
  expect([cleared, withNextKeyOrder(cleared, 0)]).toEqual(Array(2).fill({ version: 1, rows }));
});

test("a key's header turns a listed order round", () => {
  const { rows } = withNextKeyOrder({ version: 1, rows: [{ field: 'size', order: ['S', 'M', 'L'] }] }, 0);
  expect(rows).toEqual([{ field: 'size', order: ['L', 'M', 'S'] }]);
});

test('row groups and column groups collapse apart', () => {
  const spec = withGroupToggled(withGroupToggled({ version: 1 }, 'rows', ['a']), 'columns', ['a']);
  expect(withGroupToggled(spec, 'columns', ['a']).view).toEqual({ toggled: [['a']], columnsToggled: [] });
  expect(withAllGroups(spec, 'columns', true).view).toEqual({ toggled: [['a']], columnsCollapsed: true });
});

test('a sort ends when its column is excluded, and outlasts the exclusion of another', () => {
  const sorted = { version: 1, rows: ['g'], columns: ['k'], sort: { column: ['x'], descending: true } };
  const without = (key) => withKeysFiltered(sorted, { axis: 'columns', key: { field: 'k' }, keys: [key] }, 'notIn');
  expect([without('x').sort, without('y').sort]).toEqual([undefined, sorted.sort]);
});
