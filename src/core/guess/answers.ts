// Files with a field per question or tag, which all have the same few answers.
import { uniqueNames } from '../text';
import { type Abilities, type Guess, shortest } from './draft';
import { best } from './groups';
import { orderFor } from './key-orders';
import { COUNT_INTEREST } from './measure-names';
import { type Column, isFlag } from './sample';
import { MOST_UNPIVOTED_CELLS } from './spreads';
import type { Survey } from './survey';

const FEWEST_FIELDS = 5;
const MOST_ANSWERS = 9;

/** For a field of ones and zeros per answer or tag: the share of the records that have each. */
export function tagShares(survey: Survey): Guess | undefined {
  const all = survey.columns.filter((column) => isFlag(column) && !column.formula);
  // In one field with 0 and 1, True would be no number.
  const flags = best(
    ['boolean', 'number'].map((type) => all.filter((flag) => flag.type === type)),
    ({ length }) => length,
  )!;
  if (flags.every(({ size }) => size < 2)) return undefined;
  const unpivot = unpivotOf(survey, flags, 0.7, ['name', 'value']);
  // Where no is left blank, the average of the rest is always 1.
  const areTicks = flags.every(({ filled, codes, size }) => size <= 2 && filled < codes.length);
  return (
    unpivot && {
      unpivot,
      rows: [unpivot.name],
      columns: [],
      values: [
        areTicks
          ? { agg: 'count', field: unpivot.value }
          : { agg: 'avg', field: unpivot.value, format: { style: 'percent', decimals: 1 } },
      ],
      sort: { descending: true },
    }
  );
}

/** For questions that are answered on one scale of words: how often each answer was given to each. */
export function answerCounts(survey: Survey, can: Abilities): Guess | undefined {
  const texts = survey.columns.filter(({ type, size }) => type === 'text' && size > 1 && size <= MOST_ANSWERS);
  const onScaleOf = (scale: Column): Column[] =>
    texts.filter(({ keys }) => keys.every((key) => !key || scale.keys.includes(key)));
  // Letters such as a and b mean something else in each field.
  const scales = texts.filter(({ keys }) => keys.some((key) => key && /[^ -~]|\w\w/.test(key)));
  const questions = best(scales.map(onScaleOf), ({ length }) => length) ?? [];
  const unpivot = unpivotOf(survey, questions, 0.5, ['question', 'answer']);
  return (
    unpivot && {
      unpivot,
      rows: [{ field: unpivot.name, order: can.keepOrder ? 'appearance' : 'natural' }],
      columns: [shortest({ field: unpivot.value, ...orderFor([...new Set(questions.flatMap(({ keys }) => keys))]) })],
      values: [{ agg: 'count' }],
    }
  );
}

/** Undefined unless these fields are what the file is about. */
function unpivotOf(
  { columns, measures, table }: Survey,
  alike: Column[],
  leastShare: number,
  names: [string, string],
): { fields: string[]; name: string; value: string } | undefined {
  const isMain =
    alike.length >= Math.max(FEWEST_FIELDS, columns.length * leastShare) &&
    measures.every(({ interest }) => interest < COUNT_INTEREST);
  if (!isMain || table.records * alike.length > MOST_UNPIVOTED_CELLS) return undefined;
  const [name, value] = uniqueNames([...table.names, ...names]).slice(-2);
  return { fields: alike.map((column) => column.name), name, value };
}
