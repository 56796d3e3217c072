// Rules that clean, merge and order keys.
import { between } from '../../between';
import { cases, type Code, helper, inTurn, named, type Rule, spelled, when } from '../../functions/code/code';
import { compare, isFilled, stop } from '../../functions/code/logic';
import { plus, remainder, times, toWhole } from '../../functions/code/numbers';
import {
  concat,
  DIGITS,
  emptyAsBlank,
  escaped,
  extract,
  lower,
  matches,
  narrow,
  replace,
  translate,
  trim,
} from '../../functions/code/text';
import { calendarPosition, isPartThenYear, PART_THEN_YEAR, PARTS_PER_YEAR } from '../../values/calendar-order';
import { MONTH_NAMES } from '../../values/parse-date';
import { type CodeTarget, isSpark } from '../targets';

const r = String.raw;
export const COMBINING = r`[\u3099-\u309a\u0300-\u036f\u1161-\u11c2]`;
const MOST_PAIRS = 40;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const ASCII = String.fromCharCode(...between(0x21, 0x7f));
const HALF_WIDTH_KANA = String.fromCharCode(...between(0xff61, 0xffa0));

function normalized(form: 'NFC' | 'NFKC'): Rule {
  return spelled({
    duckdb: 'nfc_normalize($1)',
    spark: '$1',
    python: `unicodedata.normalize("${form}", $1)`,
    run: (text: string) => text.normalize(form),
  });
}

/** Spark can't join a letter and its accent. It joins the pairs that the texts have, and stops at any other. */
function composed(target: CodeTarget, texts: string[], input: Code, finish: Rule): Code {
  if (!isSpark(target)) return finish(normalized('NFC')(input));
  const pairs = new Set(texts.flatMap((text) => text.match(new RegExp(`.${COMBINING}+`, 'gu')) ?? []));
  const joinable = [...pairs].filter((pair) => pair.normalize() !== pair).slice(0, MOST_PAIRS);
  const text = inTurn('joined', input, ...joinable.map((pair) => replace(escaped(pair), pair.normalize())));
  if ([...pairs].some((pair) => new RegExp(COMBINING).test(pair.normalize()))) return finish(text);
  return when(matches(text, COMBINING), stop(concat('Spark cannot join the accents in: ', text)), finish(text));
}

/** From a cell as read to its key. */
export function cleanRule(target: CodeTarget, trims: boolean, texts: string[], accentsAreChecked = false): Rule {
  const hasFormulas = texts.some((text) => /^=".*"$/.test(text));
  const finish: Rule = (text) =>
    emptyAsBlank(inTurn('text', text, trims && trim, hasFormulas && replace('^="(.*)"$', '$1')));
  return helper(trims ? 'clean' : 'clean_untrimmed', 'cell', '', (cell) =>
    accentsAreChecked ? finish(cell) : composed(target, texts, cell, finish),
  );
}

/** The form in which keys that `merge` joins are equal. SQL has no NFKC, and does its work on letters and kana. */
export function foldRule(target: CodeTarget, texts: string[]): Rule {
  const finish: Rule = (text) =>
    inTurn(
      'text',
      text,
      replace(r`[\u0000-\u001f\u007f-\u009f\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]`, ''),
      trim,
      replace(r`([^\s.,;:!。、・*])[\s.,;:!。、・*]+$`, '$1'),
    );
  const kana = HALF_WIDTH_KANA.normalize('NFKD');
  const widened = texts.map((text) => text.replace(/[ｦ-ﾟ]/g, (char) => char.normalize('NFKD')));
  return helper(
    'folded',
    'cell',
    'Makes keys equal that differ only in case, width or trailing punctuation.',
    (cell) => {
      if (target === 'pandas') return finish(lower(normalized('NFKC')(cell)));
      const narrowed = inTurn(
        'narrow',
        cell,
        lower,
        narrow(LETTERS),
        narrow(`${DIGITS}!#%&()*+,-./:;<=>?@_`, ['\u3000\u00a0', '  ']),
        translate(HALF_WIDTH_KANA.slice(0, 32), kana.slice(0, 32)),
        translate(HALF_WIDTH_KANA.slice(32), kana.slice(32)),
      );
      return composed(target, widened, narrowed, finish);
    },
  );
}

export const naturalText = helper(
  'natural_text',
  'cell',
  'Pads runs of digits, so that they compare by value.',
  (cell) =>
    inTurn(
      'text',
      cell,
      narrow(ASCII.slice(0, 32)),
      narrow(ASCII.slice(32, 64)),
      narrow(ASCII.slice(64)),
      replace(r`,(\d{3})`, '$1'),
      replace(r`(\d+)`, `${'0'.repeat(20)}$1`),
      replace(r`0*(\d{20,})`, '$1'),
    ),
);

const WEEKDAYS = [
  'mo(?:n|nday)?',
  'tu(?:es?|esday)?',
  'we(?:d|dnesday)?',
  'th(?:u|urs?|ursday)?',
  'fr(?:i|iday)?',
  'sa(?:t|turday)?',
  'su(?:n|nday)?',
];
const UNKNOWN = calendarPosition('?');

function partThenYear(name: Code): [Code, Code] {
  const year = named('year', toWhole(concat('0', extract(PART_THEN_YEAR, 1)(name))));
  const century = cases(
    [
      [compare(year, '<', 30), 2000],
      [compare(year, '<', 100), 1900],
    ],
    0,
  );
  const part = toWhole(concat('0', extract(r`\d+`)(name)));
  return [matches(name, PART_THEN_YEAR), plus(times(plus(year, century), PARTS_PER_YEAR), part)];
}

/** Where a key comes in the calendar. It knows the kinds of key that the texts have, or else months and weekdays. */
export function calendarRule(startMonth: number, texts: string[]): Rule {
  const weekdays = WEEKDAYS.map((name, index) => `^(?:${name}|${'月火水木金土日'[index]}(?:曜日?)?)$`);
  const known = texts.filter((text) => calendarPosition(text) !== UNKNOWN);
  const isWeekday = (text: string): boolean =>
    weekdays.some((pattern) => new RegExp(pattern, 'i').test(text.replace(/\.$/, '')));
  return helper('calendar_place', 'cell', 'Gives the place of a month or a weekday. Other text comes last.', (cell) => {
    const name = inTurn('name', cell, lower, narrow(DIGITS), replace(r`\.$`, ''));
    const month = named('month', toWhole(concat('0', extract(r`(\d+)月`, 1)(name))));
    const months: [Code, Code | number][] = [
      [matches(name, r`^\d{4}年\d\d?月度?$`), plus(times(toWhole(concat('0', extract(r`^\d+`)(name))), 12), month)],
      [matches(name, r`^(?:0?[1-9]|[1-9]\d)月度?$`), remainder(plus(month, 12 - startMonth), 12)],
      ...MONTH_NAMES.map((full, index): [Code, number] => {
        const rest = full === 'september' ? 't|tember' : full.slice(3);
        return [matches(name, `^${full.slice(0, 3)}${rest && `(?:${rest})?`}$`), (index + 13 - startMonth) % 12];
      }),
    ];
    const days = weekdays.map((pattern, index): [Code, number] => [matches(name, pattern), index]);
    const hasOnly = (kind: boolean): boolean => known.length > 0 && known.every((text) => isWeekday(text) === kind);
    return cases([
      ...(known.some(isPartThenYear) ? [partThenYear(name)] : []),
      ...(hasOnly(true) ? [] : months),
      ...(hasOnly(false) ? [] : days),
      [isFilled(name), UNKNOWN],
    ]);
  });
}
