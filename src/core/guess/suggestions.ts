// Pivots that answer other questions than the first one does.
import { formulaName } from '../plan/formula-tokens';
import type { ValueSpec } from '../spec/spec';
import { keySpec } from '../spec/questions';
import { hidesTotal, keysToSeparate } from './apart';
import { type Abilities, addsUp, type Draft, finish, type Guess, selected } from './draft';
import { isSound, type Opening, openingOf } from './evidence';
import { isTotal } from './families';
import { isGrid } from './grain';
import { best } from './groups';
import { byPeriod, hasTimes, type Label, namesRecords, readable } from './labels';
import { isSummable } from './main-measure';
import { isTally, type Measure } from './measures';
import { nameSuggests } from './names';
import { crossTable, series } from './observations';
import { isFlag } from './sample';
import { rearranged } from './screen';
import { inRanges, overview } from './spreads';
import { type Layout, summaries } from './summaries';
import { isKeyToo, type Survey } from './survey';
import { titleOf } from './titles';

export interface Suggestion {
  /** In the user's language. */
  title: string;
  pivot: Guess;
}

const FEWEST = 3;
const MOST = 5;
const TOP = 10;
const MOST_TIMES_OF_DAY = 96;
const FEWEST_FOR_RANGES = 12;

/** Takes one pivot of each sort in turn, so that they differ in more than a key. */
export function suggest(
  survey: Survey,
  layouts: Layout[],
  { pivot: first, bolder }: Opening,
  can: Abilities,
): Suggestion[] {
  // Records that can only be listed have no other pivot that is safe.
  if (survey.records < 2 || first.values[0].agg === 'list') return [];
  // The fields of a plain list are no figures to go on from.
  const start: Guess = first.values[0].agg === 'first' ? { ...first, values: [{ agg: 'count' }] } : first;
  const ideas = new Ideas(survey, layouts, start, can);
  const { main, others, chosen } = ideas;
  const unproven = survey.measures.find(({ mayAdd }) => mayAdd);
  const inTurn: (() => Guess | undefined)[] = [
    () => bolder,
    () => unproven && ideas.summary({ ...unproven, kind: 'flow' }),
    () => ideas.revenue(),
    () => (main || ideas.counts ? ideas.summary(main) : undefined),
    () => ideas.rate(),
    () => others[0] && ideas.ofMeasure(others[0]),
    () => ideas.rolledUp(),
    () => ideas.topTen(),
    () => ideas.change(main?.kind === 'cumulative' ? 'difference' : 'percentChange'),
    () => ideas.rhythm(),
    () => ideas.summary(undefined),
    () => ideas.shares(),
    () => (first.unpivot ? ideas.ranks() : undefined),
    () => ideas.distribution(main ?? others.at(0) ?? survey.measures.at(0)),
    () => ideas.range(),
    () => ideas.relation(),
    () => (main?.kind === 'flow' || ideas.counts ? ideas.change('runningTotal') : undefined),
    () => ideas.calendar(),
    ...others.slice(1, MOST).map((measure) => () => ideas.ofMeasure(measure)),
    () => ideas.summary(undefined),
    () => ideas.members(),
  ];
  const lastResorts: typeof inTurn = [
    () => ideas.change('difference'),
    ...survey.measures.slice(0, FEWEST).map((measure) => () => ideas.distribution(measure)),
    () => (first.unpivot ? undefined : overview(survey, can)),
    () => ideas.range(true),
    ...survey.labels.map((label) => () => ideas.by(label)),
    () => ideas.ranks(),
  ];
  const titles: string[] = [];
  for (const idea of [...inTurn, ...lastResorts]) {
    const pivot = titles.length < (inTurn.includes(idea) ? MOST : FEWEST) ? idea() : undefined;
    if (!pivot || chosen.some((other) => isShownBy(other, pivot))) continue;
    const title = titleOf(pivot, first);
    if (titles.includes(title)) continue;
    // A change or a running total depends on the order.
    chosen.push(pivot.values[0].showAs ? pivot : rearranged(survey, pivot));
    titles.push(title);
  }
  return titles.map((title, index) => ({ title, pivot: chosen[index + 1] }));
}

/** Whether a pivot already has the numbers of another, whichever key goes across. */
function isShownBy(shown: Guess, pivot: Guess): boolean {
  const keysOf = ({ rows, columns }: Guess): string[] =>
    [...rows, ...columns].map(keySpec).map(({ field, bucket, top }) => `${field} ${bucket} ${top !== undefined}`);
  const valuesOf = ({ values }: Guess): string[] =>
    values.map(({ agg, field, formula, showAs }) => [agg, field, formula, showAs].join());
  const hasKeys = keysOf(shown).sort().join() === keysOf(pivot).sort().join();
  return hasKeys && valuesOf(pivot).every((value) => valuesOf(shown).includes(value));
}

/** Each method gives one sort of pivot, if the table lends itself to it. */
class Ideas {
  /** The first pivot, then the suggestions so far. */
  readonly chosen: Guess[];
  readonly main: Measure | undefined;
  readonly others: Measure[];
  readonly counts: boolean;
  /** The most interesting of the first pivot's values. */
  private readonly value: ValueSpec;
  private readonly isGrid: boolean;
  private readonly isSeries: boolean;
  private readonly isOverview: boolean;
  /** The keys under which the first pivot's value means different things. */
  private readonly units: Label[];

  constructor(
    private readonly survey: Survey,
    private readonly layouts: Layout[],
    private readonly first: Guess,
    private readonly can: Abilities,
  ) {
    const { grain } = survey;
    this.isOverview = first.unpivot !== undefined && first.values.some(({ agg }) => agg === 'min');
    const spread = this.isOverview ? undefined : first.unpivot?.fields;
    const measures = survey.measures.filter(({ name }) => !spread || !(spread.includes(name) || isTotal(name)));
    const isClass = (measure: Measure): boolean => measure.kind === 'unknown' && isKeyToo(survey, measure);
    this.chosen = [first];
    this.counts = first.values[0].agg === 'count' && !this.isOverview;
    this.main = this.counts ? undefined : measures.find(({ name }) => first.values.some(({ field }) => field === name));
    this.value = first.values.find(({ field }) => field === this.main?.name) ?? first.values[0];
    this.others = measures.filter(
      (measure) =>
        measure !== this.main &&
        measure.filled >= 0.5 &&
        measure.interest > 1 &&
        !measure.isSpoilt &&
        !isClass(measure),
    );
    this.isGrid = isGrid(grain);
    // Times of day tell events apart by chance.
    const isMoment = (time: Label): boolean =>
      hasTimes(time) || (time.column.type === 'duration' && time.size > MOST_TIMES_OF_DAY);
    this.isSeries = grain?.others.length === 0 && grain.density >= 0.25 && !grain.times.some(isMoment);
    const part = survey.measures.findLast(({ name }) => spread?.includes(name));
    this.units = keysToSeparate(survey, part ?? this.main);
  }

  /** By the best keys that haven't been used yet. */
  summary(measure: Measure | undefined, allows: (layout: Layout) => boolean = () => true): Guess | undefined {
    // In a grid, every count is the same and only a flow adds up over any key.
    if (this.isGrid || this.isSeries ? measure?.kind !== 'flow' : measure && !isSummable(measure)) return undefined;
    const used = this.chosen.flatMap(({ rows, columns }) => [...rows, ...columns].map((key) => keySpec(key).field));
    const drafts = summaries(this.survey, this.layouts.filter(allows), measure).filter(
      ({ score, rows, columns }) => score > -1 && [...rows, ...columns].every(({ merit }) => merit > -1.9),
    );
    const freshness = ({ rows, columns, score }: Layout): number =>
      score - 2.5 * used.filter((field) => [...rows, ...columns].some(({ key }) => key.field === field)).length;
    return this.finished(best(drafts, freshness));
  }

  ofMeasure(measure: Measure): Guess | undefined {
    const { grain, isWhole } = this.survey;
    if (this.isSeries) return this.finished(series(grain!, [measure]));
    if (this.isGrid && grain!.others.length > 0) {
      const draft = crossTable(this.survey, grain!, measure);
      return draft && this.ifUseful(openingOf(this.survey, draft, this.can).pivot);
    }
    const isList = grain?.others.length === 1 && grain.times.length === 0 && isWhole && grain.others[0].size <= 300;
    const list = isList && grain.others[0].merit > -1 ? grain.others : undefined;
    return this.summary(measure) ?? this.finished(list && { rows: list, columns: [], measures: [measure] });
  }

  /** Quantity times price, where the file has no amount. */
  revenue(): Guess | undefined {
    const { measures } = this.survey;
    const price = measures.find(({ name, kind }) => kind === 'level' && nameSuggests('unitPrice', name));
    const quantity = this.main && nameSuggests('quantity', this.main.name) ? this.main : undefined;
    if (!price || !quantity) return undefined;
    if (keysToSeparate(this.survey, price).length > 0) return undefined;
    const value = {
      formula: `sum(${formulaName(quantity.name)} * ${formulaName(price.name)})`,
      name: `${quantity.name} × ${price.name}`,
    };
    return this.hasKeys(this.first) ? { ...this.first, values: [value] } : undefined;
  }

  /** The share of records that have a flag set. The last flag is usually the outcome. */
  rate(): Guess | undefined {
    const flag = this.survey.labels.findLast(({ column }) => isFlag(column));
    if (!flag) return undefined;
    const { field } = flag.key;
    const pivot = this.summary(undefined, ({ rows, columns }) =>
      [...rows, ...columns].every(({ key, size }) => key.field !== field && size <= 30),
    );
    // Where no is left blank, the average of the rest is always 100%.
    const isTick = flag.keys.filter((key) => key !== null).length < 2;
    const value: ValueSpec = isTick
      ? { agg: 'count', field }
      : { agg: 'avg', field, format: { style: 'percent', decimals: 1 } };
    return pivot && { ...pivot, values: [value] };
  }

  /** A wide file's counts under its outer key alone. */
  rolledUp(): Guess | undefined {
    const { rows } = this.first;
    const [outer, ...inner] = rows.map((key) =>
      this.survey.labels.find((label) => label.key.field === keySpec(key).field),
    );
    const adds = addsUp(this.value) && this.areTallies() && this.units.length === 0;
    const mayDrop = inner.length > 0 && inner.every((label) => label && !label.time);
    return adds && outer && mayDrop ? { ...this.first, rows: rows.slice(0, 1) } : undefined;
  }

  topTen(): Guess | undefined {
    const isLong = ({ rows: [row], columns }: Layout): boolean => !row.time && row.size > 15 && columns.length === 0;
    const pivot = this.summary(this.main?.kind === 'flow' ? this.main : undefined, isLong);
    if (!pivot || this.units.length > 0) return this.topRows();
    return { ...pivot, sort: undefined, rows: [{ field: keySpec(pivot.rows[0]).field, top: TOP }] };
  }

  /** The largest rows of the first pivot, without a row for the rest. */
  private topRows(): Guess | undefined {
    const { rows, unpivot } = this.first;
    const row = this.rowLabel();
    const isOneMeasure = unpivot ? unpivot.name === 'year' || this.areTallies() : this.main && !this.counts;
    if (!row || row.time || row.size <= TOP * 1.5 || rows.length > 1 || !isOneMeasure || this.units.length > 0)
      return undefined;
    return { ...this.first, sort: undefined, rows: [{ ...row.key, top: TOP, other: false }], values: [this.value] };
  }

  /** How many records lie in each range of a number, under each unit if there are any. */
  distribution(measure: Measure | undefined): Guess | undefined {
    const key = measure && inRanges(measure.name, measure.numbers);
    if (!key || measure.kind === 'cumulative' || this.survey.records < FEWEST_FOR_RANGES) return undefined;
    if (keysToSeparate(this.survey, measure).some((label) => hidesTotal(label, measure))) return undefined;
    const { filters } = selected(this.survey, { rows: [], columns: [], measures: [measure] });
    return { rows: [key], columns: [], values: [{ agg: 'count' }], ...(filters.length > 0 && { filters }) };
  }

  /** How the last number goes with the first. */
  relation(): Guess | undefined {
    const { columns, measures } = this.survey;
    const inOrder = columns.flatMap(({ name }) => measures.filter((one) => one.name === name && !one.isSpoilt));
    const pivot = inOrder.length > 1 && !this.isGrid && !this.isSeries ? this.distribution(inOrder[0]) : undefined;
    return pivot && { ...pivot, values: [{ agg: 'avg', field: inOrder.at(-1)!.name }] };
  }

  /** One series, as years by months or as months by weekdays. */
  calendar(): Guess | undefined {
    const date = this.isSeries ? this.survey.grain!.times.find(({ dates }) => dates) : undefined;
    if (!date || !this.main || [1, date.size].includes(byPeriod(date, 'year').size)) return undefined;
    const columns = [byPeriod(date, 'monthOfYear')];
    return this.finished({ rows: [byPeriod(date, 'year')], columns, measures: [this.main] });
  }

  /** The names under each of the first pivot's rows, or how many different ones there are. */
  members(): Guess | undefined {
    const { labels, records } = this.survey;
    const row = this.rowLabel();
    const finer = labels.filter(({ size, time }) => row && !time && size > row.size);
    const label = best(finer, ({ merit }) => merit);
    if (!row || !label || this.first.unpivot || this.isGrid) return undefined;
    const isShort = this.can.keepOrder && this.survey.isWhole && records <= row.size * 20 && namesRecords(label);
    // Names that are all different are as many as the records.
    if (!isShort && label.size === records) return undefined;
    const values: Guess['values'] = [{ agg: isShort ? 'list' : 'countDistinct', field: label.key.field }];
    return keySpec(this.first.rows[0]).top ? undefined : { rows: [this.first.rows[0]], columns: [], values };
  }

  /** The count under one key. In a grid, where counts are all the same, the main value. */
  by(label: Label): Guess | undefined {
    const measures = this.isGrid && this.main ? [this.main] : [];
    const row = readable(label, 'rows');
    const isFull = this.isGrid && !this.main && this.survey.grain!.density > 0.9;
    if (namesRecords(row) || row.merit < -3 || isFull) return undefined;
    return this.finished({ rows: [row], columns: [], measures, bySize: true });
  }

  /** By weekday, and by hour where there are times. */
  rhythm(): Guess | undefined {
    const { main } = this;
    const date = this.survey.labels.find(({ dates, size, merit }) => dates && size > 31 && merit > -1);
    if (!date || !(main ? isSummable(main) : this.counts)) return undefined;
    if (byPeriod(date, 'day').size < 3 * byPeriod(date, 'month').size) return undefined;
    const columns = [byPeriod(date, hasTimes(date) ? 'hour' : 'monthOfYear')].filter(({ size }) => size > 1);
    return this.finished({ rows: [byPeriod(date, 'weekday')], columns, measures: main ? [main] : [] });
  }

  change(showAs: 'percentChange' | 'difference' | 'runningTotal'): Guess | undefined {
    const along = this.timeAxis();
    if (!along || (showAs !== 'runningTotal' && this.sumsPartYear(along))) return undefined;
    // A change is from the key before, so time has to run forwards.
    const forwards = this.first[along].map((key) => (keySpec(key).order === 'descending' ? keySpec(key).field : key));
    return { ...this.shownAs({ showAs, along }), [along]: forwards };
  }

  shares(): Guess | undefined {
    const { rows, columns } = this.first;
    // A number with no name is summed only because each cell has one record, and may be per head.
    const isAmount = this.main ? this.main.low >= 0 && this.main.kind !== 'value' : this.counts || this.areTallies();
    const adds = addsUp(this.value) && isAmount;
    if (this.main?.kind === 'stock' && this.isSeries) return undefined;
    if (!adds || rows.length === 0 || this.units.length > 0 || this.isBareList()) return undefined;
    return this.shownAs({
      showAs: this.timeAxis() === 'rows' && columns.length > 0 ? 'percentOfRow' : 'percentOfColumn',
    });
  }

  ranks(): Guess | undefined {
    const { rows, columns } = this.first;
    const isComparable = rows.every((key) => !this.units.some((unit) => unit.key.field === keySpec(key).field));
    if (
      rows.length === 0 ||
      this.isOverview ||
      this.isBareList() ||
      !(this.units.length === 0 || (isComparable && columns.length > 0))
    )
      return undefined;
    return this.shownAs({ showAs: 'rank', along: 'rows' });
  }

  /** The lowest, average and highest value under each key of the first pivot's main axis. */
  range(isSwapped = false): Guess | undefined {
    const { rows, columns, unpivot, filters } = this.first;
    const { field } = this.value;
    const isUnit = (key: Guess['rows'][number]): boolean =>
      this.units.some((unit) => unit.key.field === keySpec(key).field);
    const isAcross = unpivot ? this.timeAxis() !== 'columns' : this.timeAxis() === 'rows';
    const [kept, dropped] = isAcross !== isSwapped ? [columns, rows] : [rows, columns];
    if (this.counts || this.main?.isSpoilt || kept.length === 0 || dropped.every(isUnit)) return undefined;
    const range = (['min', 'avg', 'max'] as const).map((agg) => ({ agg, field }));
    return { unpivot, filters, rows: [...kept, ...dropped.filter(isUnit)], columns: [], values: range };
  }

  /** Whether the axis has years of which the first or the last is cut short, so that its sum compares with no other. */
  private sumsPartYear(axis: 'rows' | 'columns'): boolean {
    const { labels } = this.survey;
    const { field, bucket } = keySpec(this.first[axis].at(-1)!);
    const isYearly = bucket === 'year' || labels.some(({ key, time }) => key.field === field && time === 'year');
    if (!isYearly || !addsUp(this.value)) return false;
    const date = labels.find(({ key, dates }) => dates && (!bucket || key.field === field));
    const days = date?.dates!.filter((iso) => iso !== null).sort() ?? [];
    const months = days.map((iso) => Number(iso.slice(5, 7)));
    const seen = new Set(months);
    return months[0] > Math.min(...seen) + 1 || months.at(-1)! < Math.max(...seen) - 1;
  }

  private areTallies(): boolean {
    const parts = this.survey.measures.filter(({ name }) => this.first.unpivot?.fields?.includes(name));
    return !this.isOverview && parts.some((part) => part.kind === 'flow' || part.kind === 'stock' || isTally(part));
  }

  /** Whether the first pivot only lists names, each with a count of 1. */
  private isBareList(): boolean {
    const row = this.rowLabel();
    return this.counts && row !== undefined && !row.time && namesRecords(row);
  }

  private rowLabel(): Label | undefined {
    const field = this.first.rows.map(keySpec).at(0)?.field;
    return this.survey.labels.find(({ key }) => key.field === field);
  }

  private timeAxis(): 'rows' | 'columns' | undefined {
    if (this.first.unpivot?.name === 'year') return 'columns';
    return (['rows', 'columns'] as const).find((axis) =>
      this.first[axis]
        .slice(-1)
        .some((key) =>
          this.survey.labels.some(
            (label) => label.time && label.time !== 'part' && label.key.field === keySpec(key).field,
          ),
        ),
    );
  }

  private shownAs(how: Pick<ValueSpec, 'showAs' | 'along'>): Guess {
    return { ...this.first, values: [{ ...this.value, ...how }] };
  }

  private hasKeys({ rows, columns }: Guess): boolean {
    return rows.length + columns.length > 0;
  }

  private finished(draft: Draft | undefined): Guess | undefined {
    const chosen = draft && selected(this.survey, draft);
    return chosen && isSound(chosen) ? this.ifUseful(finish(this.survey, chosen, this.can)) : undefined;
  }

  private ifUseful(pivot: Guess): Guess | undefined {
    const keepsOneRecord = pivot.filters?.some(({ op, field }) =>
      this.survey.labels.some((label) => op === 'in' && label.key.field === field && namesRecords(label)),
    );
    return this.hasKeys(pivot) && !keepsOneRecord ? pivot : undefined;
  }
}
