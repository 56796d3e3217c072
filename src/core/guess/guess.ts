import type { Table } from '../columns/table';
import type { Spec } from '../spec/spec';
import { answerCounts, tagShares } from './answers';
import type { Abilities, Guess } from './draft';
import { type Opening, openingOf } from './evidence';
import { firstDraft } from './first';
import { fillingScreen } from './screen';
import { alongAxis, distribution, overview } from './spreads';
import { type Suggestion, suggest } from './suggestions';
import { type Layout, layoutsOf } from './summaries';
import { type Survey, surveyOf } from './survey';
import { withComputed } from './units';
import { unpivoted } from './wide';

export type { Guess, Suggestion };

const ANY_SOURCE: Abilities = { keepOrder: false };
/** A record with two keys and a value is the start of a long table. */
const MOST_PLAIN_FIELDS = 3;

/** The pivot of a wide file, unless the spec needs the fields that it would take away. */
function ofWideFile(survey: Survey, layouts: () => Layout[], can: Abilities, spec?: Spec): Opening | undefined {
  if (spec?.computed?.length) return undefined;
  const answers = tagShares(survey) ?? answerCounts(survey, can);
  const opening = answers ? { pivot: answers } : unpivoted(survey, layouts, can);
  return spec?.filters?.some(({ field }) => opening?.pivot.unpivot?.fields?.includes(field)) ? undefined : opening;
}

/** One record has nothing to group, and is shown as it is. */
function ofOneRecord({ columns, table }: Survey, can: Abilities): Opening | undefined {
  const filled = columns.filter((column) => column.filled > 0);
  const key = filled.find(({ numbers }) => !numbers) ?? filled[0];
  if (table.records !== 1 || !can.keepOrder || filled.length <= MOST_PLAIN_FIELDS) return undefined;
  const values = filled.filter((column) => column !== key).map(({ name }) => ({ agg: 'first', field: name }) as const);
  return { pivot: { rows: [key.name], columns: [], values } };
}

function withoutKeys(survey: Survey, pivot: Guess, can: Abilities, spec?: Spec): Guess {
  const isFree = !spec?.computed?.length && !spec?.filters?.length;
  const numbers = isFree && (alongAxis(survey) ?? overview(survey, can) ?? distribution(survey));
  if (numbers) return numbers;
  // With too few records to judge by, any text is a better start than a lone number.
  const text = survey.columns.find(({ numbers }) => !numbers);
  return { ...pivot, rows: text ? [text.name] : [] };
}

function firstPivot(survey: Survey, layouts: () => Layout[], can: Abilities, spec?: Spec): Opening {
  const opening =
    ofWideFile(survey, layouts, can, spec) ??
    ofOneRecord(survey, can) ??
    openingOf(survey, firstDraft(survey, layouts), can);
  const { pivot } = opening;
  if (pivot.rows.length === 0 && !pivot.unpivot) return { pivot: withoutKeys(survey, pivot, can, spec) };
  return { ...opening, pivot: fillingScreen(survey, pivot) };
}

/** A first pivot that is worth looking at, and adds up nothing that shouldn't be. The fields that `spec` uses stay. */
export function guessPivot(table: Table, can = ANY_SOURCE, spec?: Spec): Guess {
  const survey = surveyOf(table);
  return withComputed(firstPivot(survey, () => layoutsOf(survey), can, spec).pivot, survey.columns);
}

/** Up to five pivots that answer other questions than the first. */
export function otherPivots(table: Table, can = ANY_SOURCE): Suggestion[] {
  const survey = surveyOf(table);
  const layouts = layoutsOf(survey);
  const opening = firstPivot(survey, () => layouts, can);
  return suggest(survey, layouts, opening, can).map(({ title, pivot }) => ({
    title,
    pivot: withComputed(pivot, survey.columns),
  }));
}

/** The spec with a guess filled in. Its own fields, sort and filters stay, and a key that it picks out isn't filtered again. */
export function withGuess(spec: Spec, { read, computed, filters = [], ...guess }: Guess): Spec {
  const own = spec.filters ?? [];
  const added = filters.filter(
    ({ field }) => !own.some((filter) => filter.field === field && ['=', 'in'].includes(filter.op)),
  );
  return {
    ...spec,
    ...guess,
    ...(read && { read: { ...spec.read, ...read } }),
    ...(computed && { computed: [...(spec.computed ?? []), ...computed] }),
    ...(spec.sort && { sort: spec.sort }),
    ...(added.length > 0 && { filters: [...own, ...added] }),
  };
}
