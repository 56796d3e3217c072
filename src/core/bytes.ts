export const LF = 0x0a;
export const CR = 0x0d;
export const ZERO = 0x30;
export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;

export function totalLength(parts: readonly { length: number }[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

/** Copies only when the parts don't already lie side by side in one buffer. */
export function join(pieces: readonly Uint8Array[]): Uint8Array {
  const parts = pieces.filter((part) => part.length > 0);
  const adjacent = parts.every(
    (part, i) =>
      i === 0 || (part.buffer === parts[0].buffer && part.byteOffset === parts[i - 1].byteOffset + parts[i - 1].length),
  );
  if (adjacent && parts.length > 0) return new Uint8Array(parts[0].buffer, parts[0].byteOffset, totalLength(parts));
  const joined = new Uint8Array(totalLength(parts));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  if (a.buffer === b.buffer && a.byteOffset === b.byteOffset) return true;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** Where the line after the one at `from` starts, or the end. Lines end in LF, CRLF or CR. */
export function nextLineStart(bytes: Uint8Array, from: number): number {
  for (let i = from; i < bytes.length; i++) {
    if (bytes[i] === LF) return i + 1;
    if (bytes[i] === CR) return bytes[i + 1] === LF ? i + 2 : i + 1;
  }
  return bytes.length;
}

export function skipLines(bytes: Uint8Array, lines: number): number {
  let at = 0;
  for (let line = 0; line < lines && at < bytes.length; line++) at = nextLineStart(bytes, at);
  return at;
}

export function countLineBreaks(bytes: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) count++;
  return count;
}

export function isAscii(bytes: Uint8Array): boolean {
  let bits = 0;
  for (let i = 0; i < bytes.length; i++) bits |= bytes[i];
  return bits < 0x80;
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
