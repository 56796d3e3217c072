// Lets TypeScript import a .wat file as the bytes of its WebAssembly module, under esbuild and under vitest.
import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

async function assemble(path) {
  const module = (await loadWabt()).parseWat(path, readFileSync(path, 'utf8'), { simd: true });
  module.validate();
  return `export default Uint8Array.of(${module.toBinary({}).buffer.join()});`;
}

export const watForEsbuild = {
  name: 'wat',
  setup: (bundler) => bundler.onLoad({ filter: /\.wat$/ }, async ({ path }) => ({ contents: await assemble(path) })),
};

export const watForVite = { name: 'wat', load: (path) => (path.endsWith('.wat') ? assemble(path) : undefined) };
