/** What all windows share: a browser, and a temporary folder with the packages installed. */
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { type Browser, chromium } from 'playwright-core';
import { EDITOR_CACHE, OUTPUT, ROOT } from './paths.ts';
import { VIRTUAL_SCHEME } from './schemes.ts';

export const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The first has the native server and the WebAssembly one, and the second only the latter. */
export type Package = 'nerode' | 'nerode-universal';

export class Installation {
  readonly #installed = new Map<Package, Promise<string>>();

  private constructor(
    readonly folder: string,
    readonly browser: Browser,
  ) {}

  static async create(): Promise<Installation> {
    execFileSync('bash', [path.join(ROOT, 'tests/vscode/install-editor.sh'), EDITOR_CACHE], { stdio: 'inherit' });

    const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
    const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    return new Installation(fs.mkdtempSync(path.join(os.tmpdir(), 'nerode-vscode-')), browser);
  }

  /** The folder of extensions that holds this package and the driver. It is filled when first asked for. */
  extensionsWith(name: Package): Promise<string> {
    const extensions = this.#installed.get(name) ?? this.#install(name);
    this.#installed.set(name, extensions);
    return extensions;
  }

  /** Runs the editor in a process group of its own, with no marketplace and with its files in `home`. */
  spawnEditor(
    home: string,
    extensions: string,
    flags: string[],
    env: NodeJS.ProcessEnv = {},
  ): ChildProcessWithoutNullStreams {
    const places = ['--config', `${home}/config.yaml`, '--user-data-dir', home, '--extensions-dir', extensions];
    // In VS Code's own terminal these would hand the command over to the developer's window.
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VSCODE_'));
    return spawn(`${EDITOR_CACHE}/node/bin/node`, [`${EDITOR_CACHE}/app/out/node/entry.js`, ...places, ...flags], {
      env: { ...Object.fromEntries(inherited), ...env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, HOME: home },
      detached: true,
    });
  }

  async remove(): Promise<void> {
    await this.browser.close();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async #install(name: Package): Promise<string> {
    const vsix = path.join(OUTPUT, `${name}.vsix`);
    if (!fs.existsSync(vsix)) throw new Error(`There is no ${vsix}. Run \`cargo xtask test vscode\` once.`);
    const place = (part: string): string => path.join(this.folder, name, part);
    const flags = [vsix, await packDriver(place('driver'))].flatMap((file) => ['--install-extension', file]);
    const installer = this.spawnEditor(place('installer'), place('extensions'), flags);
    const [output, errors] = await Promise.all([text(installer.stdout), text(installer.stderr), once(installer, 'exit')]);
    if (installer.exitCode !== 0) throw new Error(`The extensions did not install:\n${output}${errors}`);
    return place('extensions');
  }
}

async function packDriver(folder: string): Promise<string> {
  const entryPoints = [path.join(import.meta.dirname, 'driver.ts')];
  await build({ entryPoints, outdir: folder, bundle: true, platform: 'node', external: ['vscode'] });
  const manifest = {
    name: 'driver',
    publisher: 'nerode-tests',
    version: '0.0.0',
    engines: { vscode: '^1.91.0' },
    main: 'driver.js',
    files: ['driver.js'],
    activationEvents: ['*', `onFileSystem:${VIRTUAL_SCHEME}`],
    capabilities: { untrustedWorkspaces: { supported: true } },
  };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  const packagePath = `${folder}.vsix`;
  const lenient = { allowMissingRepository: true, allowStarActivation: true, skipLicense: true };
  await createVSIX({ cwd: folder, packagePath, dependencies: false, ...lenient });
  return packagePath;
}
