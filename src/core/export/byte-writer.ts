import { ZERO } from '../bytes';
import { copyInto } from '../columns/dictionary';
import { POWERS_OF_TEN } from '../values/decimal';

const encoder = new TextEncoder();
const MOST_DECIMALS = 4;
/** Letters, digits and the signs within dates and codes, which no format has to escape. */
const IN_WORDS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w.:/-]/.test(String.fromCharCode(code))));

/** Collects UTF-8. For millions of cells, making a string of each would take most of an export's time. */
export class ByteWriter {
  length = 0;
  private bytes = new Uint8Array(2 ** 17);

  take(): Uint8Array {
    const piece = this.bytes.slice(0, this.length);
    this.length = 0;
    return piece;
  }

  byte(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  repeat(value: number, times: number): void {
    const bytes = this.reserve(times);
    const start = this.length;
    for (let i = 0; i < times; i++) bytes[start + i] = value;
    this.length = start + times;
  }

  text(text: string): void {
    this.length += encoder.encodeInto(text, this.reserve(text.length * 3).subarray(this.length)).written;
  }

  /** Writes a text that starts with no sign and needs no quotes. Gives false, and writes nothing, for any other. */
  word(text: string): boolean {
    if (text[0] === '-') return false;
    const bytes = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= IN_WORDS.length || IN_WORDS[code] === 0) return false;
      bytes[this.length + i] = code;
    }
    this.length += text.length;
    return true;
  }

  /** Writes a number of few digits as it prints. Gives false, and writes nothing, for any other. */
  shortNumber(value: number): boolean {
    const size = Math.abs(value);
    let decimals = 0;
    let units = Math.round(size);
    while (units / POWERS_OF_TEN[decimals] !== size) {
      if (++decimals > MOST_DECIMALS) return false;
      units = Math.round(size * POWERS_OF_TEN[decimals]);
    }
    if (units >= 2 ** 31) return false;
    let digits = decimals + 1;
    while (units >= POWERS_OF_TEN[digits]) digits++;
    if (value < 0) this.byte(0x2d);
    const width = digits + Math.sign(decimals);
    const bytes = this.reserve(width);
    let at = (this.length += width);
    for (let digit = 0, rest = units | 0; digit < digits; digit++, rest = (rest / 10) | 0) {
      if (digit === decimals && digit > 0) bytes[--at] = 0x2e;
      bytes[--at] = ZERO + (rest % 10);
    }
    return true;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length)
      this.bytes = copyInto(new Uint8Array((this.length + count) * 2), this.bytes);
    return this.bytes;
  }
}
