import { getHeapStatistics } from 'node:v8';
import { t } from '../core/l10n';
import { PivotError } from '../core/notice';

export function outOfMemoryMessage(): string {
  return t('Out of memory. Try keys with fewer values, or a filter.');
}

/** Stops between blocks when the heap is nearly full, since V8 would end the process without a usable message. */
export function checkMemory(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used > limit * 0.8) throw new PivotError(outOfMemoryMessage());
}

export function isAllocationFailure(error: unknown): boolean {
  return (
    error instanceof RangeError &&
    /allocation failed|Invalid (?:typed )?array length|Invalid string length|maximum size/i.test(error.message)
  );
}
