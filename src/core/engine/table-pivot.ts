import type { RecordRef, Table } from '../columns/table';
import type { Measure } from '../functions/aggregates/measure';
import type { Depths } from '../functions/show-as';
import { keep, type Kept } from '../kept';
import { quoted, t } from '../l10n';
import { type Aggregated, type Cells, tupleAt } from '../layout/aggregated';
import { checkColumnCount, columnLimit } from '../layout/column-limit';
import { LINES_PER_NOTICE, type Notice } from '../notice';
import type { Plan } from '../plan/plan';
import type { Key } from '../values/key-order';
import { aggregate, aggregateNotices } from './aggregate';
import { countSelected, select, type Selection } from './filter';
import { type Grouping, groupingOf } from './grouping';
import type { KeyIndex } from './key-index';
import { axisIndexes } from './top';

/** Filters, groups and aggregates a local table. */
export class TablePivot implements Aggregated {
  readonly rowLevels: KeyIndex[];
  readonly columnLevels: KeyIndex[];
  readonly notices: Notice[];
  selection: Selection;
  /** Without the records of columns that aren't listed. */
  private readonly shown: Selection;

  /** `table` has the plan's computed fields. */
  constructor(
    readonly table: Table,
    private readonly plan: Plan,
  ) {
    const valueNotices = plan.aggregates.flatMap((one) => aggregateNotices(table, one));
    const filtered = select(table, plan.filters);
    this.selection = filtered.selection;
    this.rowLevels = axisIndexes(table, plan, plan.rows, this.selection);
    this.columnLevels = axisIndexes(table, plan, plan.columns, this.selection);
    const levels = [...this.rowLevels, ...this.columnLevels];
    this.notices = [...levels.flatMap(({ notices }) => notices), ...valueNotices, ...filtered.notices];
    [...plan.rows, ...plan.columns].forEach(
      ({ top }, level) => top?.other === false && this.leaveOutOther(levels[level]),
    );

    const possible = this.columnLevels.reduce((product, { keys }) => product * keys.length, 1);
    if (plan.listed) checkColumnCount(plan, this.columnLevels, plan.listed.length);
    else if (possible > columnLimit(plan))
      checkColumnCount(plan, this.columnLevels, this.columnGrouping().occupied().length);
    this.shown = plan.listed ? this.selectListed(plan.listed) : this.selection;
  }

  cells({ rows, columns }: Depths): Cells {
    const keys = [...this.rowLevels.slice(0, rows), ...this.columnLevels.slice(0, columns)];
    const selection = columns === this.columnLevels.length ? this.selection : this.shown;
    const grouping = groupingOf(this.table, keys, selection, `cells ${rows} ${columns}`);
    return aggregate(this.table, grouping, this.plan.aggregates);
  }

  get selectedRecords(): number {
    return countSelected(this.table, this.selection);
  }

  /** The combinations of column keys that the filtered records have, whether listed or not. */
  columnChoices(): { keys: Key[]; records: number }[] {
    if (this.columnLevels.length === 0) return [];
    const grouping = this.columnGrouping();
    const groups = grouping.occupied();
    const ranks = grouping.ranks();
    return Array.from(groups, (group, i) => ({
      keys: this.columnKeys(ranks, i),
      records: grouping.records()[group],
    }));
  }

  /** The records behind a cell. Totals have fewer keys. */
  recordsOf(rowKeys: Key[], columnKeys: Key[], skip: number, limit: number): { total: number; records: RecordRef[] } {
    const maskOf = this.cellMask(rowKeys, columnKeys);
    const records: RecordRef[] = [];
    let total = 0;
    this.table.mapBlocks((_, block) => {
      const mask = maskOf(block);
      for (let record = 0; record < mask.length; record++) {
        if (mask[record] === 1 && total++ >= skip && records.length < limit) records.push({ block, record });
      }
    });
    return { total, records };
  }

  /** The first lines of the records behind a cell that `measure` has a value for. */
  linesOfValues(rowKeys: Key[], columnKeys: Key[], measure: Measure, limit: number): number[] {
    const maskOf = this.cellMask(rowKeys, columnKeys);
    return this.firstLines(limit, (block) => {
      const values = measure.values[block]();
      return maskOf(block).map((inCell, record) => (Number.isNaN(values[record]) ? 0 : inCell));
    });
  }

  /** The first lines of the records that pass the filters but belong to no listed column. */
  unlistedLines(): number[] {
    return this.linesBetween(this.selection, this.shown);
  }

  /** Undefined for a record that the filters leave out. */
  keysOf({ block, record }: RecordRef): { rowKeys: Key[]; columnKeys: Key[] } | undefined {
    if (this.selection?.[block]()[record] === 0) return undefined;
    const key = ({ keys, rankOfCode, blocks }: KeyIndex): Key => keys[rankOfCode[blocks[block]()[record]]];
    return { rowKeys: this.rowLevels.map(key), columnKeys: this.columnLevels.map(key) };
  }

  private cellMask(rowKeys: Key[], columnKeys: Key[]): (block: number) => Uint8Array {
    const levels = [...this.rowLevels.slice(0, rowKeys.length), ...this.columnLevels.slice(0, columnKeys.length)];
    const wanted = [...rowKeys, ...columnKeys].map((key, level) =>
      Uint8Array.from(levels[level].keys, (other) => Number(other === key)),
    );
    return (block) => {
      const mask = this.shown?.[block]().slice() ?? new Uint8Array(this.table.blocks[block].records).fill(1);
      levels.forEach(({ blocks, rankOfCode }, level) => {
        const codes = blocks[block]();
        for (let i = 0; i < mask.length; i++) mask[i] &= wanted[level][rankOfCode[codes[i]]];
      });
      return mask;
    };
  }

  private firstLines(limit: number, maskOf: (block: number) => Uint8Array): number[] {
    const lines = new Set<number>();
    for (let block = 0; block < this.table.blocks.length && lines.size < limit; block++) {
      const mask = maskOf(block);
      for (let record = 0; record < mask.length && lines.size < limit; record++) {
        if (mask[record] === 1) lines.add(this.table.lineOf({ block, record }));
      }
    }
    return [...lines];
  }

  private columnGrouping(): Grouping {
    return groupingOf(this.table, this.columnLevels, this.selection, 'columns');
  }

  private selectListed(listed: Key[][]): Selection {
    const wanted = new Set(listed.map((keys) => JSON.stringify(keys)));
    const grouping = this.columnGrouping();
    const groups = grouping.occupied();
    const ranks = grouping.ranks();
    const isListed = new Uint8Array(grouping.size + 1);
    groups.forEach((group, i) => (isListed[group] = Number(wanted.has(JSON.stringify(this.columnKeys(ranks, i))))));
    const masks: Kept<Uint8Array>[] = [];
    grouping.eachBlock((ofRecord) => {
      const mask = new Uint8Array(ofRecord.length);
      for (let i = 0; i < mask.length; i++) mask[i] = isListed[ofRecord[i]];
      masks.push(keep(mask));
    });
    return masks;
  }

  private columnKeys(ranks: Int32Array[], cell: number): Key[] {
    return tupleAt(ranks, cell).map((rank, level) => this.columnLevels[level].keys[rank]);
  }

  private leaveOutOther({ name, blocks, rankOfCode, other }: KeyIndex): void {
    const { table, selection: before } = this;
    const after = table.mapBlocks(({ records }, block) => {
      const mask = before?.[block]().slice() ?? new Uint8Array(records).fill(1);
      const codes = blocks[block]();
      for (let i = 0; i < records; i++) if (rankOfCode[codes[i]] === other) mask[i] = 0;
      return keep(mask);
    });
    this.selection = after;
    const count = countSelected(table, before) - countSelected(table, after);
    if (count === 0) return;
    const message = t('Records with the other keys of {0} count towards no cell or total ({1}).', quoted(name), count);
    this.notices.push({ kind: 'leftOutKeys', message, count, lines: this.linesBetween(before, after) });
  }

  /** The first lines of the records that are in one selection but not in a narrower one. */
  private linesBetween(wider: Selection, narrower: Selection): number[] {
    if (!narrower) return [];
    return this.firstLines(LINES_PER_NOTICE, (block) =>
      narrower[block]().map((on, i) => (wider?.[block]()[i] ?? 1) - on),
    );
  }
}
