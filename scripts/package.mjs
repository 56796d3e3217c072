import { createVSIX } from '@vscode/vsce';
import { readFileSync, statSync } from 'node:fs';

const MAX_BYTES = 2_000_000;
const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const packagePath = `${name}-${version}.vsix`;

// The project has no public address yet, so the README's links stay relative.
await createVSIX({ packagePath, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
if (statSync(packagePath).size >= MAX_BYTES) throw new Error(`${packagePath} is larger than 2 MB`);
