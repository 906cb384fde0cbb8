import assert from 'node:assert/strict';
import { FOUR_STATES, SIX_STATES, TWO_WARNINGS } from './fixtures.ts';
import { editorTest, eventually, Panel } from './harness/index.ts';

editorTest('the walkthrough starts a new automaton, with its diagram', async (editor) => {
  await editor.execute('workbench.action.openWalkthrough', 'nerode.nerode#start');
  await editor.page
    .frameLocator('iframe.webview')
    .frameLocator('#active-frame')
    .getByText('Two ways to write')
    .waitFor({ state: 'attached' });
  await editor.screenshot('walkthrough');
  await editor.page.getByRole('button', { name: 'New Automaton', exact: true }).click();
  await editor.page.locator('.quick-input-list').getByText('Example', { exact: true }).click();
  await editor.expectFindings(['warning equivalent-states: q3']);
  await editor.page.getByRole('tab', { name: /^Welcome|^Walkthrough/ }).click({ button: 'middle' });
  await new Panel(editor).expectStates(['q0', 'q1', 'q2', 'q3']);
});

editorTest('a dfa block in Markdown has colours, up to its end', async (editor) => {
  await editor.open('notes.md', 'plain\n```dfa\nsource symbol -> target\n```\nplain a -> b\n');
  await eventually(async () => {
    const colours = await editor.page
      .locator('.view-line')
      .evaluateAll((lines) =>
        lines.map(
          (line) =>
            new Set(Array.from(line.querySelectorAll('span > span'), (span) => getComputedStyle(span).color)).size,
        ),
      );
    assert.ok((colours[2] ?? 0) >= 4 && colours[4] === 1, colours.join(' '));
  });
});

editorTest('the lens, the hints and the severities follow the settings', async (editor) => {
  await editor.open('settings.dfa', SIX_STATES);
  const lens = editor.page.getByText('6 states, 4 needed: replace with quotient');
  const hint = editor.page.locator('.view-line', { hasText: /∈\s\[a\],\svia\sb/ });
  await Promise.all([lens.waitFor(), hint.waitFor(), editor.expectFindings(TWO_WARNINGS)]);
  await editor.screenshot('lens-and-hints');

  await editor.configure('nerode.codeLens.enabled', false);
  await editor.configure('nerode.inlayHints.enabled', false);
  await editor.configure('nerode.diagnostics.severity', { 'equivalent-states': 'error' });
  await Promise.all([lens.waitFor({ state: 'detached' }), hint.waitFor({ state: 'detached' })]);
  await editor.expectFindings(['error equivalent-states: 2', 'error equivalent-states: 4']);

  await editor.configure('nerode.codeLens.enabled', true);
  await lens.click();
  await editor.expectText(FOUR_STATES);

  await editor.open('limit.dfa', `${FOUR_STATES}assert language a|b|(a|b){3,}\n`);
  await editor.configure('nerode.limits.maxStates', 2);
  await eventually(async () => {
    assert.deepEqual(
      (await editor.findings()).map(({ code }) => code),
      ['limit'],
    );
  });
});
