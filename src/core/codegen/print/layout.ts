// Breaks code into lines, after Wadler's "A prettier printer".

export type Text =
  | string
  | Text[]
  /** On one line if it fits. Otherwise each of its own breaks starts a line. */
  | { group: Text }
  | { indent: Text }
  /** `flat` is what stands here on one line. Absent, the line always ends here. */
  | { break: true; flat?: string }
  | { ifBroken: string }
  /** As many on each line as fit. */
  | { fill: Text[] };

const WIDTH = 120;

export const SPACE: Text = { break: true, flat: ' ' };
export const GAP: Text = { break: true, flat: '' };
export const NEW_LINE: Text = { break: true };

export const group = (...parts: Text[]): Text => ({ group: parts });
export const indent = (...parts: Text[]): Text => ({ indent: parts });

export function joined(parts: Text[], separator: Text): Text[] {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}

export const lines = (parts: Text[]): Text => joined(parts, NEW_LINE);
export const commas = (items: Text[]): Text => joined(items, [',', SPACE]);

/** The items go on one line with the brackets, on one line between them, or on a line each. */
export function bracketed(open: string, items: Text[], close: string): Text {
  if (items.length === 0) return open + close;
  const areMany = items.length > 6 && items.every((item) => flatWidth(item, WIDTH) < WIDTH / 3);
  const inner = areMany
    ? { fill: items.map((item, index) => (index < items.length - 1 ? [item, ','] : item)) }
    : group(commas(items));
  return group(open, indent(GAP, inner), GAP, close);
}

export const call = (name: string, args: Text[]): Text => bracketed(`${name}(`, args, ')');

/** A literal that is written in parts only if it is too long for a line. */
export function inParts(parts: string[], write: (text: string) => string, separator: Text): Text {
  const whole = write(parts.join(''));
  return whole.length < WIDTH - 20 ? whole : group(joined(parts.map(write), separator));
}

/** Stops counting beyond `limit`. */
function flatWidth(text: Text, limit: number): number {
  if (typeof text === 'string') return text.length;
  if (Array.isArray(text)) {
    let width = 0;
    for (let i = 0; i < text.length && width <= limit; i++) width += flatWidth(text[i], limit - width);
    return width;
  }
  if ('break' in text) return text.flat?.length ?? Infinity;
  if ('ifBroken' in text) return 0;
  return flatWidth('group' in text ? text.group : 'indent' in text ? text.indent : joined(text.fill, ' '), limit);
}

export function render(whole: Text, step: string): string {
  const output: string[] = [];
  let position = 0;
  const fits = (text: Text, before = 0): boolean => position + before + flatWidth(text, WIDTH) <= WIDTH;
  const write = (text: Text, margin: string, isFlat: boolean): void => {
    if (typeof text === 'string') {
      output.push(text);
      position += text.length;
    } else if (Array.isArray(text)) for (const part of text) write(part, margin, isFlat);
    else if ('group' in text) write(text.group, margin, isFlat || fits(text));
    else if ('indent' in text) write(text.indent, margin + step, isFlat);
    else if ('ifBroken' in text) write(isFlat ? '' : text.ifBroken, margin, isFlat);
    else if ('fill' in text) {
      text.fill.forEach((item, index) => {
        if (index > 0) write(SPACE, margin, isFlat || fits(item, 1));
        write(item, margin, isFlat);
      });
    } else if (isFlat) write(text.flat!, margin, isFlat);
    else {
      output.push(`\n${margin}`);
      position = margin.length;
    }
  };
  write(whole, '', false);
  return output.join('');
}
