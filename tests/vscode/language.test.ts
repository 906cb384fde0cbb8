import assert from 'node:assert/strict';
import { editorTest, eventually } from './harness/index.ts';

for (const language of ['dfa', 'nfa']) {
  editorTest(`a .${language} file has its language, colours and comments`, async (editor) => {
    await editor.open(`language.${language}`, 'source symbol -> target');
    assert.equal(await editor.evaluate((vscode) => vscode.window.activeTextEditor?.document.languageId), language);

    await eventually(async () => {
      const tokens = editor.page.locator('.view-line > span > span');
      const colours = await tokens.evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color));
      assert.ok(new Set(colours).size >= 4, `each part has a colour of its own: ${colours.join(' ')}`);
    });

    await editor.execute('editor.action.commentLine');
    await editor.expectText('# source symbol -> target');
  });
}

for (const name of ['Transition table', 'List of edges']) {
  editorTest(`the snippet "${name}" is a sound automaton`, async (editor) => {
    await editor.openUntitled('dfa', '');
    await editor.execute('editor.action.insertSnippet', { name });
    await editor.moveCursor({ line: 1, character: (await editor.text()).split('\n')[1]?.indexOf('q0') ?? 0 });
    assert.match(await editor.hover('Nerode class'), /one of 2/);
    await editor.expectFindings([]);
  });
}

editorTest('Enter after a short name ends the line, and Tab takes a snippet', async (editor) => {
  await editor.openUntitled('dfa', '');
  await editor.moveCursor({ line: 0, character: 0 });
  const typeAndSuggest = async (text: string) => {
    await editor.page.keyboard.type(text);
    await eventually(async () => {
      await editor.execute('editor.action.triggerSuggest');
      await editor.page.locator('.suggest-widget .monaco-list-row.focused').waitFor({ timeout: 3000 });
    });
  };
  await typeAndSuggest('s a -> t');
  await editor.page.keyboard.press('Enter');
  await editor.expectText('s a -> t\n');

  await typeAndSuggest('table');
  await editor.page.keyboard.press('Tab');
  await eventually(async () => {
    assert.match(await editor.text(), /^-> {2}q0/m);
  });
});

editorTest('an unsaved file is read as its language says', async (editor) => {
  await editor.openUntitled('dfa', 'start: p\naccept: q\np a -> p\np a -> q\nq a -> q\n');
  const errors = async () => (await editor.findings()).filter(({ severity }) => severity === 'error');
  await eventually(async () => {
    assert.deepEqual((await errors()).map(({ code }) => code), ['nondeterministic']);
  });

  await editor.evaluate(async (vscode) => {
    const document = vscode.window.activeTextEditor?.document;
    if (document) await vscode.languages.setTextDocumentLanguage(document, 'nfa');
  });
  // A hover shows that the server has read the file again.
  await editor.moveCursor({ line: 4, character: 0 });
  await editor.hover('accepting');
  assert.deepEqual(await errors(), []);
});
