// Tables that record an outcome, a vote or an answer are about that, whatever else they have.
import type { Draft } from './draft';
import { isGrid } from './grain';
import { best, cross, entropy } from './groups';
import type { Label } from './labels';
import { isBlank } from './merit';
import { nameSuggests } from './names';
import { areTakings, type Survey } from './survey';

const FEWEST_RECORDS = 50;
const MOST_KEYS = 12;
const FEWEST_QUESTIONS = 3;
/** Above that of a duration or a rating. */
const FIGURE_INTEREST = 2.8;
/** A key that tells more of the outcome than this only says it again. */
const MOST_TOLD = 0.6;

/** The votes of each candidate, contest by contest. */
export function byCandidate({ labels, measures }: Survey): Draft | undefined {
  const votes = measures.find(({ name, kind }) => kind === 'flow' && nameSuggests('votes', name));
  const [contest, candidate] = (['contest', 'candidate'] as const).map((hint) =>
    labels.find(({ key }) => nameSuggests(hint, key.field)),
  );
  if (!votes || !contest || !candidate) return undefined;
  const years = labels.filter(({ time }) => time === 'year').slice(0, 1);
  return { rows: [...years, contest, candidate], columns: [], measures: [votes] };
}

/** The answers to a questionnaire's first closed question. When it was sent, and how long it took, are beside the point. */
export function byAnswer({ labels, measures, columns, records }: Survey): Draft | undefined {
  const isQuestion = (name: string): boolean => nameSuggests('question', name);
  const hasFigure = measures.some(({ interest }) => interest > FIGURE_INTEREST);
  if (hasFigure || columns.filter(({ name }) => isQuestion(name)).length < FEWEST_QUESTIONS) return undefined;
  const closed = labels.filter(
    ({ key, size, merit }) =>
      isQuestion(key.field) && size > 2 && size <= MOST_KEYS && size * 3 < records && merit > -1.5,
  );
  return closed.length > 0 ? { rows: closed.slice(0, 1), columns: [], measures: [], bySize: true } : undefined;
}

/** How often each outcome came about, under the key that tells most about it. */
export function byOutcome({ labels, measures, records, grain }: Survey): Draft | undefined {
  const keysOf = ({ keys }: Label): number => keys.filter((key) => !isBlank(key)).length;
  const outcome = labels.findLast(
    (label) => nameSuggests('event', label.key.field) && keysOf(label) === 2 && label.column.filled * 2 > records,
  );
  const hasTakings = measures.some((measure) => measure.kind === 'flow' && areTakings(measure, labels));
  if (!outcome || records < FEWEST_RECORDS || isGrid(grain) || hasTakings) return undefined;
  const shareTold = (label: Label): number => {
    const told = entropy(label) + entropy(outcome) - entropy(cross(records, [label, outcome]));
    // Each further key tells a little by chance.
    return Math.max(0, told - (2 * (label.size - 1)) / records) / entropy(outcome);
  };
  const keys = labels.filter(
    (label) => label.size <= MOST_KEYS && label.merit > -1.5 && !label.dates && shareTold(label) < MOST_TOLD,
  );
  const row = best(keys, (label) => Math.sqrt(shareTold(label)) + label.merit / 10);
  return row && { rows: [row], columns: [outcome], measures: [] };
}
