// Classes of a number, such as ages or incomes. Their open ends and their units defeat the natural order.
import type { Scale } from './words';

const BELOW = /^(?:[<≤~〜]|(?:under|below|less than|fewer than|up to)\b)/;
const BELOW_AFTER = /未満|以下|\b(?:or|and) (?:less|fewer|under|below|younger)/;
const ABOVE = /^(?:[>≥]|(?:over|above|more than|greater than)\b)/;
const LEAD = new RegExp(`(?:${BELOW.source}|${ABOVE.source})=? ?`);
const AMOUNT = /^[$€£¥]? ?(\d[\d,]*(?:\.\d+)?)(.*)$/;
const NOTHING = /^(?:none|なし|ない)$/;

/** Each is what one of it comes to, in ones or in minutes. */
const UNITS: [RegExp, number][] = [
  [/^(?:k\b|千)/, 1e3],
  [/^万/, 1e4],
  [/^million/, 1e6],
  [/^億/, 1e8],
  [/^(?:min|分)/, 1],
  [/^(?:hours?\b|hrs?\b|時間)/, 60],
  [/^(?:days?\b|日)/, 1440],
  [/^(?:weeks?\b|週)/, 10_080],
  [/^(?:months?\b|[かカヶケヵ]月)/, 43_800],
  [/^(?:years?\b|yrs?\b|年)/, 525_600],
];
/** The lower end of `1-3 years` has the unit of the upper. */
const UPPER_END = /^ ?(?:[-–~〜]|to) ?[$€£¥]?[\d,.]+/;
/** Sets a class that is open at one end just beside the class that starts at the same number. */
const NUDGE = 1e-3;
const LONGEST_CLASS = 30;

function startOf(text: string): { amount: number; unit?: number; side: number } | undefined {
  const [, digits, rest] = AMOUNT.exec(text.replace(LEAD, '')) ?? [];
  if (!digits || text.length > LONGEST_CLASS) return undefined;
  const word = rest.replace(UPPER_END, '').replace(/^\+? ?/, '');
  const isMoney = /[$€£¥]/.test(text);
  const unit = isMoney && /^m\b/.test(word) ? 1e6 : UNITS.find(([pattern]) => pattern.test(word))?.[1];
  const isBelow = BELOW.test(text) || (BELOW_AFTER.test(rest) && !/\d/.test(rest));
  return { amount: Number(digits.replaceAll(',', '')), unit, side: isBelow ? -1 : ABOVE.test(text) ? 1 : 0 };
}

export function bracketScale(texts: string[]): Scale {
  const starts = texts.flatMap((text) => startOf(text) ?? []);
  // Addresses and IDs start with numbers too, and a few go on like a unit.
  const haveUnits = starts.filter(({ unit }) => unit).length * 2 >= starts.length;
  if (!haveUnits && starts.every(({ amount, side }) => Number.isInteger(amount) && !side)) return () => undefined;
  const units = new Set(starts.flatMap(({ unit }) => unit ?? []));
  // Among "18-24 years", a bare "65+" is in years too. Among "$25K", a bare "$500" is not in thousands.
  const [only] = units;
  const bareUnit = units.size === 1 && Math.log10(only) % 1 !== 0 ? only : 1;
  return (text) => {
    if (NOTHING.test(text)) return -1;
    const start = startOf(text);
    return start && start.amount * (start.unit ?? bareUnit) + start.side * NUDGE;
  };
}
