import { toNfc } from '../text';
import type { CellSyntax } from './block';

export function cellText(syntax: CellSyntax, bytes: Uint8Array, start: number, end: number): string {
  return start >= end ? '' : toNfc(syntax.unquote(syntax.decode(bytes.subarray(start, end))));
}

/**
 * Gives each distinct run of bytes a code, without making a string per record. Codes are never reused, so
 * those in cached blocks stay valid across edits. Two codes can have one text: `a` and `"a"`.
 */
export class Dictionary {
  size = 0;
  private slots = new Int32Array(256).fill(-1);
  private hashes = new Int32Array(64);
  private offsets = new Uint32Array(65);
  private arena = new Uint8Array(1024);

  constructor(private readonly syntax: CellSyntax) {}

  code(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    hash ^= hash >>> 15;

    const { slots, arena, offsets } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const code = slots[slot];
      if (code < 0) return this.add(bytes, start, end, hash, slot);
      if (this.hashes[code] !== hash) continue;
      let at = offsets[code];
      if (offsets[code + 1] - at !== end - start) continue;
      let i = start;
      while (i < end && arena[at++] === bytes[i]) i++;
      if (i === end) return code;
    }
  }

  text(code: number): string {
    return cellText(this.syntax, this.arena, this.offsets[code], this.offsets[code + 1]);
  }

  private add(bytes: Uint8Array, start: number, end: number, hash: number, slot: number): number {
    const code = this.size++;
    let at = this.offsets[code];
    if (at + end - start > this.arena.length) {
      this.arena = copyInto(new Uint8Array(Math.ceil((at + end - start) * 1.5)), this.arena);
    }
    const arena = this.arena;
    for (let i = start; i < end; i++) arena[at++] = bytes[i];
    this.offsets[code + 1] = at;
    this.hashes[code] = hash;
    this.slots[slot] = code;
    if (this.size === this.hashes.length) this.grow();
    return code;
  }

  private grow(): void {
    const capacity = this.size * 2;
    const hashes = (this.hashes = copyInto(new Int32Array(capacity), this.hashes));
    this.offsets = copyInto(new Uint32Array(capacity + 1), this.offsets);
    // Sparse while small: a probe that misses costs a mispredicted branch.
    const slots = (this.slots = new Int32Array(capacity * (capacity < 2 ** 14 ? 8 : 2)).fill(-1));
    const mask = slots.length - 1;
    for (let code = 0; code < this.size; code++) {
      let slot = hashes[code] & mask;
      while (slots[slot] >= 0) slot = (slot + 1) & mask;
      slots[slot] = code;
    }
  }
}

export function copyInto<T extends Uint8Array | Int32Array | Uint32Array>(larger: T, content: T): T {
  larger.set(content);
  return larger;
}
