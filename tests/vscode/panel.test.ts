import assert from 'node:assert/strict';
import { FOUR_STATES, SIX_STATES } from './fixtures.ts';
import { type Editor, editorTest, eventually, example, Panel } from './harness/index.ts';

const SIX_NAMES = ['0', '1', '2', '3', '4', '5'];

async function moveCursor(editor: Editor, line: number, character: number) {
  await editor.execute('workbench.action.focusFirstEditorGroup');
  await eventually(() => editor.moveCursor({ line, character }));
}

async function expectCursorLine(editor: Editor, line: number) {
  await eventually(async () => {
    assert.equal(await editor.evaluate((vscode) => vscode.window.visibleTextEditors[0]?.selection.active.line), line);
  });
}

editorTest('the picture follows the typing, lists an error, and keeps its zoom', async (editor) => {
  const panel = await Panel.open(editor, 'live.dfa', 'start: p\naccept: q\np a -> q\nq a -> q\n');
  await panel.expectStates(['p', 'q']);
  const view = () => panel.frame.locator('.view').getAttribute('transform');
  const fitted = await view();
  await panel.press('Zoom out');
  const zoomed = await view();
  assert.notEqual(zoomed, fitted);

  await moveCursor(editor, 4, 0);
  await editor.page.keyboard.type('lost a ->');
  await panel.frame.locator('.dock .findings .error').getByRole('button', { name: 'Line 5' }).waitFor();
  await panel.expectText('A line of the file is not understood.');
  await panel.state('q').waitFor();

  await editor.page.keyboard.type(' p');
  await panel.expectStates(['p', 'q', 'lost']);
  await panel.expect('.findings .error', []);
  assert.equal(await panel.state('lost').locator('.body').getAttribute('opacity'), '0.55');
  assert.equal(await view(), zoomed);
});

editorTest('a click, a word, two states, the marking table and the quotient', async (editor) => {
  const panel = await Panel.open(editor, 'tour.dfa', SIX_STATES);
  await panel.expect('.tag', ['[a]', '[a]', '[aa]', '[aa]']);
  await panel.state('4').click();
  await expectCursorLine(editor, 7);
  await panel.expectStates(['4'], '.cursor');
  await moveCursor(editor, 3, 12);
  await panel.expectStates(['2'], '.cursor');

  await panel.press('Run', 'tab');
  await panel.frame.getByLabel('Word').fill('bab');
  await panel.expect('.verdict', ['bab is accepted: it ends in 5, which accepts.']);
  for (const [button, state] of [
    ['First', '0'],
    ['Next', '2'],
    ['Next', '4'],
    ['Previous', '2'],
  ] as const) {
    await panel.press(`${button} step`);
    await panel.expectStates([state], '.first');
  }

  await panel.press('Compare', 'tab');
  await panel.state('0').click();
  await panel.state('3').click();
  await panel.expectText('Not equivalent: aa is accepted from 3, but not from 0.');
  await panel.press('Next step');
  await panel.expectStates(['1'], '.first');
  await panel.expectStates(['5'], '.second');
  await panel.state('1').click();
  await panel.state('2').click();
  await panel.expectText('On a they go to 3 and 4, which are equivalent.');

  await panel.press('Marking', 'tab');
  await panel.expect('td.marked', Array<string>(9).fill('ε'));
  await panel.press('Next pass');
  await panel.expect('td.new', ['a', 'a']);
  await panel.expectText('1 and 5: on a they go to 3 and 5, marked in pass 0. So a is accepted from 5 only.');
  await panel.press('Last pass');
  await panel.expect('td.equivalent', ['≈', '≈']);

  await panel.press('Quotient', 'switch');
  await panel.expectStates(['0', '1', '3', '5'], '', '#quotient');
  await panel.press('Apply to the file');
  await panel.expectStates(['0', '1', '3', '5']);
  await editor.expectText(FOUR_STATES);
  await editor.page.keyboard.press('Control+z');
  await panel.expectStates(SIX_NAMES);
});

editorTest('Compare takes two words, and the states of an NFA', async (editor) => {
  const panel = await Panel.open(editor, 'compare.nfa', example('contains-aba.nfa'));
  await panel.press('Compare', 'tab');
  await panel.state('s').click();
  await panel.state('t').click();
  await panel.expectText('Not equivalent: ba is accepted from t, but not from s.');
  await editor.screenshot('compare-nfa');

  await panel.frame.getByLabel('What to compare').selectOption('Words');
  await panel.frame.getByLabel('First word').fill('bb');
  await panel.expectText('Equivalent: no suffix tells bb and ε apart.');
  await panel.frame.getByLabel('Second word').fill('a');
  await panel.expectText('Not equivalent: the suffix ba is accepted after a, but not after bb.');
  await panel.press('Next step');
  await panel.expectStates(['s', 'u'], '.second');
  await editor.screenshot('compare-words');
});

editorTest('the panel works by keyboard, and comes back after a reload', async (editor) => {
  await editor.open('keys.dfa', SIX_STATES);
  await editor.palette('Nerode: Show Diagram');
  const panel = new Panel(editor);
  await panel.expectStates(SIX_NAMES);
  const type = async (...keys: string[]) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  await panel.frame.getByRole('application').focus();
  await type('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter', '+');
  await expectCursorLine(editor, 8);
  const scale = async () => /scale\S+/.exec((await panel.frame.locator('.view').getAttribute('transform')) ?? '')?.[0];
  const zoomed = await scale();

  await panel.frame.getByRole('tab', { name: 'Classes' }).focus();
  await type('ArrowLeft');
  await panel.frame.getByLabel('Word').focus();
  await type('a', 'b');
  await panel.expectStates(['4'], '.first');
  await type('Enter', 'Enter');
  await panel.expectStates(['1'], '.first');

  await editor.reload();
  await panel.expectStates(['1'], '.first');
  assert.equal(await panel.frame.getByLabel('Word').inputValue(), 'ab');
  assert.equal(await scale(), zoomed);
});

editorTest('a witness in a hover or a failed assertion opens with one click', async (editor) => {
  await editor.open('witness.dfa', SIX_STATES);
  await editor.moveCursor({ line: 4, character: 4 });
  await editor.followHoverLink('table', 'a');
  const panel = new Panel(editor);
  await panel.expectText('a is accepted from 5, but not from 1.');

  await editor.execute('workbench.action.focusFirstEditorGroup');
  await editor.open('witness.nfa', `${example('contains-aba.nfa')}assert rejects baba\n`);
  await editor.moveCursor((await editor.expectFindings(['error assertion-failed: baba']))[0]);
  await editor.followHoverLink('p', 'Step through this word');
  await panel.expect('.stop', ['{s}', '{s}', '{s, t}', '{s, u}', '{s, t, v}']);
  await panel.press('Last step');
  await panel.expectStates(['s', 't', 'v'], '.first');
});

editorTest('names stay text in the hover, the panel and the exports', async (editor) => {
  const names = ['<img src=x onerror=alert(1)>', '[x](command:y)', 'a\\N"&amp;%41'];
  const [image, link, mixed] = names.map((name) => JSON.stringify(name));
  const text = `start: ${image}\naccept: ${link} ${mixed}\n${image} a -> ${link}\n${image} ${link} -> ${mixed}\n${link} a -> ${mixed}\n${mixed} a -> ${link}\n`;
  const panel = await Panel.open(editor, 'names.dfa', text);
  await panel.expectStates(names);
  await panel.expect('.edge text', ['a', '[x](command:y)', 'a', 'a']);
  await panel.expect('img, a', []);

  await moveCursor(editor, 5, 1);
  const shown = await editor.hover('Nerode class');
  for (const name of names) assert.ok(shown.includes(name), shown);
  await editor.inHover('Nerode class', async (hover) => {
    const targets = await hover
      .locator('img, a[data-href]')
      .evaluateAll((found) => found.map(({ dataset, tagName }) => dataset.href?.split('?')[0] ?? tagName));
    assert.deepEqual([...new Set(targets)], ['command:nerode.showWitness']);
  });
  await editor.screenshot('panel-names');
  await editor.followHoverLink('table', 'ε');
  await panel.expectText(`ε is accepted from ${names[2] ?? ''}, but not from ${names[0] ?? ''}.`);

  const read = (svg: string) => {
    const picture = new DOMParser().parseFromString(svg, 'image/svg+xml');
    return Array.from(picture.querySelectorAll('.state-name'), (name) => name.textContent);
  };
  const blank = await editor.installation.browser.newPage();
  assert.deepEqual(await blank.evaluate(read, await panel.export('SVG', 'names.svg')), names);
  await blank.close();
  const dot = await panel.export('DOT', 'names.dot');
  await panel.chooseExport('JFLAP');
  await (await editor.notifications()).filter({ hasText: '[x] (command:y)' }).waitFor();

  await editor.execute('workbench.action.focusFirstEditorGroup');
  await editor.open('again.dot', dot);
  await editor.page.getByRole('tab', { name: 'Diagram: again.dot' }).waitFor();
  await panel.expectText('Click two states');
  await panel.expectStates(names);
});

editorTest('the automaton and its quotient are exported', async (editor) => {
  const panel = await Panel.open(editor, 'paper.dfa', SIX_STATES);
  await panel.press('Quotient', 'switch');
  await panel.expectStates(['0', '1', '3', '5'], '', '#quotient');
  assert.match(await panel.export('TikZ', 'paper.tex'), /\\begin\{tikzpicture\}/);
  assert.equal((await panel.export('JFLAP', 'paper.jff')).match(/<state /g)?.length, 6);
  assert.equal((await panel.export('Quotient as JFLAP', 'paper-quotient.jff')).match(/<state /g)?.length, 4);
});

editorTest('the subset construction, row by row', async (editor) => {
  const panel = await Panel.open(editor, 'contains-aba.nfa', example('contains-aba.nfa'));
  await panel.press('Subsets', 'tab');
  await panel.expectText('The start is {s}.');
  await panel.press('Next row');
  await panel.expect('td.new', ['{s, t}']);
  await panel.expectText('On a, {s} goes to {s, t}. That subset is new.');
  await panel.expectStates(['s', 't'], '.second');
  await panel.press('Next row');
  await editor.screenshot('subsets');
  await panel.press('Last row');
  await panel.expectText('Every row is filled: the DFA has 6 states.');
});

editorTest('past the limits there is a neighbourhood and no marking table', async (editor) => {
  const ring = Array.from({ length: 400 }, (_, state) => `q${state} a -> q${(state + 1) % 400}\n`);
  const panel = await Panel.open(editor, 'ring.dfa', `${ring.join('')}start: q0\naccept: q0\n`);
  await panel.expectText('Too large to draw whole. Showing 20 states around q0');
  await moveCursor(editor, 200, 0);
  await panel.expectText('around q200');
  await panel.expectStates(['q200'], '.cursor');
  await panel.press('Marking', 'tab');
  await panel.expectText("400 reachable states pass the marking table's limit of 60.");
});
