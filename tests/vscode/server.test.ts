import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { SIX_STATES, TWO_WARNINGS } from './fixtures.ts';
import { type Editor, editorTest, eventually, ownWindowTest } from './harness/index.ts';

const SETTING = 'nerode.server.path';

async function installedFile(editor: Editor, name: string) {
  const folder = await editor.evaluate((vscode) => vscode.extensions.getExtension('nerode.nerode')?.extensionPath);
  return path.join(folder ?? assert.fail('the extension is not installed'), name);
}

function writeScript(editor: Editor, name: string, line: string) {
  const file = editor.write(name, `#!/bin/sh\n${line}\n`);
  fs.chmodSync(file, 0o755);
  return file;
}

/** Writes a stand-in for the server that notes its process id and then becomes the real one. */
async function writeWrapper(editor: Editor, name: string) {
  const server = await installedFile(editor, 'server/nerode');
  const file = writeScript(editor, name, `[ "$1" = lsp ] && echo $$ >> "$0.started"; exec '${server}' "$@"`);
  const started = () => (fs.existsSync(`${file}.started`) ? fs.readFileSync(`${file}.started`, 'utf8') : '');
  return { file, processIds: () => started().split('\n').filter(Boolean).map(Number) };
}

function isRunning(processId: number) {
  return fs.existsSync(`/proc/${processId}`);
}

/** Shows that a server answers now, which findings that were there before do not. */
async function expectService(editor: Editor, name: string) {
  await editor.open(name, SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);
}

editorTest('the installed extension holds an executable server and the licence notices', async (editor) => {
  assert.equal(fs.statSync(await installedFile(editor, 'server/nerode')).mode & 0o100, 0o100);
  const notices = fs.readFileSync(await installedFile(editor, 'ThirdPartyNotices.txt'), 'utf8');
  for (const name of ['vscode-languageclient', 'vscode-jsonrpc', 'preact', 'tower-lsp', 'ropey']) {
    assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
  }
});

editorTest('the setting chooses the server, which comes back after a restart and a crash', async (editor) => {
  await expectService(editor, 'before-restart.dfa');
  const wrapper = await writeWrapper(editor, 'tools/own server');
  const expectOneServer = (otherThan?: number) =>
    eventually(() => {
      const newest = wrapper.processIds().at(-1) ?? assert.fail('no server has started');
      assert.notEqual(newest, otherThan);
      assert.deepEqual(wrapper.processIds().filter(isRunning), [newest]);
      return newest;
    });

  await editor.configure(SETTING, 'tools/own server');
  const first = await expectOneServer();
  await editor.expectFindings(TWO_WARNINGS);

  await editor.palette('Nerode: Restart Server');
  const second = await expectOneServer(first);
  await editor.expectFindings(TWO_WARNINGS);

  await Promise.all([editor.execute('nerode.restartServer'), editor.execute('nerode.restartServer')]);
  const third = await expectOneServer(second);
  await expectService(editor, 'after-restart.dfa');

  process.kill(third, 'SIGKILL');
  await expectOneServer(third);
  await expectService(editor, 'after-crash.dfa');
  await (await editor.notifications()).filter({ hasText: 'server stopped: it ended with SIGKILL' }).waitFor();
});

editorTest('a server that cannot start gets a message with the cause and the remedy', async (editor) => {
  await expectService(editor, 'bad-server.dfa');
  const causes = [
    [editor.write('notes.txt', 'text'), 'it is not an executable file'],
    [writeScript(editor, 'other', 'echo other 1.0'), 'it is another program than nerode'],
    [writeScript(editor, 'broken', 'echo missing library >&2; exit 127'), 'it failed with code 127 (missing library)'],
    [path.join(editor.workspace, 'nowhere'), 'there is no such program'],
  ] as const;
  for (const [file, cause] of causes) {
    await editor.execute('notifications.clearAll');
    await editor.configure(SETTING, file);
    const notifications = await editor.notifications();
    await notifications.filter({ hasText: `cannot start "${file}": ${cause}. Correct ${SETTING}` }).waitFor();
    // The language client's own complaints would only confuse.
    assert.equal(await notifications.filter({ hasText: 'Nerode', hasNotText: 'cannot start' }).count(), 0);
  }
  await editor.expectFindings([]);
  await editor.screenshot('cannot-start');

  await writeWrapper(editor, 'nowhere');
  const last = (await editor.notifications()).filter({ hasText: 'no such program' });
  await last.getByRole('button', { name: 'Try Again' }).click();
  await editor.expectFindings(TWO_WARNINGS);
});

editorTest('whoever has named a server that fails may go on with WebAssembly', async (editor) => {
  await expectService(editor, 'chosen.dfa');
  // It passes for the server until it is asked to serve.
  const file = writeScript(editor, 'pretender', '[ "$1" = lsp ] && exit 3; echo nerode 0.0.0');
  await editor.configure(SETTING, file);
  const notifications = (await editor.notifications()).filter({ hasText: 'Nerode' });
  const failure = notifications.filter({ hasText: `cannot start "${file}": it ended with code 3. Correct ${SETTING}` });
  await failure.waitFor();
  assert.equal(await notifications.count(), 1);
  await editor.expectFindings([]);
  await failure.getByRole('button', { name: 'Use WebAssembly' }).click();
  await editor.expectFindings(TWO_WARNINGS);
  await editor.expectLog(/it ended with code 3[^]*as WebAssembly in Node\.js/);
});

editorTest('WebAssembly stands in for the package’s own server, and that is told once', async (editor) => {
  await expectService(editor, 'before-fallback.dfa');
  const server = await installedFile(editor, 'server/nerode');
  fs.chmodSync(server, 0o644);
  try {
    await editor.execute('nerode.restartServer');
    await expectService(editor, 'fallback.dfa');
    const fallback = 'it is not an executable file\\. Going on with WebAssembly.*\\n.*as WebAssembly in Node';
    await editor.expectLog(new RegExp(fallback));
    const notifications = (await editor.notifications()).filter({ hasText: 'Nerode' });
    await notifications.filter({ hasText: 'native server cannot start, so the slower WebAssembly one runs' }).waitFor();
    assert.equal(await notifications.count(), 1);
    await editor.screenshot('fallback');

    await editor.execute('notifications.clearAll');
    await editor.execute('nerode.restartServer');
    await editor.expectLog(new RegExp(`${fallback}[^]*${fallback}`));
    assert.equal(await editor.page.locator('.notification-list-item:visible').count(), 0);
  } finally {
    fs.chmodSync(server, 0o755);
  }
  await editor.execute('nerode.restartServer');
});

const untrusted = {
  untrusted: true,
  prepare(workspace: string) {
    fs.mkdirSync(`${workspace}/.vscode`);
    fs.writeFileSync(`${workspace}/.vscode/settings.json`, JSON.stringify({ [SETTING]: `${workspace}/planted` }));
  },
};

ownWindowTest('an untrusted workspace is served, but supplies no server until it is trusted', untrusted, async (editor) => {
  const planted = await writeWrapper(editor, 'planted');
  assert.equal(await editor.evaluate((vscode) => vscode.workspace.isTrusted), false);
  await expectService(editor, 'untrusted.dfa');
  await editor.screenshot('untrusted');

  // The user's own setting must not lead into the workspace either.
  await editor.configure(SETTING, './planted');
  await editor.execute('nerode.restartServer');
  await expectService(editor, 'still-untrusted.dfa');
  assert.deepEqual(planted.processIds(), []);

  await editor.configure(SETTING, undefined);
  await editor.grantTrust();
  await eventually(() => {
    assert.ok(planted.processIds().some(isRunning));
  });
});
