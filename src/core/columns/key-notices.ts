import { quoted, t } from '../l10n';
import { type Fix, LINES_PER_NOTICE, type Notice, PivotError } from '../notice';
import { zoneIn } from '../values/iso-date';
import { INVISIBLE, type Key } from '../values/key-order';
import { hasTwoParts, parseDuration } from '../values/parse-duration';
import { isMissingMark } from '../values/parse-number';
import { isMissingDate } from './date-column';
import type { Field, FieldType } from './field';
import { missingMessage } from './number-notices';
import type { Vocabulary } from './vocabulary';
import type { DateOrder } from '../read-options';

/** Whether there is a notice depends on the texts alone. Only its counts and lines depend on the records. */
const unremarkable = new WeakSet<Vocabulary>();

function dateOrderLabel(order: DateOrder): string {
  return { dmy: t('Day first'), mdy: t('Month first'), ymd: t('Year first') }[order];
}

function dateOrderFixes(orders: DateOrder[]): Fix[] {
  return orders.map((dateOrder) => ({ label: dateOrderLabel(dateOrder), action: 'read', read: { dateOrder } }));
}

export function undecidedDatesError(name: string, orders: DateOrder[]): PivotError {
  const message = t('The dates in {0} do not show whether the day or the month comes first.', quoted(name));
  return new PivotError(message, undefined, dateOrderFixes(orders));
}

/** What a user should know of a field that is used as a key. */
export function keyNotices(field: Field, merged: boolean): Notice[] {
  const { vocabulary } = field.keys();
  if (unremarkable.has(vocabulary)) return [];
  const notices = findKeyNotices(field, merged);
  if (notices.length === 0 && !merged) unremarkable.add(vocabulary);
  return notices;
}

function findKeyNotices(field: Field, merged: boolean): Notice[] {
  const column = field.keys();
  const { keys, similar } = column.set();
  const name = quoted(field.name);
  const notices: Notice[] = [];

  const groups = merged ? [] : similar();
  if (groups.length > 0) {
    const examples = groups.slice(0, 3).map((group) =>
      group
        .slice(0, 3)
        .map((rank) => withInvisibleShown(keys[rank]))
        .join(' / '),
    );
    notices.push({
      kind: 'similarKeys',
      message: t(
        'Keys of {0} differ only in case, width, number spelling, invisible characters or final punctuation, and stay apart: {1}.',
        name,
        examples.join(', '),
      ),
      count: groups.length,
      lines: column.firstLines(groups[0].slice(0, LINES_PER_NOTICE)),
      fixes: [{ label: t('Merge them'), action: 'mergeKeys', field: field.name }],
    });
  }
  notices.push(...orderNotices(field));
  const garbled = column.set().garbled();
  if (garbled.length > 0) {
    notices.push({
      kind: 'badBytes',
      message: t('Keys of {0} hold "\ufffd", the trace of a wrong encoding. Different keys may have become one.', name),
      count: garbled.length,
      lines: column.firstLines(garbled.slice(0, LINES_PER_NOTICE)),
    });
  }
  return notices;
}

function withInvisibleShown(key: Key): string {
  return quoted(key ?? '').replace(
    INVISIBLE,
    (char) => `<U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}>`,
  );
}

/** Tells why a field's values may not be in the order that they seem to have. */
export function orderNotices(field: Field): Notice[] {
  const column = field.keys();
  const { keys, dates } = column.set();
  const name = quoted(field.name);
  if (dates.undecided.length > 0) {
    const message = t(
      'The dates in {0} do not show whether the day or the month comes first, so they stay text.',
      name,
    );
    return [
      {
        kind: 'dateOrder',
        message,
        lines: column.firstLines([keys.length - 1]),
        fixes: dateOrderFixes(dates.undecided),
      },
    ];
  }
  if (column.vocabulary.type() === 'duration') {
    const mixesForms = keys.some((key) => key && hasTwoParts(key)) && keys.some((key) => key && /:\d+:/.test(key));
    return mixesForms
      ? field
          .numbers()
          .notices()
          .filter(({ kind }) => kind === 'fieldType')
      : [];
  }
  if (dates.complete) return zoneNotices(field);
  const isNoDate = (key: Key, rank: number): boolean => key !== null && !dates.iso[rank] && !isMissingDate(key);
  if (field.declared === 'date')
    return someKeys(field, 'notDate', isNoDate, (examples, count) =>
      t('These values of {0} are not dates: {1} ({2} in all).', name, examples, count),
    );
  if (field.declared) return [];
  if (dates.count * 2 < keys.length) return strayAmongTimesNotices(field);
  const notices = someKeys(field, 'notDate', isNoDate, (examples, count) =>
    t('{0} stays text, because these are not dates: {1} ({2} in all).', name, examples, count),
  );
  return notices.map((notice) => ({ ...notice, fixes: [typeFix(field, 'date', t('Read as dates'))] }));
}

const KEYS_PROBED = 100;

function strayAmongTimesNotices(field: Field): Notice[] {
  const isTime = (text: string): boolean => parseDuration(text) !== undefined;
  const { vocabulary } = field.keys();
  if (!vocabulary.firstTexts(KEYS_PROBED).some(isTime)) return [];
  if (vocabulary.texts.filter(isTime).length * 2 < vocabulary.texts.length) return [];
  const notices = someKeys(
    field,
    'fieldType',
    (key) => key !== null && !isTime(key) && !isMissingMark(key),
    (examples, count) =>
      t('{0} stays text, because these are not times: {1} ({2} in all).', quoted(field.name), examples, count),
  );
  return notices.map((notice) => ({ ...notice, fixes: [typeFix(field, 'duration', t('Read as times'))] }));
}

/** For a use that calls for dates. */
export function dateUseNotices(field: Field): Notice[] {
  const { iso, notation } = field.dates();
  const name = quoted(field.name);
  const notices = someKeys(
    field,
    'notDate',
    (key, rank) => key !== null && !iso[rank],
    (examples, count) => t('Read as blank in {0}, as they are not dates: {1} ({2} in all).', name, examples, count),
  );
  if (!notation?.numbers || field.declared === 'date') return notices;
  const rank = iso.findIndex(Boolean);
  const message = t(
    'The numbers in {0} were read as dates: {1} is {2}.',
    name,
    field.keys().set().keys[rank]!,
    iso[rank]!,
  );
  const fixes = [typeFix(field, 'date', t('Always read as dates'))];
  return [{ kind: 'fieldType', message, lines: field.keys().firstLines([rank]), fixes }, ...notices];
}

/** For marks such as NULL, in a field that isn't one of numbers. */
export function missingKeyNotices(field: Field): Notice[] {
  const isMissing = field.missingTest();
  // This spares sorting the keys.
  if (!field.keys().vocabulary.texts.some((text) => text !== '' && isMissing(text))) return [];
  const notices = someKeys(
    field,
    'missingMark',
    (key) => key !== null && isMissing(key),
    (examples, count) => missingMessage(field.name, examples, count),
  );
  return notices.map((notice) => ({ ...notice, fixes: [typeFix(field, 'text', t('Read as plain text'))] }));
}

function typeFix({ name }: Field, type: FieldType, label: string): Fix {
  return { label, action: 'read', read: { types: { [name]: type } } };
}

function zoneNotices(field: Field): Notice[] {
  const { iso, notation } = field.keys().set().dates;
  if (notation?.precision !== 'time' || !notation.hasOffsets) return [];
  const zones = new Set(iso.flatMap((date) => (date ? zoneIn(date) : [])));
  if (zones.size === 1) return [];
  const isUnsure = (_: Key, rank: number): boolean => iso[rank] !== undefined && /^(?: |$)/.test(zoneIn(iso[rank]));
  return someKeys(field, 'fieldType', isUnsure, (examples, count) =>
    t(
      '{0} mixes time zones, and these times do not tell their offset, so their order may be wrong: {1} ({2} in all).',
      quoted(field.name),
      examples,
      count,
    ),
  );
}

function someKeys(
  field: Field,
  kind: Notice['kind'],
  picks: (key: Key, rank: number) => boolean,
  message: (examples: string, count: number) => string,
): Notice[] {
  const column = field.keys();
  const { keys } = column.set();
  const ranks: number[] = [];
  keys.forEach((key, rank) => picks(key, rank) && ranks.push(rank));
  if (ranks.length === 0) return [];
  const shown = ranks.slice(0, LINES_PER_NOTICE);
  const examples = shown.map((rank) => quoted(keys[rank]!)).join(', ');
  const records = column.countKeys();
  const count = ranks.reduce((sum, rank) => sum + records[rank], 0);
  return [{ kind, message: message(examples, count), count, lines: column.firstLines(shown) }];
}
