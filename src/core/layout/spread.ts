import { type Axis, SHOW_AS } from '../functions/show-as';
import { quoted, t } from '../l10n';
import { lazy } from '../lazy';
import type { Notice } from '../notice';
import type { Plan } from '../plan/plan';
import type { Spec } from '../spec/spec';
import { TOTAL_LABEL } from '../spec/words';
import { type Cell, isSeveral } from '../values/cell';
import type { Key } from '../values/key-order';
import { type Aggregated, cellsUnder } from './aggregated';
import { type CellSet, CellSets } from './cell-sets';
import { type ColumnAxis, columnAxis } from './column-axis';
import { type CollapsedTest, collapsedTest, headOf } from './heads';
import { Leaves } from './leaves';
import type { CellPosition, ColumnHead, Result, ResultValue, RowHead } from './result';
import { resultValue } from './result-value';
import { rowAxis, type RowAxis, type RowRules } from './row-axis';
import { RunValues } from './runs';
import { type ShownColumns, shownColumns } from './shown-columns';

interface PlacedSet {
  set: CellSet;
  /** Per cell. */
  slots: Int32Array;
}

/** Lays aggregated cells out as a wide table. `view` tells which groups are collapsed. */
export class Spread implements Result {
  readonly rowFields: string[];
  readonly columnFields: string[];
  readonly values: ResultValue[];
  readonly rowCount: number;
  readonly columnCount: number;
  readonly combinesRecords: boolean;
  readonly columns: ColumnAxis;
  private readonly rows: RowAxis;
  private readonly sets: CellSets;
  private readonly leaves: Leaves;
  private readonly shown: ShownColumns;
  private readonly isCollapsed: CollapsedTest;
  private readonly empty: Cell;
  private readonly runs: RunValues;
  /** Per value, the axis that it runs along. */
  private readonly runAxes: (Axis | undefined)[];
  /** By a row's number of keys, the cells that its columns show. */
  private readonly setsOfRows: PlacedSet[][] = [];

  constructor(
    private readonly source: Aggregated,
    private readonly plan: Plan,
    private readonly view: Spec['view'] = {},
  ) {
    this.rowFields = source.rowLevels.map(({ name }) => name);
    this.columnFields = source.columnLevels.map(({ name }) => name);
    this.values = plan.values.map((value) => resultValue(plan, value));
    this.empty = plan.values.length > 0 ? (plan.fill ?? null) : null;
    this.runAxes = plan.values.map(({ showAs }) => showAs && SHOW_AS[showAs.function].runsAlong && showAs.along);
    this.isCollapsed = collapsedTest(plan.subtotals, plan.rows.length, view.collapsed, view.toggled);
    this.sets = new CellSets(source, plan);
    const { cells } = this.sets.get(plan.rows.length, plan.columns.length);
    this.leaves = new Leaves(cells, source.rowLevels);

    this.columns = columnAxis(source.columnLevels, cells, plan);
    this.runs = new RunValues(plan, this.sets, this.leaves, this.columns, () => this.rows);
    this.shown = shownColumns(this.columns, source.columnLevels, plan, view);
    this.columnCount = this.shown.slots.length * this.shown.perSlot;

    this.rows = rowAxis(cells, {
      keyCount: plan.rows.length,
      subtotals: plan.subtotals,
      grandTotal: plan.totals,
      isCollapsed: (leaf, depth) => this.isCollapsed(this.leaves.keysOf(leaf, depth)),
      sort: this.sortRule(),
    });
    this.rowCount = this.rows.leaves.length;
    this.combinesRecords =
      source.selectedRecords !== cells.size &&
      this.findLeaf((leaf) => this.leaves.cells.records(leaf) > 1) !== undefined;
  }

  row(index: number): RowHead {
    const keys = this.leaves.keysOf(this.rows.leaves[index], this.rows.depths[index]);
    return headOf(keys, this.source.rowLevels, this.isCollapsed);
  }

  column(index: number): ColumnHead {
    return this.shown.head(index);
  }

  cells(row: number, from: number, to: number): Cell[] {
    const cells = new Array<Cell>(Math.max(0, to - from));
    this.fill(cells, row, from, to, -from);
    return cells;
  }

  fillRow(row: number, flat: Cell[]): void {
    const leaf = this.rows.leaves[row];
    const depth = this.rows.depths[row];
    const keyCount = this.rowFields.length;
    for (let level = 0; level < keyCount; level++)
      flat[level] = level < depth ? this.leaves.keyAt(leaf, level) : level === depth ? TOTAL_LABEL : null;
    this.fill(flat, row, 0, this.columnCount, keyCount);
  }

  /** Each column's cell goes to the index that lies `shift` further. */
  private fill(result: Cell[], row: number, from: number, to: number, shift: number): void {
    const { empty, runAxes } = this;
    const { perSlot, placeOfSlot } = this.shown;
    const leaf = this.rows.leaves[row];
    const depth = this.rows.depths[row];
    const count = runAxes.length;
    for (let column = from; column < to; column++) result[column + shift] = empty;
    const sets = (this.setsOfRows[depth] ??= this.setsAt(depth));
    for (let i = 0; i < sets.length; i++) {
      const { set, slots } = sets[i];
      const { cells, shared, depths } = set;
      const isLeaves = cells === this.leaves.cells;
      const range = isLeaves ? undefined : cellsUnder(cells, this.leaves.ranksOf(leaf, depth));
      const end = range ? range[1] : this.leaves.endOfRow(leaf);
      for (let cell = range ? range[0] : leaf; cell < end; cell++) {
        if (slots[cell] < 0 || placeOfSlot[slots[cell]] < 0) continue;
        const first = placeOfSlot[slots[cell]] * perSlot;
        for (let value = Math.max(0, from - first); value < count && first + value < to; value++) {
          if (runAxes[value] && !this.isShareAt(value, depth, depths.columns)) continue;
          const shown = shared[value](cell);
          // A total of `single` has no meaning, and a fill would pass for one.
          if (shown !== null) result[first + value + shift] = isLeaves || !isSeveral(shown) ? shown : null;
        }
      }
    }
    for (let value = 0; value < count; value++) if (runAxes[value]) this.addRun(result, row, value, from, shift);
  }

  /** The same result with no group collapsed. */
  expanded(): Spread {
    const { collapsed, toggled, columnsCollapsed, columnsToggled } = this.view!;
    const hides = collapsed || columnsCollapsed || toggled?.length || columnsToggled?.length;
    return hides ? new Spread(this.source, this.plan) : this;
  }

  /** The row and first column of a record's keys: its own, or those of the collapsed group that hides it. */
  find(rowKeys: Key[], columnKeys: Key[]): CellPosition | undefined {
    const { rowLevels } = this.source;
    const row = this.rows.leaves.findIndex((leaf, index) => {
      for (let level = 0; level < this.rows.depths[index]; level++)
        if (rowLevels[level].keys[this.leaves.cells.ranks[level][leaf]] !== rowKeys[level]) return false;
      return true;
    });
    if (row < 0 || this.columns.slotOf(columnKeys) < 0) return undefined;
    const places = this.columns.depths.map(
      (depth) => this.shown.placeOfSlot[this.columns.slotOf(columnKeys.slice(0, depth))],
    );
    return { row, column: places.find((place) => place >= 0)! * this.shown.perSlot };
  }

  /** The keys of the first cell in which `single` met several records. */
  firstCollision(): { rowKeys: Key[]; columnKeys: Key[]; aggregate: number } | undefined {
    for (const [aggregate, { function: name }] of this.plan.aggregates.entries()) {
      const read = this.leaves.cells.aggregates[aggregate];
      const leaf = name === 'single' ? this.findLeaf((cell) => isSeveral(read(cell))) : undefined;
      if (leaf === undefined) continue;
      const columnKeys = this.columns.slots[this.leafSlots()[leaf]].keys;
      return { rowKeys: this.leaves.keysOf(leaf, this.rowFields.length), columnKeys, aggregate };
    }
    return undefined;
  }

  notices(): Notice[] {
    const unlisted = this.plan.listed
      ? this.leafSlots().reduce((sum, slot, leaf) => sum + (slot < 0 ? this.leaves.cells.records(leaf) : 0), 0)
      : 0;
    const message = t('Records in columns that are not shown count towards no cell or total ({0}).', unlisted);
    const notices: Notice[] = unlisted > 0 ? [{ kind: 'unlistedColumns', count: unlisted, message }] : [];
    const sortColumn = this.plan.sort?.column;
    if (sortColumn && this.rowCount > 1 && this.columns.slotOf(sortColumn) < 0) {
      const keys = sortColumn.map((key) => quoted(key ?? '')).join(', ');
      notices.push({ kind: 'sort', message: t('The rows are not sorted, since there is no column {0}.', keys) });
    }
    return [...notices, ...this.runs.notices()];
  }

  private setsAt(rowDepth: number): PlacedSet[] {
    return this.columns.depths.map((depth) => {
      const set = this.sets.get(rowDepth, depth);
      return { set, slots: this.columns.slotsOf(set.cells, depth) };
    });
  }

  private isShareAt(value: number, rows: number, columns: number): boolean {
    const { function: name, along } = this.plan.values[value].showAs!;
    return SHOW_AS[name].base !== undefined && { rows, columns }[along] === this.plan[along].length;
  }

  /** Fills in a value that runs along an axis. The totals of that axis stay empty, whatever the fill. */
  private addRun(result: Cell[], row: number, value: number, from: number, shift: number): void {
    const { plan } = this;
    const { perSlot, slots } = this.shown;
    const { function: name, along } = plan.values[value].showAs!;
    const [leaf, depth] = [this.rows.leaves[row], this.rows.depths[row]];
    const inRow = lazy(() => this.runs.alongColumns(leaf, depth, value));
    const first = from + ((((value - from) % perSlot) + perSlot) % perSlot);
    for (let i = first + shift; i < result.length; i += perSlot) {
      const slot = slots[Math.floor((i - shift) / perSlot)];
      const keyCount = along === 'rows' ? depth : this.columns.slots[slot].keys.length;
      if (keyCount < plan[along].length) result[i] = null;
      else if (SHOW_AS[name].run)
        result[i] = (along === 'rows' ? this.runs.alongRows(slot, value)(row) : inRow()(slot)) ?? result[i];
    }
  }

  private sortRule(): RowRules['sort'] {
    if (!this.plan.sort) return undefined;
    const { value, column, descending, plain } = this.plan.sort;
    const slot = column ? this.columns.slotOf(column) : -1;
    // A column that is gone, through an edit or a filter, is all empty and leaves the order alone.
    if (column && slot < 0) return undefined;
    const columnRanks = column ? this.columns.slots[slot].ranks : [];
    const { showAs } = this.plan.values[value];
    const isRun = !plain && showAs && SHOW_AS[showAs.function].run;
    const { rowLevels } = this.source;
    const isOther = (leaf: number, depth: number): boolean => {
      // With subtotals, the rows that are compared differ in their last key only.
      const from = this.plan.subtotals ? depth - 1 : 0;
      return rowLevels.some(
        ({ other }, level) => level >= from && level < depth && this.leaves.cells.ranks[level][leaf] === other,
      );
    };
    return {
      descending,
      cell: (leaf, depth) =>
        isRun
          ? this.runs.alongColumns(leaf, depth, value)(slot)
          : this.sets.lookUp(this.leaves.ranksOf(leaf, depth), columnRanks, value, plain ? 'plain' : 'shared'),
      comesLast: rowLevels.some(({ other }) => other !== undefined) ? isOther : undefined,
    };
  }

  private leafSlots(): Int32Array {
    return this.columns.slotsOf(this.leaves.cells, this.columnFields.length);
  }

  private findLeaf(test: (leaf: number) => boolean): number | undefined {
    const slots = this.leafSlots();
    for (let leaf = 0; leaf < slots.length; leaf++) if (slots[leaf] >= 0 && test(leaf)) return leaf;
    return undefined;
  }
}
