// Pivots for statistics and time series, where a record is already a figure and its keys say of what.
import { keysToSeparate, totalsOf } from './apart';
import type { Draft } from './draft';
import type { Grain } from './grain';
import { cross, ranked } from './groups';
import { byPeriod, extentOf, type Label, readable } from './labels';
import { ASIDE_INTEREST, measureNamed } from './measure-names';
import type { Measure } from './measures';
import type { Survey } from './survey';

const MOST_VALUES = 8;
const MOST_COLUMNS = 40;
const MOST_ROWS = 5000;

/** The keys that lay out the grain's time: its year alone, unless there are few. */
export function timeKeys({ times }: Grain, axis: 'rows' | 'columns'): Label[] {
  const [first, ...finer] = ranked(times, ({ time }) => -['date', 'period', 'year', 'month', 'part'].indexOf(time!));
  if (!first) return [];
  const month = finer.find(({ time }) => time === 'month');
  return first.time === 'year' && month && first.size <= 3 ? [first, month] : [readable(first, axis)];
}

/** Several measures side by side, in the file's order. */
export function sideBySide({ measures, columns }: Survey): Measure[] {
  const position = ({ name }: Measure): number => columns.findIndex((column) => column.name === name);
  const inFileOrder = (some: Measure[]): Measure[] => ranked(some, (measure) => -position(measure));
  const varying = inFileOrder(measures.slice(1).filter(({ filled, low, high }) => filled >= 0.2 && low < high));
  const others = ranked(
    varying,
    ({ filled, name }) => +(filled >= 0.5) - +(measureNamed(name)?.interest === ASIDE_INTEREST),
  );
  return inFileOrder([...measures.slice(0, 1), ...others.slice(0, MOST_VALUES - 1)]);
}

/** One series: a calendar of years by months, or its measures down the time. */
export function series(grain: Grain, measures: Measure[]): Draft {
  const [time] = timeKeys(grain, 'columns');
  const parts = grain.times.flatMap((label) => {
    if (label.key.field !== time.key.field) return label;
    return time.key.bucket === 'year' ? byPeriod(label, 'monthOfYear') : [];
  });
  const fitting = parts.filter(
    ({ size }) => size > 1 && size <= MOST_COLUMNS && size * time.size <= 2 * time.codes.length,
  );
  const across = fitting.find((label) => label.time === 'month') ?? fitting.at(0);
  if (measures.length === 1 && across) return { rows: [time], columns: [across], measures };
  return { rows: timeKeys(grain, 'rows'), columns: [], measures };
}

/** The first keys that fit down the side, the outer one first as in the file. One with a total is held at that. */
export function rowsOf(survey: Survey, [first, ...others]: Label[], measure: Measure): Label[] {
  const rows = [first];
  for (const label of others.filter((other) => totalsOf(other, measure).length === 0))
    if (rows.length < (measure.kind === 'value' ? 3 : 2) && cross(survey.records, [...rows, label]).size <= MOST_ROWS)
      rows.push(label);
  return survey.labels.filter((label) => rows.includes(label));
}

/** Time across and the other keys down, or without a time the smallest key across. */
export function crossTable(survey: Survey, whole: Grain, measure: Measure): Draft | undefined {
  const measures = [measure];
  // Numbered repeats of a measurement are averaged.
  const named = whole.others.filter(({ merit }) => merit > -1);
  const grain = measure.kind === 'level' && named.length > 1 ? { ...whole, others: named } : whole;
  const time = timeKeys(grain, 'columns');
  const periods = cross(survey.records, time).size;
  const [largest, ...smaller] = grain.others;
  if (grain.others.some((label) => extentOf(label) > MOST_ROWS)) return undefined;
  if (periods > 2 * MOST_COLUMNS || (periods > 24 && largest.size <= 12)) {
    const rows = rowsOf(survey, grain.others, measure);
    if (cross(survey.records, rows).size <= 24 && rows.every((label) => extentOf(label) <= 24))
      return { rows: time, columns: rows, measures };
  }
  if (time.length > 0) return { rows: rowsOf(survey, grain.others, measure), columns: time, measures };

  const indicators = keysToSeparate(survey, measure);
  const fitting = grain.others.filter((label) => extentOf(label) <= MOST_COLUMNS);
  const later = (label: Label): number => survey.labels.indexOf(label) / 100;
  const [across] = ranked(fitting, (label) => (indicators.includes(label) ? 100 : 0) - label.size + later(label));
  if (!across || smaller.length === 0) return undefined;
  const down = grain.others.filter((label) => label !== across);
  return { rows: rowsOf(survey, down, measure), columns: [across], measures };
}
