import { sameItems } from '../../core/arrays';
import type { Cell } from '../../core/values/cell';
import type { PackedCell } from '../../shared/grid-protocol';
import { type Digits, digitsOf, type PlainNumber } from '../../shared/number-format';
import { isNumber, numberText } from './value-style';

/** Some cells of one row, and what has been made of them. */
export class Line {
  /** Per value. */
  readonly digits: Digits[];
  /** `format` stands for all else that the cells were formatted by. */
  shown?: { format: string; cells: PackedCell[] };

  /** `values` tells each cell's value, or -1 for a cell that is passed over. */
  constructor(
    readonly cells: Cell[],
    values: readonly number[],
    valueCount: number,
  ) {
    const numbers = Array.from({ length: valueCount }, (): PlainNumber[] => []);
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (values[i] >= 0 && isNumber(cell)) numbers[values[i]].push(typeof cell === 'number' ? cell : numberText(cell));
    }
    this.digits = numbers.map(digitsOf);
  }
}

/** Writing numbers out takes longer than pivoting an edit, so lines whose cells are as they last were are used again. */
export class LastLines {
  private last?: { layout: string; lines: Line[] };

  of(rows: Cell[][], values: readonly number[], valueCount: number): Line[] {
    const layout = `${valueCount} ${values.join()}`;
    const known = this.last?.layout === layout ? this.last.lines : [];
    const lines = rows.map((cells, i) =>
      i < known.length && sameItems(known[i].cells, cells) ? known[i] : new Line(cells, values, valueCount),
    );
    this.last = { layout, lines };
    return lines;
  }
}
