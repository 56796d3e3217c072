// An editor counts in UTF-16 units, and the text is held in UTF-8.

export interface Position {
  byte: number;
  unit: number;
}

export const START: Position = { byte: 0, unit: 0 };

export function countUnits(bytes: Uint8Array): number {
  return advance(bytes, START, Infinity).unit;
}

/** Where the character starts that has this unit or is the first after it, or else the end. */
export function advance(bytes: Uint8Array, from: Position, target: number): Position {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let { byte, unit } = from;
  // Bytes give no more units than there are of them, but for one where they end in a character of four.
  for (let length; (length = Math.min(target - unit - 1, bytes.length - byte) & ~3) > 0; byte += length)
    unit += unitsOfWords(words, byte, byte + length);
  for (; byte < bytes.length; byte++) {
    if ((bytes[byte] & 0xc0) === 0x80) continue;
    if (unit >= target) break;
    unit += bytes[byte] >= 0xf0 ? 2 : 1;
  }
  return { byte, unit };
}

/** Four bytes at a time: each gives a unit unless it starts with the bits 10, and one more if with 1111. */
function unitsOfWords(words: DataView, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at += 4) {
    const word = words.getInt32(at, true);
    const starts = ((~word | (word << 1)) >>> 7) & 0x01010101;
    const pairs = ((word & (word << 1) & (word << 2) & (word << 3)) >>> 7) & 0x01010101;
    units += Math.imul(starts + pairs, 0x01010101) >>> 24;
  }
  return units;
}
