// Bundles everything into dist/. With --debug, unminified and with source maps.
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { licenceText } from './licences.mjs';
import { SEPARATE_MODULES, separateFiles } from './separate-files.mjs';
import { japaneseBundle } from './translations.mjs';
import { watForEsbuild } from './wat.mjs';

const debug = process.argv.includes('--debug');
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, outdir: 'dist', minify: !debug, sourcemap: debug, metafile: true, logLevel: 'warning' };

const node = {
  ...common,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  supported: { 'dynamic-import': false },
  plugins: [separateFiles, watForEsbuild],
  define: { PACKAGE_VERSION: JSON.stringify(version) },
};

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({ ...node, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({
    ...node,
    entryPoints: {
      extension: 'src/extension/main.ts',
      worker: 'src/worker/main.ts',
      helper: 'src/node/helper-main.ts',
    },
  }),
  build({ ...node, entryPoints: SEPARATE_MODULES }),
  build({
    ...common,
    entryPoints: { webview: 'src/webview/main.tsx', panel: 'media/panel.css' },
    target: 'chrome120',
    loader: { '.ttf': 'file' },
    plugins: [watForEsbuild],
  }),
]);

const spec = await build({
  entryPoints: ['src/core/spec/spec.ts'],
  bundle: true,
  format: 'esm',
  write: false,
  plugins: [watForEsbuild],
});
const { specSchema } = await import(`data:text/javascript,${encodeURIComponent(spec.outputFiles[0].text)}`);
writeFileSync('dist/bundle.l10n.ja.json', JSON.stringify(japaneseBundle()));
writeFileSync('dist/pivot.schema.json', JSON.stringify(toJsonSchema(specSchema)));
writeFileSync(
  'dist/third-party-licences.txt',
  licenceText(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
