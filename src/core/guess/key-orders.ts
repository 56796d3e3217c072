// The order in which people expect a field's keys.
import type { KeySpec } from '../spec/spec';
import { compareCodePoints, fold } from '../text';
import { calendarPosition, isPartThenYear } from '../values/calendar-order';
import { type Key, naturalText } from '../values/key-order';
import { best } from './groups';
import { bracketScale } from './scales/brackets';
import { clockHour, dayScale, periodScales } from './scales/periods';
import { type Scale, wordScales } from './scales/words';

export type Ordering = Pick<KeySpec, 'order' | 'startMonth'>;

const MONTHS_AND_WEEKDAYS = 12;
/** Twenty years of months. */
const MOST_LISTED = 240;
/** The others, such as Unknown, come after them. */
const LEAST_PLACED = 2 / 3;

export function isCalendar(keys: Key[]): boolean {
  return keys.length > 1 && keys.every((key) => calendarPosition(key) < MONTHS_AND_WEEKDAYS);
}

export function isAscending(texts: string[]): boolean {
  return texts.every((text, index) => index === 0 || compareCodePoints(texts[index - 1], text) <= 0);
}

/** Whether these are labels of periods that no date format covers, such as `平成30年度` or `May '21`. */
export function arePeriods(keys: Key[]): boolean {
  if (keys.length < 2 || keys.length > MOST_LISTED) return false;
  const texts = keys.filter((key) => key !== null).map(fold);
  // H1 and S2 alone are more often halves, rooms or stages.
  const areCodes = texts.every((text) => /^[a-z]\d+$/.test(text));
  return !areCodes && periodScales(texts).some((scale) => texts.every((text) => scale(text) !== undefined));
}

/** The texts that lie on the scale which takes most of them, in its order. They are given in natural order. */
function alongScale(texts: string[]): string[] | undefined {
  if (texts.length > MOST_LISTED) return undefined;
  const folded = texts.map((text) => fold(text.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ')));
  const scales: Scale[] = [...periodScales(folded), dayScale(folded), clockHour, ...wordScales(), bracketScale(folded)];
  const placedOn = (scale: Scale): { text: string; place: number }[] =>
    texts.flatMap((text, index) => {
      const place = scale(folded[index]);
      return place === undefined ? [] : { text, place };
    });
  const placed = best(scales.map(placedOn), ({ length }) => length)!;
  // Beside a U, an M and an L are no sizes.
  const least = placed.every(({ text }) => /^[a-z]$/i.test(text)) ? 1 : LEAST_PLACED;
  if (placed.length < texts.length * least || placed.every(({ place }) => place === placed[0].place)) return undefined;
  return placed.sort((a, b) => a.place - b.place).map(({ text }) => text);
}

/** The order that these keys need, if code point order would be wrong. A list must name them all, so `all` gives those of a sample. */
export function orderFor(keys: readonly Key[], all?: () => readonly Key[]): Ordering | undefined {
  const texts = keys.filter((key) => key !== null);
  if (isCalendar(texts)) {
    const isFiscalYear = texts.length === 12 && texts.every((text, index) => calendarPosition(text, 4) === index);
    return { order: 'calendar', ...(isFiscalYear && { startMonth: 4 }) };
  }
  if (texts.filter(isPartThenYear).length * 2 > texts.length) return { order: 'calendar' };
  const areNumbered = texts.filter((text) => /[\d０-９]/.test(text)).length * 2 >= texts.length;
  if (!areNumbered && texts.length > MOST_LISTED) return undefined;
  const usual = texts
    .map((text) => ({ text, form: areNumbered ? naturalText(text) : text }))
    .sort((a, b) => compareCodePoints(a.form, b.form) || compareCodePoints(a.text, b.text))
    .map(({ text }) => text);
  const listed = alongScale(usual);
  if (listed && all) return orderFor(all());
  if (listed?.some((text, index) => text !== usual[index])) return { order: listed };
  return isAscending(usual) ? undefined : { order: 'natural' };
}
