import assert from 'node:assert/strict';
import { type Editor, editorTest, eventually, example, ownWindowTest, Panel } from './harness/index.ts';

function language(editor: Editor) {
  return editor.evaluate((vscode) => vscode.window.activeTextEditor?.document.languageId);
}

async function takeQuotient(editor: Editor) {
  const warning = await eventually(async () => {
    const [only, ...others] = await editor.findings();
    assert.deepEqual(others, []);
    assert.match(only?.message ?? '', /^`q2` is equivalent to `q1`/);
    return only ?? assert.fail();
  });
  await editor.moveCursor(warning);
  await editor.quickFix('Replace with quotient');
  await editor.expectFindings([]);
  return editor.text();
}

// In a window of its own, no .dfa file has woken the extension.
ownWindowTest('a JFLAP file shows a warning and takes the quotient', {}, async (editor) => {
  await editor.open('redundant.jff', example('formats/redundant.jff'));
  const text = await takeQuotient(editor);
  assert.deepEqual(text.match(/name="\w+"/g), ['name="q0"', 'name="q1"']);
  assert.match(text, /<y>70\.0<\/y>\s*<label>seen a<\/label>/);
  assert.doesNotMatch((await language(editor)) ?? '', /[dn]fa/);
});

editorTest('a CS241 file shows a warning and takes the quotient', async (editor) => {
  await editor.open('cs241.dfa', example('formats/redundant-cs241.dfa'));
  const text = await takeQuotient(editor);
  assert.match(text, /\.STATES\nq0\nq1!\n\.TRANSITIONS\n/);
  assert.ok(text.endsWith('.INPUT\na ab abb\n'));
});

editorTest('a JFLAP label of several symbols is one arrow', async (editor) => {
  const jff = example('formats/redundant.jff').replace('<read>a</read>', '<read>abb</read>');
  const panel = await Panel.open(editor, 'long-label.jff', jff);
  await panel.expectStates(['q0', 'q1', 'q2']);
  await panel.expect('.edge text', ['abb', 'b', 'a, b', 'a, b']);
});

editorTest('a graph gets findings and the button only once it is an automaton', async (editor) => {
  const button = new Panel(editor).titleButton();
  await editor.open('automaton.dot', example('formats/redundant.dot'));
  await button.waitFor();
  // Renaming, like formatting and folding, is left to the language's own extension. The server would refuse.
  const rename = editor.evaluate((vscode) => {
    const uri = vscode.window.activeTextEditor?.document.uri;
    return vscode.commands.executeCommand('vscode.executeDocumentRenameProvider', uri, new vscode.Position(0, 0), 'p');
  });
  await assert.doesNotReject(rename);
  await editor.open('modules.dot', 'digraph {\n  app -> core\n  tests -> core\n}\n');
  await button.waitFor({ state: 'detached' });
  await editor.execute('nerode.showDiagram');
  await new Panel(editor).expectText('modules.dot holds no automaton.');
  await editor.execute('workbench.action.focusFirstEditorGroup');
  await editor.expectFindings([]);
  assert.equal(await button.count(), 0);

  await editor.evaluate(async (vscode, text) => {
    await vscode.window.activeTextEditor?.edit((edit) => {
      edit.replace(new vscode.Range(0, 0, 4, 0), text);
    });
  }, example('formats/redundant.dot'));
  await button.waitFor();
  await new Panel(editor).frame.locator('.state').first().waitFor();
});
