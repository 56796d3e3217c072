import { Derived } from '../lazy';
import type { Plan } from '../plan/plan';
import type { Spec } from '../spec/spec';
import type { Key } from '../values/key-order';
import type { KeyLevel } from './aggregated';
import type { ColumnAxis } from './column-axis';
import { collapsedTest, headOf } from './heads';
import type { ColumnHead } from './result';

/** The columns of the slots that no collapsed group hides. */
export interface ShownColumns {
  slots: number[];
  /** Each slot's place among those, or -1. */
  placeOfSlot: Int32Array;
  perSlot: number;
  head(index: number): ColumnHead;
}

const known = new Derived<ShownColumns>();

export function shownColumns(axis: ColumnAxis, levels: KeyLevel[], plan: Plan, view: Spec['view'] = {}): ShownColumns {
  const { columnsCollapsed, columnsToggled } = view;
  const perSlot = Math.max(plan.values.length, Math.min(plan.columns.length, 1));
  const settings = JSON.stringify([columnsCollapsed, columnsToggled, perSlot, levels.map(({ other }) => other)]);
  return known.get(axis, [settings], () => {
    const isCollapsed = collapsedTest(plan.columnSubtotals, plan.columns.length, columnsCollapsed, columnsToggled);
    const isHidden = (keys: Key[]): boolean => keys.some((_, depth) => isCollapsed(keys.slice(0, depth)));
    const slots = axis.slots.flatMap(({ keys }, slot) => (isHidden(keys) ? [] : slot));
    const placeOfSlot = new Int32Array(axis.slots.length).fill(-1);
    slots.forEach((slot, place) => (placeOfSlot[slot] = place));
    const heads: ColumnHead[] = [];
    const keysAt = (index: number): Key[] => axis.slots[slots[Math.floor(index / perSlot)]].keys;
    const head = (index: number): ColumnHead =>
      (heads[index] ??= Object.assign(headOf(keysAt(index), levels, isCollapsed), { value: index % perSlot }));
    return { slots, placeOfSlot, perSlot, head };
  });
}
