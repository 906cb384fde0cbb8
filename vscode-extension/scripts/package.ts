/** Lays out the extension in a folder, with a built server inside, and packs that. `cargo xtask` calls it. */
import { createVSIX } from '@vscode/vsce';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './bundle.ts';
import { crateNotices, npmNotices } from './notices.ts';

const option = { type: 'string' } as const;
const { server, version, target, folder, vsix } = parseArgs({
  options: { server: option, version: option, target: option, folder: option, vsix: option },
}).values;
if (!server || !version || !target || !folder || !vsix) {
  throw new Error('usage: package.ts --server BINARY --version X.Y.Z --target PLATFORM --folder DIR --vsix FILE');
}

const source = path.dirname(import.meta.dirname);
const root = path.dirname(source);

fs.rmSync(folder, { recursive: true, force: true });
const inputs = await bundle(root, path.resolve(folder, 'dist'));

const copies: Record<string, string> = {
  [`server/${path.basename(server)}`]: server,
  'grammars/dfa.tmLanguage.json': 'syntax/grammars/dfa.tmLanguage.json',
  'grammars/nfa.tmLanguage.json': 'syntax/grammars/nfa.tmLanguage.json',
  'grammars/mealy.tmLanguage.json': 'syntax/grammars/mealy.tmLanguage.json',
  'grammars/moore.tmLanguage.json': 'syntax/grammars/moore.tmLanguage.json',
  'grammars/markdown.tmLanguage.json': 'syntax/grammars/markdown.tmLanguage.json',
  media: 'vscode-extension/media',
  language: 'vscode-extension/language',
  'README.md': 'vscode-extension/README.md',
  'LICENSE.txt': 'LICENSE',
};
for (const [to, from] of Object.entries(copies)) {
  fs.cpSync(path.resolve(root, from), path.join(folder, to), { recursive: true });
}

const notices = [...npmNotices(root, inputs), ...crateNotices(root)];
fs.writeFileSync(path.join(folder, 'ThirdPartyNotices.txt'), notices.join('\n'));

// The version is Cargo's. The dependencies are in the bundle, which is CommonJS.
const manifest = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8')) as object;
const shipped = { ...manifest, version, type: undefined, dependencies: undefined, files: fs.readdirSync(folder) };
fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(shipped, null, 2));

await createVSIX({ cwd: folder, packagePath: vsix, target, dependencies: false, allowMissingRepository: true });
