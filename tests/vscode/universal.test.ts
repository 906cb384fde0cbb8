/** The package without native code, in both of VS Code's extension hosts. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FOUR_STATES, SIX_STATES, TWO_WARNINGS } from './fixtures.ts';
import { Canvas, type Editor, eventually, ownWindowTest, Panel } from './harness/index.ts';

const HOSTS = [
  { place: 'Node.js', name: 'node', inBrowser: false },
  { place: 'the browser', name: 'browser', inBrowser: true },
];

/** Time for a restart that must not come. */
const SETTLING_MS = 2000;

async function doMainJob(editor: Editor, picture: string): Promise<void> {
  await editor.open('six-to-four.dfa', SIX_STATES);
  const [first] = await editor.expectFindings(TWO_WARNINGS);
  assert.match(first.message, /`2` is equivalent to `1`: "b" and "a" reach them/);
  await editor.moveCursor(first);
  assert.match(await editor.hover('Nerode class'), /accepting · Nerode class \[a\] = \{ 1, 2 \} · one of 4/);

  const canvas = new Canvas(editor);
  await canvas.titleButton().click();
  await canvas.expectStates(['0', '1', '2', '3', '4', '5']);
  await editor.moveCursor(first);
  await editor.page.keyboard.press('Escape');
  await editor.screenshot(picture);
  await editor.quickFix('Replace with quotient');
  await editor.expectText(FOUR_STATES);
  await editor.expectFindings([]);
  await canvas.expectStates(['0', '1', '3', '5']);

  await canvas.doubleClick(await canvas.spot(0.5, 0.08));
  await canvas.keys('n e w Enter');
  await canvas.state('new').waitFor();
  assert.match(await canvas.textOf('six-to-four.dfa'), /^ +new\b/m);
}

async function expectWasmIn(editor: Editor, place: string, inBrowser: boolean): Promise<void> {
  const log = await editor.expectLog(new RegExp(`Starting nerode \\S+ as WebAssembly in ${place}, with at most 1024 MiB`));
  assert.equal(log.match(/Starting /g)?.length, 1);
  assert.doesNotMatch(log, /\[(error|warning)\]/);
  assert.equal(await editor.page.locator('.notification-list-item', { hasText: 'Nerode' }).count(), 0);
  // The driver is in Node.js, and sees only the extensions of its own host.
  const isBesideDriver = await editor.evaluate((vscode) => vscode.extensions.getExtension('nerode.nerode')?.isActive ?? false);
  assert.equal(isBesideDriver, !inBrowser);
  const names = await Promise.all(editor.page.workers().map((worker) => worker.evaluate(() => self.name)));
  assert.equal(names.filter((name) => name.startsWith('ExtensionHostWorker ->')).length, inBrowser ? 1 : 0, names.join());
}

async function installedFolder(editor: Editor): Promise<string> {
  const extensions = await editor.installation.extensionsWith('nerode-universal');
  const own = fs.readdirSync(extensions).find((name) => name.startsWith('nerode.nerode-')) ?? assert.fail('not installed');
  return path.join(extensions, own);
}

async function expectNoNativeCode(editor: Editor): Promise<void> {
  const folder = await installedFolder(editor);
  assert.ok(!fs.existsSync(path.join(folder, 'server')));
  const notices = fs.readFileSync(path.join(folder, 'ThirdPartyNotices.txt'), 'utf8');
  for (const name of ['vscode-languageclient', 'preact', 'tower-lsp', 'ropey']) {
    assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
  }
}

async function useOtherFeatures(editor: Editor, inBrowser: boolean): Promise<void> {
  const converted = await Canvas.open(editor, 'moves.att', '0\t1\té\n1\n');
  assert.match(await converted.export('DOT', 'moves.dot'), /label="é"/);
  await converted.frame.getByText('Convert a copy').click();
  await editor.page.getByRole('tab', { name: 'Diagram: moves.dfa' }).waitFor();
  assert.match(fs.readFileSync(path.join(editor.workspace, 'moves.dfa'), 'utf8'), /^0 é -> 1$/m);
  await editor.reset();

  await editor.open('notes.md', `\`\`\`dfa\n${SIX_STATES}\`\`\`\n`);
  const [warning] = await editor.expectFindings(TWO_WARNINGS);
  await editor.moveCursor(warning);
  await editor.hover('Nerode class');
  // The editor of the tests has its Markdown extension only for Node.js, and that asks no other host.
  if (!inBrowser) {
    await editor.execute('markdown.showPreviewToSide');
    await new Panel(editor).frame.locator('.nerode-diagram .state').first().waitFor();
  }
  await editor.reset();

  await editor.open('compared.dfa', 'start: 0\naccept: 0 1\n0 é -> 1\n');
  await editor.execute('nerode.compareWithLastCommit');
  const refusal = inBrowser ? 'Git cannot reach compared.dfa in a browser' : 'Git extension is off';
  await (await editor.notifications()).filter({ hasText: refusal }).waitFor();
  await editor.execute('notifications.clearAll');
  await editor.palette('Nerode: Compare with…');
  await editor.page.locator('.quick-input-list').getByText('moves.att', { exact: true }).click();
  await new Panel(editor).expectText('1 difference between moves.att and compared.dfa');
}

/** No limit makes a start fail on every machine, so a missing module stands in for that. */
async function failToStart(editor: Editor): Promise<void> {
  const module = path.join(await installedFolder(editor), 'dist/nerode.wasm');
  fs.renameSync(module, `${module}.away`);
  try {
    await editor.open('unserved.dfa', SIX_STATES);
    await editor.expectLog(/cannot start its WebAssembly server/);
  } finally {
    fs.renameSync(`${module}.away`, module);
  }
  await editor.execute('notifications.clearAll');
  await editor.configure('nerode.server.maxMemory', 512);
  await editor.expectFindings(TWO_WARNINGS);
}

async function runOutOfMemory(editor: Editor, picture: string): Promise<void> {
  const countStarts = async (pattern: RegExp) => (await editor.expectLog(pattern)).match(/with at most 24 MiB/g)?.length;
  const smallFindings = () =>
    editor.evaluate((vscode) => vscode.languages.getDiagnostics().find(([uri]) => uri.path.endsWith('/small.dfa'))?.[1].length ?? 0);
  await editor.configure('nerode.server.maxMemory', 24);
  await editor.expectLog(/with at most 24 MiB/);
  await editor.open('small.dfa', SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);

  // A short text, whose expression needs millions of subsets.
  const sound = 'start: p\naccept: p\np a -> p\np b -> p\nlost a -> p\nlost b -> p\n';
  const greedy = `${sound}assert language (a|b)*|(a|b)*a(a|b){24}\n`;
  await editor.configure('nerode.limits.maxStates', 100_000_000);
  await editor.open('greedy.dfa', greedy);
  assert.equal(await countStarts(/stopped again/), 2);
  const notifications = await editor.notifications();
  const cause = 'it ran out of memory (the limit is 24 MiB)';
  await notifications.filter({ hasText: `server stopped: ${cause}. It restarts with the open files.` }).waitFor();
  await notifications.filter({ hasText: `server stopped again: ${cause}. It starts when you edit` }).waitFor();
  assert.equal(await notifications.count(), 2);
  await editor.screenshot(picture);
  await editor.execute('notifications.clearAll');
  await sleep(SETTLING_MS);
  assert.equal(await countStarts(/stopped again/), 2);
  assert.equal(await smallFindings(), 0);

  // A burst of typing that mends nothing earns one attempt.
  await editor.moveCursor({ line: 7, character: 0 });
  await editor.page.keyboard.type('# some words', { delay: 150 });
  assert.equal(await countStarts(/stopped again[^]*stopped again/), 3);

  await editor.moveCursor({ line: 6, character: 0 });
  await editor.page.keyboard.type('#');
  await editor.expectFindings(['warning unreachable-state: lost']);
  await editor.execute('workbench.action.files.save');
  await editor.execute('workbench.action.closeActiveEditor');
  await editor.expectText(SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);

  // Closing the file is a remedy too.
  await editor.open('greedier.dfa', greedy);
  await eventually(async () => {
    assert.equal(await smallFindings(), 0);
  });
  await editor.expectLog(/(stopped again[^]*){3}/);
  await editor.execute('workbench.action.closeActiveEditor');
  await editor.expectText(SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);

  // A file that VS Code keeps open without a tab, as after a comparison, is left out until it is shown.
  const countStops = async () => (await editor.expectLog(/stopped/)).split('server stopped').length;
  const stops = await countStops();
  await editor.evaluate(async (vscode, file) => {
    await vscode.workspace.openTextDocument(file);
  }, editor.write('tabless.dfa', greedy));
  await sleep(SETTLING_MS);
  assert.equal(await countStops(), stops);
  await editor.open('tabless.dfa', greedy);
  await eventually(async () => {
    assert.ok((await countStops()) > stops);
  });
  await editor.execute('workbench.action.closeActiveEditor');
  await editor.expectText(SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);

  // A comparison shows its file too.
  await editor.evaluate((vscode, file) => {
    void vscode.commands.executeCommand('nerode.compareWith', vscode.Uri.file(file));
  }, editor.write('only-compared.dfa', sound));
  await editor.page.locator('.quick-input-list').getByText('small.dfa', { exact: true }).click();
  await new Panel(editor).expectText(/between small\.dfa and only-compared\.dfa/);

  // A change of a setting ends a pause too.
  await editor.open('tabless.dfa', greedy);
  await eventually(async () => {
    assert.equal(await smallFindings(), 0);
    assert.match(await editor.expectLog(/stopped/), /stopped again.*\s*$/);
  });
  await editor.configure('nerode.limits.maxStates', 100);
  await eventually(async () => {
    assert.equal(await smallFindings(), TWO_WARNINGS.length);
  });
}

for (const { place, name, inBrowser } of HOSTS) {
  const options = { installed: 'nerode-universal', inBrowser } as const;

  ownWindowTest(`the universal package does the main job in ${place}, and all the rest`, options, async (editor) => {
    await doMainJob(editor, `universal-${name}`);
    await expectWasmIn(editor, place, inBrowser);
    await expectNoNativeCode(editor);
    await editor.reset();
    await useOtherFeatures(editor, inBrowser);
  });

  ownWindowTest(`a server in ${place} that runs out of memory restarts, and does not loop`, options, async (editor) => {
    if (!inBrowser) await failToStart(editor);
    await editor.open('first.dfa', SIX_STATES);
    await editor.expectFindings(TWO_WARNINGS);
    await runOutOfMemory(editor, `out-of-memory-${name}`);
  });
}
