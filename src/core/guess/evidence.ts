// A cell that shows one record, or counts records, can't mislead. Any other needs evidence that its records belong together.
import { type Abilities, type Draft, finish, type Guess, type Selected, selected } from './draft';
import { isGrid } from './grain';
import { best, cross, sums } from './groups';
import { extentOf, isDated, isTitle, type Label, namesRecords } from './labels';
import { COUNT_INTEREST } from './measure-names';
import type { Measure } from './measures';
import { areTakings, isYearly, type Survey } from './survey';

const MOST_KEYS = { statistics: 5, events: 4 };
const MOST_ROWS = { statistics: 50_000, events: 500 };

export interface Opening {
  pivot: Guess;
  /** What was passed over for want of evidence. */
  bolder?: Guess;
}

export function openingOf(survey: Survey, draft: Draft, can: Abilities): Opening {
  const bold = selected(survey, draft);
  const careful = cautious(survey, bold) ?? selected(survey, { ...draft, measures: [], fixed: [] });
  const isOffered = careful !== bold && isSound(bold);
  return { pivot: finish(survey, careful, can), bolder: isOffered ? finish(survey, bold, can) : undefined };
}

/** Whether no placeholder, and no total that is known of, is combined with other records. */
export function isSound({ measures, separate, isSettled, isOnePerCell }: Selected): boolean {
  return isOnePerCell || (!measures.some(({ isSpoilt }) => isSpoilt) && separate.every(isSettled));
}

/** The draft, with further row keys for the records that may not belong together. Undefined if they can only be counted. */
function cautious(survey: Survey, draft: Selected): Selected | undefined {
  const { rows, columns, measures, fixed = [], kept, isOnePerCell, isSettled, main, separate } = draft;
  if (!main || isOnePerCell || draft.isListed) return draft;
  const changed = (change: Partial<Draft>): Selected | undefined =>
    cautious(survey, selected(survey, { ...draft, ...change }));
  const complete = measures.filter(mayCombine);
  if (complete.length > 0 && complete.length < measures.length) return changed({ measures: complete });
  const doubts = survey.labels.filter(
    (label) => (separate.includes(label) || isInDoubt(survey, label, main, kept)) && !isSettled(label),
  );
  if (doubts.length === 0 && mayCombine(main)) return draft;

  const key = isWorthRows(survey, draft, main) ? best(doubts, ({ size }) => size) : undefined;
  if (key && hasRoomFor(survey, [...rows, key])) {
    const finer = namesRecords(key) || key.size > rows[0]?.size ? [...rows, key] : [key, ...rows];
    return changed({ rows: finer, columns: namesRecords(key) ? [] : columns, bySize: false });
  }
  // In statistics every count is the same.
  const mayHold = key && keysOfStatistics(survey).includes(key) && !fixed.includes(key);
  return mayHold ? changed({ fixed: [...fixed, key] }) : undefined;
}

const mayCombine = ({ isPartial, needsWeights, hasCopies }: Measure): boolean =>
  !isPartial && !needsWeights && !hasCopies;

/** A number that only came beside the count of events, or has no known meaning, is not worth a row for each of many records. */
function isWorthRows(survey: Survey, { withCount }: Draft, { kind, interest, isPartial }: Measure): boolean {
  if (keysOfStatistics(survey).length > 0) return true;
  const isMinor = kind === 'unknown' || interest < COUNT_INTEREST;
  return !(withCount && isDated(survey.labels)) && !(isMinor && isPartial && survey.records > MOST_ROWS.events);
}

/** Where each record is already a figure, the keys besides time that say of what. */
function keysOfStatistics(survey: Survey): Label[] {
  return isYearly(survey) || isGrid(survey.grain) ? survey.grain!.others : [];
}

/** Whether this is one of several texts that together say what a record is of, however much it looks like a code. */
function isPartOfName({ grain }: Survey, label: Label): boolean {
  return grain !== undefined && grain.others.length > 1 && grain.others.includes(label) && !label.column.numbers;
}

/** A forecast has the year in which it was made, and the year that it is for. */
function isSecondYear({ grain }: Survey, label: Label): boolean {
  const years = grain?.times.filter(({ time }) => time === 'year') ?? [];
  return years.length > 1 && years.includes(label);
}

/** Whether nothing shows that the measure can be combined over this key. */
function isInDoubt(survey: Survey, label: Label, measure: Measure, kept: number[]): boolean {
  const { time, column, merit, size } = label;
  const isOfStatistics = keysOfStatistics(survey).includes(label);
  if (!mayCombine(measure)) return isOfStatistics || isTitle(label);
  const isNamed = !time && !column.numbers && merit > -0.5;
  // A bare value may be in another unit under each name, and a stock may be counted again under each code.
  if (measure.kind === 'value')
    return isOfStatistics || isNamed || isPartOfName(survey, label) || isSecondYear(survey, label);
  if (isOfStatistics && measure.kind !== 'flow') return isNamed || ['stock', 'cumulative'].includes(measure.kind);
  const areFigures = isOfStatistics ? !areTakings(measure, survey.labels) : isTitle(label) && !isDated(survey.labels);
  if (!areFigures || !['flow', 'stock'].includes(measure.kind)) return false;
  // Whatever a total is called, it outweighs its parts. So there is none only if all keys were seen and none is heavy.
  if (extentOf(label) > size) return true;
  const amounts = sums(
    { size, codes: Int32Array.from(kept, (record) => label.codes[record]) },
    Float64Array.from(kept, (record) => Math.abs(measure.numbers[record])),
  ).filter(Boolean);
  const heavy = amounts.reduce((a, b) => a + b, 0) * (size > 20 ? 0.2 : 0.45);
  return amounts.length > 2 && amounts.some((amount) => amount > heavy);
}

function hasRoomFor(survey: Survey, rows: Label[]): boolean {
  const { table, records } = survey;
  const inSample = cross(records, rows).size;
  const inTable = inSample * 3 > records ? (inSample * table.records) / records : inSample;
  const sort = keysOfStatistics(survey).length > 0 ? 'statistics' : 'events';
  const mayBeLong = (sort === 'statistics' || !isDated(survey.labels)) && !table.isSample;
  return rows.length <= MOST_KEYS[sort] && inTable <= MOST_ROWS[mayBeLong ? 'statistics' : 'events'];
}
