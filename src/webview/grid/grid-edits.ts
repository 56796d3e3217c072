// Changes that the grid makes to a spec.
import type { Axis } from '../../core/functions/show-as';
import type { ColumnHead } from '../../core/layout/result';
import type { KeySpec, KeyValue, Spec } from '../../core/spec/spec';
import { keyOf } from '../../core/spec/questions';
import type { Key } from '../../core/values/key-order';
import { keysOn, same, withFilter, withKey } from '../spec-edits';

export type Order = 'ascending' | 'descending';

export function sortOf({ sort }: Spec, { keys, value }: ColumnHead): Order | undefined {
  if (!sort || (sort.value ?? 0) !== value || !same(sort.column ?? [], keys)) return undefined;
  return sort.descending ? 'descending' : 'ascending';
}

export function withSort(spec: Spec, { keys, value }: ColumnHead, order: Order | undefined): Spec {
  return {
    ...spec,
    sort: order && { value, column: keys.length > 0 ? keys : undefined, descending: order === 'descending' },
  };
}

/** Largest first, then smallest first, then by keys again. */
export function withNextSort(spec: Spec, head: ColumnHead): Spec {
  const current = sortOf(spec, head);
  return withSort(spec, head, current === 'ascending' ? undefined : current ? 'ascending' : 'descending');
}

/** A sort by value would overrule the order of a row key. */
export function withKeyOrder(spec: Spec, axis: Axis, level: number, order: KeySpec['order']): Spec {
  return { ...withKey(spec, axis, level, { order }), sort: axis === 'rows' ? undefined : spec.sort };
}

/** Clears a sort by value, or else turns the order round. Calendar and natural order have no reverse, and stay. */
export function withNextKeyOrder(spec: Spec, level: number): Spec {
  const { order } = keysOn(spec, 'rows')[level];
  if (spec.sort || order === 'calendar' || order === 'natural') return withKeyOrder(spec, 'rows', level, order);
  if (Array.isArray(order)) return withKeyOrder(spec, 'rows', level, order.toReversed());
  return withKeyOrder(spec, 'rows', level, order === 'descending' ? undefined : 'descending');
}

const GROUPS = {
  rows: { collapsed: 'collapsed', toggled: 'toggled' },
  columns: { collapsed: 'columnsCollapsed', toggled: 'columnsToggled' },
} as const;

export function withGroupToggled(spec: Spec, axis: Axis, keys: Key[]): Spec {
  const toggled = spec.view?.[GROUPS[axis].toggled] ?? [];
  const others = toggled.filter((group) => !same(group, keys));
  const next = others.length < toggled.length ? others : [...toggled, keys];
  return { ...spec, view: { ...spec.view, [GROUPS[axis].toggled]: next } };
}

export function withAllGroups(spec: Spec, axis: Axis, areCollapsed: boolean): Spec {
  const { collapsed, toggled } = GROUPS[axis];
  return { ...spec, view: { ...spec.view, [collapsed]: areCollapsed || undefined, [toggled]: undefined } };
}

/** Some keys of one row or column field. */
export interface PickedKeys {
  axis: Axis;
  key: KeySpec;
  keys: Key[];
  /** Its one key is Other, which no filter can name. */
  isOther?: boolean;
}

/** Where the key is now. With Spark, the draft may have moved on from the table on screen. */
function levelOf(spec: Spec, { axis, key }: PickedKeys): number {
  return keysOn(spec, axis).findIndex((other) => same(other, key));
}

export function withPickedKeyChanged(spec: Spec, picked: PickedKeys, changes: Partial<KeySpec>): Spec {
  const level = levelOf(spec, picked);
  return level < 0 ? spec : withKey(spec, picked.axis, level, changes);
}

export function withKeysFiltered(spec: Spec, picked: PickedKeys, op: 'in' | 'notIn'): Spec {
  if (picked.isOther) return withPickedKeyChanged(spec, picked, { other: false });
  const { axis, key, keys } = picked;
  const { field, bucket, startMonth, size } = key;
  const next = withFilter(spec, { field, ...(bucket && { bucket, startMonth, size }), op, values: keys });
  const level = levelOf(spec, picked);
  if (axis === 'rows' || level < 0) return next;
  const isPicked = (value: KeyValue): boolean =>
    keys.some((own) => own === keyOf(value) || (own !== null && Number(own) === value));
  const stays = (entry: KeyValue | KeyValue[]): boolean =>
    isPicked(Array.isArray(entry) ? entry[level] : entry) === (op === 'in');
  const sorted = spec.sort?.column;
  return {
    ...next,
    // A listed column shows even when it has no records.
    ...(spec.columnValues && { columnValues: spec.columnValues.filter(stays) }),
    ...(sorted && level < sorted.length && !stays(sorted) && { sort: undefined }),
  };
}
