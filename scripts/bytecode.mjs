// Runs the built command line once, and saves what V8 compiled for it. See src/cli/launch.ts.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const flags = ['--rows', 'date:month', '--columns', 'region', '--value', 'sum:amount', '--value', 'median:amount'];
process.argv.splice(2, Infinity, 'examples/sales.csv', ...flags, '--format', 'csv');
const { script } = createRequire(import.meta.url)('../dist/cli.js');
process.on('exit', () => writeFileSync('dist/cli-main.js.cache', script.createCachedData()));
