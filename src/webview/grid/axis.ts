/** Browsers cap an element's size, Firefox at about 17 million pixels. A longer axis scrolls proportionally. */
const MOST_PIXELS = 8_000_000;

/** Positions along one direction of the grid, for items that are mostly one size. */
export class Axis {
  readonly length: number;
  private readonly offsets?: Float64Array;

  /** `room` is how much of the axis is in view. */
  constructor(
    readonly count: number,
    private readonly usualSize: number,
    readonly room: number,
    sizes?: ReadonlyMap<number, number>,
  ) {
    if (sizes) {
      const offsets = (this.offsets = new Float64Array(count + 1));
      for (let i = 0; i < count; i++) offsets[i + 1] = offsets[i] + (sizes.get(i) ?? usualSize);
    }
    this.length = this.start(count);
  }

  /** The size to give the scrolled element. */
  get scrollLength(): number {
    return Math.min(this.length, MOST_PIXELS);
  }

  start(index: number): number {
    return this.offsets ? this.offsets[index] : index * this.usualSize;
  }

  /** The position on the axis that a scroll offset stands for. */
  position(scroll: number): number {
    const end = Math.max(0, this.length - this.room);
    // Zoom can leave the last fraction of a pixel out of reach.
    return scroll > 0 && scroll >= this.scrollLength - this.room - 1
      ? end
      : Math.min(end, Math.round(scroll * this.stretch));
  }

  /** The items in view, as start and end. */
  visible(scroll: number): [number, number] {
    const position = this.position(scroll);
    return [this.indexAt(position), Math.min(this.count, this.indexAt(position + this.room) + 1)];
  }

  /** The nearest scroll offset at which an item is whole in view. */
  reveal(index: number, scroll: number): number {
    const position = this.position(scroll);
    const toStart = Math.floor(this.start(index) / this.stretch);
    if (this.start(index) < position) return toStart;
    const overhang = this.start(index + 1) - this.room;
    return overhang > position ? Math.min(toStart, Math.ceil(overhang / this.stretch)) : scroll;
  }

  private get stretch(): number {
    return this.length > MOST_PIXELS ? (this.length - this.room) / (MOST_PIXELS - this.room) : 1;
  }

  private indexAt(position: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.start(middle) <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
