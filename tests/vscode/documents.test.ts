import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Editor, editorTest, eventually, ownWindowTest, Panel } from './harness/index.ts';

const fence = (body: string) => `\`\`\`dfa\n${body}\`\`\`\n`;

const FIRST = fence('start: p\naccept: x y\np a -> x\nx a -> y\ny a -> y\n');
const SECOND = fence('start: s\naccept: q r\ns b -> q\nq b -> r\nr b -> r\n');
const SECOND_QUOTIENT = fence('start: s\naccept: q\ns b -> q\nq b -> q\n');
const notes = (second: string) => `# Notes\n\n${FIRST}\nAnd then:\n\n${second}`;
const BOTH_WARNINGS = ['warning equivalent-states: y', 'warning equivalent-states: r'] as const;

const HOMEWORK = String.raw`\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, positioning}
\begin{document}
\begin{tikzpicture}
  \node[state, initial] (p) {$p$};
  \node[state, accepting, right=of p] (q) {$q$};
  \node[state, accepting, right=of q] (r) {$r$};
  \path[->] (p) edge node {a} (q)
            (q) edge node {a} (r)
            (r) edge[loop above] node {a} (r);
\end{tikzpicture}
\end{document}
`;

const PLAIN_FILES = {
  'README.md': '# Tool\n\n| Command | Does |\n|---|---|\n| `start` | Starts it → **fast** |\n| `stop` | Stops it |\n',
  'package.json': '{"scripts": {"start": "node ."}, "dependencies": {"accepts": "^1.3.8", "finalhandler": "1.2.0"}}\n',
  'ci.yml': 'on: push\njobs:\n  test:\n    strategy:\n      matrix:\n        os: [linux]\n    steps:\n      - run: make\n',
  'paper.tex': '\\begin{tikzpicture}\n\\node[draw, circle] (a) {initial guess};\n\\end{tikzpicture}\n',
  'prices.csv': 'item,price\ntea,3\ncake,4\n',
  'todo.txt': 'Start the report.\nSend the final draft.\n',
};

/** Longer than the extension waits before it looks at a text. */
const SETTLING_MS = 1500;

async function serverCount(editor: Editor) {
  const host = await editor.evaluate(() => process.pid);
  const read = (file: string) => fs.promises.readFile(file, 'utf8').catch(() => '');
  const ids = fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  const statuses = await Promise.all(ids.map((id) => read(`/proc/${id}/stat`)));
  return statuses.filter((status) => new RegExp(`^\\d+ \\(nerode\\) \\w ${host} `).test(status)).length;
}

async function contextMenu(editor: Editor) {
  await editor.page.locator('.view-line', { hasText: 'report' }).click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: /Command Palette/ }).waitFor();
  const entries = await editor.page.locator('.monaco-menu').getByRole('menuitem').allTextContents();
  assert.notDeepEqual(entries, []);
  await editor.page.keyboard.press('Escape');
  return entries;
}

async function insert(editor: Editor, line: number, text: string) {
  await editor.evaluate(
    async (vscode, change) => {
      await vscode.window.visibleTextEditors[0]?.edit((edit) => {
        edit.insert(new vscode.Position(change.line, 0), change.text);
      });
    },
    { line, text },
  );
}

ownWindowTest('plain documents start no server, and a fence that is typed does', {}, async (editor) => {
  const button = new Panel(editor).titleButton();
  for (const [name, text] of Object.entries(PLAIN_FILES)) await editor.open(name, text);
  const plainMenu = await contextMenu(editor);
  await editor.open('typed.md', '# Notes\n\n');
  await eventually(async () => {
    assert.ok(await editor.evaluate((vscode) => vscode.extensions.getExtension('nerode.nerode')?.isActive));
  });
  await sleep(SETTLING_MS);
  assert.equal(await serverCount(editor), 0);
  assert.equal(await button.count(), 0);

  await editor.configure('editor.autoClosingBrackets', 'never');
  await editor.moveCursor({ line: 2, character: 0 });
  await editor.page.keyboard.type(SECOND, { delay: 20 });
  await editor.expectFindings(['warning equivalent-states: r']);
  await button.waitFor();
  assert.equal(await serverCount(editor), 1);

  // The running server adds nothing to another file's context menu.
  await editor.open('later.txt', PLAIN_FILES['todo.txt']);
  await button.waitFor({ state: 'detached' });
  assert.deepEqual(await contextMenu(editor), plainMenu);
});

editorTest('a TikZ picture takes a quick fix', async (editor) => {
  await editor.open('homework.tex', HOMEWORK);
  const [warning] = await editor.expectFindings(['warning equivalent-states: $r$']);
  await editor.moveCursor(warning);
  await editor.quickFixMenu('Replace with quotient');
  await editor.screenshot('tikz-fix');
  await editor.quickFix('Replace with quotient');
  await editor.expectFindings([]);
  const text = await editor.text();
  assert.deepEqual(text.match(/\{\$\w\$\}/g), ['{$p$}', '{$q$}']);
  assert.doesNotMatch(text, /\(r\)/);
  assert.ok(text.startsWith(HOMEWORK.slice(0, HOMEWORK.indexOf('\\node'))));
});

editorTest('a JSON file takes a quick fix', async (editor) => {
  const transitions = { p: { a: 'q' }, q: { a: 'r' }, r: { a: 'r' } };
  await editor.open('machine.json', JSON.stringify({ start: 'p', accepting: ['q', 'r'], transitions }, null, 2));
  const warning = await eventually(async () => (await editor.findings())[0] ?? assert.fail('no finding yet'));
  await editor.moveCursor(warning);
  await editor.quickFix('Replace with quotient');
  const quotient = { start: 'p', accepting: ['q'], transitions: { p: { a: 'q' }, q: { a: 'q' } } };
  await editor.expectText(JSON.stringify(quotient, null, 2));
});

editorTest('the second of two fences has a hover, completions, a lens and a quick fix', async (editor) => {
  await editor.open('two.md', notes(SECOND));
  await editor.expectFindings(BOTH_WARNINGS);
  await editor.execute('nerode.restartServer');
  const [, warning] = await editor.expectFindings(BOTH_WARNINGS);
  await editor.page.locator('.codelens-decoration', { hasText: '3 states, 2 needed' }).nth(1).waitFor();

  await editor.moveCursor({ line: warning.line, character: 7 });
  await editor.execute('editor.action.triggerSuggest');
  await eventually(async () => {
    const states = editor.page.locator('.suggest-widget .monaco-list-row:has(.codicon-symbol-variable)');
    const labels = await states.locator('.label-name').allTextContents();
    assert.deepEqual(labels.sort(), ['q', 'r', 's']);
  });
  await editor.moveCursor({ line: 15, character: 0 });
  await editor.hover('start');
  await editor.screenshot('fences');

  await editor.moveCursor(warning);
  await editor.quickFix('Replace with quotient');
  await editor.expectText(notes(SECOND_QUOTIENT));
  await editor.expectFindings(['warning equivalent-states: y']);
});

editorTest('an unsaved Markdown document is served, and keeps its own outline', async (editor) => {
  await editor.openUntitled('markdown', notes(SECOND));
  await editor.expectFindings(BOTH_WARNINGS);
  await editor.page.locator('.codelens-decoration', { hasText: '3 states, 2 needed' }).first().waitFor();
  await eventually(async () => {
    const outline = await editor.evaluate(async (vscode) => {
      const uri = vscode.window.activeTextEditor?.document.uri;
      const symbols = await vscode.commands.executeCommand<{ name: string }[]>('vscode.executeDocumentSymbolProvider', uri);
      return symbols.map(({ name }) => name);
    });
    assert.deepEqual(outline, ['# Notes']);
  });
});

editorTest('the panel follows the cursor from one automaton to the other', async (editor) => {
  const panel = await Panel.open(editor, 'followed [1].md', notes(SECOND));
  const expectShown = async (which: string, states: string[]) => {
    await panel.expect('.chooser option:checked', [which]);
    await panel.expectStates(states);
  };
  await expectShown('1 of 2', ['p', 'x', 'y']);
  await editor.moveCursor({ line: 16, character: 0 });
  await expectShown('2 of 2', ['s', 'q', 'r']);
  await panel.expectStates(['q'], '.cursor');
  await editor.moveCursor({ line: 10, character: 0 });
  await panel.expectStates([], '.cursor');
  await expectShown('2 of 2', ['s', 'q', 'r']);
  await editor.moveCursor({ line: 5, character: 0 });
  await expectShown('1 of 2', ['p', 'x', 'y']);

  // The cursor stays in the first.
  await panel.frame.locator('.chooser select').selectOption('2 of 2');
  await expectShown('2 of 2', ['s', 'q', 'r']);
  assert.match(await panel.export('LaTeX table', 'followed [1]-2.tex'), /q +& r /);
  await panel.press('Quotient', 'switch');
  await panel.expectStates(['s', 'q'], '', '#quotient');
  await editor.execute('notifications.clearAll');
  await editor.screenshot('panel-of-document');
  await panel.press('Apply to the file');
  await editor.expectText(notes(SECOND_QUOTIENT));
});

editorTest('the link of a failed assertion leads to its own automaton', async (editor) => {
  await editor.open('asserted.md', notes(SECOND.replace('r b -> r\n', 'r b -> r\nassert rejects bb\n')));
  const failure = await eventually(
    async () => (await editor.findings()).find(({ code }) => code === 'assertion-failed') ?? assert.fail('no failure'),
  );
  await editor.moveCursor(failure);
  await editor.followHoverLink('', 'Step through this word');
  const panel = new Panel(editor);
  await panel.expectStates(['s', 'q', 'r']);
  await panel.expect('[role=tab][aria-selected=true]', ['Run']);
});

editorTest('the preview draws a fence, follows its edits, and shows its first error', async (editor) => {
  const name = '<img src=x>';
  await editor.open('previewed.md', `# Notes\n\n${fence(`start: p\naccept: "${name}"\np a -> "${name}"\n`)}\n${SECOND}`);
  await editor.execute('markdown.showPreviewToSide');
  const preview = new Panel(editor);
  const expectNames = (names: string[]) =>
    eventually(async () => {
      const drawn = await preview.frame.locator('.nerode-diagram .state .name').allTextContents();
      assert.deepEqual(drawn.sort(), names.sort());
    });
  await expectNames(['p', name, 's', 'q', 'r']);
  assert.equal(await preview.frame.locator('.nerode-diagram img').count(), 0);
  await insert(editor, 6, 'p b -> new\n');
  await expectNames(['p', name, 'new', 's', 'q', 'r']);

  await insert(editor, 7, 'p c ->\n');
  await expectNames(['s', 'q', 'r']);
  await preview.frame.locator('.nerode-error', { hasText: /^Line 8: / }).waitFor();
  await preview.frame.locator('pre', { hasText: 'p c ->' }).waitFor();

  const themes = { dark: 'Default Dark Modern', light: 'Default Light Modern' };
  for (const [kind, theme] of Object.entries(themes)) {
    await editor.configure('workbench.colorTheme', theme);
    await eventually(async () => {
      // The colour itself is what must follow the theme.
      const label = preview.frame.locator('.nerode-diagram .name').first();
      const fill = await label.evaluate((text) => getComputedStyle(text).fill, undefined, { timeout: 1000 });
      const red = Number(/\d+/.exec(fill)?.[0]);
      assert.ok(kind === 'dark' ? red > 150 : red < 100, fill);
    });
    await editor.screenshot(`preview-${kind}`);
  }
});
