// From the source to the records that take part, with their keys and what is aggregated of them.
import { column, when } from '../../functions/code/code';
import { countRecords } from '../../functions/code/groups';
import { and, compare } from '../../functions/code/logic';
import { greatest, rank as rankOver } from '../../functions/code/windows';
import type { Plan } from '../../plan/plan';
import { OTHER_LABEL } from '../../spec/words';
import type { Input } from '../input';
import { Rulebook } from '../rules/rulebook';
import type { Context } from './field-code';
import { conditionCode } from './filters';
import { type Flow, Layers, nameOf } from './flow';
import { keyCode, type KeyCode } from './keys';
import { Records } from './records';
import { sourceSteps } from './source';
import { Aggregated, type AggregateCode, byValue } from './values';

export interface Selection {
  from: string;
  rows: KeyCode[];
  columns: KeyCode[];
}

/** Whatever else is needed of the records must be asked of them before `select`. */
export function startRecords(
  flow: Flow,
  plan: Plan,
  input: Input,
  options: Pick<Context, 'target' | 'remarks' | 'unread'>,
): { records: Records; keys: Pick<Selection, 'rows' | 'columns'>; select(aggregates: AggregateCode[]): Selection } {
  const source = sourceSteps(flow, plan, input, options.target, options.remarks);
  const layers = new Layers(flow, 'records');
  const records = new Records(
    { ...options, layers, rules: new Rulebook(), accentsAreChecked: input.checksAccents },
    plan,
    input,
    source,
  );
  const [rows, columns] = [plan.rows, plan.columns].map((keys) => keys.map((key) => keyCode(records, key)));
  return {
    records,
    keys: { rows, columns },
    select(aggregates) {
      const tests = plan.filters.map((condition) => conditionCode(records, condition));
      let from = layers.finish(source.from);
      if (tests.length > 0) from = flow.add('selected', { kind: 'filter', from, test: and(...tests) });
      for (const keys of [rows, columns])
        keys.forEach(
          (key, level) => key.plan.top && (from = keepTop(flow, from, plan, keys.slice(0, level + 1), aggregates)),
        );
      const kept = [...rows, ...columns].flatMap(({ plan: { top }, rank }) =>
        top?.other === false ? compare(rank!, '<=', top.count) : [],
      );
      if (kept.length > 0) from = flow.add('top_only', { kind: 'filter', from, test: and(...kept) });
      return { from, rows, columns };
    },
  };
}

/** Ranks the last of the keys within the others, and changes it so that those beyond the top are Other. */
function keepTop(flow: Flow, from: string, plan: Plan, keys: KeyCode[], aggregates: AggregateCode[]): string {
  const key = keys.at(-1)!;
  const { count, largest, other } = key.plan.top!;
  const layers = new Layers(flow);
  const aggregated = new Aggregated(flow, layers, aggregates);
  const measure =
    plan.values.length > 0 ? aggregated.value(plan.values[0]).order() : [aggregated.add('record_count', countRecords)];
  const order = [
    ...byValue(
      measure.map((code) => layers.add('ranking', 'measure', code)),
      largest,
    ),
    ...key.order,
  ];
  const place = layers.add(
    'ranking',
    `${key.plan.field}_place`,
    rankOver({ partition: keys.slice(0, -1).map(({ label }) => label), order }),
  );
  const isOther = compare(place, '>', count);
  const rank = layers.add('top_keys', `${key.plan.field}_rank`, when(isOther, count + 1, place));
  // A window, since Spark would plan all the steps so far once more for a query of its own.
  const isTaken = when(and(compare(rank, '<=', count), compare(key.label, '=', OTHER_LABEL)), 1, 0);
  const ownLabel =
    other &&
    !key.plan.bucket &&
    layers.add(
      'with_label',
      `${key.plan.field}_other`,
      when(compare(greatest(isTaken, { partition: [] }), '=', 1), `${OTHER_LABEL}_2`, OTHER_LABEL),
      `A key of the data may be called ${OTHER_LABEL} too.`,
    );

  const levels = keys.map(({ columns }) => columns.map(nameOf));
  const totals = flow.add('key_totals', {
    kind: 'group',
    from,
    groupings: [{ levels, depths: [levels.length] }],
    columns: aggregated.columns,
    comment: `The ${largest ? 'top' : 'bottom'} ${count} of ${key.plan.field} are chosen by all their records.`,
  });
  const on = keys.map(({ label }) => nameOf(label));
  const taken = (ownLabel ? [rank, ownLabel] : [rank]).map(nameOf);
  const joined = flow.add('with_rank', { kind: 'join', from, other: layers.finish(totals), on, taken });

  const isRest = compare(rank, '>', count);
  const columns = key.columns.map((own) => ({
    name: nameOf(own),
    code: when(isRest, own === key.label ? ownLabel || OTHER_LABEL : null, own),
  }));
  key.rank = column(nameOf(rank));
  key.order = key.plan.order === 'ranked' ? [{ by: rank }] : [{ by: isRest }, ...key.order];
  key.columns = [...key.columns, rank];
  return flow.add('with_other', { kind: 'select', from: joined, columns, mode: 'replace' });
}
