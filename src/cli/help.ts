import { FUNCTIONS } from '../core/functions/formulas';
import { AGGREGATE_NAMES, KEY_ORDERS, SHOW_AS_NAMES } from '../core/spec/words';
import { SECTIONS } from './flags';
import { PLAIN_BUCKETS } from './syntax';

const WIDTH = 100;

const INTRODUCTION = `Usage: pivot-this-file FILE... [options]

Turns long data into a wide table. A FILE is CSV, JSON, xlsx or Parquet, and may be inside gzip,
zstd or zip. It may also be a folder, - for standard input, or a saved *.pivot.json.
With no rows, columns or values, the pivot is guessed. A flag marked ... can be repeated.

  pivot-this-file sales.csv --rows store --columns date:month --value sum:amount --totals
`;

export function helpText(): string {
  const functions = Object.entries(FUNCTIONS).flatMap(([name, { help }]) => (help ? name : []));
  const terms = {
    KEY: 'FIELD, then any of these, each after a colon:',
    '  a bucket': `${PLAIN_BUCKETS.join(' ')} range=SIZE`,
    '  an order': `${KEY_ORDERS.join(' ')}, or last of all order=S,M,L`,
    '  and': 'top=N bottom=N other=false startMonth=N merge',
    VALUE: '[NAME=]AGG[:FIELD], or [NAME=]FORMULA over aggregates',
    AGG: AGGREGATE_NAMES.map((name) => (name === 'percentile' ? 'p0...p100' : name)).join(' '),
    HOW: SHOW_AS_NAMES.join(' '),
    CONDITION: 'FIELD, then one of: = != < <= > >= contains; in, not in (with a list); is blank, is not blank',
    FORMULA: `+ - * / = != < <= > >= and or not, 'text', field, [any field], and: ${functions.join(' ')}`,
  };
  const sections = Object.entries(SECTIONS).map(([title, flags]) => {
    const lines = Object.entries(flags).map(([name, { takes, help }]) => entry(`--${name} ${takes}`, help, 30));
    return `${title}\n${lines.join('')}`;
  });
  const termLines = Object.entries(terms).map(([term, text]) => entry(term, text, 15));
  return [INTRODUCTION, ...sections, `Terms\n${termLines.join('')}`].join('\n');
}

function entry(term: string, text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)`, 'g'))!;
  return `  ${term.padEnd(indent - 3)} ${lines.join(`\n${' '.repeat(indent)}`)}\n`;
}
