// Generated code, run in Python. DuckDB's Python package is a later release than the one for Node.
import { describe, test } from 'vitest';
import { caseChecks, emptyChecks, laterChecks, randomChecks, sourceChecks } from '../core/codegen/checks';
import { SEEDS } from '../core/codegen/random';
import { sparkVersion } from './python';
import { runCode } from './runner';

const TARGETS = ['pandas', 'spark-sql', 'pyspark', ...(sparkVersion === '4' ? ['duckdb'] : [])];

describe.each(TARGETS)('%s', (target) => {
  const run = (code) => runCode(target, code);
  const checks = [caseChecks, laterChecks, sourceChecks, emptyChecks, randomChecks].flatMap((make) =>
    make(target, run, SEEDS),
  );
  // A Spark job takes seconds, so the two languages on the two versions each take a quarter of the checks.
  const quarter = (target === 'pyspark' ? 2 : 0) + (sparkVersion === '4' ? 1 : 0);
  const isSampled = target.includes('spark') && !process.env.ALL_CHECKS;
  test.each(checks.filter((_, index) => !isSampled || index % 4 === quarter))('%s', (_, check) => check());
});
