/** Bundles the extension and its pages. */
import { build, type BuildOptions } from 'esbuild';
import path from 'node:path';

/** Writes both into the folder `dist`, and gives the paths from `root` of all that went in. */
export async function bundle(root: string, dist: string): Promise<string[]> {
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
  const outfile = path.join(dist, 'extension.cjs');
  await run(['src/extension.ts'], { outfile, platform: 'node', target: 'node20', external: ['vscode'] });

  // The Chromium of the oldest VS Code that the manifest allows.
  await run(['webview/main.tsx', 'webview/diff.tsx', 'webview/styles/panel.css'], {
    target: 'chrome122',
    charset: 'utf8',
    outdir: path.join(dist, 'panel'),
    entryNames: '[name]',
  });
  return inputs;
}
