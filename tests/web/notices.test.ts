import assert from 'node:assert/strict';
import { linkTo, pageTest } from './harness/index.ts';

const accepting = (symbol: string): string => `start: p\naccept: p\np ${symbol} -> p\n`;
const WHICH_COUNTS = /In mine\.dfa, assert equivalent checks against your earlier reference\.dfa, not against reference-2\.dfa/;

pageTest('a warning says which of two files an assertion means, for as long as that is open to doubt', async ({ visit }) => {
  const tab = await visit();
  const warning = tab.page.locator('.notice.warning', { hasText: WHICH_COUNTS });
  await tab.open('reference.dfa', accepting('a'));
  await tab.expectName('reference.dfa');
  await tab.open('reference.dfa', accepting('b'));
  await tab.expectName('reference-2.dfa');
  await tab.expect('.notice.warning', []);

  await tab.open('mine.dfa', `${accepting('a')}assert equivalent "./reference.dfa#1"\n`);
  await warning.waitFor();
  await tab.page.reload();
  await warning.waitFor();
  await tab.switchTo('six-to-four.dfa');
  await tab.expect('.notice', []);

  await tab.openAll({ 'other.dfa': accepting('c'), 'reference.dfa': accepting('d') });
  await tab.expectName('other.dfa');
  await warning.getByText('reference-3.dfa').waitFor();
  await tab.switchTo('mine.dfa');
  await warning.waitFor();
  await tab.button(/^Your files/).click();
  await tab.button('Rename reference.dfa').click();
  await tab.page.keyboard.type('last-week.dfa\n');
  await tab.expect('.notice', []);
});

pageTest('one drop gives one notice of each kind, which covers nothing and goes with the file', async ({ visit }) => {
  const tab = await visit(linkTo('a.dfa', accepting('a')));
  await tab.expectName('a.dfa');
  const old = Buffer.from(accepting('é'), 'latin1');
  const photo = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
  await tab.openAll({ 'one.png': photo, 'two.png': photo, 'a.dfa': old, 'b.dfa': old, 'c.dfa': old });
  await tab.expectName('a-2.dfa');
  const errors = tab.page.locator('.notice.error');
  assert.match(await errors.innerText(), /one\.png cannot be opened.*two\.png cannot be opened/);
  assert.match(await tab.page.locator('.notice.warning').innerText(), /a-2\.dfa is not UTF-8.*b\.dfa.*c\.dfa/);

  await tab.editor.press('ControlOrMeta+s');
  await tab.page.locator('.notice', { hasText: 'is kept in this browser' }).waitFor();
  assert.equal(await tab.page.locator('.notice').count(), 3);
  assert.equal(await errors.count(), 1);
  const panes = await tab.page.locator('main').boundingBox();
  const notices = await tab.page.locator('.notices').boundingBox();
  assert.ok(panes && notices && panes.y + panes.height <= notices.y + 0.5);

  await tab.switchTo('a.dfa');
  assert.equal(await tab.page.locator('.notice').count(), 0);
});
