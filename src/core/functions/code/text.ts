// Operations on text.
import { type Code, type Operand, placeholders, type Rule, spelled, sql } from './code';

export type Pattern = string | string[];

const patternOf = (pattern: Pattern): Code => ({ kind: 'pattern', parts: [pattern].flat() });

export function regExpOf(pattern: string, flags = ''): RegExp {
  return pattern.startsWith('(?i)') ? new RegExp(pattern.slice(4), `i${flags}`) : new RegExp(pattern, flags);
}

export function concat(...texts: Operand[]): Code {
  return spelled({
    ...sql(placeholders(texts.length, ' || ')),
    pyspark: `F.concat(${placeholders(texts.length, ', ')})`,
    python: placeholders(texts.length, ' + '),
    run: (...all: string[]) => all.join(''),
  })(...texts);
}

export const lower = spelled({
  ...sql('lower($1)'),
  pyspark: 'F.lower(@1)',
  python: '$1.lower()',
  run: (text: string) => text.toLowerCase(),
});

/** `start` counts from 1. */
export function slice(text: Code, start: number, length: number): Code {
  return spelled({
    ...sql(start === 1 ? `left($1, ${length})` : `substr($1, ${start}, ${length})`),
    pyspark: `F.substring(@1, ${start}, ${length})`,
    python: `$1[${start > 1 ? start - 1 : ''}:${start - 1 + length}]`,
    run: (whole: string) => whole.slice(start - 1, start - 1 + length),
  })(text);
}

export const emptyAsBlank = spelled({
  ...sql("nullif($1, '')"),
  pyspark: 'F.when($1 != "", $1)',
  python: '$1 or None',
  mayGiveBlank: true,
  run: (text: string) => text || null,
});

export const contains = spelled({ duckdb: 'contains($1, $2)', spark: 'instr($1, $2) > 0', python: '$2 in $1' });

export function matches(text: Code, pattern: Pattern): Code {
  return spelled({
    duckdb: 'regexp_matches($1, $2)',
    spark: '$1 RLIKE ($2)',
    pyspark: '$1.rlike(#2)',
    python: 'bool(re.search($2, $1))',
    run: (whole: string, source: string) => regExpOf(source).test(whole),
  })(text, patternOf(pattern));
}

/** Replaces every match. */
export function replace(pattern: Pattern, replacement: string): Rule {
  return (text) =>
    spelled({
      duckdb: "regexp_replace($1, $2, $3, 'g')",
      spark: 'regexp_replace($1, $2, $3)',
      pyspark: 'F.regexp_replace(@1, #2, #3)',
      python: 're.sub($2, $3, $1)',
      run: (whole: string, source: string, by: string) => whole.replace(regExpOf(source, 'g'), by),
    })(text, patternOf(pattern), { kind: 'replacement', text: replacement });
}

/** Gives the first match or a group of it, and else empty text. */
export function extract(pattern: Pattern, group = 0): Rule {
  return (text) =>
    spelled({
      duckdb: group === 0 ? 'regexp_extract($1, $2)' : `regexp_extract($1, $2, ${group})`,
      spark: `regexp_extract($1, $2, ${group})`,
      pyspark: `F.regexp_extract(@1, #2, ${group})`,
      python: group === 0 ? '(re.search($2, $1) or [""])[0]' : `extract($2, $1, ${group})`,
      run: (whole: string, source: string) => regExpOf(source).exec(whole)?.[group] ?? '',
    })(text, patternOf(pattern));
}

/** Exchanges each character of `from` for the one at its place in `to`. */
export function translate(from: string, to: string): Rule {
  return (text) =>
    spelled({
      ...sql('translate($1, $2, $3)'),
      pyspark: 'F.translate(@1, #2, #3)',
      python: '$1.translate(str.maketrans($2, $3))',
      run: (whole: string) => [...whole].map((char) => to[from.indexOf(char)] ?? char).join(''),
    })(text, from, to);
}

/** Maps the full-width forms of these ASCII characters to them. `more` adds other pairs. */
export function narrow(ascii: string, more: [from: string, to: string] = ['', '']): Rule {
  const wide = [...ascii].map((char) => String.fromCharCode(char.charCodeAt(0) + 0xfee0));
  return translate(wide.join('') + more[0], ascii + more[1]);
}

export const DIGITS = '0123456789';

export const trim = spelled({
  duckdb: String.raw`regexp_replace($1, '^[\s\pZ]+|[\s\pZ]+$', '', 'g')`,
  spark: String.raw`regexp_replace($1, '^[\\s\\pZ]+|[\\s\\pZ]+$', '')`,
  pyspark: String.raw`F.regexp_replace(@1, r"^[\s\pZ]+|[\s\pZ]+$", "")`,
  python: '$1.strip()',
  run: (text: string) => text.trim(),
});

/** Text that matches only itself. */
export function escaped(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Lower case, without the final form of sigma. */
export const caseless = (text: Code): Code => translate('ς', 'σ')(lower(text));
