/** Integers below a bound, a bit each, so that millions stay in the processor's cache. Once closed, it numbers them. */
export class NumberSet {
  size = 0;
  /** Pairs of 32 members' bits and the count of all members before them. */
  private readonly words: Int32Array;

  constructor(bound: number) {
    this.words = new Int32Array(Math.ceil(bound / 32) * 2);
  }

  add(numbers: Int32Array): void {
    const { words } = this;
    for (let i = 0; i < numbers.length; i++) words[(numbers[i] >>> 5) << 1] |= 1 << numbers[i];
  }

  close(): this {
    const { words } = this;
    for (let at = 0; at < words.length; at += 2) {
      words[at + 1] = this.size;
      this.size += countBits(words[at]);
    }
    return this;
  }

  /** Replaces each member with its place among all. */
  toPlaces(numbers: Int32Array): Int32Array {
    const { words } = this;
    for (let i = 0; i < numbers.length; i++) {
      const at = (numbers[i] >>> 5) << 1;
      numbers[i] = words[at + 1] + countBits(words[at] & ~(-1 << numbers[i]));
    }
    return numbers;
  }

  /** In ascending order. */
  members(): Int32Array {
    const { words } = this;
    const members = new Int32Array(this.size);
    for (let at = 0, count = 0; at < words.length; at += 2)
      for (let bits = words[at]; bits !== 0; bits &= (bits - 1) | 0)
        members[count++] = at * 16 + 31 - Math.clz32(bits & -bits);
    return members;
  }
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
