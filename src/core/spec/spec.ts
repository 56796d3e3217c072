import * as v from 'valibot';
import { quoted, t } from '../l10n';
import { PivotError } from '../notice';
import { described, readOptionsSchema, wholeNumber } from '../read-options';
import { AGGREGATE_NAMES, BUCKET_NAMES, FILTER_OPS, KEY_ORDERS, SHOW_AS_NAMES, SPEC_VERSION } from './words';

const literal = v.union([v.string(), v.number()]);
const keyValue = v.union([v.string(), v.number(), v.boolean(), v.null()]);

const bucketEntries = {
  bucket: described(v.picklist(BUCKET_NAMES), 'Group dates by a period or a part, or numbers by range.'),
  startMonth: described(wholeNumber(1, 12), 'The month in which the fiscal year starts.'),
  size: described(v.pipe(v.number(), v.gtValue(0)), 'The width of each range.'),
};

const keySchema = v.strictObject({
  field: v.string(),
  ...bucketEntries,
  order: described(
    v.union([v.picklist(KEY_ORDERS), v.array(v.string())]),
    'The order of this key. calendar suits month and weekday names, and natural texts with numbers in them. A list names the keys that come first.',
  ),
  top: described(wholeNumber(1), 'Keep this many keys: those with the largest first value.'),
  bottom: described(wholeNumber(1), 'Keep this many keys: those with the smallest first value.'),
  other: described(v.boolean(), 'With false, the keys that top or bottom does not keep are left out, of totals too.'),
  merge: described(v.boolean(), 'Merge keys that differ only in case, width, number spelling or final punctuation.'),
});
const keysSchema = v.array(v.union([v.string(), keySchema]));

const valueSchema = v.strictObject({
  agg: v.optional(v.picklist(AGGREGATE_NAMES)),
  field: described(v.string(), 'Without a field, count counts records.'),
  p: described(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), 'For percentile: 0.95 is the 95th.'),
  formula: described(v.string(), 'In place of agg and field: a formula of aggregates, such as sum(a) / sum(b).'),
  name: described(v.string(), 'The name in headers.'),
  format: described(
    v.strictObject({
      style: v.optional(v.picklist(['plain', 'percent', 'compact'])),
      decimals: v.optional(wholeNumber(0, 15)),
    }),
    'How the panel and xlsx show the numbers. Exported numbers stay unrounded.',
  ),
  showAs: described(v.picklist(SHOW_AS_NAMES), 'Show the value as a share, a running total, a change or a rank.'),
  along: described(v.picklist(['rows', 'columns']), 'The axis whose innermost key showAs runs over.'),
});

const filterSchema = v.strictObject({
  field: v.string(),
  op: v.picklist(FILTER_OPS),
  value: described(v.union([v.string(), v.number(), v.boolean()]), 'For comparisons and contains.'),
  values: described(v.array(keyValue), 'For in and notIn. null is the blank key.'),
  ...bucketEntries,
});

const groupsSchema = v.array(v.array(v.nullable(v.string())));

export const specSchema = v.strictObject({
  $schema: v.optional(v.string()),
  version: v.literal(SPEC_VERSION),
  source: described(
    v.union([v.string(), v.pipe(v.array(v.string()), v.minLength(1))]),
    'The data: a file, a folder or a list of them, relative to this file.',
  ),
  read: described(readOptionsSchema, 'How to read the source. Whatever is absent is detected.'),
  unpivot: described(
    v.strictObject({
      fields: described(v.pipe(v.array(v.string()), v.minLength(1)), 'The fields to turn into records.'),
      keep: described(v.array(v.string()), 'In place of fields: turn all fields but these into records.'),
      name: v.optional(v.string()),
      value: v.optional(v.string()),
    }),
    'Turn these fields into name and value records, before any pivot.',
  ),
  computed: described(
    v.array(v.strictObject({ name: v.string(), formula: v.string() })),
    'Fields that are worked out for each record, such as qty * [unit price]. Each may use those before it.',
  ),
  filters: described(v.array(filterSchema), 'A record must pass all of them.'),
  rows: described(keysSchema, 'The row keys, outermost first.'),
  columns: described(keysSchema, 'The column keys, outermost first.'),
  columnValues: described(
    v.array(v.union([keyValue, v.array(keyValue)])),
    'The columns to show, in order. With several column keys each entry is an array.',
  ),
  values: described(v.array(valueSchema), 'What each cell holds. Records are counted when this is absent.'),
  totals: described(v.boolean(), 'Add a Total row and column.'),
  subtotals: described(v.boolean(), 'Add a Total row after each outer group.'),
  columnSubtotals: described(v.boolean(), 'Add a Total column after each outer column group.'),
  fill: described(v.union([literal, v.null()]), 'Shown in empty cells.'),
  sort: described(
    v.strictObject({
      value: described(wholeNumber(0), 'Which of the values to sort by, from 0.'),
      column: described(v.array(keyValue), "The column's keys. Without them rows sort by their total."),
      descending: v.optional(v.boolean()),
    }),
    'Sort rows by a value column.',
  ),
  maxColumns: described(wholeNumber(1), 'Refuse a result with more columns than this.'),
  view: described(
    v.strictObject({
      heatmap: v.optional(v.boolean()),
      chart: v.optional(v.picklist(['bar', 'stackedBar', 'line'])),
      collapsed: described(v.boolean(), 'Whether row groups start collapsed.'),
      toggled: described(groupsSchema, 'The row groups that are the other way.'),
      columnsCollapsed: described(v.boolean(), 'Whether column groups start collapsed.'),
      columnsToggled: described(groupsSchema, 'The column groups that are the other way.'),
    }),
    'How the panel shows the result. Exports ignore it.',
  ),
});

export type Spec = v.InferOutput<typeof specSchema>;
export type KeySpec = v.InferOutput<typeof keySchema>;
export type ValueSpec = v.InferOutput<typeof valueSchema>;
export type FilterSpec = v.InferOutput<typeof filterSchema>;
export type KeyValue = v.InferOutput<typeof keyValue>;

export function checkSpec(json: unknown): Spec {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new PivotError(t('A saved pivot must be a JSON object.'));
  }
  const { version } = json as { version?: unknown };
  if (typeof version === 'number' && version > SPEC_VERSION) {
    throw new PivotError(t('This pivot has version {0}, which needs a newer release of Pivot this file.', version));
  }
  const parsed = v.safeParse(specSchema, json, { abortEarly: true });
  if (parsed.success) return parsed.output;
  throw new PivotError(explain(parsed.issues[0], []));
}

function explain(issue: v.BaseIssue<unknown>, outer: unknown[]): string {
  const keys = [...outer, ...(issue.path?.map(({ key }) => key) ?? [])];
  // In a union, the alternative that got furthest is the one that was meant.
  const deeper = issue.issues?.find((inner) => (inner.path?.length ?? 0) > 0);
  if (deeper) return explain(deeper, keys);
  const path = quoted(keys.join('.'));
  if (issue.expected === 'never') return t('The spec has an unknown key {0}.', path);
  if (issue.received === 'undefined') return t('The spec lacks {0}.', path);
  return t('The spec is not valid at {0}: {1}', path, issue.message);
}

export function serializeSpec({ version, source, ...rest }: Spec): string {
  return `${JSON.stringify({ version, source, ...rest }, undefined, 2)}\n`;
}
