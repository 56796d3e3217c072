import { createVSIX } from '@vscode/vsce';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { extensionPage } from './extension-page.mjs';

const MAX_BYTES = 2_000_000;
const BYTECODE = 'dist/cli-main.js.cache';
const read = (path) => readFileSync(path, 'utf8');
const { name, version } = JSON.parse(read('package.json'));
const packagePath = `${name}-${version}.vsix`;
const readmePath = 'dist/extension-page.md';

writeFileSync(readmePath, extensionPage(read));
// The command line's bytecode serves the npm package, whose list of files the extension shares.
const bytecode = readFileSync(BYTECODE);
rmSync(BYTECODE);
await createVSIX({
  packagePath,
  readmePath,
  dependencies: false,
  allowMissingRepository: true,
  allowUnusedFilesPattern: true,
  rewriteRelativeLinks: false,
}).finally(() => writeFileSync(BYTECODE, bytecode));
if (statSync(packagePath).size >= MAX_BYTES) throw new Error(`${packagePath} is larger than 2 MB`);
