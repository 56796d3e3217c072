/** Maps full-width ASCII and exotic spaces to ASCII. Unlike NFKC it leaves ① and ² alone. */
export function narrowAscii(text: string): string {
  if (isPlainAscii(text)) return text;
  return text
    .replace(/[！-～]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0))
    .replace(/[\u00a0\u2009\u202f\u3000]/g, ' ');
}

export function isPlainAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

export function toNfc(text: string): string {
  return isPlainAscii(text) ? text : text.normalize('NFC');
}

/** The form in which texts that differ only in case, width or outer spaces are equal. */
export function fold(text: string): string {
  return (isPlainAscii(text) ? text : text.normalize('NFKC')).trim().toLowerCase();
}

/** Lower case, without the final form of sigma, which would depend on where a search text ends. */
export function lowerCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

/** Cuts the middle out of a name, since the long names of one file often differ only at their ends. */
export function abridged(name: string, most: number): string {
  // A key can be a whole document, and only its ends are needed.
  const letters = [...(name.length > most * 4 ? name.slice(0, most * 2) + name.slice(-most * 2) : name)];
  if (letters.length <= most) return name;
  const head = Math.floor(most / 2);
  return `${letters.slice(0, head).join('')}…${letters.slice(head + 1 - most).join('')}`;
}

/** Orders by code point, as Spark and DuckDB do. JavaScript's `<` puts emoji before U+FF01. */
export function compareCodePoints(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** Gives a repeated name `_2`, `_3`, never taking a name that another entry has of its own. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const nextSuffix = new Map<string, number>();
  return names.map((name) => {
    let suffix = nextSuffix.get(name);
    if (suffix === undefined) {
      nextSuffix.set(name, 2);
      return name;
    }
    while (taken.has(`${name}_${suffix}`)) suffix++;
    taken.add(`${name}_${suffix}`);
    nextSuffix.set(name, suffix + 1);
    return `${name}_${suffix}`;
  });
}

/** Control characters in data must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => (char < ' ' ? JSON.stringify(char).slice(1, -1) : '\ufffd'));
}
