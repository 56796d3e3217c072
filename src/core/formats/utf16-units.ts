// An editor counts in UTF-16 units, and the text is held in UTF-8.

export interface Position {
  byte: number;
  unit: number;
}

export const START: Position = { byte: 0, unit: 0 };

export function countUnits(bytes: Uint8Array): number {
  return advance(bytes, START, bytes.length).unit;
}

/** Where the character starts that has this unit or is the first after it, or else the end. */
export function advance(bytes: Uint8Array, from: Position, target: number): Position {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let { byte, unit } = from;
  // Four bytes at a time: each gives a unit unless it starts with the bits 10, and one more if with 1111.
  for (const last = bytes.length - 3; byte < last && unit < target - 8; byte += 4) {
    const word = words.getInt32(byte, true);
    const starts = ((~word | (word << 1)) >>> 7) & 0x01010101;
    const pairs = ((word & (word << 1) & (word << 2) & (word << 3)) >>> 7) & 0x01010101;
    unit += Math.imul(starts + pairs, 0x01010101) >>> 24;
  }
  for (; byte < bytes.length; byte++) {
    if ((bytes[byte] & 0xc0) === 0x80) continue;
    if (unit >= target) break;
    unit += bytes[byte] >= 0xf0 ? 2 : 1;
  }
  return { byte, unit };
}
