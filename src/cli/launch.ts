// Starts the command line from the bytecode that the build left beside it, which spares compiling it on every run.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'cli-main.js');
const cache = `${filename}.cache`;
// Another version of Node ignores the bytecode, and compiles the source.
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
export const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
script.runInThisContext()(require, __dirname);
