import type { Table } from '../columns/table';
import { keep, type Kept } from '../kept';
import { topKeys } from '../layout/top-keys';
import { valueReader } from '../plan/evaluate';
import type { Expression, KeyPlan, Plan } from '../plan/plan';
import { aggregate } from './aggregate';
import type { Selection } from './filter';
import { groupingOf } from './grouping';
import { keyIndex, type KeyIndex, reranked } from './key-index';

/** The keys of one axis, each with its `top` applied within the keys before it. */
export function axisIndexes(table: Table, plan: Plan, keys: readonly KeyPlan[], selection: Selection): KeyIndex[] {
  const indexes: KeyIndex[] = [];
  for (const key of keys) {
    const index = keyIndex(table.field(key.field), key);
    indexes.push(key.top ? keepTop(table, plan, key, [...indexes, index], selection) : index);
  }
  return indexes;
}

function keepTop(table: Table, plan: Plan, key: KeyPlan, indexes: KeyIndex[], selection: Selection): KeyIndex {
  const index = indexes.at(-1)!;
  const first = plan.values.at(0);
  const grouping = groupingOf(table, indexes, selection, `top ${[...plan.rows, ...plan.columns].indexOf(key)}`);
  const cells = aggregate(
    table,
    grouping,
    plan.aggregates,
    (at) => first !== undefined && refersTo(first.expression, at),
  );
  const { level, rankOfCell } = topKeys(
    key,
    index,
    cells,
    first ? valueReader(plan, first, cells.aggregates) : cells.records,
  );

  if (indexes.length === 1) {
    const newRank = new Int32Array(index.keys.length).fill(level.other!);
    cells.ranks[0].forEach((rank, cell) => (newRank[rank] = rankOfCell[cell]));
    return { ...reranked(index, level.keys, newRank), ...level };
  }
  // Under an outer key, a record's rank goes by its group.
  const rankOfGroup = new Int32Array(grouping.size + 1).fill(level.other!);
  cells.groups.forEach((group, cell) => (rankOfGroup[group] = rankOfCell[cell]));
  const blocks: Kept<Int32Array>[] = [];
  grouping.eachBlock((groups) => blocks.push(keep(groups.slice())));
  return { ...index, ...level, blocks, rankOfCode: rankOfGroup };
}

function refersTo(expression: Expression, index: number): boolean {
  if (expression.kind === 'call') return expression.args.some((argument) => refersTo(argument, index));
  return expression.kind === 'aggregate' && expression.index === index;
}
