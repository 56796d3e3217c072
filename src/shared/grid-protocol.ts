// The messages that serve the grid and the chart.
import type { Axis } from '../core/functions/show-as';
import type { CellPosition, ColumnHead, ResultShape, RowHead } from '../core/layout/result';
import type { NumberStyle } from './number-format';

/** Rows and value columns, each from its start up to its end. */
export interface Range {
  rowStart: number;
  rowEnd: number;
  columnStart: number;
  columnEnd: number;
}

export interface ShownCell {
  text: string;
  kind: 'number' | 'text' | 'several';
  /** Unrounded, where that differs from the text. */
  exact?: string;
  /** Up to 1, when the heatmap is on. A fall goes down to -1. */
  heat?: number;
}

/** The rows and columns of a range, followed by the grand totals, which are pinned. */
export interface TableWindow extends Range {
  revision: number;
  rowIndexes: number[];
  columnIndexes: number[];
  rows: RowHead[];
  columns: ColumnHead[];
  cells: (ShownCell | null)[][];
}

/** A string is a number that shows all its digits, with nothing added but separators and zeros at the end. */
export type PackedCell = ShownCell | string | null;

export type PackedCells = Omit<TableWindow, 'cells'> & { cells: PackedCell[][] };

/** Those as one text, which the host passes on unread. */
export interface PackedWindow {
  json: string;
}

export interface TableSummary extends ResultShape {
  /** Rises with every new result. */
  revision: number;
  /** The change of spec that it answers. */
  specId: number;
  selectedRecords: number;
  allRecords?: number;
  combinesRecords: boolean;
  /** How many of the last rows and columns are grand totals. */
  totalRows: number;
  totalColumns: number;
}

export interface ChartSeries {
  name: string;
  values: (number | null)[];
  /** Index into the result's values. Each value has a stack of its own. */
  value: number;
  style: NumberStyle;
  /** It stands for many keys, and takes no colour of its own. */
  isRest?: boolean;
}

export interface ChartData {
  title: string;
  /** Whose keys the labels are. */
  axis: Axis;
  labels: string[];
  series: ChartSeries[];
  /** What the chart leaves out, or could be misread for. */
  notes: string[];
}

/** A cell by its keys, with the position it last had. */
export interface CellAddress extends CellPosition {
  rowHead: RowHead;
  columnHead: ColumnHead;
}

/** Grid coordinates, inclusive: the header's rows count back from -1, and the row keys are the first columns. */
export interface GridRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
  /** In a copy, the header and the row keys come along. */
  withHeaders?: boolean;
}

export interface GridPoint {
  row: number;
  column: number;
}

export interface RangeSummary {
  /** The cells that aren't empty. */
  count: number;
  /** Absent unless there are numbers, all of one unit. */
  sum?: ShownCell;
  average?: ShownCell;
  /** Whether totals were passed over, since their parts are selected too. */
  skipsTotals: boolean;
}

export interface KeyMatch extends GridPoint {
  /** The key is inside this collapsed group. */
  isHidden: boolean;
}

export interface FoundKeys {
  count: number;
  index: number;
  match?: KeyMatch;
}

/** These read the whole result. Each does a slice of the work, and gives nothing until it is asked for the last. */
export interface SlicedQueries {
  summary(range: GridRange): RangeSummary | undefined;
  /** The index wraps round at both ends. */
  find(request: { text: string; index: number }): FoundKeys | undefined;
}

export interface GridQueries extends SlicedQueries {
  window(range: Range): PackedWindow;
  /** An axis with too many to list is absent. */
  heads(range: Range): { rows?: RowHead[]; columns?: ColumnHead[] };
  chart(request: { axis?: Axis }): ChartData;
}

export type GridToHost =
  | { type: 'copyRange'; range: GridRange }
  /** `png` is in base64. */
  | { type: 'saveImage'; png: string };
