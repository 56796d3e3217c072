// The short forms in which flags give keys, values, conditions and computed fields.
import { indexOfField } from '../core/columns/field-name';
import { FIELD_TYPES } from '../core/read-options';
import type { FilterSpec, KeySpec, Spec, ValueSpec } from '../core/spec/spec';
import { keySpec } from '../core/spec/questions';
import { AGGREGATE_NAMES, BUCKET_NAMES, KEY_ORDERS } from '../core/spec/words';
import { oneOf, UsageError } from './flags';

/** The buckets that need no size. */
export const PLAIN_BUCKETS = BUCKET_NAMES.filter((name) => name !== 'range');
const LISTED_ORDER = 'order=';

/**
 * `date:month` or `product:top=10`. A field's own name may have colons, so the longest start that is one of `names`
 * is the field. Without `names`, all that isn't an option is.
 */
export function parseKey(written: string, names: readonly string[] = []): string | KeySpec {
  const parts = written.split(':');
  const isField = (count: number): boolean => indexOfField(names, parts.slice(0, count).join(':')) >= 0;
  const known = [...parts.keys()].findLast((index) => isField(index + 1));
  // A list comes last, so its keys may have colons.
  const list = parts.findIndex((part, index) => index > (known ?? 0) && part.startsWith(LISTED_ORDER));
  if (list > 0) parts.push(parts.splice(list).join(':'));
  const last = known ?? parts.findLastIndex((part, index) => index === 0 || !keyOption(part));
  const field = parts.slice(0, last + 1).join(':');
  const options = parts.slice(last + 1).map((part) => keyOption(part) ?? refuseKeyOption(part, field));
  return options.length === 0 ? field : Object.assign({ field }, ...options);
}

function keyOption(written: string): Partial<KeySpec> | undefined {
  const bucket = PLAIN_BUCKETS.find((name) => name === written);
  const order = KEY_ORDERS.find((name) => name === written || `${written}ending` === name);
  if (bucket ?? order) return bucket ? { bucket } : { order };
  if (written.startsWith(LISTED_ORDER))
    return { order: listOf(written.slice(LISTED_ORDER.length)).filter((key) => key !== null) };
  if (written === 'merge') return { merge: true };
  if (written === 'other=false') return { other: false };
  const [, name, number] = /^(top|bottom|startMonth|range)=(\d+(?:\.\d+)?)$/.exec(written) ?? [];
  if (name === 'range') return Number(number) > 0 ? { bucket: name, size: Number(number) } : undefined;
  const most = name === 'startMonth' ? 12 : Number.MAX_SAFE_INTEGER;
  return /^[1-9]\d*$/.test(number) && Number(number) <= most ? { [name]: Number(number) } : undefined;
}

function refuseKeyOption(option: string, field: string): never {
  const options = [
    ...PLAIN_BUCKETS,
    'range=SIZE',
    ...KEY_ORDERS,
    'order=A,B',
    'top=N',
    'bottom=N',
    'other=false',
    'startMonth=N',
    'merge',
  ];
  throw new UsageError(
    `After the field ${JSON.stringify(field)} comes one of ${options.join(', ')}, not ${JSON.stringify(option)}.`,
  );
}

const NAMED = /^([^=:()[\]'<>!]+|\[[^\]]+\] *)=(.+)$/s;

/** `sum:amount`, `p95:ms` or a formula, any of them after `name=`. */
export function parseValue(written: string): ValueSpec {
  const [, name, rest] = NAMED.exec(written) ?? [];
  return name === undefined ? unnamedValue(written) : { ...unnamedValue(rest.trim()), name: unbracketed(name) };
}

function unnamedValue(written: string): ValueSpec {
  const [head, ...rest] = written.split(':');
  if (/[(（]/.test(head)) return { formula: written };
  const field = rest.length > 0 ? rest.join(':') : undefined;
  const percent = /^p(100|\d\d?(?:\.\d+)?)$/.exec(head)?.[1];
  if (field === undefined && !percent && !AGGREGATE_NAMES.some((name) => name === head)) {
    throw new UsageError(`--value needs an aggregate, as in sum:${head} or count.`);
  }
  const agg = percent ? 'percentile' : oneOf('The aggregate in --value', head, AGGREGATE_NAMES)!;
  if (agg === 'percentile' && !percent)
    throw new UsageError(`Say which percentile, as in --value p95:${field ?? 'ms'}.`);
  if (field === undefined && agg !== 'count')
    throw new UsageError(`--value ${head} needs a field, as in ${head}:amount.`);
  // Dividing would make 0.9990000000000001 of p99.9.
  return { agg, field, p: percent ? Number(`${percent}e-2`) : undefined };
}

export function parseComputed(written: string): NonNullable<Spec['computed']>[number] {
  const [, name, formula] = /^(\[[^\]]+\] *|[^=]*[^=<>!])=(.+)$/s.exec(written) ?? [];
  if (!name?.trim()) throw new UsageError('--compute needs a name and a formula, as in "sales=qty*price".');
  return { name: unbracketed(name), formula: formula.trim() };
}

const OPERATOR = String.raw`\s*(<=|>=|!=|<>|==?|<|>)\s*|\s+(not in|in|contains)\s+|\s+(is (?:not )?blank)\s*$`;
const CONDITION = new RegExp(String.raw`^\s*(\[[^\]]+\]|.+?)(?:${OPERATOR})(.*)$`, 'is');
/** `price in USD > 5` compares a field whose name has a word of ours in it. */
const COMPARISON = /^\s*(\[[^\]]+\]|[^'"]+?)\s*(<=|>=|!=|<>|==?|<|>)\s*()()(.*)$/s;
const QUOTED = String.raw`'(?:[^']|'')*'|"(?:[^"]|"")*"`;
const OPERATORS: Record<string, FilterSpec['op']> = {
  '==': '=',
  '<>': '!=',
  'not in': 'notIn',
  'is blank': 'blank',
  'is not blank': 'notBlank',
};

export function parseCondition(written: string): FilterSpec {
  const [, name, ...groups] =
    (/\scontains\s/i.test(written) ? undefined : COMPARISON.exec(written)) ?? CONDITION.exec(written) ?? [];
  const word = groups.slice(0, 3).find(Boolean)?.toLowerCase();
  const operand = groups[3]?.trim();
  const op = word && (OPERATORS[word] ?? (word as FilterSpec['op']));
  if (!op || (operand === '') !== (op === 'blank' || op === 'notBlank')) {
    throw new UsageError(
      `--where needs a condition such as "qty>=2", "region in East,West" or "note is blank", not ${JSON.stringify(written)}.`,
    );
  }
  // Taken as one text, the rest of `a=1 or a=2` would match nothing without a word.
  const bare = written.replace(new RegExp(`${QUOTED}|\\[[^\\]]+\\]`, 'g'), 'x');
  if (new RegExp(`(?:${OPERATOR}).*(?:\\s(?:and|or)\\s|&&|\\|\\|).*(?:${OPERATOR})`, 'is').test(bare)) {
    throw new UsageError('--where takes one condition. Repeat it for "and"; for "or", use "FIELD in A,B".');
  }
  const filter: FilterSpec = { ...(name.startsWith('[') ? { field: unbracketed(name) } : keySpec(parseKey(name))), op };
  if (operand === '') return filter;
  // The spec filters a bucket by a list only.
  if (filter.bucket && (op === '=' || op === '!='))
    return { ...filter, op: op === '=' ? 'in' : 'notIn', values: [unquoted(operand)] };
  return op === 'in' || op === 'notIn'
    ? { ...filter, values: listOf(operand) }
    : { ...filter, value: unquoted(operand) };
}

/** An empty item is the blank key. */
function listOf(written: string): (string | null)[] {
  const items = `${written.replace(/^\((.*)\)$/s, '$1')},`.matchAll(new RegExp(`\\s*(${QUOTED}|[^,]*?)\\s*,`, 'gs'));
  return Array.from(items, ([, item]) => unquoted(item) || null);
}

function unquoted(text: string): string {
  return new RegExp(`^(?:${QUOTED})$`).test(text) ? text.slice(1, -1).replaceAll(text[0] + text[0], text[0]) : text;
}

function unbracketed(name: string): string {
  return name.trim().replace(/^\[([^\]]+)\]$/, '$1');
}

/** The field's name may have colons. */
export function parseType(written: string): [field: string, type: string] {
  const colon = written.lastIndexOf(':');
  if (colon < 1) throw new UsageError('--type needs a field and a type, as in code:text.');
  return [written.slice(0, colon), oneOf('The type in --type', written.slice(colon + 1), FIELD_TYPES)!];
}

export const NAMED_CHARACTERS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['ctrl-a', '\x01'],
  ['quote', '"'],
  ['backslash', '\\'],
]);

/** A character itself, its name, or its code as in `\x01`, `\u0001` and `\001`. */
export function parseCharacter(written: string): string {
  const [, hex, octal] = /^\\(?:(?:x|u00)([\da-f]{2})|([0-7]{3}))$/i.exec(written) ?? [];
  if (hex ?? octal) return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal, 8));
  return NAMED_CHARACTERS.get(written) ?? written;
}
