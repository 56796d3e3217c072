import type { JSX } from 'preact';
import type { ColumnHead, RowHead } from '../../core/layout/result';
import type { Spec } from '../../core/spec/spec';
import { fold } from '../../core/text';
import { headLabel, isOther } from '../../shared/heads';
import type { GridPoint, GridRange, TableSummary, TableWindow } from '../../shared/protocol';
import { contains } from './selection';

export const ROW_HEIGHT = 24;
const NARROWEST_SHOWN = 44;

/** A row or value column that is in view and at hand. */
export interface Line<Head> {
  /** Its place in the result, and in the window. */
  index: number;
  offset: number;
  head: Head;
  /** In pixels, from where the rows or the value columns begin. */
  start: number;
  size: number;
  isPinned: boolean;
}

/** All that header and body need to draw what is in view. */
export interface Frame {
  spec: Spec;
  table: TableSummary;
  window: TableWindow;
  keyEdges: number[];
  rows: Line<RowHead>[];
  columns: Line<ColumnHead>[];
  cursor: GridPoint;
  selected: GridRange;
  /** What the find box holds, folded. */
  sought: string;
}

export const cellId = ({ row, column }: GridPoint): string => `cell_${row}_${column}`;

export interface Box {
  left: number;
  width: number;
}

export function keyBox({ keyEdges }: Frame, level: number): Box {
  return { left: keyEdges[level], width: keyEdges[level + 1] - keyEdges[level] };
}

/**
 * Value columns from `first` to `last`. The box ends where they pass under the keys or the pinned totals, so that a
 * number there gets an ellipsis, and doesn't pass for a smaller one.
 */
export function valueBox({ keyEdges, columns }: Frame, first: Line<ColumnHead>, last = first): Box {
  const pinned = first.isPinned ? undefined : columns.find(({ isPinned }) => isPinned);
  const start = Math.max(0, first.start);
  const end = Math.min(last.start + last.size, pinned?.start ?? Infinity);
  return { left: keyEdges.at(-1)! + start, width: Math.max(0, end - start) };
}

/** With no room for an ellipsis, the first digit would pass for the number. */
export function sliverClass({ width }: Box, { size }: Line<ColumnHead>): string | false {
  return width < Math.min(size, NARROWEST_SHOWN) && 'sliver';
}

/** A darker line parts the pinned columns from those that pass under them. */
export function pinClass({ columns }: Frame, column: Line<ColumnHead>): string | false {
  return column.isPinned && (column === columns.find(({ isPinned }) => isPinned) ? 'pinned edge' : 'pinned');
}

/** The blank key and Other are no text of the user's, and must not look like it. */
export function keyClasses({ sought }: Frame, head: RowHead, level: number, canMatch = true): unknown[] {
  const isMatch =
    canMatch && sought !== '' && level < head.keys.length && fold(headLabel(head, level)).includes(sought);
  return [(head.keys[level] === null || isOther(head, level)) && 'stand-in', isMatch && 'match'];
}

/** What every cell that the cursor can reach has. */
export function reachable(
  { cursor, selected }: Frame,
  row: number,
  column: number,
  classes: unknown[],
): JSX.HTMLAttributes<HTMLDivElement> {
  const isCursor = cursor.row === row && cursor.column === column;
  const isRange = selected.top < selected.bottom || selected.left < selected.right;
  const isSelected = contains(selected, row, column);
  // On a heatmap, only its outline tells the selection apart.
  const sides: (string | false)[] = [row === selected.top && 'top', row === selected.bottom && 'bottom'];
  sides.push(column === selected.left && 'left', column === selected.right && 'right');
  const marks = isRange && isSelected ? ['selected', ...sides.map((side) => side && `at-${side}`)] : [];
  return {
    id: cellId({ row, column }),
    class: ['cell', ...classes, isCursor && 'cursor', ...marks].filter(Boolean).join(' '),
    'aria-colindex': column + 1,
    'aria-selected': isSelected,
  };
}

export function pointOf(target: EventTarget | null): GridPoint | undefined {
  const [, row, column] = (target as Element | null)?.closest('[id^="cell_"]')?.id.split('_') ?? [];
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}
