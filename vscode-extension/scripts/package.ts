/** Lays out the extension in a folder, with built servers inside, and packs that. `cargo xtask` calls it. */
import { createVSIX } from '@vscode/vsce';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from './bundle.ts';
import { crateNotices, npmNotices, type ServerKind } from './notices.ts';

const USAGE = `usage: package.ts [--server BINARY --target PLATFORM] [--wasm FILE] --version X.Y.Z --folder DIR --vsix FILE
It needs --server, --wasm or both. With --wasm alone the package is universal.`;

const option = { type: 'string' } as const;
const { server, wasm, version, target, folder, vsix } = parseArgs({
  options: { server: option, wasm: option, version: option, target: option, folder: option, vsix: option },
}).values;
const servers: ServerKind[] = [];
if (server) servers.push('native');
if (wasm) servers.push('wasm');
if (servers.length === 0 || Boolean(server) !== Boolean(target) || !version || !folder || !vsix) throw new Error(USAGE);

const source = path.dirname(import.meta.dirname);
const root = path.dirname(source);

fs.rmSync(folder, { recursive: true, force: true });
const inputs = await bundle(root, path.resolve(folder, 'dist'), Boolean(wasm));

const copies: Record<string, string> = {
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
if (server) copies[`server/${path.basename(server)}`] = server;
if (wasm) copies['dist/nerode.wasm'] = wasm;
for (const [to, from] of Object.entries(copies)) {
  fs.cpSync(path.resolve(root, from), path.join(folder, to), { recursive: true });
}

const notices = [...npmNotices(root, inputs), ...crateNotices(root, servers)];
fs.writeFileSync(path.join(folder, 'ThirdPartyNotices.txt'), notices.join('\n'));

// The version is Cargo's. The dependencies are in the bundle, which is CommonJS.
const manifest = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8')) as { browser: string };
const shipped = {
  ...manifest,
  version,
  type: undefined,
  dependencies: undefined,
  browser: wasm ? manifest.browser : undefined,
  // By this the extension tells a server that is missing from one that never was there.
  servers,
  files: fs.readdirSync(folder),
};
fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(shipped, null, 2));

await createVSIX({ cwd: folder, packagePath: vsix, target, dependencies: false, allowMissingRepository: true });
