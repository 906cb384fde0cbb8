import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { editorTest, eventually, ownWindowTest } from './harness/index.ts';

const ALL_WORDS = 'start: p\naccept: p\np a -> p\n';

editorTest('a refused action shows its reason', async (editor) => {
  await editor.configure('nerode.limits.maxStates', 2);
  const text = 'start: p\naccept: r\np a -> p\np a -> q\nq a -> r\n';
  await editor.open('refused.dfa', text);
  const error = await eventually(async () => (await editor.findings())[0] ?? assert.fail('no finding yet'));
  await editor.moveCursor(error);
  await editor.chooseQuickFix('Determinize');
  // Not the list: opened while it is empty, it keeps a row that later tests would see.
  const notifications = editor.page.locator('.notifications-toasts .notification-list-item');
  await notifications.filter({ hasText: 'The construction passes the limit of 2 states' }).waitFor();
  assert.equal(await notifications.count(), 1);
  await editor.screenshot('refused');
  await editor.expectText(text);
});

editorTest('the last lines of a long file have the colours of its first', async (editor) => {
  await editor.configure('nerode.inlayHints.enabled', false);
  // No grammar colours this format, so all its colours are the server's.
  const states = 25_000;
  const symbol = 'symbol'.repeat(15);
  const arcs = Array.from({ length: states }, (_, state) => `${state} ${state + 1} ${symbol}\n`);
  await editor.open('long.att', `${arcs.join('')}${states}\n`);
  const coloursOf = (line: number) =>
    eventually(async () => {
      const spans = editor.page.locator('.view-line', { hasText: new RegExp(`^${line}\\s`) }).locator('span > span');
      const colours = new Set(await spans.evaluateAll((all) => all.map((span) => getComputedStyle(span).color)));
      assert.ok(colours.size >= 3, [...colours].join(' '));
      return colours;
    });
  const first = await coloursOf(0);
  await editor.execute('cursorBottom');
  assert.deepEqual(await coloursOf(states - 2), first);
});

editorTest('an assertion notices that the folder of its file has gone', async (editor) => {
  const reference = editor.write('given/deep/all.dfa', 'start: p\naccept: p\n');
  await editor.open('naming.dfa', `${ALL_WORDS}assert equivalent "given/deep/all.dfa"\n`);
  await editor.expectFindings([
    'information probable-mistake: p a -> p',
    'error assertion-failed: assert equivalent "given/deep/all.dfa"',
  ]);
  fs.renameSync(path.resolve(reference, '../..'), path.join(editor.home, 'taken'));
  await editor.expectMessages(['`given/deep/all.dfa` cannot be compared: no such file or directory.']);
});

ownWindowTest('an assertion leaves the workspace only once that is trusted', { untrusted: true }, async (editor) => {
  editor.write('inside.dfa', ALL_WORDS);
  editor.write('../outside.dfa', 'start: p\naccept: p\n');
  await editor.open('curious.dfa', `${ALL_WORDS}assert equivalent "inside.dfa"\nassert equivalent "../outside.dfa"\n`);
  await editor.expectMessages([
    '`../outside.dfa` cannot be compared: it lies outside the workspace, which is not trusted.',
  ]);
  await editor.grantTrust();
  await eventually(async () => {
    const messages = await editor.evaluate((vscode) =>
      vscode.languages.getDiagnostics().flatMap(([, found]) => found.map(({ message }) => message)),
    );
    assert.match(messages.join('\n'), /^"a" is rejected by `..\/outside.dfa`/);
  });
});
