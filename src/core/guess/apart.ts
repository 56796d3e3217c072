// Records that must not meet in one cell: a total and its parts, or values in different units.
import { isTotalLabel, mayBeTotalLabel } from '../infer/totals/total-label';
import { cached } from '../lazy';
import type { FilterSpec } from '../spec/spec';
import { fold } from '../text';
import type { Key } from '../values/key-order';
import { best, cross, determines, ranked, sums } from './groups';
import { type Label, namesRecords } from './labels';
import { isTally, type Measure } from './measures';
import { measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { isUnitOf, nameSuggests } from './names';
import type { Survey } from './survey';

const WHOLE_OF_STATISTICS = /^(?:world|both(?: sexes)?|all [a-z ]+|_t|全[年産業地].{0,2}|男女計?|.{1,6}総数)$/;
const RESTATED = /再掲|^\(?うち(?!\p{sc=Hiragana})|^of which/u;
const SIDES =
  /^(?:actuals?|budget|forecast|plan|income|expenses?|debit|credit|imports?|exports?|実績|予算|計画|収入|支出|輸[出入])$/;
/** One such key among a few says that the rest are figures of another sort. */
const DERIVED =
  /^(?:%|percent(?:age)?|rate|ratio|index|ytd|year to date|cumulative|割合|構成比|前年(?:同[月期])?比|指数|累計)$/;
const RECURRENCE =
  /^(?:(?:bi-?)?(?:week|month|quarter|year|annual)ly|annual|one[ _-]?(?:time|off)|[毎隔][週月年]|[月年][額次])$/;
const REGION =
  /^(?:world|africa|asia|europe|oceania|(?:north|south|latin) america|european union|euro area|oecd|(?:high|low)[ -]income)\b/i;
const UNIT =
  /^(?:each|ea|pcs?|pieces?|box|case|pair|set|kit|dozen|hundred|pack(?:age)?|roll|foot|feet|met(?:er|re)|gallon|lit(?:er|re)|pound|lbs?|kg|tons?|[個箱本枚袋台式組]|ケース|セット)$/;
const VOIDED =
  /^(?:cancell?ed|failed|void(?:ed)?|rejected|declined|denied|(?:closed )?lost|キャンセル(?:済み?)?|取消(?:済み?)?|失注|却下)$/;
const LEAST_VOIDED = 0.05;
const MOST_STATES = 12;
const MOST_INDICATORS = 200;
const MOST_PLACES = 10_000;
const MOST_PARTS = 200;
const MOST_WORDS = 5;
const ROUNDING = 0.02;
/** A total has half of what it and its parts have together, or less where the parts overlap. */
const LEAST_SHARE = 0.4;

/** The keys that stand for all the others together. */
export function totalsOf(label: Label, measure: Measure | undefined): Key[] {
  const marked = label.subtotalKey === undefined ? [] : [label.subtotalKey];
  if (label.column.type !== 'text' || !measure) return marked;
  const amounts = sums(label, measure.numbers).map(Math.abs);
  const all = amounts.reduce((a, b) => a + b, 0);
  const shareOf = (keys: Key[]): number => keys.reduce((sum, key) => sum + amounts[label.keys.indexOf(key)], 0) / all;
  const sure = label.keys.filter((key) => key !== null && isTotalLabel(key));
  // A payee can be called Total and a product All Purpose, but these don't weigh as much as the rest.
  const isCategory = label.size <= 60 || label.size * 3 <= label.codes.length;
  const areTotals =
    measure.kind === 'flow' || (measure.kind === 'unknown' && isTally(measure))
      ? shareOf(sure) >= LEAST_SHARE / 2
      : isCategory;
  const likely = label.keys.filter(
    (key, code) =>
      key !== null &&
      amounts[code] >= all * LEAST_SHARE &&
      // A sentence that starts with All is an answer, unless it is the sum of the rest.
      (key.split(' ').length <= MOST_WORDS || Math.abs(amounts[code] / all - 0.5) < ROUNDING / 4) &&
      !['level', 'score'].includes(measure.kind) &&
      !nameSuggests('rest', key) &&
      (mayBeTotalLabel(key) || WHOLE_OF_STATISTICS.test(fold(key)) || (key === 'T' && label.size > 2)),
  );
  return [...new Set([...marked, ...(areTotals ? sure : []), ...likely])];
}

/** Whether the measure means something else under each of these keys. */
function isIndicator(label: Label, measure: Measure, { grain }: Survey): boolean {
  const { name } = label.column;
  if (nameSuggests('contest', name) && nameSuggests('votes', measure.name)) return true;
  if (label.time || label.size > Math.max(MOST_INDICATORS, label.codes.length / 2)) return false;
  if (nameSuggests('currency', name)) return !nameSuggests('inOneCurrency', measure.name);
  const areUnits = label.keys.filter((key) => key && UNIT.test(fold(key))).length >= Math.max(2, label.size * 0.4);
  if (areUnits || ((nameSuggests('unit', name) || isUnitOf(name, measure.name)) && !label.column.numbers))
    return !measure.isMoney && measure.kind !== 'score';
  if (nameSuggests('indicator', name)) return !measureNamed(name)?.isCount;
  if (label.size > MOST_INDICATORS || label.column.numbers || label.size === label.codes.length) return false;
  const keys = label.keys.filter((key) => key !== null);
  const isMost = (count: number): boolean => count >= 2 && count * 2 > keys.length;
  if (isMost(keys.filter((key) => SIDES.test(fold(key))).length)) return true;
  if (label.size <= MOST_STATES && keys.some((key) => DERIVED.test(fold(key)))) return true;
  // A monthly and a yearly charge don't add up.
  const isCharge = measure.isMoney === true && nameSuggests('recurrence', name);
  if (isCharge && isMost(keys.filter((key) => RECURRENCE.test(fold(key))).length)) return true;
  const isInGrain = grain?.others.includes(label) ?? false;
  const isVague = measure.kind === 'value' || measure.kind === 'unknown';
  const named = keys.map((key) => measureNamed(key) ?? UNKNOWN_MEASURE).filter((name) => name !== UNKNOWN_MEASURE);
  const differ = named.some(({ kind, interest }) => kind !== named[0].kind || interest !== named[0].interest);
  return (isInGrain || isVague) && isMost(named.length) && differ;
}

/** Whether the measure is each key's share of a whole. The average of such shares only tells how many keys there are. */
function isSharedOut(label: Label, { numbers, low, high, kind }: Measure, { grain, records }: Survey): boolean {
  // Shares of one whole can be added up instead.
  if (!grain?.others.includes(label) || namesRecords(label) || kind === 'flow' || low < 0 || high > 100) return false;
  const wholes = cross(records, [...grain.times, ...grain.others.filter((other) => other !== label)]);
  const sizes = sums(wholes);
  const totals = sums(wholes, numbers).filter((total, code) => total > 0 && sizes[code] > 1);
  const whole = high > 1 ? 100 : 1;
  return totals.filter((total) => Math.abs(total / whole - 1) <= ROUNDING).length * 2 > totals.length;
}

/** Whether a good part of the money lies in orders or deals that came to nothing. */
function hasVoided(label: Label, { isMoney, kind, numbers }: Measure): boolean {
  if (!isMoney || kind !== 'flow' || label.size > MOST_STATES) return false;
  const amounts = sums(label, numbers);
  const voided = amounts.filter((_, code) => VOIDED.test(fold(label.keys[code] ?? '')));
  return voided.reduce((a, b) => a + b, 0) > Math.abs(amounts.reduce((a, b) => a + b, 0)) * LEAST_VOIDED;
}

/** Whether some keys stand for others together, though they have only a code or a place's name. */
export function hidesTotal(label: Label, measure: Measure): boolean {
  const ofMeasure = cached(verdicts, measure, () => new Map<Label, boolean>());
  return cached(ofMeasure, label, () => weighForTotal(label, measure));
}

const verdicts = new WeakMap<Measure, Map<Label, boolean>>();

function weighForTotal(label: Label, measure: Measure): boolean {
  if (label.subtotalsUnder) return true;
  // Among a few records, numbers add up by chance.
  if (label.time || label.size < 3 || label.size > MOST_PLACES || label.codes.length < 12) return false;
  if (['level', 'score'].includes(measure.kind)) return false;
  const regions = label.keys.filter((key) => key && REGION.test(key)).length;
  // Among thousands of titles, a few begin with World or Europe.
  if (regions >= Math.max(2, label.size / 150) && regions * 3 <= label.size && label.size > 20) return true;
  const totals = totalsOf(label, measure);
  // Names that only repeat by chance are taken record by record.
  const isPerRecord = namesRecords(label);
  const amounts = (isPerRecord ? measure.numbers.map((amount) => amount || 0) : sums(label, measure.numbers)).filter(
    (_, index) => !totals.includes(label.keys[isPerRecord ? label.codes[index] : index]),
  );
  const half = amounts.reduce((a, b) => a + b, 0) / 2;
  if (half <= 0) return false;
  const hasWhole = amounts.length >= 3 && amounts.some((amount) => Math.abs(amount - half) < half * 1e-5);
  return hasWhole || [amounts, amounts.toReversed()].some((inOrder) => subtotalsIn(inOrder) > half / 3);
}

/** How much lies in amounts that are the sum of the next few, as a city's is of its wards. */
function subtotalsIn(amounts: Float64Array): number {
  const isSubtotal = (amount: number, index: number): boolean => {
    let [sum, next] = [0, index + 1];
    while (sum < amount * (1 - 1e-9) && next < Math.min(amounts.length, index + MOST_PARTS)) sum += amounts[next++];
    // Small or round numbers add up by chance.
    const isTelling = amount > 1000 && amount % 50 > 0;
    // The same price again, after some zeros, is no sum of parts.
    return isTelling && Math.abs(sum - amount) < amount * 1e-9 && amounts[next - 1] < amount;
  };
  return amounts.filter(isSubtotal).reduce((a, b) => a + b, 0);
}

/** The keys that need an axis, or else a filter on one of their values. */
export function keysToSeparate(survey: Survey, measure: Measure | undefined): Label[] {
  if (!measure) return [];
  const inGrain = (label: Label): boolean => survey.grain?.others.includes(label) ?? false;
  const mayHideTotal = (label: Label): boolean =>
    label.subtotalsUnder !== undefined || (label.merit > -2 && (inGrain(label) || namesRecords(label)));
  return survey.labels.filter(
    (label) =>
      isIndicator(label, measure, survey) ||
      isSharedOut(label, measure, survey) ||
      hasVoided(label, measure) ||
      (mayHideTotal(label) && hidesTotal(label, measure)),
  );
}

export interface Selection {
  filters: FilterSpec[];
  /** Whether no cell has two records. */
  isOnePerCell: boolean;
  /** The records that the filters keep. */
  kept: number[];
  /** Whether the records of each cell agree on this key. */
  isSettled: (label: Label) => boolean;
}

/** The sample has numbers by value, while the file may write 0 as 000 and no number as NA. */
export function filterOn({ key: { field }, column }: Label, op: 'in' | 'notIn', keys: Key[]): FilterSpec {
  if (column.type !== 'number') return { field, op, values: keys };
  if (keys.includes(null)) return { field, op: op === 'in' ? 'blank' : 'notBlank' };
  return { field, op, values: keys.map((key) => (String(Number(key)) === key ? Number(key) : key)) };
}

/** Filters that leave out totals, and keep one value of each key in `separate` that no axis settles. */
export function select(survey: Survey, axes: Label[], measure: Measure | undefined, separate: Label[]): Selection {
  const cells = cross(survey.records, axes);
  const cellsOf = (records: number[]): number => new Set(records.map((record) => cells.codes[record])).size;
  const filters: FilterSpec[] = [];
  let kept = [...cells.codes.keys()];
  const having = (label: Label, keys: Key[], wanted = true): number[] =>
    kept.filter((record) => keys.includes(label.keys[label.codes[record]]) === wanted);
  const apply = (label: Label, op: 'in' | 'notIn', values: Key[]): void => {
    const left = having(label, values, op === 'in');
    if (left.length === 0 || left.length === kept.length) return;
    kept = left;
    filters.push(filterOn(label, op, values));
  };

  const isVague = measure?.kind === 'value' || measure?.kind === 'unknown';
  const mayBeSummed = isVague ? measure.whole && separate.length === 0 : measure?.kind !== 'level';
  const isSettled = (label: Label): boolean => {
    const ofKept = ({ codes }: Label | typeof cells): Int32Array => Int32Array.from(kept, (record) => codes[record]);
    return determines({ ...cells, codes: ofKept(cells) }, { ...label, codes: ofKept(label) });
  };
  for (const label of ranked(survey.labels, (label) => (axes.includes(label) ? 1 : 0))) {
    const totals = totalsOf(label, measure);
    const isLaidOut = survey.grain && survey.grain.density >= 0.25 && survey.grain.others.includes(label);
    const parts = isLaidOut ? label.keys.filter((key) => key !== null && RESTATED.test(fold(key))) : [];
    if (totals.length + parts.length === 0 && !separate.includes(label)) continue;
    const isOffAxis = !isSettled(label);
    // A total that every cell has is surer than the sum of parts that may overlap.
    if (isOffAxis && totals.length === 1 && cellsOf(having(label, totals)) === cellsOf(kept)) {
      apply(label, 'in', totals);
    } else if (isOffAxis && separate.includes(label)) {
      // One of so many keys would be next to nothing of the table.
      if (namesRecords(label)) continue;
      if (label.subtotalsUnder ?? (label.size > MOST_INDICATORS && measure && !isIndicator(label, measure, survey)))
        continue;
      const ofKept = { ...label, codes: Int32Array.from(kept, (record) => label.codes[record]) };
      const counts = measure && hidesTotal(label, measure) ? sums(label, measure.numbers) : sums(ofKept);
      apply(label, 'in', [label.keys[best([...counts.keys()], (code) => counts[code])!]]);
    } else if (isOffAxis || (mayBeSummed && !separate.includes(label))) {
      apply(label, 'notIn', [...totals, ...parts]);
    }
  }
  return { filters, kept, isSettled, isOnePerCell: cellsOf(kept) === kept.length };
}
