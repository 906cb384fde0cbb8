import assert from 'node:assert/strict';
import { FOUR_STATES, SIX_STATES, TWO_WARNINGS } from './fixtures.ts';
import { type Editor, editorTest, eventually } from './harness/index.ts';

async function expectSquiggles(editor: Editor, count: number) {
  await eventually(async () => {
    assert.equal(await editor.page.locator('.monaco-editor .squiggly-warning').count(), count);
  });
}

editorTest('six states: two warnings, a class on hover, the quotient, and one undo', async (editor) => {
  await editor.open('six-to-four.dfa', SIX_STATES);
  const [first] = await editor.expectFindings(TWO_WARNINGS);
  assert.match(first.message, /`2` is equivalent to `1`: "b" and "a" reach them/);
  await expectSquiggles(editor, 2);

  await editor.moveCursor(first);
  const hover = await editor.hover('Nerode class');
  assert.match(hover, /accepting · Nerode class \[a\] = \{ 1, 2 \} · one of 4/);
  await editor.screenshot('hover');

  await editor.quickFixMenu('Replace with quotient automaton (6 → 4 states)');
  await editor.screenshot('quick-fix');
  await editor.quickFix('Replace with quotient');
  await editor.expectText(FOUR_STATES);
  await editor.expectFindings([]);
  await expectSquiggles(editor, 0);
  await editor.screenshot('quotient');

  await editor.page.keyboard.press('Control+z');
  await editor.expectText(SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);
});

editorTest('a file that was never saved takes the quotient too', async (editor) => {
  await editor.openUntitled('dfa', SIX_STATES);
  const [first] = await editor.expectFindings(TWO_WARNINGS);
  await editor.moveCursor(first);
  await editor.quickFix('Replace with quotient');
  await editor.expectText(FOUR_STATES);
  await editor.expectFindings([]);
});

editorTest('positions are right with CRLF, wide characters and an odd file name', async (editor) => {
  await editor.open('week [1] #é.dfa', '     a\r\n->   é  😀\r\n*    😀  😀2\r\n*    😀2  😀\r\n');
  const [warning] = await editor.expectFindings(['warning equivalent-states: 😀2']);
  await editor.moveCursor(warning);
  await editor.quickFix('Merge');
  await editor.expectText('     a\r\n->   é  😀\r\n*    😀  😀\r\n');
});

editorTest('the findings follow the typing', async (editor) => {
  await editor.open('typing.dfa', 'start: p\naccept: p\np a -> p\n');
  await editor.moveCursor({ line: 3, character: 0 });
  await editor.page.keyboard.type('lost a -> p');
  await editor.expectFindings(['warning unreachable-state: lost']);
  await editor.execute('editor.action.commentLine');
  await editor.expectFindings([]);
});

editorTest('the findings go when the file is closed', async (editor) => {
  await editor.open('closed.dfa', SIX_STATES);
  await editor.expectFindings(TWO_WARNINGS);
  await editor.execute('workbench.action.closeActiveEditor');
  await eventually(async () => {
    const marked = await editor.evaluate((vscode) =>
      vscode.languages.getDiagnostics().flatMap(([uri, found]) => (found.length > 0 ? [uri.path] : [])),
    );
    assert.ok(!marked.some((file) => file.endsWith('/closed.dfa')));
  });
});
