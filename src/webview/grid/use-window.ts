import { useEffect, useMemo, useRef } from 'preact/hooks';
import { unpackWindow } from '../../shared/packed-window';
import type { Range, TableSummary, TableWindow } from '../../shared/protocol';
import { useQuery } from '../use-query';
import { changedCells } from './changes';

const SPARE_ROWS = 30;
const SPARE_COLUMNS = 6;
const NONE = new Set<string>();

/** Fetches a new window, with a margin, when the view nears the edge of the one at hand. */
export function useWindowFor(
  view: Range,
  table: TableSummary,
  window: TableWindow,
  show: (window: TableWindow) => void,
): void {
  const grown = (rows: number, columns: number): Range => ({
    rowStart: Math.max(0, view.rowStart - rows),
    rowEnd: view.rowEnd + rows,
    columnStart: Math.max(0, view.columnStart - columns),
    columnEnd: view.columnEnd + columns,
  });
  const needed = grown(SPARE_ROWS / 3, SPARE_COLUMNS / 3);
  const isAtHand =
    window.rowStart <= needed.rowStart &&
    window.rowEnd >= Math.min(needed.rowEnd, table.rowCount) &&
    window.columnStart <= needed.columnStart &&
    window.columnEnd >= Math.min(needed.columnEnd, table.columnCount);
  // Each fetched window counts as a version, so that scrolling back to an earlier range asks again.
  const version = [table.revision, window.rowStart, window.columnStart];
  const { value } = useQuery('window', isAtHand ? undefined : grown(SPARE_ROWS, SPARE_COLUMNS), version);
  // Showing renders the whole panel at once, which must not happen inside an effect: it would run this one again.
  useEffect(() => value && queueMicrotask(() => show(unpackWindow(value))), [value]);
}

/** The cells that the latest edit changed. A change of the pivot itself flashes nothing. */
export function useChangedCells(table: TableSummary, window: TableWindow): ReadonlySet<string> {
  const previous = useRef({ table, window });
  return useMemo(() => {
    const before = previous.current;
    previous.current = { table, window };
    const isEdit = before.table.revision !== table.revision && before.table.specId === table.specId;
    return isEdit ? changedCells(before.window, window) : NONE;
  }, [window]);
}
