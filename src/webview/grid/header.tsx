import type { VNode } from 'preact';
import { headerRowCount, isCollapsedAt } from '../../shared/heads';
import { keysOn } from '../spec-edits';
import { Icon } from '../toolkit';
import {
  type Box,
  type Frame,
  keyBox,
  keyClasses,
  pinClass,
  reachable,
  ROW_HEIGHT,
  sliverClass,
  valueBox,
} from './frame';
import { type Order, sortOf } from './grid-edits';
import { Grip, type GripActions } from './grip';
import { headerText, headsGroup, spansOf } from './header-cells';
import { Twisty } from './row';
import { headerLines, headerWidth, ICON, PADDING } from './text-size';

const LINE_HEIGHT = 16;

export interface HeaderCell {
  /** A grid column, and how many it covers. */
  column: number;
  span: number;
  box: Box;
  /** Where part of it is out of view. */
  wholeWidth?: number;
  text: string;
  lines: string[];
  classes: unknown[];
  order?: Order;
  /** Only for the head of a group. */
  isExpanded?: boolean;
}

/** One row per column key, and one of value names if there are several. */
export function headerRows(frame: Frame): HeaderCell[][] {
  const count = headerRowCount(frame.table);
  return Array.from({ length: count }, (_, level) =>
    (level === count - 1 ? lastRow(frame, level) : outerRow(frame, level)).map((cell) => {
      const icons = cell.order || cell.isExpanded !== undefined ? ICON : 0;
      return { ...cell, lines: headerLines(cell.text, (cell.wholeWidth ?? cell.box.width) - PADDING - icons) };
    }),
  );
}

export function headerRowHeight(cells: HeaderCell[]): number {
  return ROW_HEIGHT + LINE_HEIGHT * Math.max(0, ...cells.map(({ lines }) => lines.length - 1));
}

type Unwrapped = Omit<HeaderCell, 'lines'>;

function lastRow(frame: Frame, level: number): Unwrapped[] {
  const { table, window, spec } = frame;
  const keys = table.rowFields.map((text, column): Unwrapped => {
    const order = !spec.sort && keysOn(spec, 'rows')[column]?.order === 'descending' ? 'descending' : undefined;
    return { column, span: 1, box: keyBox(frame, column), text, classes: ['key'], order };
  });
  const values = frame.columns.map((column): Unwrapped => {
    const text = headerText(table, column.head, level);
    const isText = window.cells.some((line) => line[column.offset]?.kind === 'text');
    const box = valueBox(frame, column);
    return {
      column: keys.length + column.index,
      span: 1,
      box,
      wholeWidth: column.size,
      text,
      classes: [
        !isText && 'number',
        pinClass(frame, column),
        sliverClass(box, column),
        ...keyClasses(frame, column.head, level),
      ],
      order: sortOf(spec, column.head),
    };
  });
  return [...keys, ...values];
}

/** Neighbours with the same outer keys share a cell, whose label stays in view. */
function outerRow(frame: Frame, level: number): Unwrapped[] {
  const { spec, table, keyEdges, columns } = frame;
  const keyCount = table.rowFields.length;
  const keysWidth = keyEdges.at(-1)!;
  const spans = spansOf(columns, level).map((span): Unwrapped => {
    const [first, last] = [span[0], span.at(-1)!];
    const { keys } = first.head;
    const text = headerText(table, first.head, level);
    const isGroup = headsGroup(spec, table, 'columns', keys.length, level);
    return {
      column: keyCount + first.index,
      span: last.index - first.index + 1,
      box: valueBox(frame, first, last),
      // A group that is partly out of view must not make the header higher.
      wholeWidth: Math.max(last.start + last.size - first.start, headerWidth(text) + PADDING + (isGroup ? ICON : 0)),
      text,
      classes: ['span', pinClass(frame, first), ...keyClasses(frame, first.head, level)],
      isExpanded: isGroup ? !isCollapsedAt(first.head, level) : undefined,
    };
  });
  const box = { left: 0, width: keysWidth };
  const corner = { column: 0, span: keyCount, box, text: table.columnFields[level], classes: ['key', 'corner'] };
  return keyCount > 0 ? [corner, ...spans] : spans;
}

interface Props {
  frame: Frame;
  rows: HeaderCell[][];
  heights: number[];
  grips: GripActions;
}

export function Header({ frame, rows, heights, grips }: Props): VNode {
  return (
    <div role="rowgroup" class="head">
      {rows.map((cells, level) => (
        <div role="row" key={level} aria-rowindex={level + 1} style={{ height: heights[level] }}>
          {cells.map((cell) => (
            <Cell key={cell.column} frame={frame} row={level - rows.length} cell={cell} grips={grips} />
          ))}
        </div>
      ))}
    </div>
  );
}

function Cell({ frame, row, cell, grips }: { frame: Frame; row: number; cell: HeaderCell; grips: GripActions }): VNode {
  const { column, span, box, text, lines, classes, order, isExpanded } = cell;
  // A cell over several columns stands for whichever of them the cursor is in.
  const { cursor } = frame;
  const holdsCursor = cursor.row === row && cursor.column >= column && cursor.column < column + span;
  return (
    <div
      role={text ? 'columnheader' : 'gridcell'}
      {...reachable(frame, row, holdsCursor ? cursor.column : column, classes)}
      style={{ ...box }}
      title={text}
      aria-label={lines.length > 1 ? text : undefined}
      aria-colindex={column + 1}
      aria-colspan={span > 1 ? span : undefined}
      aria-sort={text ? order : undefined}
      aria-expanded={isExpanded}
    >
      {isExpanded !== undefined && <Twisty isExpanded={isExpanded} />}
      <span class="lines">
        {lines.map((line) => (
          <span class="name">{line}</span>
        ))}
      </span>
      {order && <Icon name={order === 'ascending' ? 'arrow-up' : 'arrow-down'} />}
      {row === -1 && <Grip column={column} width={cell.wholeWidth ?? box.width} {...grips} />}
    </div>
  );
}
