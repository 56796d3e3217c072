// Finds and blurs the minutes of a timestamp in its bytes, whichever way its date is written.
import { isDigit, ZERO } from '../bytes';

const COLON = 0x3a;
const [PLUS, COMMA, MINUS, POINT] = [0x2b, 0x2c, 0x2d, 0x2e];

export function hasMinutes(bytes: Uint8Array, start: number, end: number): boolean {
  const at = minutesAt(bytes, start, end);
  return at >= 0 && (bytes[at] | bytes[at + 1]) !== ZERO;
}

/**
 * Any time after the full hour becomes one minute past it, so that midnight stays apart. Only digits change, from valid
 * ones to valid ones, so the cell is a date exactly if it was one.
 */
export function blurClock(bytes: Uint8Array, start: number, end: number): void {
  const minutes = minutesAt(bytes, start, end);
  if (minutes < 0) return;
  let digits = bytes[minutes] | bytes[minutes + 1];
  let at = minutes + 2;
  if (isSixtieth(bytes, at, end)) {
    digits |= bytes[at + 1] | bytes[at + 2];
    bytes[at + 1] = bytes[at + 2] = ZERO;
    at += 3;
    if (at < end && (bytes[at] === POINT || bytes[at] === COMMA)) {
      for (at++; at < end && isDigit(bytes[at]); at++) {
        digits |= bytes[at];
        bytes[at] = ZERO;
      }
    }
  }
  bytes[minutes] = ZERO;
  bytes[minutes + 1] = digits === ZERO ? ZERO : ZERO + 1;
}

/** -1 if the cell has no time. The hour has one or two digits, unlike a year, and no sign, unlike an offset. */
function minutesAt(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start + 3; at < end; at++) {
    if (!isSixtieth(bytes, at, end) || !isDigit(bytes[at - 1])) continue;
    const before = bytes[isDigit(bytes[at - 2]) ? at - 3 : at - 2];
    if (!isDigit(before) && before !== PLUS && before !== MINUS) return at + 1;
  }
  return -1;
}

/** From `:00` to `:59`. */
function isSixtieth(bytes: Uint8Array, at: number, end: number): boolean {
  return (
    bytes[at] === COLON && at + 2 < end && isDigit(bytes[at + 1]) && bytes[at + 1] <= ZERO + 5 && isDigit(bytes[at + 2])
  );
}
