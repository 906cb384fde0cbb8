import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Canvas, type Editor, editorTest, eventually, example } from './harness/index.ts';

/** As JFLAP writes it on Windows. */
const JFF = example('formats/redundant.jff').replaceAll('\n', '&#13;\r\n').replace(/&#13;\r\n$/, '');

const PUSHDOWN = `<?xml version="1.0"?><structure><type>pda</type><automaton>
<state id="0" name="q0"><x>50.0</x><y>50.0</y><initial/></state>
<transition><from>0</from><to>0</to><read>a</read><pop/><push>A</push></transition>
</automaton></structure>
`;

async function expectTabs(editor: Editor, expected: string[]) {
  await eventually(async () => {
    const kinds = await editor.evaluate((vscode) =>
      vscode.window.tabGroups.all
        .flatMap(({ tabs }) => tabs)
        .map(({ input }) => {
          if (input instanceof vscode.TabInputCustom) return 'drawing';
          if (input instanceof vscode.TabInputTextDiff) return 'diff';
          return input instanceof vscode.TabInputText ? 'text' : 'other';
        }),
    );
    assert.deepEqual(kinds, expected);
  });
}

editorTest('a JFLAP file opens as its drawing, and editing it keeps all other bytes', async (editor) => {
  const canvas = await Canvas.openByDefault(editor, 'drawn.jff', JFF);
  await canvas.expectStates(['q0', 'q1', 'q2']);
  await canvas.expect('.note text', ['seen a', 'Words of odd length']);
  await canvas.frame.locator('.finding-mark').first().waitFor();
  await editor.screenshot('jflap');

  const q0 = await canvas.centre('q0');
  const q1 = await canvas.centre('q1');
  const q2 = await canvas.centre('q2');
  const pixel = (q1.x - q0.x) / (240 - 80);
  assert.ok(Math.abs((q2.y - q1.y) / pixel - (210 - 70)) < 1, 'the states stand where the file puts them');
  await canvas.drag(q2, { x: q2.x + 40 * pixel, y: q2.y - 20 * pixel });
  const dragged = JFF.replace(/240\.0(<\/x>[^<]*<y>)210\.0/, '280.0$1190.0');
  await canvas.expectFile('drawn.jff', dragged);
  await canvas.doubleClick(q0);
  await canvas.enter('even');
  const renamed = dragged.replace('name="q0"', 'name="even"');
  await canvas.expectFile('drawn.jff', renamed);
  await expectTabs(editor, ['drawing']);

  await canvas.keys('Delete');
  await canvas.expectStates(['q1', 'q2']);
  await canvas.keys('Control+z Control+z Control+y Control+s');
  await eventually(() => {
    assert.equal(fs.readFileSync(path.join(editor.workspace, 'drawn.jff'), 'utf8'), renamed);
  });
  await canvas.expectAt('even', q0);
});

editorTest('one click leads to the text and back, with what is not saved yet', async (editor) => {
  const canvas = await Canvas.openByDefault(editor, 'both.jff', JFF);
  await canvas.expectStates(['q0', 'q1', 'q2']);
  const openAs = (kind: string) =>
    editor.page
      .locator('.editor-actions')
      .getByRole('button', { name: `Open as ${kind}` })
      .click();
  await openAs('Text');
  await expectTabs(editor, ['text']);
  await openAs('Drawing');
  await expectTabs(editor, ['drawing']);

  await canvas.state('q0').dblclick();
  await canvas.enter('even');
  await openAs('Text');
  await editor.expectText(JFF.replace('name="q0"', 'name="even"'));
  await openAs('Drawing');
  await canvas.state('even').click();
  await expectTabs(editor, ['drawing', 'text']);
});

editorTest('a pushdown automaton, and a diff of two JFLAP files, open as text', async (editor) => {
  await Canvas.openByDefault(editor, 'pushdown.jff', PUSHDOWN);
  await expectTabs(editor, ['text']);
  await editor.expectText(PUSHDOWN);

  const files = [editor.write('old.jff', JFF), editor.write('new.jff', JFF.replace('q2', 'q9'))];
  await editor.evaluate(async (vscode, names) => {
    await vscode.commands.executeCommand('vscode.diff', ...names.map((name) => vscode.Uri.file(name)));
  }, files);
  await expectTabs(editor, ['text', 'diff']);
});
