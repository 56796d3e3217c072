// Runs a guess and looks at its first screen, since a table that is full elsewhere can still open empty.
import { between } from '../between';
import type { Table } from '../columns/table';
import { runPivot } from '../engine/run';
import { attempt } from '../notice';
import { keySpec } from '../spec/questions';
import type { KeySpec } from '../spec/spec';
import { SPEC_VERSION } from '../spec/words';
import { cellNumber } from '../values/cell';
import { type Guess, ROWS_AT_A_GLANCE } from './draft';
import { isPeriod } from './families';
import { runsOn } from './labels';
import { HARDLY_FILLED } from './measures';
import type { Survey } from './survey';
import { withComputed } from './units';

const COLUMNS_AT_A_GLANCE = 8;
/** A larger table is judged by its sample. */
const MOST_RECORDS = 200_000;
/** Another arrangement must show this many times as much to be worth giving up the usual one. */
const LEAST_GAIN = 1.5;
const HALF_EMPTY = 0.5;
const NEARLY_EMPTY = 0.3;

/** The same figures, arranged to fill the first screen: the latest periods or the largest rows first, and no empty ones. */
export function rearranged(survey: Survey, pivot: Guess): Guess {
  return fullestOf(survey, pivot).pivot;
}

/** The same, or where that doesn't help, a table without the gaps: the sums over all time, or the cells one below another. */
export function fillingScreen(survey: Survey, given: Guess): Guess {
  const { pivot, fill } = fullestOf(survey, given);
  // A wide file was made with its gaps, and those of a sample are its own.
  const mayList = pivot.columns.length > 0 && !pivot.unpivot && !tableFor(survey, pivot).isSample;
  if (fill >= NEARLY_EMPTY || !mayList) return pivot;
  const narrow = { ...given, columns: [] };
  if (!addsUpOverColumns(survey, given)) {
    narrow.rows = [...given.rows, ...given.columns];
    delete narrow.sort;
  }
  return fillOf(survey, narrow) > 1 - NEARLY_EMPTY ? narrow : pivot;
}

function addsUpOverColumns(survey: Survey, pivot: Guess): boolean {
  const isFlow = (field?: string): boolean =>
    survey.measures.some(({ name, kind }) => name === field && kind === 'flow');
  return (
    pivot.columns.map(keySpec).every(({ field }) => runsForwards(survey, pivot, field)) &&
    pivot.values.every(({ agg, field }) => agg === 'count' || (agg === 'sum' && isFlow(field)))
  );
}

function fullestOf(survey: Survey, pivot: Guess): { pivot: Guess; fill: number } {
  let fullest = { pivot, fill: fillOf(survey, pivot) };
  for (const [rearrange, needed] of [
    [latestFirst, HALF_EMPTY],
    [withoutBlanks, HALF_EMPTY],
    [largestFirst, NEARLY_EMPTY],
  ] as const) {
    const other = fullest.fill < needed ? rearrange(survey, fullest.pivot) : undefined;
    const fill = other ? fillOf(survey, other) : 0;
    if (fill > fullest.fill * LEAST_GAIN) fullest = { pivot: other!, fill };
  }
  return fullest;
}

/** `descending` reverses only the order of the keys' own values. */
const canTurn = ({ order }: KeySpec): boolean => order === undefined || order === 'natural';

function latestFirst(survey: Survey, pivot: Guess): Guess | undefined {
  const axis = pivot.columns.length > 0 ? 'columns' : 'rows';
  const [key, another] = pivot[axis].map(keySpec);
  if (!key || another || !runsForwards(survey, pivot, key.field) || !canTurn(key)) return undefined;
  const comesRound = key.bucket !== undefined && !['year', 'month', 'day'].includes(key.bucket);
  return comesRound ? undefined : { ...pivot, [axis]: [{ ...key, order: 'descending' }] };
}

/** Records with no figure make empty rows and columns, and add nothing to any cell. */
function withoutBlanks({ measures }: Survey, pivot: Guess): Guess | undefined {
  const [{ field }, another] = pivot.values;
  const isRare = measures.some(({ name, filled }) => name === field && filled < HARDLY_FILLED);
  if (field === undefined || another || isRare) return undefined;
  return { ...pivot, filters: [...(pivot.filters ?? []), { field, op: 'notBlank' }] };
}

function largestFirst(survey: Survey, pivot: Guess): Guess | undefined {
  const [key, another] = pivot.rows.map(keySpec);
  const hasOwnOrder =
    !key || key.top !== undefined || key.bucket !== undefined || runsForwards(survey, pivot, key.field);
  const areFigures = !['first', 'list'].includes(pivot.values[0].agg!);
  return areFigures && !hasOwnOrder && !another ? { ...pivot, sort: { descending: true } } : undefined;
}

function runsForwards({ labels }: Survey, { unpivot }: Guess, field: string): boolean {
  if (unpivot && field === (unpivot.name ?? 'name')) return unpivot.fields!.every(isPeriod);
  return labels.some((label) => label.key.field === field && runsOn(label));
}

function tableFor({ table, taken }: Survey, { unpivot }: Guess): Table {
  return table.records * (unpivot?.fields?.length ?? 1) <= MOST_RECORDS ? table : taken;
}

/** The share of the first cells that are neither empty nor zero. */
function fillOf(survey: Survey, pivot: Guess): number {
  let fill = 0;
  const look = (): void => {
    const spec = { version: SPEC_VERSION, ...withComputed(pivot, survey.columns) } as const;
    const { result } = runPivot(tableFor(survey, pivot), spec);
    const cells = between(0, Math.min(result.rowCount, ROWS_AT_A_GLANCE)).flatMap((row) =>
      result.cells(row, 0, Math.min(result.columnCount, COLUMNS_AT_A_GLANCE)),
    );
    fill = cells.filter((cell) => cell !== null && cellNumber(cell) !== 0).length / (cells.length || 1);
  };
  // What is wrong with a pivot is reported when it is run for the user.
  attempt(look, () => undefined);
  return fill;
}
