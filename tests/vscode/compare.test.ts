import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type Editor, editorTest, eventually, ownWindowTest, Panel } from './harness/index.ts';

/** Words that end in "ab". */
const ENDS_IN_AB = 'start: p\naccept: r\np a -> q\np b -> p\nq a -> q\nq b -> r\nr a -> q\nr b -> p\n';
const ACCENT = 'start: p\naccept: q\np é -> q\n';
const WORDS = '[role=option] > code';

function git(folder: string, ...parameters: string[]): void {
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  execFileSync('git', [...author, ...parameters], { cwd: folder, stdio: 'pipe' });
}

async function compareWith(editor: Editor, entry: string): Promise<Panel> {
  await editor.palette('Nerode: Compare with…');
  await editor.page.getByPlaceholder('Choose the other automaton').waitFor();
  await editor.page.locator('.quick-input-list').getByText(entry, { exact: true }).click();
  return new Panel(editor);
}

async function chooseFromMenu(editor: Editor, name: string): Promise<void> {
  // A menu takes no click in its first moments.
  await editor.page.getByRole('menuitem', { name, exact: true }).hover();
  await editor.page.keyboard.press('Enter');
}

async function expectCursor(editor: Editor, scheme: string, name: string, line: number): Promise<void> {
  await eventually(async () => {
    const cursor = await editor.evaluate((vscode) => {
      const active = vscode.window.activeTextEditor;
      return [active?.document.uri.scheme, active?.document.uri.path.split('/').at(-1), active?.selection.active.line];
    });
    assert.deepEqual(cursor, [scheme, name, line]);
  });
}

async function expectMessage(editor: Editor, text: string): Promise<void> {
  await (await editor.notifications()).filter({ hasText: text }).waitFor();
  await editor.execute('notifications.clearAll');
}

async function replaceLine(editor: Editor, name: string, line: number, text: string): Promise<void> {
  await editor.evaluate(
    async (vscode, change) => {
      const document = await vscode.workspace.openTextDocument(change.file);
      const edit = new vscode.WorkspaceEdit();
      edit.replace(document.uri, document.lineAt(change.line).range, change.text);
      await vscode.workspace.applyEdit(edit);
    },
    { file: path.join(editor.workspace, name), line, text },
  );
}

editorTest('a difference from another file is walked on both sides, and follows the edits of both', async (editor) => {
  editor.write('before.dfa', ENDS_IN_AB);
  await editor.open('after.dfa', `# Changed.\n${ENDS_IN_AB.replace('r a -> q\nr b -> p', 'r a -> r\nr b -> r')}`);
  const view = await compareWith(editor, 'before.dfa');
  await view.expectText('2 differences between before.dfa and after.dfa');
  await view.expect(WORDS, ['aba', 'abb']);
  await view.expect('.endings li', ['before.dfa, line 7, from r: rejects', 'after.dfa, line 8, from r: accepts']);
  await view.expect('.differs', ['rejects', 'accepts']);
  const expectStep = async (first: string, second: string) => {
    await view.expectStates([first], '.first', '#first');
    await view.expectStates([second], '.second', '#second');
  };
  await expectStep('q', 'r');
  await editor.screenshot('compare-files');

  await view.press('First step');
  await expectStep('p', 'p');
  await view.expect('.differing', []);
  const list = view.frame.getByRole('listbox');
  await list.press('ArrowRight');
  await expectStep('q', 'q');
  await list.press('ArrowDown');
  await expectStep('p', 'r');
  await view.press('line 8');
  await expectCursor(editor, 'file', 'before.dfa', 7);
  await list.press('Enter');
  await expectCursor(editor, 'file', 'after.dfa', 8);

  await editor.configure('workbench.colorTheme', 'Default Dark Modern');
  await view.frame.locator('body.vscode-dark').waitFor();
  await replaceLine(editor, 'before.dfa', 6, 'r a -> r');
  await view.expect(WORDS, ['abb']);
  await editor.screenshot('compare-beside-dark');
  await replaceLine(editor, 'after.dfa', 8, 'r b ->');
  await view.expect('.summary', ['Not compared: after.dfa has errors.']);
  await view.frame.locator('.remarks .error').getByRole('button', { name: 'line 9' }).waitFor();
  await editor.screenshot('compare-error');
  await replaceLine(editor, 'after.dfa', 8, 'r b -> p');
  await view.expect('.summary', ['No difference: before.dfa and after.dfa accept the same words.']);
  await view.expect(WORDS, []);
});

editorTest('two automata of one document are compared, and names stay text', async (editor) => {
  const name = '<img src=x>';
  const fences = [
    `\`\`\`nfa\nstart: s\naccept: "${name}"\ns a b -> s\ns a -> "${name}"\n\`\`\``,
    `\`\`\`dfa\n${ENDS_IN_AB}\`\`\``,
  ];
  await editor.open('two.md', `${fences.join('\n\n')}\n`);
  const view = await compareWith(editor, 'Another automaton in this file');
  await view.expect('.canvas h2', ['two.md #2', 'two.md #1']);
  await view.expectStates([name, 's'], '.second', '#second');
  assert.equal(await view.frame.locator('img').count(), 0);
  await editor.screenshot('compare-nfa');
  await view.frame.locator('#second select').selectOption('2 of 2');
  await view.expectText('No difference');
});

editorTest('a Mealy machine is compared with a file that is browsed for, from the title bar', async (editor) => {
  const turnstile = (more: string) =>
    `digraph {\n__start0 -> locked\nlocked -> open [label="coin/ok"]\nopen -> locked [label="push/turn"]\n${more}}\n`;
  // In a folder of its own, since the dialog shows only the first entries of a long list.
  const other = editor.write('../browsed/elsewhere.dot', turnstile(''));
  await editor.open('turnstile.dot', turnstile('open -> open [label="coin/refund"]\n'));
  const view = new Panel(editor);
  await view.titleButton().waitFor();
  await editor.page.locator('.editor-actions').getByRole('button', { name: /^More Actions/ }).click();
  await chooseFromMenu(editor, 'Compare with…');
  await editor.page.locator('.quick-input-list').getByText('Browse…').waitFor();
  await editor.screenshot('compare-picker');
  await editor.page.locator('.quick-input-list').getByText('Browse…').click();
  const dialog = editor.page.locator('.quick-input-widget');
  await dialog.getByRole('button', { name: 'Compare', exact: true }).waitFor();
  await dialog.locator('.quick-input-list').getByText('turnstile.dot').waitFor();
  await dialog.locator('.quick-input-box input').fill(other);
  await dialog.locator('.quick-input-list').getByText('elsewhere.dot').click();
  await view.expect(WORDS, ['coin coin']);
  await view.expect('.endings .output', ['no transition', 'refund']);
  await view.expect('.shown bdi', ['', 'ok', '∅', '', 'ok', 'refund']);
  await view.expectStates(['open'], '.first', '#first');
  await editor.screenshot('compare-mealy');
});

editorTest('a wide machine begins as a close-up, and long outputs show where they part', async (editor) => {
  const machine = (ending: string) => {
    const edge = (at: number) =>
      `s${at} -> s${at + 1} [label="${'request'.repeat(4)}/connection_closed_and_${at === 19 ? ending : 'ok'}"]`;
    return `digraph {\n__start0 -> s0\n${Array.from({ length: 20 }, (_, at) => edge(at)).join('\n')}\n}\n`;
  };
  editor.write('quiet.dot', machine('nothing_sent'));
  await editor.open('loud.dot', machine('alert_sent'));
  const view = await compareWith(editor, 'quiet.dot');
  await view.expect('.outputs .output', ['…d_and_nothing_sent', '…d_and_alert_sent']);
  const expectScale = (isRight: (scale: number) => boolean) =>
    eventually(async () => {
      const transform = await view.frame.locator('#first .view').getAttribute('transform');
      assert.ok(isRight(Number(/scale\((.*?)\)/.exec(transform ?? '')?.[1])), String(transform));
    });
  await expectScale((scale) => scale === 0.7);
  await view.press('Fit');
  await view.press('Previous step');
  await view.expectStates(['s19'], '.first', '#first');
  await expectScale((scale) => scale < 0.35);
});

editorTest('the pictures of large automata follow the walk', async (editor) => {
  const chain = (length: number) =>
    `start: q0\naccept: q${length}\n${Array.from({ length }, (_, at) => `q${at} a -> q${at + 1}\n`).join('')}`;
  editor.write('long.dfa', chain(400));
  await editor.open('longer.dfa', chain(401));
  const view = await compareWith(editor, 'long.dfa');
  await view.expectStates(['q400'], '.first', '#first');
  await view.expectStates(['q400'], '.second', '#second');
  await editor.screenshot('compare-large');
  await view.press('First step');
  await view.expectStates(['q0'], '.second', '#second');
});

ownWindowTest(
  'a file is compared with its last commit',
  {
    prepare(workspace) {
      git(workspace, 'init');
      fs.writeFileSync(path.join(workspace, 'ends.dfa'), ENDS_IN_AB);
      fs.writeFileSync(path.join(workspace, 'wide.dfa'), Buffer.from(`\ufeff${ACCENT}`, 'utf16le'));
      fs.writeFileSync(path.join(workspace, 'latin.dfa'), Buffer.from(ACCENT, 'latin1'));
    },
  },
  async (editor) => {
    const compare = () => editor.execute('nerode.compareWithLastCommit');
    await editor.open('ends.dfa', ENDS_IN_AB);
    await compare();
    await expectMessage(editor, 'Git extension is off');
    await editor.configure('git.enabled', true);
    await eventually(async () => {
      await compare();
      await (await editor.notifications()).filter({ hasText: 'has no commit yet' }).waitFor({ timeout: 2000 });
    });
    await editor.execute('notifications.clearAll');
    git(editor.workspace, 'add', '.');
    git(editor.workspace, 'commit', '-m', 'Add the automata');
    await editor.open('new.dfa', ENDS_IN_AB);
    await compare();
    await expectMessage(editor, 'new.dfa is not in the last commit');

    // The commit is decoded, although the file is now in another encoding.
    const view = new Panel(editor);
    await editor.open('wide.dfa', ACCENT);
    await compare();
    await view.expect('.summary', ['No difference: the last commit and wide.dfa accept the same words.']);
    await editor.execute('workbench.action.closeAllEditors');

    // So is that of a file which was given an encoding of its own, and has been renamed.
    git(editor.workspace, 'mv', 'latin.dfa', 'western.dfa');
    await editor.execute('git.refresh');
    await editor.evaluate(async (vscode, file) => {
      const newer = vscode.workspace as unknown as { openTextDocument(file: string, options: object): Promise<never> };
      await vscode.window.showTextDocument(await newer.openTextDocument(file, { encoding: 'windows1252' }));
    }, path.join(editor.workspace, 'western.dfa'));
    await editor.expectText(ACCENT);
    await compare();
    await view.expect('.summary', ['No difference: the last commit and western.dfa accept the same words.']);
    await editor.execute('workbench.action.closeAllEditors');

    editor.write('ends.dfa', ENDS_IN_AB.replace('r b -> p', 'r b -> r'));
    await editor.execute('workbench.view.explorer');
    await editor.page.locator('.explorer-item', { hasText: 'ends.dfa' }).click({ button: 'right' });
    await chooseFromMenu(editor, 'Compare with Last Commit');
    await view.expect('.summary', ['1 difference between the last commit and ends.dfa.']);
    await view.expect(WORDS, ['abb']);
    await view.press('line 8');
    await expectCursor(editor, 'git', 'ends.dfa', 7);
    await editor.page.keyboard.type('x');
    assert.equal(await editor.text(), ENDS_IN_AB);
    await editor.screenshot('compare-commit');

    await editor.reload();
    await view.expect(WORDS, ['abb']);
    git(editor.workspace, 'commit', '-am', 'Stay in r');
    await editor.execute('git.refresh');
    await view.expectText('No difference');
  },
);

ownWindowTest('in Restricted Mode files are compared, but not commits', { untrusted: true }, async (editor) => {
  editor.write('same.dfa', ENDS_IN_AB);
  await editor.open('ends.dfa', ENDS_IN_AB);
  await editor.palette('Nerode: Compare with Last Commit');
  await expectMessage(editor, 'Git is off in Restricted Mode');
  const view = await compareWith(editor, 'same.dfa');
  await view.expectText('No difference');
});
