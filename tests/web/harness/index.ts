/** Tests of the built site in Chromium. Each has a profile of its own, and fails on any request to another place. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium } from 'playwright-core';
import { serve, type Site } from '../../../web/scripts/serve.ts';
import { BROWSER_FLAGS } from '../../vscode/harness/installation.ts';
import { ROOT } from '../../vscode/harness/paths.ts';
import { PATIENCE_MS } from '../../vscode/harness/wait.ts';
import { Tab } from './tab.ts';

export { example } from '../../vscode/harness/paths.ts';
export { eventually } from '../../vscode/harness/wait.ts';
export { linkTo, type Tab } from './tab.ts';

const FOLDER = process.env.NERODE_WEB_DIR ?? path.join(ROOT, 'target/web');
const SCREENSHOTS = path.join(ROOT, 'target/web-test');

export interface Visitor {
  readonly context: BrowserContext;
  /** In a new tab. `rest` follows the site's address. */
  readonly visit: (rest?: string) => Promise<Tab>;
}

let shared: Promise<{ browser: Browser; site: Site }> | undefined;

export function pageTest(name: string, body: (visitor: Visitor) => Promise<void>, options: BrowserContextOptions = {}): void {
  test(name, { timeout: 3 * PATIENCE_MS }, async () => {
    const { browser, site } = await (shared ??= start());
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = await watch(context, site);
    const visit = async (rest = ''): Promise<Tab> => {
      const page = await context.newPage();
      await page.goto(site.address + rest);
      return new Tab(page, site.address);
    };
    try {
      await body({ context, visit });
      assert.deepEqual(faults, []);
    } catch (error) {
      const file = path.join(SCREENSHOTS, `failed-${name.replaceAll(/\W+/g, '-')}.png`);
      await context.pages().at(-1)?.screenshot({ path: file }).catch(console.error);
      if (faults.length > 0) console.error(faults);
      throw error;
    } finally {
      await context.close();
    }
  });
}

export async function shutDown(): Promise<void> {
  const started = await shared;
  await started?.browser.close();
  started?.site.close();
}

export async function start(): Promise<{ browser: Browser; site: Site }> {
  if (!fs.existsSync(path.join(FOLDER, 'index.html'))) throw new Error(`There is no site in ${FOLDER}. Run \`cargo xtask web\`.`);
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  return { browser, site: await serve(FOLDER, { base: '/course/tools/nerode/' }) };
}

/** Gathers blocked requests, uncaught errors, and what the browser reports, such as a breach of the security policy. */
async function watch(context: BrowserContext, site: Site): Promise<string[]> {
  const faults: string[] = [];
  await context.route(
    ({ href }) => !href.startsWith(site.address),
    (route) => {
      faults.push(`a request to ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(message.text());
  });
  return faults;
}
