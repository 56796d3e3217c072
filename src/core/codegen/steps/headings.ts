// The names of the result's columns, and what a target needs that can't find them while it runs.
import { cases, type Code, codeOf, when } from '../../functions/code/code';
import { and, coalesce, compare, isAmong, not, stop } from '../../functions/code/logic';
import { plus, toText } from '../../functions/code/numbers';
import { concat } from '../../functions/code/text';
import { denseRank, greatest } from '../../functions/code/windows';
import type { Result } from '../../layout/result';
import { TOTAL_LABEL } from '../../spec/words';
import { uniqueNames } from '../../text';
import type { Key } from '../../values/key-order';
import { BLANK_LABEL, REPEATED_NAME, UNLISTED_KEY } from '../program';
import type { AxisCode } from './axis';
import type { Layers } from './flow';

/** Today's combinations of column keys, totals included. */
export interface Headings {
  keys: Key[][];
  /** Each is a column's name, or the start of it if there are several values. */
  names: string[];
  /** Names that another column may have too. */
  taken: string[];
  hasRepeats: boolean;
}

export function headingsOf(result: Result): Headings {
  const { columnFields, rowFields, values } = result;
  const heads = Array.from({ length: result.columnCount }, (_, index) => result.column(index));
  const keys = heads.filter(({ value }) => value === 0).map((head) => head.keys);
  const plain = keys.map((own) =>
    [...own.map((key) => key ?? BLANK_LABEL), ...(own.length < columnFields.length ? [TOTAL_LABEL] : [])].join('_'),
  );
  const headers = values.length > 1 ? [] : uniqueNames(rowFields);
  const names = uniqueNames([...headers, ...plain]).slice(headers.length);
  const taken = [...headers, BLANK_LABEL, ...(keys.some((own) => own.length === 0) ? [TOTAL_LABEL] : [])];
  return {
    keys,
    names,
    taken,
    hasRepeats: names.some((name, index) => name !== plain[index]) || keys.flat().some((key) => taken.includes(key!)),
  };
}

export function headingCode(layers: Layers, columns: AxisCode, { taken, hasRepeats }: Headings): Code {
  const { labels } = columns;
  const plain = columns.byDepth((depth) => {
    const parts = [
      ...labels.slice(0, depth).map((label) => coalesce(label, BLANK_LABEL)),
      ...(depth < labels.length ? [codeOf(TOTAL_LABEL)] : []),
    ];
    return parts.length === 1
      ? parts[0]
      : concat(...parts.flatMap((part, index) => (index === 0 ? [part] : ['_', part])));
  });
  if (labels.length === 1 && !hasRepeats)
    return layers.add(
      'shown',
      'heading',
      when(isAmong(labels[0], taken), stop(concat(REPEATED_NAME, labels[0])), plain),
    );

  const name = layers.add('shown', 'plain_heading', plain);
  const headers = taken.slice(0, taken.lastIndexOf(BLANK_LABEL));
  const before = denseRank({
    partition: [name],
    order: [...(columns.isShown() ? [{ by: not(columns.isShown() as Code) }] : []), ...columns.order()],
  });
  const times = layers.add(
    'counted',
    'heading_count',
    headers.length > 0 ? plus(before, when(isAmong(name, headers), 1, 0)) : before,
  );
  return layers.add(
    'headed',
    'heading',
    when(compare(times, '>', 1), concat(name, '_', toText(times)), name),
    'A name that comes again gets a number.',
  );
}

/**
 * The heading, or an error. It is no filter, since Spark could run that on records which the pivot leaves out.
 * `ordered` is for columns whose order depends on the data.
 */
export function listedHeading(
  layers: Layers,
  columns: AxisCode,
  heading: Code,
  { names }: Headings,
  ordered: boolean,
): Code {
  const isShown = columns.isShown();
  const branches: [Code, Code][] = [[and(isShown, not(isAmong(heading, names))), stop(concat(UNLISTED_KEY, heading))]];
  if (ordered) {
    const place = layers.add(
      'listed',
      'listed_place',
      cases(names.map((name, index) => [and(isShown, compare(heading, '=', name)), index])),
    );
    const furthest = layers.add('listed', 'furthest_place', greatest(place, { partition: [], order: columns.order() }));
    branches.push([compare(furthest, '>', place), stop(concat('The order of the columns has changed at: ', heading))]);
  }
  const comment = 'Spark SQL needs its columns listed, so a new one is an error.';
  return layers.add('checked', 'listed_heading', cases(branches, heading), comment);
}
