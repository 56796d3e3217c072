import { between } from '../../core/between';
import { type Axis, SHOW_AS } from '../../core/functions/show-as';
import { t } from '../../core/l10n';
import type { Result, RowHead } from '../../core/layout/result';
import type { Spec } from '../../core/spec/spec';
import { keySpec } from '../../core/spec/questions';
import { cellNumber } from '../../core/values/cell';
import type { ChartData, ChartSeries } from '../../shared/grid-protocol';
import { headLabel, isOther, repeatsParts } from '../../shared/heads';
import type { TableView } from './table-view';

/** More series than this can't be told apart by colour. */
const MOST_SERIES = 12;
const MOST_POINTS = 200;
/** The chart is drawn again on every keystroke, so it reads no further than this. */
const MOST_ROWS_READ = 1000;

/** Alone, or in a period such as FY2024 or Q1 2024. */
const YEAR = /(?<![\d.])(?:1[89]|20)\d\d(?!\d)/;

/** A row, or the columns that one combination of keys has. */
interface Line {
  index: number;
  head: RowHead;
}

type Lines = Record<Axis, Line[]>;

/** The keys of one axis become points, and those of the other series. Totals would dwarf the rest, and are left out. */
export function chartData({ result, styles, spec }: TableView, chosen?: Axis): ChartData {
  const lines: Lines = { rows: rowLines(result), columns: columnLines(result) };
  const mostGroups = Math.max(1, Math.floor(MOST_SERIES / styles.length));
  const axis = onlyAxis(result) ?? chosen ?? usualAxis(result, spec, lines, mostGroups);
  const across = axis === 'rows' ? 'columns' : 'rows';
  const points = lines[axis].slice(0, MOST_POINTS);
  const groups = lines[across].slice(0, mostGroups);
  const isStacked = spec.view?.chart === 'stackedBar';
  const addsUp = styles.every((style) => style.addsUpOver[across]);
  const hasAllGroups = across === 'columns' || lines.rows.length <= MOST_ROWS_READ;
  // A stack of only some series would pass for the total.
  const rest = isStacked && addsUp && hasAllGroups ? lines[across].slice(mostGroups) : [];

  const drawn = { [axis]: points, [across]: [...groups, ...rest] } as Lines;
  const width = Math.min(result.columnCount, (drawn.columns.at(-1)?.index ?? 0) + styles.length);
  const cells = drawn.rows.map(({ index }) => result.cells(index, 0, width));
  /** Adds up the groups from `start` up to `end`. */
  const seriesOf = (name: string, start: number, end: number, isRest: boolean): ChartSeries[] =>
    styles.map((style, value) => ({
      name: [name, (styles.length > 1 || !name) && style.label].filter(Boolean).join(' / '),
      values: points.map((_, point) => {
        let sum: number | null = null;
        for (let group = start; group < end; group++) {
          const line = cells[axis === 'rows' ? point : group];
          const number = cellNumber(line[drawn.columns[axis === 'rows' ? group : point].index + value]);
          if (!Number.isNaN(number)) sum = (sum ?? 0) + number;
        }
        return sum;
      }),
      value,
      style,
      isRest,
    }));
  const series = groups.flatMap(({ head }, group) =>
    seriesOf(labelOf(head), group, group + 1, styles.length === 1 && head.keys.length === 1 && isOther(head, 0)),
  );
  if (rest.length > 0) {
    const name = rest.length === 1 ? labelOf(rest[0].head) : t('{0} more', rest.length);
    series.push(...seriesOf(name, groups.length, groups.length + rest.length, true));
  }

  const [shownColumns, allColumns] = [drawn, lines].map(({ columns }) => columns.length * styles.length);
  const notes = [
    shownColumns < allColumns && t('The chart shows the first {0} of {1} columns.', shownColumns, allColumns),
    drawn.rows.length < lines.rows.length && t('The chart shows the first {0} rows.', drawn.rows.length),
    isStacked &&
      groups.length > 1 &&
      !addsUp &&
      t('These values may not add up, so the height of a stack is no total.'),
  ];
  return {
    title: styles.map(({ label }) => label).join(', '),
    axis,
    labels: points.map(({ head }) => labelOf(head)),
    series,
    notes: notes.filter((note) => note !== false),
  };
}

function onlyAxis({ rowFields, columnFields }: Result): Axis | undefined {
  return columnFields.length === 0 ? 'rows' : rowFields.length === 0 ? 'columns' : undefined;
}

/** Time reads from left to right, so dates take the axis, as do the keys that a running total or a change follows. */
function usualAxis({ values }: Result, spec: Spec, lines: Lines, mostGroups: number): Axis {
  const run = values.find(({ showAs }) => showAs && SHOW_AS[showAs.function].followsOrder);
  if (run) return run.showAs!.along;
  const isTime = (axis: Axis): boolean => {
    const { bucket, order } = keySpec(spec[axis]!.at(-1)!);
    if (bucket) return bucket !== 'range';
    const keys = lines[axis].flatMap(({ head }) => head.keys.at(-1) ?? []);
    return order === 'calendar' || (keys.length > 1 && keys.every((key) => YEAR.test(key)));
  };
  const wouldLoseRows = lines.rows.length > mostGroups && lines.columns.length <= mostGroups;
  return isTime('columns') && !isTime('rows') && !wouldLoseRows ? 'columns' : 'rows';
}

function labelOf(head: RowHead): string {
  return head.keys.map((_, level) => headLabel(head, level)).join(' / ');
}

/** One more than may be read, if there are so many. */
function rowLines(result: Result): Line[] {
  const lines: Line[] = [];
  for (let index = 0; index < result.rowCount && lines.length <= MOST_ROWS_READ; index++) {
    const head = result.row(index);
    if (!repeatsParts(head, result.rowFields)) lines.push({ index, head });
  }
  return lines;
}

function columnLines(result: Result): Line[] {
  return between(0, result.columnCount)
    .map((index) => ({ index, head: result.column(index) }))
    .filter(({ head }) => head.value === 0 && !repeatsParts(head, result.columnFields));
}
