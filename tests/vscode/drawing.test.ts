import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { SIX_STATES } from './fixtures.ts';
import { Canvas, type Editor, editorTest, eventually } from './harness/index.ts';

const TWO_STATES = 'start: p\naccept: q\np a -> q  # first\nq a -> q\n';

async function openEmpty(editor: Editor, name: string): Promise<Canvas> {
  await editor.open(name, '');
  await editor.execute('nerode.showDiagram');
  const canvas = new Canvas(editor);
  await canvas.expectText('Double-click to add a state');
  return canvas;
}

editorTest('the DFA for "ends in 01" is drawn by mouse on an empty canvas', async (editor) => {
  await editor.palette('Nerode: New Automaton');
  await editor.page.locator('.quick-input-list').getByText('Empty canvas').click();
  const canvas = new Canvas(editor);
  await canvas.expectText('Double-click to add a state');
  await canvas.expect('.findings li, .obstacle', []);
  await editor.screenshot('drawing-empty');

  const places = { q0: await canvas.spot(0.2, 0.35), q1: await canvas.spot(0.5, 0.35), q2: await canvas.spot(0.8, 0.35) };
  for (const place of Object.values(places)) await canvas.doubleClick(place);
  await canvas.expectStates(['q0', 'q1', 'q2']);
  await canvas.connect('q0', '0', 'q1');
  await canvas.connect('q0', '1', 'q0');
  await canvas.connect('q1', '0', 'q1');
  await canvas.connect('q1', '1', 'q2');
  await canvas.connect('q2', '0', 'q1');
  await canvas.connect('q2', '1', 'q0');
  await canvas.click(places.q2);
  await canvas.press('Accepting');
  await canvas.expectFile(
    'Untitled-1',
    'start: q0\naccept: q2\n\nq0 0 -> q1\nq0 1 -> q0\nq1 0 -> q1\nq1 1 -> q2\nq2 0 -> q1\nq2 1 -> q0\n',
  );
  await canvas.expectText('3 states, minimal');
  for (const [state, place] of Object.entries(places)) await canvas.expectAt(state, place);
  await editor.screenshot('drawing-mouse');

  // The drawing outlasts getting a name, and a look at another file.
  await canvas.keys('Control+s');
  const dialog = editor.page.locator('.quick-input-widget');
  await dialog.getByRole('button', { name: 'OK' }).waitFor();
  await eventually(async () => {
    assert.match(await dialog.locator('.quick-input-box input').inputValue(), /\.dfa$/);
  });
  await dialog.locator('.quick-input-box input').fill(path.join(editor.workspace, 'ends-in-01.dfa'));
  await dialog.getByRole('button', { name: 'OK' }).click();
  await editor.page.getByRole('tab', { name: 'Diagram: ends-in-01.dfa' }).waitFor();
  await editor.page.getByRole('tab', { name: /Untitled-1/ }).waitFor({ state: 'detached' });
  await canvas.expectAt('q2', places.q2);
  await editor.execute('workbench.action.focusFirstEditorGroup');
  await editor.open('another.dfa', TWO_STATES);
  await canvas.expectStates(['p', 'q']);
  await editor.execute('workbench.action.closeActiveEditor');
  for (const [state, place] of Object.entries(places)) await canvas.expectAt(state, place);
});

editorTest('a DFA is drawn by keys that do not wait for the picture, and saved', async (editor) => {
  const canvas = await openEmpty(editor, 'parity.dfa');
  await canvas.frame.locator('#automaton svg:focus').waitFor();
  await canvas.keys('n F2 e v e n Enter a n F2 o d d Enter');
  await canvas.keys('ArrowLeft t ArrowRight Enter 1 Enter t Enter 0 Enter');
  await canvas.keys('ArrowRight t ArrowLeft Enter 1 Enter t Enter 0 Enter ArrowLeft Control+s');
  const text = 'start: even\naccept: even\n\neven 0 -> even\neven 1 -> odd\nodd  0 -> odd\nodd  1 -> even\n';
  await canvas.expectFile('parity.dfa', text);
  await eventually(() => {
    assert.equal(fs.readFileSync(path.join(editor.workspace, 'parity.dfa'), 'utf8'), text);
  });
  await canvas.expect('#automaton .announcement', ['Saved.']);
  const active = await canvas.surface.getAttribute('aria-activedescendant');
  assert.match((await canvas.frame.locator(`#${active ?? ''}`).getAttribute('aria-label')) ?? '', /^even, start, accepting/);

  await canvas.keys('e Delete ?');
  await canvas.expectFile('parity.dfa', text.replace('even 0 -> even\n', ''));
  await canvas.expectText('Go through its arrows');
  await editor.screenshot('drawing-keys');
});

editorTest('each gesture is one step to undo, and nothing jumps', async (editor) => {
  const canvas = await Canvas.open(editor, 'steps.dfa', TWO_STATES);
  await canvas.expectText('No state is redundant');
  const p = await canvas.centre('p');
  const q = await canvas.centre('q');
  await canvas.doubleClick(q);
  await canvas.enter('end');
  const renamed = 'start: p\naccept: end\np   a -> end  # first\nend a -> end\n';
  await canvas.expectFile('steps.dfa', renamed);
  await canvas.expectAt('end', q);

  const lower = { x: q.x, y: q.y + 90 };
  await canvas.drag(q, lower, async () => {
    assert.ok((await canvas.head('p', 'end')).y > q.y + 45, 'the arrow follows the state');
  });
  await canvas.settle();
  const placed = await canvas.textOf('steps.dfa');
  assert.match(placed.replace(renamed, ''), /^\s*#.*\bp\b.*\bend\b.*\s*$/);
  await canvas.expectAt('end', lower);
  await canvas.expectAt('p', p);

  await canvas.keys('Control+z');
  await canvas.expectFile('steps.dfa', renamed);
  await canvas.expectAt('end', q);
  await canvas.frame.locator('#automaton svg:focus').waitFor();
  await canvas.keys('Control+z');
  await canvas.expectFile('steps.dfa', TWO_STATES);
  await canvas.expectAt('q', q);
  for (const text of [renamed, placed]) {
    await canvas.frame.locator('#automaton svg:focus').waitFor();
    await canvas.keys('Control+y');
    await canvas.expectFile('steps.dfa', text);
  }

  await canvas.press('Lay out afresh');
  await canvas.expectFile('steps.dfa', renamed);
  await eventually(async () => {
    assert.equal((await canvas.centre('end')).y, (await canvas.centre('p')).y);
  });
});

editorTest('typing in the text moves neither the states nor the camera', async (editor) => {
  const canvas = await Canvas.open(editor, 'typed.dfa', TWO_STATES);
  await canvas.expectText('No state is redundant');
  const p = await canvas.centre('p');
  const q = await canvas.centre('q');
  await editor.execute('workbench.action.focusFirstEditorGroup');
  await editor.moveCursor({ line: 4, character: 0 });
  await editor.page.keyboard.type('q b -> p');
  await canvas.arrow('q', 'p').waitFor();
  await canvas.expectAt('p', p);
  await canvas.expectAt('q', q);
});

editorTest('a drop merges equivalent states, and tells others apart', async (editor) => {
  const canvas = await Canvas.open(editor, 'merge.dfa', SIX_STATES);
  await canvas.state('4').locator('.finding-mark.warning').waitFor();
  const home = await canvas.centre('0');
  await canvas.drag(home, await canvas.centre('3'));
  await canvas.expectText('0 and 3 are not equivalent: "aa" is accepted only from 3.');
  await canvas.expectAt('0', home);
  await canvas.expectFile('merge.dfa', SIX_STATES);
  await editor.screenshot('drawing-distinct');
  await canvas.press('Step through the word');
  await canvas.press('Next step');
  await canvas.expectStates(['1'], '.first');
  await canvas.expectStates(['5'], '.second');

  await canvas.drag(await canvas.centre('4'), await canvas.centre('3'));
  await canvas.expectStates(['0', '1', '2', '3', '5']);
  assert.match(await canvas.textOf('merge.dfa'), /\* 1 +3 +3\n +\* 2 +3 +3\n +3 +5 +5\n +\* 5/);
});

editorTest('a second arrow on one symbol redirects the first, or makes an NFA', async (editor) => {
  const canvas = await Canvas.open(editor, 'conflict.dfa', TWO_STATES);
  await canvas.expectText('No state is redundant');
  await canvas.connect('q', 'a', 'p');
  await canvas.expectText('q already goes to q on a.');
  await canvas.expectFile('conflict.dfa', TWO_STATES);
  await editor.screenshot('drawing-conflict');
  await canvas.press('Redirect');
  await canvas.expectFile('conflict.dfa', TWO_STATES.replace('q a -> q', 'q a -> p'));

  await canvas.connect('p', 'a', 'p');
  await canvas.frame.locator('.notice button:focus').waitFor();
  await canvas.keys('Tab Enter');
  await canvas.expect('#automaton h2', ['NFA']);
  await canvas.expectFile('conflict.dfa', 'kind: nfa\nstart: p\naccept: q\np a -> q  # first\np a -> p\nq a -> p\n');
});

editorTest('a gesture on a text that has changed since is refused', async (editor) => {
  const canvas = await Canvas.open(editor, 'stale.dfa', TWO_STATES);
  await canvas.expectText('No state is redundant');
  await canvas.connect('q', 'a', 'p');
  await canvas.expectText('q already goes to q on a.');
  await editor.evaluate((vscode) =>
    vscode.window.visibleTextEditors[0]?.edit((edit) => {
      edit.insert(new vscode.Position(0, 0), '# typed\n');
    }),
  );
  await canvas.press('Redirect');
  await canvas.expectText('The text has changed since this picture was drawn.');
  await canvas.expectFile('stale.dfa', `# typed\n${TWO_STATES}`);
});

editorTest('arrows are relabelled and redirected, and a refusal is shown', async (editor) => {
  const canvas = await Canvas.open(editor, 'arrows.dfa', TWO_STATES);
  await canvas.expectText('No state is redundant');
  await canvas.doubleClick(await canvas.label('q', 'q'));
  await canvas.enter('b');
  const relabelled = TWO_STATES.replace('q a', 'q b');
  await canvas.expectFile('arrows.dfa', relabelled);
  await canvas.drag(await canvas.head('q', 'q'), await canvas.centre('p'));
  const redirected = relabelled.replace('q b -> q', 'q b -> p');
  await canvas.expectFile('arrows.dfa', redirected);

  await canvas.connect('p', 'x # y', 'p');
  await canvas.expectText('is no list of symbols');
  await canvas.press('Edit');
  assert.equal(await canvas.frame.locator('.field').inputValue(), 'x # y');
  await canvas.keys('Escape');
  await canvas.expect('.field, .notice', []);
  await canvas.expectFile('arrows.dfa', redirected);
});

editorTest('a finger draws too', async (editor) => {
  const canvas = await openEmpty(editor, 'touch.dfa');
  const screen = await editor.page.context().newCDPSession(editor.page);
  const stroke = async (...[first, ...rest]: { x: number; y: number }[]) => {
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: first ? [first] : [] });
    for (const point of rest) await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [point] });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  for (const state of ['q0', 'q1']) {
    await canvas.press('New state');
    await canvas.state(state).waitFor();
    await stroke(await canvas.spot(0.9, state === 'q0' ? 0.1 : 0.7));
  }
  await stroke(await canvas.rim('q0'), await canvas.spot(0.3, 0.6), await canvas.centre('q1'));
  await canvas.enter('a');
  await canvas.arrow('q0', 'q1').waitFor();
  await screen.detach();
});

editorTest('a state without a row is a ghost, with its finding and its action', async (editor) => {
  const table = '        a   b\n->  p   q   p\n';
  const canvas = await Canvas.open(editor, 'ghost.dfa', table);
  await canvas.expectStates(['q'], '.ghost');
  await canvas.state('q').locator('.finding-mark.error').waitFor();
  await canvas.state('q').hover();
  await canvas.frame.locator('.card.hover', { hasText: 'row' }).waitFor();
  await editor.screenshot('drawing-ghost');
  await canvas.click(await canvas.centre('q'));
  await canvas.frame.locator('.cards', { hasText: 'row' }).waitFor();
  await canvas.press('Define');
  await canvas.expectStates([], '.ghost');
  await canvas.expectFile('ghost.dfa', `${table}    q   -   -\n`);
});

editorTest('findings have their fixes, assertions their verdicts, and the dead state a switch', async (editor) => {
  const text = 'start: p\naccept: q\np a -> q\np b -> x\nq a b -> x\nx a b -> x\n';
  const assertions = 'assert accepts a\nassert accepts ab\n';
  const canvas = await Canvas.open(editor, 'checked.dfa', `${text}lost a b -> p\n${assertions}`);
  await canvas.expect('.assertions .holds button > code', ['assert accepts a']);
  await canvas.expect('.assertions .fails button > code', ['assert accepts ab']);
  await canvas.click(await canvas.centre('lost'));
  await editor.screenshot('drawing-findings');
  await canvas.frame.locator('.cards').getByRole('button', { name: /^Remove/ }).first().click();
  await canvas.expectFile('checked.dfa', text + assertions);

  await canvas.press('Hide dead', 'switch');
  await canvas.expectStates(['p', 'q']);
  await canvas.press('Hide dead', 'switch');
  await canvas.press('Step through this word');
  await canvas.expect('.stop', ['p', 'q', 'x']);
});

editorTest('a format that cannot be drawn on says so, and is converted beside itself', async (editor) => {
  editor.write('moves.dfa', 'taken');
  const canvas = await Canvas.open(editor, 'moves.att', '0\t1\ta\n1\n');
  await canvas.doubleClick(await canvas.spot(0.5, 0.1));
  await canvas.frame.locator('.notice', { hasText: 'this is in the att format' }).getByText('Convert a copy').click();
  await editor.page.getByRole('tab', { name: 'Diagram: moves-2.dfa' }).waitFor();
  await canvas.press('New state');
  await canvas.state('2').waitFor();
  await canvas.arrow('0', '1').waitFor();
  assert.equal(fs.readFileSync(path.join(editor.workspace, 'moves.dfa'), 'utf8'), 'taken');
});

editorTest('letters typed right after a double-click name the new state', async (editor) => {
  const canvas = await openEmpty(editor, 'named.dfa');
  await canvas.doubleClick(await canvas.spot(0.3, 0.4));
  await canvas.keys('s t a n d Enter');
  await canvas.expectFile('named.dfa', 'start: stand\n');
  await canvas.keys('a');
  await canvas.expectFile('named.dfa', 'start: stand\naccept: stand\n');
});

editorTest('a label typed over an arrow that has changed meanwhile is not written', async (editor) => {
  const canvas = await Canvas.open(editor, 'meanwhile.dfa', TWO_STATES);
  await canvas.expectText('No state is redundant');
  await canvas.doubleClick(await canvas.label('q', 'q'));
  await canvas.frame.locator('.field:focus').waitFor();
  await editor.evaluate((vscode) =>
    vscode.window.visibleTextEditors[0]?.edit((edit) => {
      edit.insert(new vscode.Position(4, 0), 'q b -> q\n');
    }),
  );
  await canvas.arrow('q', 'q').getByText('a, b').first().waitFor({ state: 'attached' });
  await canvas.enter('c');
  await canvas.expectText('The arrow was changed in the text meanwhile');
  await canvas.expectFile('meanwhile.dfa', `${TWO_STATES}q b -> q\n`);
});

editorTest('with the dead state hidden, a gesture hides no other, and the first drag places it too', async (editor) => {
  const canvas = await Canvas.open(editor, 'hidden.dfa', `${TWO_STATES}p b -> x\n`);
  await canvas.press('Hide dead', 'switch');
  await canvas.expectStates(['p', 'q']);
  const q = await canvas.centre('q');
  await canvas.drag(q, { x: q.x, y: q.y + 40 });
  await eventually(async () => {
    assert.match(await canvas.textOf('hidden.dfa'), /# positions: p \S+ +q \S+ +x \S+\n/);
  });
  await canvas.settle();
  await canvas.click(await canvas.centre('q'));
  await canvas.press('Accepting');
  await eventually(async () => {
    assert.doesNotMatch(await canvas.textOf('hidden.dfa'), /accept: q/);
  });
  await canvas.settle();
  await canvas.expectStates(['p', 'q']);
  await canvas.press('Hide dead', 'switch');
  await canvas.expect('#automaton .state-name', ['p', 'q', 'x']);
});

editorTest('a ghost that is renamed to another state joins it, and that one stays where it is', async (editor) => {
  const table = '          a\n->  even  odd\n  * odd   evem\n';
  const canvas = await Canvas.open(editor, 'slip.dfa', table);
  await canvas.expectStates(['evem'], '.ghost');
  const even = await canvas.centre('even');
  await canvas.doubleClick(await canvas.centre('evem'));
  await canvas.enter('even');
  await canvas.expectFile('slip.dfa', table.replace('evem', 'even'));
  await canvas.expectAt('even', even);
});
