/** Writes the site's files. All addresses in them are relative, so it works under any path. */
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { crateNotices, npmNotices } from '../../vscode-extension/scripts/notices.ts';
import type { Example } from '../src/examples.ts';

const ROOT = path.resolve(import.meta.dirname, '../..');
export const LICENCES = 'licences.txt';

/** The oldest that have compression streams and adopted style sheets. */
const BROWSERS = ['chrome111', 'firefox121', 'safari16.4'];

/** It has two pairs of equivalent states to find. */
const FIRST_EXAMPLE = 'six-to-four.dfa';

/** Gives their names. Anything else in the folder stays. */
export async function buildSite(wasm: string, folder: string): Promise<string[]> {
  const read = (file: string): Buffer => fs.readFileSync(path.join(ROOT, file));
  const files = new Map<string, Uint8Array | string>([
    ['nerode.wasm', fs.readFileSync(wasm)],
    ['icon.svg', read('vscode-extension/media/icon.svg')],
  ]);
  const inputs: string[] = [];
  const bundle = async (format: 'esm' | 'iife', entryPoints: Record<string, string>): Promise<void> => {
    const { outputFiles, metafile } = await build({
      entryPoints,
      format,
      absWorkingDir: ROOT,
      outdir: 'site',
      write: false,
      bundle: true,
      minify: true,
      metafile: true,
      target: BROWSERS,
      define: { BUNDLED_EXAMPLES: JSON.stringify(examples()) },
    });
    for (const output of outputFiles) files.set(path.basename(output.path), output.contents);
    inputs.push(...Object.keys(metafile.inputs));
  };
  await bundle('esm', { page: 'web/src/main.tsx', panel: 'web/src/panel-frame.ts' });
  await bundle('esm', { page: 'web/styles/page.css', panel: 'web/styles/panel-frame.css' });
  await bundle('iife', { worker: 'vscode-extension/wasm/browser-worker.ts' });

  const hash = createHash('sha256');
  for (const content of files.values()) hash.update(content);
  const stamp = hash.digest('hex').slice(0, 10);
  for (const page of ['index.html', 'panel.html']) files.set(page, String(read(`web/static/${page}`)).replaceAll('BUILD', stamp));
  files.set(LICENCES, [`Nerode\n\n${String(read('LICENSE'))}`, ...npmNotices(ROOT, inputs), ...crateNotices(ROOT, ['wasm'])].join('\n'));

  fs.mkdirSync(folder, { recursive: true });
  for (const [name, content] of files) fs.writeFileSync(path.join(folder, name), content);
  return [...files.keys()];
}

function examples(): Example[] {
  const all = ['examples', 'examples/documents', 'examples/formats'].flatMap((folder) => {
    const entries = fs.readdirSync(path.join(ROOT, folder), { withFileTypes: true });
    const names = entries.filter((entry) => entry.isFile() && !entry.name.startsWith('.')).map(({ name }) => name);
    return names.sort().map((name) => ({ name, text: fs.readFileSync(path.join(ROOT, folder, name), 'utf8').replaceAll('\r\n', '\n') }));
  });
  const first = all.find(({ name }) => name === FIRST_EXAMPLE);
  if (!first) throw new Error(`examples/ has no ${FIRST_EXAMPLE}`);
  return [first, ...all.filter((example) => example !== first)];
}
