/**
 * For each table that is named, a row of `cargo xtask bench web`: the time from an edit to its diagnostics, on the page
 * and with the native server. Both get the same edits and capabilities, and both times include parsing the JSON.
 */
import type { EditorView } from '@codemirror/view';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Client } from '../wasm/servers.ts';
import { start } from './harness/index.ts';
import { Tab } from './harness/tab.ts';

const SAMPLES = 40;
/** Between keys, at 60 words a minute. The page asks for colours, hints and the diagram meanwhile. */
const TYPING_PAUSE_MS = 200;

interface Edit {
  line: number;
  start: number;
  end: number;
  text: string;
}

declare global {
  interface Window {
    capabilities: object;
    onDiagnostics?: () => void;
  }
}

/** Each points the last transition of a row at another state. */
function editsOf(table: string): Edit[] {
  const rows = table.trimEnd().split('\n');
  let seed = 1;
  const roll = () => (seed = (seed * 48271) % 2147483647) % (rows.length - 1);
  return Array.from({ length: SAMPLES }, () => {
    const line = 1 + roll();
    const row = rows[line] ?? '';
    const edit = { line, start: row.lastIndexOf(' ') + 1, end: row.length, text: `q${roll()}` };
    rows[line] = row.slice(0, edit.start) + edit.text;
    return edit;
  });
}

/** Runs in the page, before its own script. It is text, since the compiler would add calls of its helpers to a function. */
const WATCH_WORKER = `
  window.Worker = class extends Worker {
    constructor(script) {
      super(script);
      this.addEventListener('message', ({ data }) => {
        if (data.includes?.('publishDiagnostics') && JSON.parse(data).params.version) window.onDiagnostics?.();
      });
    }
    postMessage(message) {
      if (message.includes?.('"initialize"')) window.capabilities = JSON.parse(message).params.capabilities;
      super.postMessage(message);
    }
  };`;

function onPage(tab: Tab, edit: Edit): Promise<number> {
  return tab.editor.evaluate(async (content, { line, start, end, text }) => {
    const { view } = (content as unknown as { cmTile: { view: EditorView } }).cmTile;
    const { from } = view.state.doc.line(line + 1);
    const diagnosed = new Promise<void>((resolve) => (window.onDiagnostics = resolve));
    const began = performance.now();
    view.dispatch({ changes: { from: from + start, to: from + end, insert: text } });
    await diagnosed;
    return performance.now() - began;
  }, edit);
}

async function natively(client: Client, uri: string, version: number, { line, start, end, text }: Edit): Promise<number> {
  const range = { start: { line, character: start }, end: { line, character: end } };
  const began = performance.now();
  client.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ range, text }] });
  await client.diagnostics(uri, version);
  return performance.now() - began;
}

function percentile(samples: number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(share * samples.length) - 1] ?? NaN;
}

const { browser, site } = await start();
for (const file of process.argv.slice(2)) {
  const table = fs.readFileSync(file, 'utf8');
  const page = await browser.newPage();
  await page.addInitScript(WATCH_WORKER);
  await page.goto(site.address);
  const tab = new Tab(page, site.address);
  await tab.open('large.dfa', table);
  await tab.expectName('large.dfa');
  await page.waitForFunction(() => 'capabilities' in window);
  const client = await Client.native(await page.evaluate(() => window.capabilities));
  const uri = 'untitled:large.dfa';
  await client.open(uri, table);
  await pause(10 * TYPING_PAUSE_MS);

  const native: number[] = [];
  const wasm: number[] = [];
  const edits = editsOf(table);
  for (const edit of edits) {
    wasm.push(await onPage(tab, edit));
    await pause(TYPING_PAUSE_MS);
  }
  await page.close();
  for (const [index, edit] of edits.entries()) {
    native.push(await natively(client, uri, index + 2, edit));
    await pause(TYPING_PAUSE_MS);
  }
  client.stop();

  const cell = (samples: number[]) => `${percentile(samples, 0.5).toFixed(1)} (${percentile(samples, 0.95).toFixed(1)})`;
  const ratio = (percentile(wasm, 0.5) / percentile(native, 0.5)).toFixed(1);
  const states = table.trimEnd().split('\n').length - 1;
  console.log(`| ${path.basename(file).replace(/-.*/, '')} | ${states} | ${cell(native)} | ${cell(wasm)} | ${ratio}× |`);
}
await browser.close();
site.close();
