// Reads and blurs a Unix time in its bytes.
import { isDigit, ZERO } from '../bytes';

const POINT = 0x2e;
const SECOND_DIGITS = 10;
const MILLISECOND_DIGITS = 13;
const HOUR_SECONDS = 3600;
/** In seconds. A whole hour, so that blurring adds no digit. */
const LATEST = 7.2e9;

/** The whole number, if the cell is nothing but seconds or milliseconds since 2001, with or without a fraction. Else NaN. */
export function unixTimeIn(bytes: Uint8Array, start: number, end: number): number {
  const point = wholeEnd(bytes, start, end);
  const length = point - start;
  if ((length !== SECOND_DIGITS && length !== MILLISECOND_DIGITS) || bytes[start] === ZERO) return NaN;
  if (point < end && (bytes[point] !== POINT || point + 1 === end || wholeEnd(bytes, point + 1, end) < end)) return NaN;
  let time = 0;
  for (let at = start; at < point; at++) time = time * 10 + bytes[at] - ZERO;
  return time < LATEST * unitsPerSecond(length) && !mayBeDayAndHour(time) ? time : NaN;
}

/**
 * A time becomes the last within its hour, so that none gets earlier. The first and the last stay as they are: the one
 * may be midnight, and a fraction may round the other up.
 */
export function blurUnixTime(bytes: Uint8Array, start: number, end: number, time: number): void {
  const point = wholeEnd(bytes, start, end);
  const hour = HOUR_SECONDS * unitsPerSecond(point - start);
  let rest = Math.ceil(time / hour) * hour - 1;
  if (rest <= time) return;
  for (let at = point - 1; at >= start; at--) {
    const tens = Math.floor(rest / 10);
    bytes[at] = ZERO + (rest - tens * 10);
    rest = tens;
  }
  for (let at = point + 1; at < end; at++) bytes[at] = ZERO;
}

function wholeEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isDigit(bytes[at])) at++;
  return at;
}

function unitsPerSecond(digits: number): number {
  return digits === SECOND_DIGITS ? 1 : 1000;
}

/** A field in which every number has the form yyyymmddhh is read so. */
function mayBeDayAndHour(time: number): boolean {
  return time >= 1.8e9 && time < 2.2e9 && time % 1e6 < 13e4 && time % 1e4 < 3200 && time % 100 <= 24;
}
