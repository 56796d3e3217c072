// Says in flags what the panel says with a button or shows as chips.
import type { Fix } from '../core/notice';
import type { ReadOptions } from '../core/read-options';
import type { FilterSpec, KeyValue, KeySpec, Spec } from '../core/spec/spec';
import { keySpec } from '../core/spec/questions';
import { NAMED_CHARACTERS } from './syntax';

type Keys = NonNullable<Spec['rows']>;

const MOST_FIELDS_NAMED = 4;

/** A sentence to follow a notice or an error, or nothing where no flag would help. */
export function adviceOn(fixes: Fix[] = [], spec?: Spec): string {
  const ways = fixes.map((fix) => ({ label: fix.label, way: wayOf(fix, spec) })).filter(({ way }) => way);
  if (ways.length === 0) return '';
  return ` ${ways.map(({ label, way }) => `${label}: ${way}`).join('; ')}`;
}

function wayOf(fix: Fix, spec: Spec | undefined): string {
  const { rows = [], columns = [] } = spec ?? {};
  const withOption = (field: string, option: Partial<KeySpec>): string => {
    const isMeant = (key: Keys[number]): boolean => keySpec(key).field === field;
    const axis = columns.some(isMeant) ? 'columns' : 'rows';
    const keys = { rows, columns }[axis];
    return keys.some(isMeant)
      ? keyFlags(
          axis,
          keys.map((key) => (isMeant(key) ? { ...keySpec(key), ...option } : key)),
        )
      : '';
  };
  switch (fix.action) {
    case 'read':
      return readFlags(fix.read);
    case 'swap':
      return `${keyFlags('rows', columns)} ${keyFlags('columns', rows) || 'and no --columns'}`;
    case 'top':
      return withOption(fix.field, { top: fix.count });
    case 'mergeKeys':
      return withOption(fix.field, { merge: true });
    case 'exclude':
      return listFlag({ field: fix.field, op: 'notIn', values: fix.values });
    default:
      return '';
  }
}

/** The flags that ask for a guessed pivot. */
export function guessFlags(guess: Spec): string {
  const { read, unpivot, computed = [], filters = [], rows = [], columns = [], values = [], sort } = guess;
  const melted = (unpivot?.fields ?? []).map((field) => flag('unpivot', field));
  return [
    read?.sheet && flag('sheet', read.sheet),
    ...(read?.fillDown ?? []).map((field) => flag('fill-down', field)),
    ...(melted.length > MOST_FIELDS_NAMED ? [melted[0], '…', melted.at(-1)] : melted),
    unpivot?.name && flag('unpivot-name', unpivot.name),
    unpivot?.value && flag('unpivot-value', unpivot.value),
    ...computed.map(({ name, formula }) => flag('compute', `${name}=${formula}`)),
    ...filters.map(listFlag),
    keyFlags('rows', rows),
    keyFlags('columns', columns),
    ...values.map(({ agg, field }) => flag('value', field === undefined ? agg! : `${agg}:${field}`)),
    sort && flag('sort', sort.descending ? 'desc' : 'asc'),
  ]
    .filter(Boolean)
    .join(' ');
}

function keyFlags(axis: 'rows' | 'columns', keys: Keys): string {
  const written = keys.map(keySpec).map(({ field, bucket, size, order, merge, ...rest }) => {
    const settings = Object.entries(rest).filter(([, value]) => value !== undefined && value !== true);
    const options = [
      size ? `${bucket}=${size}` : bucket,
      !Array.isArray(order) && order,
      ...settings.map((pair) => pair.join('=')),
      merge && 'merge',
      Array.isArray(order) && `order=${writtenList(order)}`,
    ];
    return [field, ...options.filter(Boolean)].join(':');
  });
  return written.map((key) => flag(axis, key)).join(' ');
}

function listFlag({ field, op, values = [] }: FilterSpec): string {
  const name = /[<>=!:'"]|\s(?:in|is|not|contains)\b/i.test(field) ? `[${field}]` : field;
  if (op === 'blank' || op === 'notBlank') return flag('where', `${name} is ${op === 'blank' ? '' : 'not '}blank`);
  return flag('where', `${name} ${op === 'in' ? 'in' : 'not in'} ${writtenList(values)}`);
}

function writtenList(values: KeyValue[]): string {
  return values
    .map((value) => String(value ?? ''))
    .map((text) => (/^$|[,'"()<>=]|^\s|\s$/.test(text) ? `'${text.replaceAll("'", "''")}'` : text))
    .join();
}

function readFlags(read: ReadOptions): string {
  const flags = Object.entries(read).flatMap(([key, value]) => {
    const name = key === 'format' ? 'input-format' : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === undefined) return [];
    if (key === 'types') return Object.entries(value).map((pair) => flag('type', pair.join(':')));
    if (key.startsWith('keep')) return value ? `--${name}` : `no --${name}`;
    const named = [...NAMED_CHARACTERS].find(([, character]) => character === value)?.[0];
    return [named ?? value].flat().map((one) => flag(name, String(one)));
  });
  // A fix that only unsets options goes back to detection.
  const [unset] = Object.keys(read);
  return flags.join(' ') || (unset ? `no ${readFlags({ [unset]: '' }).split(' ')[0]}` : '');
}

/** Quoted for a shell. Double quotes work in all of them, unless the text has what they would expand. */
function flag(name: string, text: string): string {
  const plain = /^[\p{L}\p{N}_+=:,./@-]+$/u.test(text);
  const word = plain ? text : /[$`"\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
  return `--${name}${text.startsWith('-') ? '=' : ' '}${word}`;
}
