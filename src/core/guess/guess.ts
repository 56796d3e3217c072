import type { Table } from '../columns/table';
import { lazy } from '../lazy';
import type { Spec } from '../spec/spec';
import { type Abilities, finish, type Guess } from './draft';
import { cautious } from './evidence';
import { firstDraft } from './first';
import { alongAxis, loneNumber, overview } from './spreads';
import { type Suggestion, suggest } from './suggestions';
import { type Layout, layoutsOf } from './summaries';
import { type Survey, surveyOf } from './survey';
import { tagShares, unpivoted } from './wide';

export type { Guess, Suggestion };

const ANY_SOURCE: Abilities = { keepOrder: false };

function firstPivot(survey: Survey, layouts: () => Layout[], can: Abilities, spec?: Spec, vet = cautious): Guess {
  const long = spec?.computed?.length ? undefined : (tagShares(survey) ?? unpivoted(survey, layouts, can, vet));
  const isFiltered = spec?.filters?.some(({ field }) => long?.unpivot?.fields?.includes(field));
  const guess = (isFiltered ? undefined : long) ?? finish(survey, vet(survey, firstDraft(survey, layouts)), can);
  if (guess.rows.length > 0 || guess.unpivot) return guess;
  const numbers =
    long === undefined &&
    !spec?.computed?.length &&
    !spec?.filters?.length &&
    (alongAxis(survey) ?? overview(survey, can) ?? loneNumber(survey));
  if (numbers) return numbers;
  // With too few records to judge by, any text is a better start than a lone number.
  const text = survey.columns.find(({ numbers }) => !numbers);
  return { ...guess, rows: text ? [text.name] : [] };
}

/** A first pivot that is worth looking at, and adds up nothing that shouldn't be. The fields that `spec` uses stay. */
export function guessPivot(table: Table, can = ANY_SOURCE, spec?: Spec): Guess {
  const survey = surveyOf(table);
  return firstPivot(survey, () => layoutsOf(survey), can, spec);
}

/** Up to five pivots that answer other questions than the first. */
export function otherPivots(table: Table, can = ANY_SOURCE): Suggestion[] {
  const survey = surveyOf(table);
  const layouts = lazy(() => layoutsOf(survey));
  const bolder = firstPivot(survey, layouts, can, undefined, (_, draft) => draft);
  return suggest(survey, layouts(), firstPivot(survey, layouts, can), bolder, can);
}

/** The spec with a guess filled in. Its own sort and filters stay, and a key that it picks out isn't filtered again. */
export function withGuess(spec: Spec, { filters = [], ...guess }: Guess): Spec {
  const own = spec.filters ?? [];
  const added = filters.filter(
    ({ field }) => !own.some((filter) => filter.field === field && ['=', 'in'].includes(filter.op)),
  );
  return {
    ...spec,
    ...guess,
    ...(spec.sort && { sort: spec.sort }),
    ...(added.length > 0 && { filters: [...own, ...added] }),
  };
}
