import { expect, test } from 'vitest';
import { sliverClass, valueBox } from '../../../src/webview/grid/frame';

test('a column that has all but passed under the totals shows no digit', () => {
  const classAt = (start, size = 80) => {
    const column = { start, size, isPinned: false };
    const frame = { keyEdges: [0, 100], columns: [column, { start: 300, size: 80, isPinned: true }] };
    return sliverClass(valueBox(frame, column), column);
  };
  expect([classAt(200), classAt(240), classAt(270), classAt(200, 30)]).toEqual([false, false, 'sliver', false]);
});
