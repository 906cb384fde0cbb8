/** One VS Code window on a fresh workspace: its server process, its page, and the line to its extension host. */
import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import type { Page } from 'playwright-core';
import type * as vscode from 'vscode';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import type { Installation, Package } from './installation.ts';
import { OUTPUT } from './paths.ts';
import { VIRTUAL_SCHEME } from './schemes.ts';
import { eventually, PATIENCE_MS } from './wait.ts';

export interface WindowOptions {
  readonly installed?: Package;
  /** Runs Nerode in the browser's extension host. The driver stays in that of Node.js. */
  readonly inBrowser?: boolean;
  /** Opens the workspace through the driver's file system. */
  readonly virtual?: boolean;
  /** Opens the workspace in Restricted Mode. */
  readonly untrusted?: boolean;
  /** Fills the workspace before the editor sees it. */
  readonly prepare?: (workspace: string) => void;
}

const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'workbench.editor.languageDetection': false,
  'workbench.enableExperiments': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export class Window {
  /** The editor's home folder, which holds its settings and logs. */
  readonly home: string;
  readonly workspace: string;
  readonly #listener = net.createServer();
  #server: ChildProcess | undefined;
  #host: MessageConnection | undefined;

  constructor(
    readonly installation: Installation,
    readonly page: Page,
  ) {
    this.home = fs.mkdtempSync(path.join(installation.folder, 'window-'));
    this.workspace = path.join(this.home, 'automata');
  }

  async start({ installed = 'nerode', inBrowser, virtual, untrusted, prepare }: WindowOptions): Promise<void> {
    for (const folder of [this.workspace, `${this.home}/User`]) fs.mkdirSync(folder);
    const placement = inBrowser ? { 'remote.extensionKind': { 'nerode.nerode': ['web'] } } : {};
    fs.writeFileSync(`${this.home}/User/settings.json`, JSON.stringify({ ...QUIET_SETTINGS, ...placement }));
    prepare?.(this.workspace);

    const socketPath = path.join(this.home, 'driver.sock');
    this.#listener.listen(socketPath).on('connection', (socket) => {
      const host = createMessageConnection(socket, socket);
      host.onClose(() => {
        host.dispose();
      });
      host.listen();
      this.#host = host;
    });

    const flags = '--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy';
    const server = this.installation.spawnEditor(
      this.home,
      await this.installation.extensionsWith(installed),
      [...flags.split(' '), ...(untrusted ? [] : ['--disable-workspace-trust'])],
      { NERODE_DRIVER_SOCKET: socketPath, NERODE_DRIVER_WORKSPACE: this.workspace },
    );
    this.#server = server;
    let output = '';
    for (const stream of [server.stdout, server.stderr]) stream.on('data', (data) => (output += String(data)));
    const url = await eventually(() => /listening on (http:\S+)/.exec(output)?.[1] ?? assert.fail(output));

    this.page.setDefaultTimeout(PATIENCE_MS);
    const folder = virtual ? `${VIRTUAL_SCHEME}:/` : this.workspace;
    await this.page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
    await eventually(() => this.evaluate(() => true));
  }

  /** Runs `action` in the extension host. It travels as text, so it sees only its arguments; JSON comes back. */
  async evaluate<Result, Argument = undefined>(
    action: (api: typeof vscode, argument: Argument) => Result | Thenable<Result>,
    argument?: Argument,
  ): Promise<Result> {
    assert.ok(this.#host, 'the extension host has not started');
    const reply = await this.#host.sendRequest<{ value: Result }>('evaluate', { source: String(action), argument });
    return reply.value;
  }

  /** Loads the page again, which starts a new extension host. */
  async reload(): Promise<void> {
    const loaded = this.page.waitForEvent('load');
    // Unlike the browser's reload, the command saves the window's state first.
    await this.evaluate(
      (vscode) => void setTimeout(() => void vscode.commands.executeCommand('workbench.action.reloadWindow')),
    );
    this.#host = undefined;
    await loaded;
    await eventually(() => this.evaluate(() => true));
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(OUTPUT, 'screenshots', `${name}.png`) });
  }

  /** Keeps a picture and the editor's logs. */
  async recordFailure(test: string): Promise<void> {
    const name = `failed-${test.replaceAll(/\W+/g, '-')}`;
    await this.screenshot(name);
    if (fs.existsSync(`${this.home}/logs`))
      fs.cpSync(`${this.home}/logs`, `${OUTPUT}/logs/${name}`, { recursive: true });
  }

  async close(): Promise<void> {
    const server = this.#server;
    if (server?.pid !== undefined && server.exitCode === null) {
      process.kill(-server.pid, 'SIGKILL');
      await once(server, 'exit');
    }
    this.#listener.close();
    await this.page.close();
  }
}
