import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { inflateSync } from 'node:zlib';
import { SIX_STATES } from '../vscode/fixtures.ts';
import { eventually, linkTo, pageTest } from './harness/index.ts';

/** Links like this one have been handed out. Never change it. */
const RELEASED_LINK =
  '#v1.eJw9i0EKwzAMBL-yqNckD_Ch0H_4otgqSaGyYwlaKH1WvpE3lSTQ27A78yHlp1Ag0Wz9rD0P-c7UkcvbKdAFt5SkOnwSvErLBp_YIZoxK7gDa4YVaHFs6xDVnJsH1Kh8lAFL1KgVjP66c8W4U426gE8-DDaT5jgr2y_-j00ektywreAxKn1_N3w_LA';

const EXERCISE = `\
# Accept the words that end in a, and so not ε.
start: p
accept: q

p a -> q
p b -> p
q a b -> q

assert accepts a ba
assert rejects ε ab
`;

pageTest('an exercise in a link checks itself, and a student keeps their work on it', async ({ visit }) => {
  const tab = await visit(RELEASED_LINK);
  await tab.expectName('ends-in-a.dfa');
  await tab.expectText(EXERCISE);
  await tab.expect('.score', ['1 of 2 assertions holds']);
  await tab.expect('.verdicts .sign', ['✓', '✗']);
  await tab.expect(tab.panel.locator('.assertions .sign'), ['✓', '✗']);
  await tab.page.locator('.cm-lintRange-error').first().hover();
  await tab.button('Step through this word').click();
  await eventually(async () => {
    assert.equal(await tab.panel.getByRole('textbox').inputValue(), 'ab');
  });

  const solved = EXERCISE.replace('q a b -> q', 'q a -> q\nq b -> p');
  await tab.pasteOverAll(solved);
  await tab.expect('.score', ['2 of 2 assertions hold']);
  await tab.page.reload();
  await tab.expectText(solved);

  const again = await visit(RELEASED_LINK);
  await again.expectText(solved);
  await again.button('Open the original').click();
  await again.expectText(EXERCISE);
  assert.deepEqual(await again.fileNames(), ['ends-in-a-2.dfa', 'ends-in-a.dfa']);
});

pageTest(
  'Share makes a link that opens the same file, also in a tab that is open',
  async ({ visit }) => {
    const tab = await visit();
    await tab.append('assert accepts a # ✓ 𝒜');
    await tab.button('Share').click();
    await tab.button('Copy').click();
    await tab.dialog.getByText('Copied.').waitFor();
    const address = await tab.page.evaluate(() => navigator.clipboard.readText());
    assert.ok(address.startsWith(`${tab.site}#v1.`));
    await tab.keys('Escape');
    await tab.append(' and more');

    await tab.page.goto(address);
    await tab.expectName('six-to-four-2.dfa');
    await tab.expectText(`${SIX_STATES}assert accepts a # ✓ 𝒜`);
    await tab.switchTo('six-to-four.dfa');
    await tab.expectText(/ and more$/);
  },
  { permissions: ['clipboard-read', 'clipboard-write'] },
);

pageTest('a damaged, newer or oversized link is refused, and changes nothing', async ({ visit }) => {
  const noise = Array.from({ length: 2000 }, (_, seed) => `# ${createHash('sha256').update(String(seed)).digest('base64')}\n`).join('');
  const tab = await visit(RELEASED_LINK.slice(0, -8));
  await tab.expectNotice('This link is damaged, or was cut short');
  for (const [link, message] of [
    [`${RELEASED_LINK.slice(0, 60)}AAAA${RELEASED_LINK.slice(64)}`, 'damaged'],
    ['#v1.%%%', 'damaged'],
    [linkTo('a.dfa', 7 as never), 'damaged'],
    ['#v2.abc', 'newer release'],
    [linkTo('bomb.dfa', ' '.repeat(40_000_000)), 'holds more than the page takes'],
    [linkTo('long.dfa', noise), 'holds more than the page takes'],
  ] as const) {
    await tab.page.goto(tab.site + link);
    await tab.expectNotice(message);
  }
  assert.deepEqual(await tab.fileNames(), ['six-to-four.dfa']);

  await tab.open('long.dfa', noise);
  await tab.expectName('long.dfa');
  await tab.button('Share').click();
  await tab.expectNotice('long.dfa is too large for a link');
});

pageTest('hostile names stay text', async ({ visit }) => {
  const names = ['<img src=x onerror=alert(1)>', '[x](https://example.invalid/) ![y](y.png)', '`</code><u>|&nbsp;'];
  const [first = '', second = '', third = ''] = names.map((name) => `"${name}"`);
  const text = `start: ${first}\naccept: ${second} ${third}\n${first} ${first} -> ${second}\n${first} ${third} -> ${third}\n`;
  const tab = await visit(linkTo('../<u>\u202ex.html', text));
  const { page, panel } = tab;
  await tab.expectName('.._<u>_x.html');
  await tab.expectText(text);
  await page.locator('.problem', { hasText: '&nbsp;' }).first().waitFor();
  await panel.locator('.state-name', { hasText: '<img' }).waitFor();
  const planted = 'a, u, img[src]:not(h1 img), script:not(head script)';
  for (const name of names) {
    await page.locator('.cm-line').getByText(name).last().click();
    await tab.keys('F1');
    await tab.dialog.locator('.explanation', { hasText: name.slice(0, 20) }).waitFor();
    assert.equal(await page.locator(planted).count(), 0);
    await tab.keys('Escape');
  }
  assert.equal(await panel.locator(planted).count(), 0);
  assert.match((await tab.download(/the text as it is/)).name, /x\.html\.txt$/);
});

pageTest('a link is read out of a sentence, and Back and Forward go from link to link', async ({ visit }) => {
  const tab = await visit(`${RELEASED_LINK}.`);
  await tab.expectName('ends-in-a.dfa');
  await tab.page.goto(`${tab.site}${linkTo('next.dfa', 'start: next\n')}).%20`);
  await tab.expectName('next.dfa');
  await tab.page.goBack();
  await tab.expectName('ends-in-a.dfa');
  await tab.page.goForward();
  await tab.expectName('next.dfa');
  await tab.page.goto(`${tab.site}${RELEASED_LINK}%20`);
  await tab.expectName('ends-in-a.dfa');
  assert.deepEqual(await tab.fileNames(), ['ends-in-a.dfa', 'next.dfa']);
});

pageTest('Share offers to name an untitled file, which keeps its ending', async ({ visit }) => {
  const tab = await visit(linkTo('untitled.nfa', EXERCISE));
  await tab.button('Share').click();
  await tab.button('Give it a name').click();
  await tab.dialog.getByRole('textbox', { name: 'New name' }).fill('sheet 1.2');
  await tab.keys('Enter');
  const address = await tab.dialog.getByRole('textbox', { name: 'Link' }).inputValue();
  const json = inflateSync(Buffer.from(address.replace(/.*#v1\./, ''), 'base64url'));
  assert.deepEqual(JSON.parse(String(json)), { name: 'sheet 1.2.nfa', text: EXERCISE });
});
