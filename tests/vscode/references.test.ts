/** Virtual workspaces, and the files that assertions name where the extension reads them for the server. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { FileSystemProvider } from 'vscode';
import { FOUR_STATES, SIX_STATES, TWO_WARNINGS } from './fixtures.ts';
import { COPY_SCHEME, type Editor, editorTest, eventually, ownWindowTest, Panel, VIRTUAL_SCHEME } from './harness/index.ts';

const ALL_WORDS = 'start: p\naccept: p\np a -> p\n';
const EMPTY_WORD = 'start: p\naccept: p\n';
const MISSING = 'no such file or directory';
const OUTSIDE = 'it lies outside the workspace, which is not trusted';
const LINKED = 'it may lie behind a symbolic link, and the workspace is not trusted';

/** For each path, why it cannot be compared. Null if it is, and then it differs. */
type Outcomes = Record<string, string | null>;

function naming(outcomes: Outcomes): string {
  return ALL_WORDS + Object.keys(outcomes).map((file) => `assert equivalent ${JSON.stringify(file)}\n`).join('');
}

async function expectOutcomes(editor: Editor, outcomes: Outcomes): Promise<void> {
  await eventually(async () => {
    const errors = (await editor.findings()).filter(({ severity }) => severity === 'error');
    const reasons = errors.map(({ message }) =>
      message.startsWith('"a" is rejected by') ? null : (/cannot be compared: (.*)\.$/.exec(message)?.[1] ?? message),
    );
    assert.deepEqual(reasons, Object.values(outcomes));
  });
}

async function writeVirtual(editor: Editor, name: string, text: string): Promise<void> {
  await editor.evaluate(
    (vscode, file) => vscode.workspace.fs.writeFile(vscode.Uri.parse(file.uri), new TextEncoder().encode(file.text)),
    { uri: `${VIRTUAL_SCHEME}:/${name}`, text },
  );
}

for (const inBrowser of [false, true]) {
  const options = { installed: 'nerode-universal', inBrowser } as const;
  const place = inBrowser ? 'the browser' : 'Node.js';

  ownWindowTest(`WebAssembly in ${place} is given the files that assertions name`, options, async (editor) => {
    const given = editor.write('given/é.dfa', EMPTY_WORD);
    fs.truncateSync(editor.write('huge.dfa', ''), 64 * 2 ** 20 + 1);
    execFileSync('mkfifo', [path.join(editor.workspace, 'pipe.dfa')]);
    fs.symlinkSync(given, path.join(editor.workspace, 'link.dfa'));
    editor.write('../outside.dfa', Buffer.from(`\ufeff# ${'long '.repeat(9000)}\n${EMPTY_WORD}`, 'utf16le'));
    const outcomes = {
      '../given/é.dfa': null,
      '..\\given\\.\\é.dfa': null,
      [given]: null,
      '../link.dfa': null,
      '../../outside.dfa': null,
      'nowhere.dfa': MISSING,
      '../given': 'it is not a regular file',
      '../pipe.dfa': 'it is not a regular file',
      '../huge.dfa': 'it is larger than the limit of 64 MiB',
    };
    await editor.open('mine/paths.dfa', naming(outcomes));
    await expectOutcomes(editor, outcomes);

    const unsaved = { [given]: null, 'é.dfa': 'this file is not saved, so a relative path has no folder to start from' };
    await editor.openUntitled('dfa', naming(unsaved));
    await expectOutcomes(editor, unsaved);

    await editor.open('following.dfa', naming({ 'given/é.dfa': null }));
    await expectOutcomes(editor, { differs: null });
    fs.writeFileSync(given, ALL_WORDS);
    await editor.expectFindings([]);
    fs.rmSync(given);
    await expectOutcomes(editor, { gone: MISSING });

    // What is typed counts before it is saved.
    await editor.open('given/é.dfa', EMPTY_WORD);
    await editor.moveCursor({ line: 2, character: 0 });
    await editor.page.keyboard.type('p a -> p\n');
    await editor.page.getByRole('tab', { name: /^following\.dfa/ }).click();
    await editor.expectText(naming({ 'given/é.dfa': null }));
    await editor.expectFindings([]);
    assert.equal(fs.readFileSync(given, 'utf8'), EMPTY_WORD);
  });

  ownWindowTest(`in ${place} an untrusted assertion learns nothing of the outside`, { ...options, untrusted: true }, async (editor) => {
    editor.write('deep/inside.dfa', EMPTY_WORD);
    const outside = editor.write('../outside.dfa', EMPTY_WORD);
    const links = { 'real.dfa': outside, 'dangling.dfa': `${outside}.not`, 'through.dfa': `${outside}/x`, up: editor.home };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(editor.workspace, name));
    editor.write('../automata-too/beside.dfa', EMPTY_WORD);
    const outcomes = {
      'deep/inside.dfa': null,
      [path.join(editor.workspace, 'deep/inside.dfa')]: null,
      // Nobody looks whether the folder on the way exists.
      '../nowhere/../automata/deep/inside.dfa': null,
      'deep/nowhere.dfa': MISSING,
      '../outside.dfa': OUTSIDE,
      '..\\nowhere.dfa': OUTSIDE,
      [outside]: OUTSIDE,
      'C:\\outside.dfa': OUTSIDE,
      '../automata-too/beside.dfa': OUTSIDE,
      'real.dfa': LINKED,
      'dangling.dfa': LINKED,
      'through.dfa': LINKED,
      'up/outside.dfa': LINKED,
      'up/nowhere.dfa': LINKED,
    };
    await editor.open('curious.dfa', naming(outcomes));
    await expectOutcomes(editor, outcomes);
  });
}

for (const installed of ['nerode', 'nerode-universal'] as const) {
  const options = { installed, virtual: true, inBrowser: installed === 'nerode-universal' };

  ownWindowTest(`${installed}.vsix serves a virtual workspace`, options, async (editor) => {
    await editor.openIn(VIRTUAL_SCHEME, 'six.dfa', SIX_STATES);
    const [first] = await editor.expectFindings(TWO_WARNINGS);
    await editor.expectLog(options.inBrowser ? /as WebAssembly in the browser/ : /Starting nerode \S+ from /);
    await editor.moveCursor(first);
    await editor.quickFix('Replace with quotient');
    await editor.expectText(FOUR_STATES);

    editor.write('given/reference.dfa', EMPTY_WORD);
    const outcomes = { 'given/reference.dfa': null, '/given/reference.dfa': null };
    await editor.openIn(VIRTUAL_SCHEME, 'naming.dfa', naming(outcomes));
    await expectOutcomes(editor, outcomes);
    await writeVirtual(editor, 'given/reference.dfa', ALL_WORDS);
    await editor.expectFindings([]);

    // A file of the same size and times takes its place, and this file system does not report that.
    for (const [text, expected] of [[EMPTY_WORD, outcomes], [ALL_WORDS, {}]] as const) {
      fs.utimesSync(editor.write('given/reference.dfa', text.padEnd(ALL_WORDS.length, '\n')), 1e9, 1e9);
      await editor.moveCursor({ line: 5, character: 0 });
      await editor.page.keyboard.type('#');
      await expectOutcomes(editor, expected);
    }

    // This file system offers no search.
    await editor.palette('Nerode: Compare with…');
    await editor.page.locator('.quick-input-list').getByText('gave no answer in 3 seconds').waitFor();
    await editor.page.locator('.quick-input-list').getByText('six.dfa', { exact: true }).click();
    await new Panel(editor).expectText(/between six\.dfa and naming\.dfa/);
    await editor.screenshot(`virtual-${installed}`);
    await editor.reset();

    await editor.openIn(VIRTUAL_SCHEME, 'notes.md', `\`\`\`dfa\n${SIX_STATES}\`\`\`\n`);
    await editor.expectFindings(TWO_WARNINGS);
    const state = '<state id="0" name="p"><x>0</x><y>0</y><initial/><final/></state>';
    await editor.openIn(VIRTUAL_SCHEME, 'one.jff', `<structure><type>fa</type><automaton>${state}</automaton></structure>`);
    await editor.palette('Nerode: Open as Drawing');
    await new Panel(editor).expectStates(['p']);
  });
}

editorTest('a file system beside the workspace is served, but not a read-only copy', async (editor) => {
  await editor.open('on-disk.dfa', SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);
  await editor.openIn(COPY_SCHEME, 'old.dfa', SIX_STATES);
  await editor.openIn(COPY_SCHEME, 'old.md', `\`\`\`dfa\n${SIX_STATES}\`\`\`\n`);
  await editor.openIn(VIRTUAL_SCHEME, 'beside.dfa', SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);
  await editor.open('last.dfa', SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);
  const marked = await editor.evaluate((vscode) =>
    vscode.languages.getDiagnostics().flatMap(([uri, found]) => (found.length > 0 ? [uri.scheme] : [])),
  );
  assert.ok(marked.includes(VIRTUAL_SCHEME));
  assert.ok(!marked.includes(COPY_SCHEME));
});

editorTest('a large reference that is spelled in another case counts as typed once it is opened', async (editor) => {
  const files = { '/large.dfa': `${EMPTY_WORD}\n# ${'long '.repeat(14_000)}\n`, '/mine.dfa': naming({ 'Large.dfa': null }) };
  await editor.evaluate(async (vscode, texts: Record<string, string>) => {
    const provider = {} as FileSystemProvider;
    Object.assign(provider, { onDidChangeFile: new vscode.EventEmitter().event });
    provider.watch = () => vscode.Disposable.from();
    provider.createDirectory = provider.writeFile = provider.delete = provider.rename = () => undefined;
    provider.readDirectory = () => Object.keys(texts).map((name) => [name.slice(1), vscode.FileType.File]);
    provider.readFile = (uri) => new TextEncoder().encode(texts[uri.path.toLowerCase()]);
    provider.stat = (uri) => ({ type: vscode.FileType.File, ctime: 1, mtime: 1, size: texts[uri.path.toLowerCase()]?.length ?? 0 });
    vscode.workspace.registerFileSystemProvider('caseless', provider, { isCaseSensitive: false });
    await vscode.commands.executeCommand('vscode.open', vscode.Uri.parse('caseless:/mine.dfa'), { preview: false });
  }, files);
  await expectOutcomes(editor, { differs: null });
  await editor.evaluate(async (vscode) => {
    const large = await vscode.workspace.openTextDocument(vscode.Uri.parse('caseless:/large.dfa'));
    const edit = new vscode.WorkspaceEdit();
    edit.insert(large.uri, new vscode.Position(2, 0), 'p a -> p');
    await vscode.workspace.applyEdit(edit);
  });
  await editor.moveCursor({ line: 4, character: 0 });
  await editor.page.keyboard.type('#');
  await editor.expectFindings([]);
});
