import type { Key } from '../values/key-order';
import type { KeyLevel } from './aggregated';
import type { RowHead } from './result';

export type CollapsedTest = (keys: Key[]) => boolean;

/** Only a group with a subtotal can collapse. */
export function collapsedTest(
  hasSubtotals: boolean,
  keyCount: number,
  collapsed = false,
  toggled: Key[][] = [],
): CollapsedTest {
  const others = new Set(toggled.map((keys) => JSON.stringify(keys)));
  return (keys) =>
    hasSubtotals &&
    keys.length > 0 &&
    keys.length < keyCount &&
    collapsed !== (others.size > 0 && others.has(JSON.stringify(keys)));
}

export function headOf(keys: Key[], levels: readonly KeyLevel[], isCollapsed: CollapsedTest): RowHead {
  const head: RowHead = { keys };
  if (isCollapsed(keys)) head.collapsed = true;
  for (let level = 0; level < keys.length; level++) {
    const { other } = levels[level];
    if (other !== undefined && keys[level] === levels[level].keys[other]) (head.other ??= []).push(level);
  }
  return head;
}
