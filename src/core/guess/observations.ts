// Pivots for statistics and time series, where a record is already a figure and its keys say of what.
import { keysToSeparate, totalsOf } from './apart';
import type { Draft } from './draft';
import { cross, ranked } from './groups';
import { byPeriod, extentOf, type Label, readable } from './labels';
import type { Measure } from './measures';
import type { Grain, Survey } from './survey';

const MOST_VALUES = 8;
const MOST_COLUMNS = 40;
const MOST_ROWS = 5000;

/** The keys that lay out the grain's time: its year alone, unless there are few. */
export function timeKeys({ times }: Grain, axis: 'rows' | 'columns'): Label[] {
  const [first, ...finer] = ranked(times, ({ time }) => -['date', 'year', 'month', 'part'].indexOf(time!));
  if (!first) return [];
  const month = finer.find(({ time }) => time === 'month');
  return first.time === 'year' && month && first.size <= 3 ? [first, month] : [readable(first, axis)];
}

/** Several measures side by side, in the file's order. */
export function sideBySide({ measures, columns }: Survey): Measure[] {
  const position = ({ name }: Measure): number => columns.findIndex((column) => column.name === name);
  const inFileOrder = (some: Measure[]): Measure[] => ranked(some, (measure) => -position(measure));
  const varying = inFileOrder(measures.slice(1).filter(({ filled, low, high }) => filled >= 0.2 && low < high));
  const others = ranked(varying, ({ filled }) => +(filled >= 0.5));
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

/**
 * Divides keys into those that go down the side and those that are held at one value.
 * The rest are aggregated over, which only a measure of a known kind allows.
 */
export function placeKeys(survey: Survey, keys: Label[], measure: Measure): Pick<Draft, 'rows' | 'fixed'> {
  const isKnown = !['value', 'cumulative'].includes(measure.kind);
  const rows: Label[] = [];
  const fixed: Label[] = [];
  for (const label of keys) {
    const hasTotal = totalsOf(label, measure).length > 0;
    const isCoded = label.column.numbers !== undefined;
    const fits = rows.length < (isKnown ? 2 : 3) && cross(survey.records, [...rows, label]).size <= MOST_ROWS;
    if (rows.length === 0 || (fits && !hasTotal)) rows.push(label);
    else if (!isKnown || (isCoded && measure.kind !== 'level')) fixed.push(label);
  }
  // A file lists the outer key first.
  return { rows: survey.labels.filter((label) => rows.includes(label)), fixed };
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
    const { rows, fixed } = placeKeys(survey, grain.others, measure);
    if (cross(survey.records, rows).size <= 24 && rows.every((label) => extentOf(label) <= 24))
      return { rows: time, columns: rows, fixed, measures };
  }
  if (time.length > 0) return { ...placeKeys(survey, grain.others, measure), columns: time, measures };

  const indicators = keysToSeparate(survey, measure);
  const fitting = grain.others.filter((label) => extentOf(label) <= MOST_COLUMNS);
  const later = (label: Label): number => survey.labels.indexOf(label) / 100;
  const [across] = ranked(fitting, (label) => (indicators.includes(label) ? 100 : 0) - label.size + later(label));
  if (!across || smaller.length === 0) return undefined;
  const down = grain.others.filter((label) => label !== across);
  return { ...placeKeys(survey, down, measure), columns: [across], measures };
}
