import assert from 'node:assert/strict';
import { FOUR_STATES, SIX_STATES } from '../vscode/fixtures.ts';
import { eventually, example, linkTo, pageTest } from './harness/index.ts';

pageTest('the main job: warnings with witnesses, a hover, and the quotient as a quick fix', async ({ visit }) => {
  const tab = await visit();
  const { page, panel } = tab;
  await tab.expectText(SIX_STATES);
  await tab.expectStanding('2 warnings');
  await tab.expect('.cm-lintRange-warning', ['2', '4']);
  assert.match(await page.locator('.problem').first().innerText(), /2 is equivalent to 1: "b" and "a" reach them/);
  await tab.expectStates(['0', '1', '2', '3', '4', '5']);
  await tab.expect('.token-type', ['0', '1', '2', '3', '4', '5']);
  await page.locator('.inlay', { hasText: '2 ∈ [a], via b' }).waitFor();

  await page.locator('.cm-lintRange').first().hover();
  await tab.expect('.explanation tbody tr:last-child td', ['[aaa] = { 5 }\u2003', 'a\u2003', '5']);
  await page.locator('.explanation').getByRole('button', { name: 'aa', exact: true }).first().click();
  await eventually(async () => {
    assert.equal(await panel.getByRole('textbox').inputValue(), 'aa');
  });

  await page.locator('.cm-lintRange').first().hover();
  await page.getByRole('button', { name: 'Quick fix…' }).click();
  await tab.choice(/quotient/).click();
  await tab.expectText(FOUR_STATES);
  await tab.expectStanding('No problems');
  await tab.expect('.lens', ['4 states, minimal']);

  await tab.button('Undo').click();
  await tab.expectText(SIX_STATES);
  await tab.button('6 states, 4 needed: replace with quotient').click();
  await tab.expectText(FOUR_STATES);
});

pageTest('the keyboard alone fixes, explains, renames, completes, formats and draws', async ({ visit }) => {
  const tab = await visit();
  const { page, panel } = tab;
  await tab.expectStanding('2 warnings');
  const tabTo = async (isThere: () => Promise<boolean>): Promise<void> => {
    for (let presses = 0; !(await isThere()); presses++) {
      assert.ok(presses < 40, 'Tab does not get there');
      await page.keyboard.press('Tab');
    }
  };
  const isInEditor = (): Promise<boolean> => tab.editor.evaluate((editor) => editor === document.activeElement);
  await tabTo(isInEditor);
  await tab.keys('F8 F1');
  await tab.dialog.locator('.explanation').waitFor();
  await tab.keys('Escape ControlOrMeta+.');
  await tab.choice(/quotient/).waitFor();
  await tabTo(() => tab.choice(/quotient/).evaluate((choice) => choice === document.activeElement));
  await tab.keys('Enter');
  await tab.expectText(FOUR_STATES);

  await tab.keys('ControlOrMeta+End ArrowLeft F2');
  await tab.dialog.getByRole('textbox').waitFor();
  await page.keyboard.type('3\n');
  await tab.dialog.getByRole('alert').getByText('3').waitFor();
  await tab.keys('ControlOrMeta+a');
  await page.keyboard.type('sink\n');
  await tab.expectText(/\* sink +sink +sink\n$/);

  await tab.keys('ControlOrMeta+End');
  await page.keyboard.type('assert   mini');
  await page.getByRole('option', { name: /minimal/ }).waitFor();
  await eventually(async () => {
    await tab.keys('ArrowDown');
    assert.equal(await page.getByRole('option', { selected: true }).count(), 1);
  });
  await tab.keys('Enter');
  await tab.expectText(/\nassert {3}minimal$/);
  await tab.keys('Shift+Alt+F');
  await tab.expectText(/\nassert minimal\n?$/);
  await tab.expect('.score', ['1 of 1 assertion holds']);

  await tab.expectStates(['0', '1', '3', 'sink']);
  await tabTo(async () => (await panel.locator('#automaton svg:focus').count()) === 1);
  await tab.keys('Escape n');
  await eventually(async () => {
    assert.equal(await panel.locator('#automaton .state').count(), 5);
  });
  await tabTo(async () => (await page.evaluate(() => document.activeElement?.tagName)) !== 'IFRAME');
});

pageTest('typing and drawing share one history, and the cursor goes with the picture', async ({ visit }) => {
  const tab = await visit();
  const { page, panel } = tab;
  await tab.button('New').click();
  await tab.choice(/^DFA/).click();
  await tab.expectName('untitled.dfa');
  await panel.getByText(/double-click/i).first().waitFor();
  await tab.expectStates([]);
  const first = await tab.spot(0.3, 0.3);
  await page.mouse.dblclick(first.x, first.y);
  await tab.expectStates(['q0']);
  const drawn = await tab.text();
  assert.match(drawn, /start: q0/);

  await tab.append('q0 a -> end\nend a -> end\n');
  await tab.expectStates(['q0', 'end']);
  await tab.keys('ArrowUp');
  await tab.expect(panel.locator('#automaton .state.cursor .state-name'), ['end']);
  await tab.state('q0').click();
  await tab.expect(panel.locator('#automaton .state.cursor .state-name'), ['q0']);
  await tab.keys('ControlOrMeta+z');
  await tab.expectText(drawn);
  await tab.editor.press('ControlOrMeta+z');
  await tab.expectText('');
});

pageTest(
  'a finger fixes, explains and draws on a tablet',
  async ({ visit }) => {
    const tab = await visit();
    const { page, panel } = tab;
    await tab.button('Fix the problem on line 6').tap();
    await tab.choice(/quotient/).tap();
    await tab.expectText(FOUR_STATES);
    await page.locator('.token-type').last().tap();
    await tab.button('Explain').tap();
    await tab.dialog.locator('.explanation').waitFor();
    await tab.choice('Close').tap();

    await tab.expectStates(['0', '1', '3', '5']);
    await panel.getByRole('group', { name: 'Drawing' }).getByRole('button').first().tap();
    await eventually(async () => {
      assert.equal(await panel.locator('#automaton .state').count(), 5);
    });
    for (const button of [...(await page.locator('button:not(.link):visible').all()), ...(await panel.locator('.toolbar button, .canvas header button, .bar button').all())]) {
      const box = await button.boundingBox();
      assert.ok(box && box.height >= 40 && box.width >= 40, `${await button.innerText()} is too small for a finger`);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  },
  { viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true, colorScheme: 'dark' },
);

pageTest('a fix that was offered for an older text is refused', async ({ visit }) => {
  const tab = await visit();
  await tab.button('Fix the problem on line 6').click();
  await tab.choice(/quotient/).waitFor();
  const other = await visit();
  await other.append('# later');
  await tab.page.locator('.cm-line', { hasText: '# later' }).waitFor();
  await tab.choice(/quotient/).click();
  await tab.expectNotice(/changed/);
  await tab.expectText(`${SIX_STATES}# later`);
});

pageTest('a document shows each of its automata, and exports the chosen one', async ({ visit }) => {
  const fence = (state: string): string => `\`\`\`dfa\nstart: ${state}\naccept: ${state}\n${state} a -> ${state}\nassert accepts aa\n\`\`\`\n`;
  const tab = await visit(linkTo('sheet.md', `${fence('one')}\n${fence('two')}`));
  await tab.expectStates(['one']);
  await tab.expect('.score', ['2 of 2 assertions hold']);
  await tab.panel.getByRole('combobox').selectOption('2 of 2');
  await tab.expectStates(['two']);
  const { name, bytes } = await tab.download(/^SVG/, tab.panel.getByRole('button', { name: 'Export…' }));
  assert.equal(name, 'sheet-2.svg');
  assert.match(String(bytes), />two</);

  await tab.button('Download').click();
  await tab.dialog.getByText('automaton 2 of 2, the one in the diagram').waitFor();
  await tab.keys('Escape');
  const table = await tab.download(/^Table/);
  assert.equal(table.name, 'sheet-2.dfa');
  assert.match(String(table.bytes), /two/);
  await tab.button('Text').click();
  await tab.page.locator('.cm-line', { hasText: 'start: one' }).click();
  await tab.button('Download').click();
  await tab.dialog.getByText('automaton 1 of 2, the one at the cursor').waitFor();
  await tab.keys('Escape');
  await tab.button('Both').click();

  await tab.open('notes.md', '# Only prose\n');
  await tab.expectStanding('No automaton was found in this file');
  await tab.panel.getByText('notes.md holds no automaton.').waitFor();
});

pageTest('the text is there before the checker, and survives its running out of memory', async ({ context, visit }) => {
  let letThrough = (): void => undefined;
  const held = new Promise<void>((resolve) => (letThrough = resolve));
  await context.route(/nerode\.wasm/, (route) => held.then(() => route.continue()));
  const tab = await visit('?memory=16');
  await tab.expectStanding('Loading the checker…');
  await tab.append('# early');
  letThrough();
  await tab.expectStanding('2 warnings');

  const rows = Array.from({ length: 150_000 }, (_, state) => `s${state}x a -> s${state + 1}x\n`);
  await tab.pasteOverAll(`start: s0x\n${rows.join('')}`);
  await tab.page.locator('.notice', { hasText: 'stopped again: it ran out of memory (the limit is 16 MiB)' }).waitFor();
  await tab.expectStanding('The checker has stopped');
  await tab.expect('.problem', []);
  await eventually(() => {
    assert.equal(tab.page.workers().length, 0);
  });

  await tab.keys('ControlOrMeta+z');
  await tab.expectText(`${example('six-to-four.dfa')}# early`);
  await tab.expectStanding('2 warnings');
  await tab.expectStates(['0', '1', '2', '3', '4', '5']);
  await tab.expect('.notice', []);
});
