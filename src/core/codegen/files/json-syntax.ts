// We read JSON with comments, trailing commas and the byte-order marks of joined files. Other programs' readers don't.
import { BACKSLASH, CR, LF, QUOTE } from '../../bytes';
import type { SourceText } from '../../formats/source-text';

const COMMA = 0x2c;
/** The first bytes of a comment, a code fence and a byte-order mark. */
const FOREIGN = [0x2f, 0x60, 0xef];
const isOpening = (byte: number): boolean => byte === 0x5b || byte === 0x7b;
const isClosing = (byte: number): boolean => byte === 0x5d || byte === 0x7d;

/** The first line that isn't standard JSON, or one whole value on a line if it must be `byLine`. */
export function looseLine(text: SourceText, byLine: boolean): number | undefined {
  let [line, depth, last, lineOfLast] = [1, 0, 0, 0];
  let [previous, isInString, isEscaped] = [0, false, false];
  for (const chunk of text.asUtf8().chunks) {
    const bytes = chunk.peek();
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i];
      if (isInString) {
        isInString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
      } else if (byte === CR || (byte === LF && previous !== CR)) {
        if (byLine && depth > 0) return line;
        line++;
      } else if (byte > 0x20) {
        const followsValue = depth === 0 && last !== 0 && (byte === COMMA || (byLine && line === lineOfLast));
        if (FOREIGN.includes(byte) || (isClosing(byte) && last === COMMA) || followsValue) return line;
        depth += isOpening(byte) ? 1 : isClosing(byte) ? -1 : 0;
        isInString = byte === QUOTE;
        last = byte;
        lineOfLast = line;
      }
      previous = byte;
    }
  }
  return undefined;
}
