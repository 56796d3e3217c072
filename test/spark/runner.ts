import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll, inject } from 'vitest';
import { python } from './python';

const child = spawn(python, [fileURLToPath(new URL('run-code.py', import.meta.url))], {
  env: { ...process.env, SPARK_REMOTE: inject('sparkEndpoint'), PYTHONUTF8: '1', no_grpc_proxy: '127.0.0.1' },
  stdio: ['pipe', 'pipe', 'inherit'],
});
const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
afterAll(() => void child.stdin.end());

/** Runs PySpark, Spark SQL or pandas, and gives the header and the rows. */
export async function runCode(target, code) {
  child.stdin.write(`${JSON.stringify({ target, code })}\n`);
  const { value = '{"error": "Python has ended."}' } = await answers.next();
  const { table, error } = JSON.parse(value);
  if (error) throw new Error(`${error}\n\n${code.slice(0, 3000)}`);
  return table;
}
