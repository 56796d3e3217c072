// Pivots for a list of events or things, where each cell sums up many records.
import { keysToSeparate } from './apart';
import { settlersOf, sortsOf } from './averages';
import type { Draft } from './draft';
import { cross, determines, entropy, firstOfEach, type Groups, ranked, sums } from './groups';
import { byPeriod, extentOf, type Label, namesRecords, readable, runsOn } from './labels';
import type { Measure } from './measures';
import { nameSuggests } from './names';
import type { Survey } from './survey';

export interface Layout {
  rows: Label[];
  columns: Label[];
  score: number;
}

const MOST_COLUMNS = 31;
const MOST_YEARS = 50;
const FEW_DAYS = 12;
const CONSIDERED = 8;
/** No key is better than one that is nearly always blank or the same. */
const LEAST_MERIT = -3;
/** Keys that share more of their information than this give a diagonal. */
const MOST_DEPENDENCE = 0.6;

const isDay = ({ time, key, dates }: Label): boolean =>
  time === 'date' && (key.bucket ? key.bucket === 'day' : dates!.some((iso) => iso?.length === 10));

/** A few dozen days that are strewn over years are no calendar. */
function coarserIfStrewn(label: Label): Label {
  if (!isDay(label) || label.key.bucket || label.size <= FEW_DAYS) return label;
  const years = byPeriod(label, 'year');
  return years.size > 3 ? years : label;
}

function asRows(label: Label): number {
  const { size, codes, time, merit } = label;
  const repeats = size * 1.5 > codes.length ? -4 : size <= 60 && size * 2.5 > codes.length ? -1 : 0;
  if (extentOf(label) <= 60)
    return (
      merit + repeats + Math.min(1, 0.5 * (size - 2)) - (size > 30 ? 0.4 : 0) + (isDay(label) ? -0.4 : time ? 0.2 : 0)
    );
  if (size <= 60) return merit - 0.8;
  // A long list is worth cutting if its top has much of it. The very first is often a placeholder.
  const counts = sums(label).sort();
  const share = counts.subarray(-20, -1).reduce((a, b) => a + b) / (codes.length - counts.at(-1)!);
  return merit + repeats + (time ? 0 : 2.6 * share - 1.6);
}

function asColumns(label: Label): number {
  const { size, time, merit, key, column } = label;
  // Bare numbers make poor headers.
  const isBare = column.numbers && !time;
  return (
    merit -
    (isBare ? 1 : 0) +
    (size <= 13 ? Math.min(1, 0.3 * size) : 0.4) +
    (runsOn(label) ? (isDay(label) ? 1 : 1.8) : 0) +
    (size <= 3 && nameSuggests('outcome', key.field) ? 1.5 : 0)
  );
}

function cellsInFullest(count: number, rows: Groups, cells: Groups): number {
  const filled = new Int32Array(rows.size);
  for (const record of firstOfEach(cells)) filled[rows.codes[record]]++;
  return filled
    .sort()
    .subarray(-count)
    .reduce((a, b) => a + b);
}

/** The pairs of keys, and the single keys, that are worth a look. Each is scored by the table that it gives. */
export function layoutsOf(survey: Survey): Layout[] {
  const { records, labels, measures } = survey;
  const keysFor = (axis: 'rows' | 'columns'): Label[] =>
    labels
      .map((label) => coarserIfStrewn(readable(label, axis)))
      .filter(({ size, merit }) => size > 1 && merit > LEAST_MERIT)
      // A file of first names and their counts is about them.
      .filter(({ key }) => !nameSuggests('partOfName', key.field) || measures.some(({ kind }) => kind === 'flow'));
  // Earlier fields tend to matter more.
  const lateness = (label: Label): number => labels.findIndex(({ column }) => column === label.column) * 0.02;
  // Rows of one record each would only repeat the file, which is of use where they name its numbers.
  const mayGoDown = (label: Label): boolean =>
    !namesRecords(label) || records < 4 || (measures.length > 0 && label.merit > -0.5);
  const down = ranked(keysFor('rows').filter(mayGoDown), asRows).slice(0, CONSIDERED);
  const fits = (label: Label): boolean => extentOf(label) <= (label.time === 'year' ? MOST_YEARS : MOST_COLUMNS);
  const fitting = keysFor('columns').filter((label) => fits(label) && label.size * 1.5 <= records);
  const across = ranked(fitting, asColumns).slice(0, CONSIDERED);

  const entropies = new Map([...down, ...across].map((label) => [label, entropy(label)]));

  return down.flatMap((row) => {
    const alone = asRows(row) - lateness(row);
    // The top of a long list of codes is no better for a second key.
    const poorness = extentOf(row) > 60 && row.merit < -0.5 ? 1.5 : 0;
    const pairs = across.flatMap((column) => {
      const areTwoDates = row.time && column.time && (row.dates ?? column.dates);
      if (areTwoDates || row.column === column.column) return [];
      // So few records say nothing of how keys depend on each other.
      if (records < 4) return [{ rows: [row], columns: [column], score: alone + 1 }];
      const cells = cross(records, [row, column]);
      const [ofRows, ofColumns] = [entropies.get(row)!, entropies.get(column)!];
      const dependence = (ofRows + ofColumns - entropy(cells)) / Math.min(ofRows, ofColumns);
      if (dependence > MOST_DEPENDENCE) return [];
      // Only the larger rows of a long tail are shown.
      const shown = Math.min(row.size > 60 ? 20 : row.size, Math.ceil(3 * Math.exp(ofRows)));
      const fullness = cellsInFullest(shown, row, cells) / (shown * column.size);
      const shape = row.size >= column.size || column.time ? 0.2 : 0;
      const score = alone + asColumns(column) - lateness(column) + 4 * (fullness - 0.7) - dependence + shape - poorness;
      return [{ rows: [row], columns: [column], score }];
    });
    return [...pairs, { rows: [row], columns: [], score: alone }];
  });
}

/** Scores the layouts for one measure, or for counting, best first. */
export function summaries(survey: Survey, layouts: Layout[], measure: Measure | undefined): (Draft & Layout)[] {
  const separate = keysToSeparate(survey, measure);
  const isAveraged = measure !== undefined && measure.kind !== 'flow' && measure.kind !== 'stock';
  const [sorts, settlers] = [sortsOf, settlersOf].map((find) => (isAveraged ? find(survey.labels, measure) : []));
  const drafts = layouts.flatMap(({ rows, columns, score }) => {
    const axes = [...rows, ...columns];
    if (axes.some(({ key }) => key.field === measure?.name)) return [];
    if (axes.length > 1 && axes.some((axis) => settlers.includes(axis))) return [];
    const filtered = separate.filter((label) => !axes.some((axis) => determines(axis, label)));
    // The top of a list of averages is mostly its smallest groups, so such a list is not cut.
    const isLong = isAveraged && extentOf(rows[0]) > 60;
    const mixesSorts = sorts.length > 0 && !sorts.some((sort) => axes.some((axis) => determines(axis, sort)));
    const cost = 3 * filtered.length + +isLong + 2 * +mixesSorts;
    return [{ rows, columns, measures: measure ? [measure] : [], bySize: true, score: score - cost }];
  });
  return ranked(drafts, ({ score }) => score);
}
