import assert from 'node:assert/strict';
import { eventually, example, linkTo, pageTest } from './harness/index.ts';

pageTest('a first visit is introduced, and finds an exercise among described examples', async ({ visit }) => {
  const tab = await visit();
  await tab.button('Dismiss the introduction').click();
  await tab.page.reload();
  await tab.button('Examples').click();
  await tab.expect('.welcome', []);
  const choices = tab.dialog.locator('.choices button');
  for (const choice of await choices.all()) {
    assert.match(await choice.locator('.muted').innerText(), /.{15}/, await choice.innerText());
  }
  await choices.nth(1).click();
  await tab.expectName('exercise.dfa');
  await tab.expect('.score', ['1 of 4 assertions holds']);
  await tab.append('q0 b -> q0\nq1 a -> q1\nq2 a -> q1\nq2 b -> q0\n');
  await tab.expect('.score', ['4 of 4 assertions hold']);
});

pageTest('each kind of New is calm, and takes typing at once', async ({ visit }) => {
  const tab = await visit();
  for (const [kind, before] of [['DFA', ''], ['NFA', 'kind: nfa\n'], ['Mealy', 'kind: mealy\n'], ['Moore', 'kind: moore\n']] as const) {
    await tab.button('New').click();
    await tab.choice(new RegExp(`^${kind}`)).click();
    await tab.page.keyboard.type('# new');
    await tab.expectText(`${before}# new`);
    await tab.expectStanding('Nothing to check yet');
    await tab.panel.getByText('Double-click to add a state').waitFor();
    await tab.expect('.problem, .lens', []);
    await tab.expect(tab.panel.locator('.findings li'), []);
  }
});

pageTest('errors come first, each with only its own fixes, and what is not checked does not fail', async ({ visit }) => {
  const table = '   a b\n-> p q p\n   q q r\n * r q r\n';
  const tab = await visit(linkTo('a.dfa', `${table}assert accepts ab\nassert language (a|b)*ab\n\n`));
  await tab.expect('.score.fails', ['1 of 2 assertions holds']);
  await tab.page.locator('.report li.info').waitFor();
  assert.equal(await tab.page.locator('.report li').first().getAttribute('class'), 'error');
  await tab.button('Fix the problem on line 4').first().click();
  await tab.dialog.locator('.choices button').first().waitFor();
  assert.doesNotMatch(await tab.dialog.innerText(), /Convert/);
  await tab.keys('Escape');

  await tab.append('s q');
  await tab.expect('.score.unchecked', ['2 assertions not checked']);
  await tab.button('Fix the problem on line 8').first().click();
  await tab.expectNotice('The problem on line 8 has no quick fix.');
});

pageTest('a dead state is not said to be needed', async ({ visit }) => {
  const tab = await visit(linkTo('a.dfa', 'alphabet: a\nstart: q0\n'));
  await tab.panel.locator('.chip.dead').waitFor();
  assert.equal(await tab.panel.getByText('No state is redundant').count(), 0);
});

pageTest(
  'the Diagram view shows the task, undoes and redoes, and outlasts a reload',
  async ({ visit }) => {
    const tab = await visit(linkTo('task.dfa', '# Accept <b>a</b>.\n# No more.\nstart: p\naccept: q\np a -> q\n# Not the task\n'));
    await tab.button('Diagram').tap();
    await tab.page.reload();
    await tab.expect('.task', ['Accept <b>a</b>.\nNo more.']);
    assert.ok(await tab.editor.isHidden());
    await tab.expectStates(['q', 'p']);
    await tab.state('q').tap();
    await tab.panel.getByRole('button', { name: 'Delete' }).tap();
    await tab.expectStates(['p']);
    await tab.button('Undo').tap();
    await tab.expectStates(['q', 'p']);
    await tab.button('Redo').tap();
    await tab.expectStates(['p']);

    await tab.button('New').tap();
    await tab.choice(/^DFA/).tap();
    await tab.panel.getByText('Tap New state').waitFor();
  },
  { viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true },
);

pageTest('typing over a selection breaks no rule of the security policy', async ({ visit }) => {
  const tab = await visit();
  for (const keys of ['ControlOrMeta+End ArrowLeft Shift+Home', 'ControlOrMeta+End Shift+ArrowUp Shift+ArrowUp', 'ControlOrMeta+a']) {
    await tab.page.locator('.token-type').first().waitFor();
    await tab.editor.focus();
    await tab.keys(`${keys} x`);
    await tab.expectText(/x\n?$/);
  }
});

pageTest(
  'the reason why a file cannot be drawn on is shown whole',
  async ({ visit }) => {
    const tab = await visit(linkTo('a.json', example('formats/redundant.json')));
    await tab.panel.getByRole('button', { name: 'Convert a copy' }).waitFor();
    await eventually(async () => {
      assert.ok(await tab.panel.locator('.advice').evaluate((advice) => advice.scrollWidth <= advice.clientWidth));
    });
  },
  { viewport: { width: 1024, height: 768 } },
);
