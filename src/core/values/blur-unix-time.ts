// Reads and blurs a Unix time in its bytes.
import { isDigit, ZERO } from '../bytes';

const SECOND_DIGITS = 10;
const MILLISECOND_DIGITS = 13;
const HOUR_SECONDS = 3600;
/** In seconds. A whole hour, so that blurring adds no digit. */
const LATEST = 7.2e9;

/** The number, if the cell is nothing but seconds or milliseconds since 2001. Else NaN. */
export function unixTimeIn(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if ((length !== SECOND_DIGITS && length !== MILLISECOND_DIGITS) || bytes[start] === ZERO) return NaN;
  let time = 0;
  for (let at = start; at < end; at++) time = isDigit(bytes[at]) ? time * 10 + bytes[at] - ZERO : NaN;
  return time < LATEST * unitsPerSecond(length) && !mayBeDayAndHour(time) ? time : NaN;
}

/** Any time after the full hour becomes the last within it, so that midnight stays apart and no time gets earlier. */
export function blurUnixTime(bytes: Uint8Array, start: number, end: number, time: number): void {
  const hour = HOUR_SECONDS * unitsPerSecond(end - start);
  let rest = Math.max(time, Math.ceil(time / hour) * hour - 1);
  for (let at = end - 1; at >= start; at--) {
    const tens = Math.floor(rest / 10);
    bytes[at] = ZERO + (rest - tens * 10);
    rest = tens;
  }
}

function unitsPerSecond(digits: number): number {
  return digits === SECOND_DIGITS ? 1 : 1000;
}

/** A field in which every number has the form yyyymmddhh is read so. */
function mayBeDayAndHour(time: number): boolean {
  return time >= 1.8e9 && time < 2.2e9 && time % 1e6 < 13e4 && time % 1e4 < 3200 && time % 100 <= 24;
}
