/** The WebAssembly server in its worker, held to the native one. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test, type TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Client, root } from './servers.ts';

const patience = { timeout: 10 * 60_000 };

async function started(context: TestContext, starting: Promise<Client>): Promise<Client> {
  const client = await starting;
  context.after(client.stop);
  return client;
}

/** All that a server says of a text: its diagnostics, its picture, and the hover and the actions on its first lines. */
async function account(client: Client, uri: string, text: string) {
  const diagnostics = await client.open(uri, text);
  const textDocument = { uri };
  const replies = [await client.request('nerode/picture', { textDocument })];
  for (const [line, content] of text.split('\n', 20).entries()) {
    const position = { line, character: Math.max(content.search(/\w/), 0) };
    const range = { start: position, end: position };
    replies.push(await client.request('textDocument/hover', { textDocument, position }));
    replies.push(await client.request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [] } }));
  }
  client.notify('textDocument/didClose', { textDocument });
  // A ticket's fingerprint is a hash that only its own server reads.
  const comparable = JSON.stringify(replies, (key, value: unknown) => (key === 'fingerprint' ? undefined : value));
  return { diagnostics, replies: JSON.parse(comparable) as unknown };
}

/** Ten equivalent copies of each state of a scrambled automaton. */
function redundantTable(states: number): string {
  const rows = Array.from({ length: states }, (_, state) => {
    const own = state % (states / 10);
    const marks = `${state === 0 ? '->' : ''}${own % 3 === 0 ? '*' : ''}`;
    return `${marks} q${state} q${(state + 1) % states} q${(own * own + 7 * state) % states}`;
  });
  return `a b\n${rows.join('\n')}\n`;
}

test('both servers say the same of every example', patience, async (context) => {
  const native = await started(context, Client.native());
  const wasm = await started(context, Client.wasm());
  const folder = path.join(root, 'examples');
  const codes = new Set<string>();
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const file = path.join(entry.parentPath, entry.name);
    const uri = pathToFileURL(file).href;
    const text = fs.readFileSync(file, 'utf8');
    const [expected, actual] = await Promise.all([account(native, uri, text), account(wasm, uri, text)]);
    assert.deepEqual(actual, expected, file);
    for (const { code } of actual.diagnostics) codes.add(code);
  }
  assert.ok(codes.has('equivalent-states') && codes.has('unreachable-state'));
});

test('both say the same of an automaton that the native server takes two threads for', patience, async (context) => {
  const native = await started(context, Client.native());
  const wasm = await started(context, Client.wasm());
  const text = redundantTable(200_000);
  const [expected, actual] = await Promise.all([native.open('page:/a.dfa', text), wasm.open('page:/a.dfa', text)]);
  assert.ok(expected.some(({ code }) => code === 'equivalent-states'));
  assert.deepEqual(actual, expected);
});

test('both say the same where states times symbols pass 32 bits', patience, async (context) => {
  const native = await started(context, Client.native());
  const wasm = await started(context, Client.wasm());
  const edges = Array.from({ length: 70_000 }, (_, state) => `q${state} s${state % 65_000} -> q${state + 1}\n`);
  const text = `start: q0\naccept: q70000\n${edges.join('')}assert rejects s0\nassert complete\nassert language s1\n`;
  const [expected, actual] = await Promise.all([account(native, 'page:/a.dfa', text), account(wasm, 'page:/a.dfa', text)]);
  assert.ok(expected.diagnostics.some(({ message }) => message.includes('4,549,995,000')));
  assert.deepEqual(actual, expected);
});

test('a file that an assertion names comes through the client', patience, async (context) => {
  const native = await started(context, Client.native());
  const wasm = await started(context, Client.wasm());
  const uri = pathToFileURL(path.join(root, 'examples/unsaved.dfa')).href;
  const text = 'start: p\naccept: p\np a, b -> p\nassert equivalent contains-bbb.dfa\nassert equivalent none.dfa\n';
  const found = await wasm.open(uri, text);
  assert.equal(found[0]?.code, 'assertion-failed');
  assert.deepEqual(found, await native.open(uri, text));
});

test('edits that come during an analysis supersede it and each other', patience, async (context) => {
  const wasm = await started(context, Client.wasm());
  const uri = 'page:/a.dfa';
  await wasm.open(uri, redundantTable(50_000));
  const start = { line: 0, character: 0 };
  for (let version = 2; version <= 300; version++) {
    const contentChanges = [{ range: { start, end: start }, text: ' ' }];
    wasm.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }
  await wasm.diagnostics(uri, 300);
  assert.ok(wasm.published.length < 30, String(wasm.published));
});

test('running out of memory stops it, with the cause', patience, async (context) => {
  const wasm = await started(context, Client.wasm(16));
  const message = 'it stopped: it ran out of memory (the limit is 16 MiB)';
  await assert.rejects(wasm.open('page:/a.dfa', redundantTable(200_000)), { message });
});

test('`exit` stops it without a cause', patience, async (context) => {
  const wasm = await started(context, Client.wasm());
  await wasm.request('shutdown');
  wasm.notify('exit');
  assert.deepEqual(await wasm.stopped, [undefined]);
});
