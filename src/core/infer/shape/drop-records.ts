import { firstWhere } from '../../arrays';
import { cached, Latest } from '../../lazy';
import { type Block, withoutRecords } from '../../columns/block';
import type { RecordRef, TableParts } from '../../columns/table';

const views = new WeakMap<Block, Latest<Block>>();

/** The same view is returned for the same records, so that its decoded columns survive edits elsewhere. */
export function dropRecords(parts: TableParts, dropped: readonly RecordRef[]): TableParts {
  if (dropped.length === 0) return parts;
  const byBlock = recordsByBlock(dropped);
  const blocks = parts.blocks.map((block, index) => {
    const records = byBlock.get(index);
    if (!records) return block;
    return cached(views, block, () => new Latest<Block>()).get(records.join(), () => withoutRecords(block, records));
  });
  return { ...parts, blocks };
}

/** Tells where a record is once others are dropped; nowhere if it is one of them. `dropped` are in file order. */
export function refAfterDropping(dropped: readonly RecordRef[]): (ref: RecordRef) => RecordRef | undefined {
  const byBlock = recordsByBlock(dropped);
  return ({ block, record }) => {
    const records = byBlock.get(block) ?? [];
    const before = firstWhere(records.length, (i) => records[i] >= record);
    return records[before] === record ? undefined : { block, record: record - before };
  };
}

function recordsByBlock(refs: readonly RecordRef[]): Map<number, number[]> {
  const byBlock = new Map<number, number[]>();
  for (const { block, record } of refs) cached(byBlock, block, () => []).push(record);
  return byBlock;
}
