import type { VNode } from 'preact';
import { isTotalColumn, isTotalRow, type RowHead } from '../../core/layout/result';
import { headerRowCount, headLabel, isCollapsedAt, sharedDepth } from '../../shared/heads';
import { Icon } from '../toolkit';
import { type Frame, keyBox, keyClasses, type Line, pinClass, reachable, sliverClass, valueBox } from './frame';
import { headsGroup } from './header-cells';

interface Props {
  frame: Frame;
  row: Line<RowHead>;
  /** The row that is drawn above it. */
  above: RowHead | undefined;
  /** The first value column of the cell that the editor's cursor feeds. */
  highlight: number | undefined;
  changed: ReadonlySet<string>;
}

export function Twisty({ isExpanded, isHidden }: { isExpanded: boolean; isHidden?: boolean }): VNode {
  return <span class="twisty">{!isHidden && <Icon name={isExpanded ? 'chevron-down' : 'chevron-right'} />}</span>;
}

export function Row({
  frame,
  row: { index: row, offset, head, start, isPinned },
  above,
  highlight,
  changed,
}: Props): VNode {
  const { spec, table, window } = frame;
  const repeatedKeys = Math.min(sharedDepth(head, above), table.rowFields.length - 1);

  const keys = table.rowFields.map((_, level) => {
    const text = headLabel(head, level);
    const repeats = level < repeatedKeys;
    const isExpanded = !isCollapsedAt(head, level);
    const isGroup = headsGroup(spec, table, 'rows', head.keys.length, level);
    const classes = ['key', repeats && 'repeated', ...keyClasses(frame, head, level, !repeats)];
    return (
      <div
        key={`key ${level}`}
        role={text ? 'rowheader' : 'gridcell'}
        {...reachable(frame, row, level, classes)}
        style={{ ...keyBox(frame, level) }}
        title={text}
        aria-expanded={isGroup ? isExpanded : undefined}
      >
        {isGroup && <Twisty isExpanded={isExpanded} isHidden={repeats} />}
        <span class="name">{text}</span>
      </div>
    );
  });

  const values = frame.columns.map((column) => {
    const { index } = column;
    const cell = window.cells[offset][column.offset];
    const flashes = changed.has(`${offset} ${column.offset}`);
    const isFed = highlight !== undefined && index >= highlight && index < highlight + Math.max(1, table.values.length);
    const heat = cell?.heat;
    const box = valueBox(frame, column);
    const classes = [
      cell?.kind,
      isTotalColumn(table, column.head) && 'total',
      pinClass(frame, column),
      sliverClass(box, column),
      flashes && 'flash',
      isFed && 'fed',
      heat !== undefined && (heat < 0 ? 'heat fall' : 'heat'),
    ];
    return (
      // A new key restarts the animation.
      <div
        key={flashes ? `${index} ${table.revision}` : index}
        role="gridcell"
        {...reachable(frame, row, keys.length + index, classes)}
        style={{ ...box, '--heat': heat && Math.abs(heat) }}
        title={cell?.exact ?? cell?.text}
      >
        {cell?.kind === 'several' && <Icon name="warning" />}
        <span class="name">{cell?.text}</span>
      </div>
    );
  });

  return (
    <div
      role="row"
      class={[isTotalRow(table, head) && 'total', isPinned && 'pinned'].filter(Boolean).join(' ')}
      aria-rowindex={headerRowCount(table) + row + 1}
      style={{ top: start }}
    >
      {keys}
      {values}
    </div>
  );
}
