import assert from 'node:assert/strict';
import { Canvas, type Editor, editorTest } from './harness/index.ts';

/** `paid` and `again` are equivalent. */
const TURNSTILE = `\
start: locked

locked coin / ok    -> paid
locked push / alarm -> locked
paid   coin / back  -> again
paid   push / open  -> locked
again  coin / back  -> again
again  push / open  -> locked

assert outputs "coin push" = "ok open"
`;

const NO_LANGUAGE = /accept|reject/i;

async function expectNoLanguage(canvas: Canvas): Promise<void> {
  assert.doesNotMatch(await canvas.frame.locator('body').innerText(), NO_LANGUAGE);
}

async function newMachine(editor: Editor, kind: string): Promise<Canvas> {
  await editor.palette('Nerode: New Automaton');
  await editor.page.locator('.quick-input-list').getByText(kind).click();
  const canvas = new Canvas(editor);
  await canvas.expectText('Double-click to add a state');
  return canvas;
}

editorTest('a Mealy machine: the warning, its class on hover, and the quotient', async (editor) => {
  await editor.open('turnstile.mealy', TURNSTILE);
  const [warning] = await editor.expectFindings(['warning equivalent-states: again']);
  await editor.moveCursor(warning);
  const hover = await editor.hover('class');
  assert.match(hover, /\{ paid, again \}/);
  assert.doesNotMatch(hover, NO_LANGUAGE);
  await editor.quickFix('Replace with quotient');
  await editor.expectFindings([]);
  assert.match(await editor.text(), /^paid +coin \/ back +-> paid$/m);
});

editorTest('the panel runs a Mealy machine, and tells its states apart by outputs', async (editor) => {
  const canvas = await Canvas.open(editor, 'views.mealy', TURNSTILE);
  await canvas.expectText('3 states, 2 needed');
  await canvas.expect('.assertions .holds code', ['assert outputs "coin push" = "ok open"']);
  await canvas.press('Quotient', 'switch');
  await canvas.expect('#quotient .edge text', ['push / alarm', 'coin / ok', 'push / open', 'coin / back']);

  await canvas.press('Run', 'tab');
  await canvas.frame.getByLabel('Word').fill('coin coin push');
  await canvas.expect('.output', ['ok', 'back', 'open']);
  await canvas.expect('.verdict', ['coin coin push gives ok back open: it ends in locked.']);
  await canvas.keys('Enter Enter');
  await canvas.expect('.output.now', ['ok']);
  await expectNoLanguage(canvas);
  await editor.screenshot('outputs-run');
  await canvas.press('Quotient', 'switch');

  await canvas.press('Marking', 'tab');
  await canvas.expect('.summary', ['Pass 0 marks 2 pairs whose outputs differ on some symbol.']);
  await canvas.expectText('coin gives ok from locked, but gives back from paid.');
  await expectNoLanguage(canvas);
  await editor.screenshot('outputs-marking');

  await canvas.press('Walk it');
  await canvas.expect('.output', ['ok', 'back']);
  await expectNoLanguage(canvas);
  await editor.screenshot('outputs-compare');
  await canvas.frame.getByLabel('First state').selectOption('again');
  await canvas.expectText('On coin both give back, and both go to again.');
  await expectNoLanguage(canvas);
});

editorTest('a Mealy machine is drawn, and a second arrow on an input can only be redirected', async (editor) => {
  const canvas = await newMachine(editor, 'Mealy machine');
  await canvas.doubleClick(await canvas.spot(0.25, 0.45));
  await canvas.doubleClick(await canvas.spot(0.75, 0.45));
  await canvas.expectStates(['q0', 'q1']);
  await canvas.connect('q0', 'a / x; b / on, off', 'q1');
  await canvas.connect('q1', 'a / y', 'q0');
  await canvas.expect('#automaton .edge text', ['a / x', 'b / on, off', 'a / y']);

  await canvas.connect('q1', 'a / z', 'q1');
  await canvas.expect('.notice .primary', ['Redirect']);
  await canvas.press('Redirect');
  await canvas.expectFile(
    'Untitled-1',
    'kind: mealy\nstart: q0\n\nq0 a / x         -> q1\nq0 b / "on, off" -> q1\nq1 a / z         -> q1\n',
  );

  await canvas.drag(await canvas.centre('q1'), await canvas.centre('q0'));
  await canvas.expectText('"a" gives z from q1, but gives x from q0.');
  await expectNoLanguage(canvas);
  await editor.screenshot('outputs-mealy');
});

editorTest('a Moore machine is drawn, gets outputs by mouse and by keys, and is run', async (editor) => {
  const canvas = await newMachine(editor, 'Moore machine');
  await canvas.doubleClick(await canvas.spot(0.25, 0.45));
  await canvas.doubleClick(await canvas.spot(0.75, 0.45));
  await canvas.expect('.state-output', ['/ε', '/ε']);
  await canvas.connect('q0', 'a', 'q1');
  await canvas.state('q0').locator('.state-output').dblclick();
  await canvas.enter('off');
  await canvas.keys('ArrowRight o o n Enter');
  await canvas.expectFile('Untitled-1', 'kind: moore\nstart: q0\nstates: q0/off q1/on\n\nq0 a -> q1\n');
  await canvas.expect('.state-output', ['/off', '/on']);

  await canvas.press('Run', 'tab');
  await canvas.frame.getByLabel('Word').fill('aa');
  await canvas.expect('.verdict', ['aa gives off on ∅: no transition leaves q1 on a.']);
  await expectNoLanguage(canvas);
  await editor.configure('workbench.colorTheme', 'Default Dark Modern');
  await canvas.frame.locator('body.vscode-dark').waitFor();
  await editor.screenshot('outputs-moore-dark');
  await editor.configure('workbench.colorTheme', 'Default Light Modern');
  await canvas.frame.locator('body.vscode-light').waitFor();
  await editor.screenshot('outputs-moore-light');
});
