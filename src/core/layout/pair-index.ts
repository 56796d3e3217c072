import { countingSort } from '../arrays';
import { copyInto } from '../columns/dictionary';

/** Numbers the pairs of integers that occur, for key combinations too many to lay out in full. */
export class PairIndex {
  size = 0;
  private firsts = new Int32Array(1024);
  private seconds = new Int32Array(1024);
  private slots = new Int32Array(2048).fill(-1);

  id(first: number, second: number): number {
    const slot = this.find(first, second);
    if (this.slots[slot] >= 0) return this.slots[slot];
    const id = (this.slots[slot] = this.size++);
    this.firsts[id] = first;
    this.seconds[id] = second;
    if (this.size === this.firsts.length) this.grow();
    return id;
  }

  /** The pairs in ascending order, and each id's position among them. */
  sorted(firstRange: number, secondRange: number): { firsts: Int32Array; seconds: Int32Array; positions: Int32Array } {
    const ids = new Int32Array(this.size).map((_, id) => id);
    const order = countingSort(countingSort(ids, this.seconds, secondRange), this.firsts, firstRange);
    const positions = new Int32Array(this.size);
    for (let position = 0; position < order.length; position++) positions[order[position]] = position;
    return { firsts: gather(this.firsts, order), seconds: gather(this.seconds, order), positions };
  }

  private find(first: number, second: number): number {
    const { slots, firsts, seconds } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let id; (id = slots[slot]) >= 0 && (firsts[id] !== first || seconds[id] !== second);) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    this.firsts = copyInto(new Int32Array(this.size * 2), this.firsts);
    this.seconds = copyInto(new Int32Array(this.size * 2), this.seconds);
    this.slots = new Int32Array(this.size * 4).fill(-1);
    for (let id = 0; id < this.size; id++) this.slots[this.find(this.firsts[id], this.seconds[id])] = id;
  }
}

export function gather(values: Int32Array, indexes: Int32Array): Int32Array {
  const gathered = new Int32Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) gathered[i] = values[indexes[i]];
  return gathered;
}
