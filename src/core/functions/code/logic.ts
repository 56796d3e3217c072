// Tests, and the handling of blanks.
import { type Code, codeOf, type Operand, placeholders, spelled, sql, type Value } from './code';

export const isBlank = spelled({
  ...sql('$1 IS NULL'),
  pyspark: '$1.isNull()',
  pandas: '$1.isna()',
  python: '$1 is None',
  run: (value: Value) => value === null,
});

export const isFilled = spelled({
  ...sql('$1 IS NOT NULL'),
  pyspark: '$1.isNotNull()',
  pandas: '$1.notna()',
  python: '$1 is not None',
  run: (value: Value) => value !== null,
});

export function coalesce(...values: Operand[]): Code {
  if (values.length === 1) return codeOf(values[0]);
  return spelled({
    ...sql(`coalesce(${placeholders(values.length, ', ')})`),
    pyspark: `F.coalesce(${placeholders(values.length, ', ')})`,
    pandas: `coalesce($1, ${placeholders(values.length - 1, ', ', 2, '#')})`,
  })(...values);
}

export function isCoalesce(code: Code): boolean {
  return code.kind === 'operation' && code.spelling.spark.startsWith('coalesce(');
}

const COMPARISONS = {
  '=': (a: string, b: string) => a === b,
  '!=': (a: string, b: string) => a !== b,
  '<': (a: string, b: string) => a < b,
  '<=': (a: string, b: string) => a <= b,
  '>': (a: string, b: string) => a > b,
  '>=': (a: string, b: string) => a >= b,
};

export type Sign = keyof typeof COMPARISONS;

export function compare(left: Operand, sign: Sign, right: Operand): Code {
  const python = sign === '=' ? '==' : sign;
  const spelling = { ...sql(`$1 ${sign} $2`), pyspark: `$1 ${python} #2`, python: `$1 ${python} $2` };
  return spelled({ ...spelling, run: COMPARISONS[sign] })(left, right);
}

export function isAmong(value: Code, items: Operand[]): Code {
  if (items.length <= 1) return items.length === 0 ? codeOf(false) : compare(value, '=', items[0]);
  const list = placeholders(items.length, ', ', 2);
  return spelled({
    ...sql(`$1 IN (${list})`),
    pyspark: `$1.isin(${placeholders(items.length, ', ', 2, '#')})`,
    python: `$1 in (${list})`,
    run: (one: Value, ...all: Value[]) => all.includes(one),
  })(value, ...items);
}

/** In pandas, any other test is a column of objects. */
export const isTruthColumn = (test: Code): boolean =>
  test.kind === 'operation' && /^~|na\(\)$|[&|]/.test(test.spelling.pandas ?? '');

function junction(word: 'AND' | 'OR', sign: string, decides: boolean): (...tests: (Code | false)[]) => Code {
  return (...given) => {
    const tests = given.filter((test) => test !== false);
    if (tests.length <= 1) return tests[0] ?? codeOf(!decides);
    return spelled({
      ...sql(placeholders(tests.length, ` ${word} `)),
      pyspark: placeholders(tests.length, ` ${sign} `),
      pandas: tests
        .map((test, index) => `$${index + 1}${isTruthColumn(test) ? '' : '.astype("boolean")'}`)
        .join(` ${sign} `),
      python: placeholders(tests.length, ` ${word.toLowerCase()} `),
      run: (...all: Value[]) => (all.includes(decides) ? decides : all.includes(null) ? null : !decides),
    })(...tests);
  };
}

/** `false` in place of a test leaves it out. */
export const and = junction('AND', '&', false);
export const or = junction('OR', '|', true);

export const not = spelled({ ...sql('NOT $1'), pyspark: '~$1', python: 'not $1', run: (test: boolean) => !test });

/** True where the test is false or blank. */
export const fails = spelled({
  ...sql('($1) IS NOT TRUE'),
  pyspark: '~$1.eqNullSafe(True)',
  pandas: '~holds($1)',
  python: 'not $1',
});

/** Thrown where a rule that is being tried would stop the code. */
export class Stopped extends Error {}

const raise = spelled({
  duckdb: 'error($1)',
  spark: 'raise_error($1)',
  pyspark: 'F.raise_error($1)',
  python: 'stop($1)',
  run(message: string) {
    throw new Stopped(message);
  },
});

/** Ends the code with an error. It must be a result of `cases`, and `message` must not be blank there. */
export const stop = (message: Operand): Code => raise(message);

export function isStop(code: Code): boolean {
  return code.kind === 'operation' && code.spelling.python === 'stop($1)';
}
