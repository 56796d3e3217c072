// What one record of a table stands for.
import { best, cross, type Groups, ranked } from './groups';
import { hasTimes, isTitle, type Label, runsOn } from './labels';

/** The fewest keys that tell the records apart. */
export interface Grain {
  times: Label[];
  /** The one with the most keys first. */
  others: Label[];
  /** The share of their combinations that occur: high in statistics, low in a list of events. */
  density: number;
}

export const MOST_LABELS = 30;
export const MOST_CLASSES = 25;
/** A few repeated records don't hide the grain. */
const DISTINCT_ENOUGH = 0.98;
const GRID_DENSITY = 0.25;
const FEW_RECORDS = 15;

export function keysOf({ times, others }: Grain): Label[] {
  return [...times, ...others];
}

/** Whether the records are statistics, with one for most combinations of several keys. */
export function isGrid(grain: Grain | undefined): grain is Grain {
  return grain !== undefined && grain.density >= GRID_DENSITY && grain.times.length + grain.others.length > 1;
}

/** A few classes may complete a grain that has nothing else. Many, such as ages, must fill a whole grid. */
export function grainWith(records: number, labels: Label[], classes: Label[]): Grain | undefined {
  const plain = grainOf(records, labels);
  const isRowNumber = plain?.times.length === 0 && plain.others.length === 1 && plain.others[0].merit < -0.5;
  if (plain && !isRowNumber) return plain;
  const full = grainOf(records, [...labels, ...classes]);
  if (full && full.density >= 0.75 && full.times.length + full.others.length > 1) return full;
  return plain ?? grainOf(records, [...labels, ...classes.filter(({ size }) => size <= MOST_CLASSES)]);
}

function grainOf(records: number, labels: Label[]): Grain | undefined {
  const identifies = ({ size }: Groups): boolean => size >= records * DISTINCT_ENOUGH;
  // Beside one other key, years that hardly repeat are still part of the grain.
  const mostOf = ({ time }: Label): number => records * (time === 'year' && labels.length === 2 ? 0.95 : 0.7);
  const repeating = labels.filter((label) => label.size <= mostOf(label));
  const combined = fewestKeys(records, repeating.slice(0, MOST_LABELS), identifies);
  const single = best(labels.filter(identifies), (label) => label.merit + (label.time && !hasTimes(label) ? 1 : 0));
  const isByChance = combined && areByChance(records, combined, labels.filter(isTitle));
  const grains = [isByChance ? undefined : combined, single && [single]].flatMap((keys) => {
    if (!keys) return [];
    const [times, others] = [keys.filter(({ time }) => time), keys.filter(({ time }) => !time)];
    const periods = times.some(({ dates }) => dates) ? times : [cross(records, times)];
    const densityOf = (some: Groups[]): number => records / some.reduce((product, { size }) => product * size, 1);
    const [plain, nested] = [others, withoutOuter(others)].map((some) => densityOf([...periods, ...some]));
    const density = nested >= GRID_DENSITY ? nested : plain;
    return { times, others: ranked(others, ({ size }) => size), density };
  });
  const isPanel = ({ times, others }: Grain): boolean => others.length === 1 && times[0]?.time === 'year';
  const isNumbered = single !== undefined && single.merit < -0.5;
  // A row number identifies too, but says less than a full grid of keys does, or than places by year.
  return grains.find((grain) => grain.density >= (isNumbered && isPanel(grain) ? 0.1 : GRID_DENSITY)) ?? grains[0];
}

/** Named things are told apart by other keys too, if they are few or are numbered within their groups. */
function areByChance(records: number, keys: Label[], titles: Label[]): boolean {
  const combinations = keys.reduce((product, { size }) => product * size, 1);
  if (titles.length > 0 && records <= FEW_RECORDS * 2 && combinations > records * 2) return true;
  const isNumbered = keys.some(({ merit, time }) => !time && merit < -0.5);
  return titles.some(({ merit }) => merit > 0) && (records <= FEW_RECORDS || isNumbered);
}

/** A category that its items nearly settle, but for an Other in each, adds no combinations. */
function withoutOuter(keys: Label[]): Label[] {
  const isOuter = (key: Label): boolean =>
    keys.some(
      (inner) =>
        inner.size > key.size &&
        cross(key.codes.length, [inner, key]).size < inner.size * 1.2 &&
        inner.size * 3 < key.codes.length,
    );
  return keys.filter((key) => !isOuter(key));
}

/** Drops each key that the rest can do without, trying the worst first. */
function fewestKeys(records: number, labels: Label[], identifies: (groups: Groups) => boolean): Label[] | undefined {
  // Of two as good, the finer goes, since it may be two keys in one.
  const worstFirst = ranked(labels, (label) => label.size / records / 10 - label.merit - (runsOn(label) ? 2 : 0));
  const later = [cross(records, [])];
  for (const label of worstFirst.toReversed()) later.unshift(cross(records, [later[0], label]));
  if (labels.length === 0 || !identifies(later[0])) return undefined;
  const kept: Label[] = [];
  for (const [index, label] of worstFirst.entries()) {
    if (!identifies(cross(records, [later[index + 1], ...kept]))) kept.push(label);
  }
  // A few months tell records apart without their year, but would come in the wrong order.
  const hasMonth = kept.some(({ time }) => time === 'month') && !kept.some(({ time }) => time === 'year');
  const year = hasMonth ? labels.find(({ time }) => time === 'year') : undefined;
  return labels.filter((label) => kept.includes(label) || label === year);
}
