// Running totals, changes and ranks. A run is the innermost keys of one outer group, in the order shown.
import { type Axis, SHOW_AS } from '../functions/show-as';
import { cached, lazy } from '../lazy';
import type { Notice } from '../notice';
import type { Plan, ValuePlan } from '../plan/plan';
import { asDuration, type Cell } from '../values/cell';
import type { Key } from '../values/key-order';
import { cellsUnder } from './aggregated';
import type { CellSets } from './cell-sets';
import type { ColumnAxis } from './column-axis';
import type { Leaves } from './leaves';
import { periodNotices } from './periods';
import type { RowAxis } from './row-axis';

export class RunValues {
  private readonly runs = { rows: lazy(() => this.findRuns('rows')), columns: lazy(() => this.findRuns('columns')) };
  private readonly rowReaders = new Map<number, (row: number) => Cell>();

  /** `rows` is asked for late, since the rows can be sorted by a run along the columns. */
  constructor(
    private readonly plan: Plan,
    private readonly sets: CellSets,
    private readonly leaves: Leaves,
    private readonly columns: ColumnAxis,
    private readonly rows: () => RowAxis,
  ) {}

  alongColumns(leaf: number, depth: number, value: number): (slot: number) => Cell {
    const { cells, plain: readers } = this.sets.get(depth, this.plan.columns.length);
    const slots = this.columns.slotsOf(cells, this.plan.columns.length);
    const [start, end] = cellsUnder(cells, this.leaves.ranksOf(leaf, depth));
    const cellOfSlot = new Int32Array(this.columns.slots.length).fill(-1);
    for (let cell = start; cell < end; cell++) if (slots[cell] >= 0) cellOfSlot[slots[cell]] = cell;
    const plain = (slot: number): Cell => (cellOfSlot[slot] < 0 ? null : readers[value](cellOfSlot[slot]));
    return this.runs.columns().reader(this.plan.values[value], plain);
  }

  alongRows(slot: number, value: number): (row: number) => Cell {
    return cached(this.rowReaders, slot * this.plan.values.length + value, () => {
      const { leaves, depths } = this.rows();
      const { ranks } = this.columns.slots[slot];
      const plain = (row: number): Cell =>
        this.sets.lookUp(this.leaves.ranksOf(leaves[row], depths[row]), ranks, value, 'plain');
      return this.runs.rows().reader(this.plan.values[value], plain);
    });
  }

  notices(): Notice[] {
    return (['rows', 'columns'] as const).flatMap((axis) => {
      const ways = this.plan.values.flatMap(({ showAs }) => (showAs?.along === axis ? SHOW_AS[showAs.function] : []));
      if (!ways.some(({ followsOrder }) => followsOrder)) return [];
      const runs = this.runs[axis]().all.map((run) => run.map((member) => this.keysOf(axis, member).at(-1)!));
      const looksBack = ways.some((way) => way.looksBack);
      return periodNotices(this.plan[axis].at(-1)!, axis, runs, looksBack);
    });
  }

  private findRuns(axis: Axis): Runs {
    return new Runs((axis === 'rows' ? this.rows().leaves : this.columns.slots).length, (member) => {
      const keys = this.keysOf(axis, member);
      return keys.length < this.plan[axis].length ? undefined : JSON.stringify(keys.slice(0, -1));
    });
  }

  /** Of a row, or of a slot. */
  private keysOf(axis: Axis, member: number): Key[] {
    if (axis === 'columns') return this.columns.slots[member].keys;
    return this.leaves.keysOf(this.rows().leaves[member], this.rows().depths[member]);
  }
}

/** The runs of an axis. Its members are numbered, and totals belong to no run. */
class Runs {
  readonly all: number[][];
  private readonly runOf: Int32Array;
  private readonly placeOf: Int32Array;

  /** `groupOf` names a member's outer group. */
  constructor(count: number, groupOf: (member: number) => string | undefined) {
    const groups = new Map<string, number[]>();
    for (let member = 0; member < count; member++) {
      const group = groupOf(member);
      if (group !== undefined) cached(groups, group, () => []).push(member);
    }
    this.all = [...groups.values()];
    this.runOf = new Int32Array(count);
    this.placeOf = new Int32Array(count);
    this.all.forEach((members, run) =>
      members.forEach((member, place) => {
        this.runOf[member] = run;
        this.placeOf[member] = place;
      }),
    );
  }

  /** From a member to what it shows. `plain` gives a member's plain cell. Each run is worked out once. */
  reader({ showAs, type }: ValuePlan, plain: (member: number) => Cell): (member: number) => Cell {
    const { run, gives } = SHOW_AS[showAs!.function];
    const results = new Map<number, Cell[]>();
    return (member) => {
      const index = this.runOf[member];
      const cell = cached(results, index, () => run!(this.all[index].map(plain)))[this.placeOf[member]];
      return type === 'duration' && gives === 'same' ? asDuration(cell) : cell;
    };
  }
}
