/** Bundles the extension and its pages. */
import { build, type BuildOptions } from 'esbuild';
import path from 'node:path';

// Those of the oldest VS Code that the manifest allows.
const NODE = { platform: 'node', target: 'node20' } as const;
const CHROMIUM = 'chrome122';

/** Writes both into the folder `dist`, and gives the paths from `root` of all that went in. */
export async function bundle(root: string, dist: string, hasWasm: boolean): Promise<string[]> {
  const inputs: string[] = [];
  const run = async (entries: string[], options: BuildOptions): Promise<void> => {
    const entryPoints = entries.map((entry) => path.join(root, 'vscode-extension', entry));
    const result = await build({
      ...options,
      absWorkingDir: root,
      entryPoints,
      bundle: true,
      minify: true,
      metafile: true,
    });
    inputs.push(...Object.keys(result.metafile.inputs));
  };
  const extension: BuildOptions = { format: 'cjs', external: ['vscode'] };
  await run(['src/node.ts'], { ...NODE, ...extension, outfile: path.join(dist, 'extension.cjs') });
  if (hasWasm) {
    await run(['wasm/node-worker.ts'], { ...NODE, outfile: path.join(dist, 'node-worker.cjs') });
    // For a browser, esbuild refuses any import of a Node.js module.
    const browser: BuildOptions = { platform: 'browser', target: 'es2022' };
    await run(['src/browser.ts'], { ...browser, ...extension, outfile: path.join(dist, 'browser.js') });
    await run(['wasm/browser-worker.ts'], { ...browser, outfile: path.join(dist, 'browser-worker.js') });
  }
  await run(['webview/main.tsx', 'webview/diff.tsx', 'webview/styles/panel.css'], {
    target: CHROMIUM,
    charset: 'utf8',
    outdir: path.join(dist, 'panel'),
    entryNames: '[name]',
  });
  return inputs;
}
