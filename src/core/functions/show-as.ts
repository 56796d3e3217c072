import { t } from '../l10n';
import { type Cell, cellDecimal, compareCells, decimalCell, isEmpty, ratioOf } from '../values/cell';
import { cellOrder } from '../values/cell-order';
import { add, type Decimal, subtract } from '../values/decimal';
import { type Code, when, type Window } from './code/code';
import { isFilled } from './code/logic';
import { minus, quotient } from './code/numbers';
import { rank, runningSum } from './code/windows';

export type Axis = 'rows' | 'columns';

/** How many row keys and column keys a cell has. Totals have fewer. */
export type Depths = Record<Axis, number>;

/** What generated code knows of a cell. */
export interface CellCode {
  value(): Code;
  /** The value, in a form in which equal ratios tie. */
  measure(): Code;
  /** The value of the cell before it in its run. */
  previous(): Code;
  /** The value of its `base`. */
  base(): Code;
  run(): Window;
}

const share = ({ value, base }: CellCode): Code => quotient(value(), base());

export interface ShowAs {
  label(): string;
  /** A fraction is shown as a percentage. `same` is in the unit of the plain value. */
  gives: 'fraction' | 'same' | 'count';
  /** It runs over the innermost key of an axis, and the totals of that axis are empty. */
  runsAlong?: true;
  /** It compares each cell with the one before, so that a missing period matters. */
  looksBack?: true;
  /** Its cells depend on the order of their run, which is mostly one of time. */
  followsOrder?: true;
  /** For a share: the total that a cell is divided by. */
  base?(own: Depths, along: Axis): Depths;
  /** For the others: from the plain cells of a run, in the order shown, to what they show. */
  run?(cells: readonly Cell[]): Cell[];
  spelling(cell: CellCode): Code;
}

const showAs = {
  percentOfRow: {
    label: () => t('% of row'),
    gives: 'fraction',
    spelling: share,
    base: ({ rows }) => ({ rows, columns: 0 }),
  },
  percentOfColumn: {
    label: () => t('% of column'),
    gives: 'fraction',
    spelling: share,
    base: ({ columns }) => ({ rows: 0, columns }),
  },
  percentOfTotal: {
    label: () => t('% of total'),
    gives: 'fraction',
    spelling: share,
    base: () => ({ rows: 0, columns: 0 }),
  },
  percentOfParent: {
    label: () => t('% of outer group'),
    gives: 'fraction',
    runsAlong: true,
    spelling: share,
    base: (own, along) => ({ ...own, [along]: own[along] - 1 }),
  },
  runningTotal: {
    label: () => t('Running total'),
    gives: 'same',
    runsAlong: true,
    followsOrder: true,
    spelling: ({ value, run }) => runningSum(value(), run()),
    run(cells) {
      let total: Decimal | undefined;
      let shown: Cell = null;
      return cells.map((cell) => {
        const value = cellDecimal(cell);
        if (value) shown = decimalCell((total = total ? add(total, value) : value));
        return shown;
      });
    },
  },
  difference: {
    label: () => t('Difference'),
    gives: 'same',
    runsAlong: true,
    looksBack: true,
    followsOrder: true,
    spelling: ({ value, previous }) => minus(value(), previous()),
    run: (cells) => withPrevious(cells, (value, previous) => decimalCell(subtract(value, previous))),
  },
  percentChange: {
    label: () => t('% change'),
    gives: 'fraction',
    runsAlong: true,
    looksBack: true,
    followsOrder: true,
    spelling: ({ value, previous }) => quotient(minus(value(), previous()), previous()),
    // The same as this / previous - 1, with one rounding less.
    run: (cells) => withPrevious(cells, (value, previous) => ratioOf(subtract(value, previous), previous)),
  },
  rank: {
    label: () => t('Rank'),
    gives: 'count',
    runsAlong: true,
    spelling: ({ measure, run }) =>
      when(isFilled(measure()), rank({ ...run(), order: [{ by: measure(), descending: true, blanksLast: true }] })),
    run(cells) {
      const ranks = cells.map((): Cell => null);
      const order = cellOrder(cells, true).filter((index) => !isEmpty(cells[index]));
      order.forEach((index, place) => {
        const isTied = place > 0 && compareCells(cells[index], cells[order[place - 1]]) === 0;
        ranks[index] = isTied ? ranks[order[place - 1]] : place + 1;
      });
      return ranks;
    },
  },
} satisfies Record<string, ShowAs>;

export type ShowAsName = keyof typeof showAs;
export const SHOW_AS: Record<ShowAsName, ShowAs> = showAs;

function withPrevious(cells: readonly Cell[], compare: (value: Decimal, previous: Decimal) => Cell): Cell[] {
  const values = cells.map(cellDecimal);
  return values.map((value, i) => (value && values[i - 1] ? compare(value, values[i - 1]!) : null));
}
