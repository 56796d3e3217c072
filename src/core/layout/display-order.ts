import { indexesBy } from '../arrays';
import type { KeyPlan } from '../plan/plan';
import { calendarPosition } from '../values/calendar-order';
import { areNumberKeys, type Key, naturalText } from '../values/key-order';
import { textOrder } from '../values/sort-texts';

/** From keys in ascending order to their ranks in the order asked for. Undefined when ascending order stands. */
export function displayOrder(keys: readonly Key[], { order, startMonth, bucket, type }: KeyPlan): number[] | undefined {
  if (order === 'descending') return keys.map((_, rank) => keys.length - 1 - rank);
  if (order === 'calendar') return indexesBy(keys, (key) => calendarPosition(key, startMonth));
  if (Array.isArray(order)) {
    const places = new Map([null, ...order].map((key, place) => [key, place]));
    return indexesBy(keys, (key) => places.get(key) ?? places.size);
  }
  if (order !== 'natural') return undefined;
  // Runs of digits know nothing of signs, decimals or PM.
  const isInOrderOfValue =
    bucket || type === 'date' || type === 'duration' || (type === 'number' && areNumberKeys(keys));
  return isInOrderOfValue ? undefined : Array.from(textOrder(keys.map(naturalText)));
}
