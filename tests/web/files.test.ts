import assert from 'node:assert/strict';
import { SIX_STATES } from '../vscode/fixtures.ts';
import { example, linkTo, pageTest } from './harness/index.ts';

const SMALL = 'start: é\naccept: é\né a -> é\n';

pageTest('work outlasts a reload, and nothing that is opened overwrites it', async ({ visit }) => {
  const tab = await visit();
  await tab.append('# mine');
  await tab.page.reload();
  await tab.expectText(`${SIX_STATES}# mine`);

  await tab.button('Examples').click();
  await tab.choice(/^six-to-four/).click();
  await tab.expectName('six-to-four-2.dfa');
  await tab.open('six-to-four.dfa', SMALL);
  await tab.expectName('six-to-four-3.dfa');
  await tab.switchTo('six-to-four.dfa');
  await tab.expectText(`${SIX_STATES}# mine`);

  await tab.button(/^Your files/).click();
  await tab.button('Rename six-to-four.dfa').click();
  await tab.page.keyboard.type('six-to-four-2.dfa\n');
  await tab.dialog.getByText('You have another file called six-to-four-2.dfa.').waitFor();
  await tab.dialog.getByRole('textbox').fill('mine.dfa');
  await tab.keys('Enter');
  await tab.button('Delete six-to-four-2.dfa').click();
  await tab.choice(/^Delete it/).click();
  await tab.button('Delete six-to-four-2.dfa').waitFor({ state: 'detached' });
  await tab.page.reload();
  await tab.expectName('mine.dfa');
  assert.deepEqual(await tab.fileNames(), ['mine.dfa', 'six-to-four-3.dfa']);
});

pageTest('a JFLAP file is opened, minimized and downloaded, also as a table', async ({ visit }) => {
  const tab = await visit();
  const original = example('formats/redundant.jff').replaceAll('\n', '\r\n');
  await tab.open('homework.jff', original);
  await tab.expectName('homework.jff');
  assert.equal(String((await tab.download(/^homework\.jff/)).bytes), original);
  await tab.button(/replace with quotient/).click();
  await tab.page.locator('.lens', { hasText: 'minimal' }).waitFor();
  const minimal = String((await tab.download(/^homework\.jff/)).bytes);
  assert.ok(minimal.split('<state ').length < original.split('<state ').length);
  assert.doesNotMatch(minimal, /[^\r]\n/);

  const table = await tab.download(/^Table/);
  assert.equal(table.name, 'homework.dfa');
  await tab.open(table.name, table.bytes);
  await tab.expectName('homework.dfa');
  await tab.append('assert equivalent homework.jff\nassert minimal\n');
  await tab.expect('.score', ['2 of 2 assertions hold']);

  await tab.button(/^Your files/).click();
  await tab.button('Rename homework.jff').click();
  await tab.page.keyboard.type('other.jff\n');
  await tab.expect('.score', ['1 of 2 assertions holds']);
  await tab.page.locator('.problem', { hasText: 'not among your files' }).waitFor();
  await tab.button('Rename other.jff').click();
  await tab.page.keyboard.type('homework.jff\n');
  await tab.expect('.score', ['2 of 2 assertions hold']);
});

pageTest('a format that cannot be drawn on is converted to a copy, whose quotient is applied', async ({ visit }) => {
  const tab = await visit(linkTo('machine.json', example('formats/redundant.json')));
  await tab.panel.getByRole('button', { name: 'Convert a copy' }).click();
  await tab.expectName('machine.dfa');
  await tab.panel.getByRole('button', { name: 'New state' }).waitFor();
  await tab.panel.getByRole('switch', { name: 'Quotient' }).click();
  await tab.panel.getByRole('button', { name: 'Apply to the file' }).click();
  await tab.page.locator('.lens', { hasText: 'minimal' }).waitFor();
  assert.deepEqual(await tab.fileNames(), ['machine.dfa', 'machine.json']);
});

pageTest('a file keeps its encoding, and what is no text is refused', async ({ visit }) => {
  const tab = await visit();
  for (const [name, bytes] of [
    ['wide.dfa', Buffer.from(`\ufeff${SMALL}`, 'utf16le')],
    ['old.dfa', Buffer.from(SMALL, 'latin1')],
  ] as const) {
    await tab.open(name, bytes);
    await tab.expectName(name);
    await tab.expectText(SMALL);
    assert.deepEqual((await tab.download(name)).bytes, bytes);
  }
  await tab.expectNotice('old.dfa is not UTF-8, and was read as Windows-1252');
  await tab.append('# ε');
  assert.equal(String((await tab.download('old.dfa')).bytes), `\ufeff${SMALL}# ε`);
  await tab.expectNotice('so it is written as UTF-8');

  await tab.open('photo.png', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'));
  await tab.expectNotice('photo.png cannot be opened: it is not text');
  await tab.open('huge.dfa', Buffer.alloc(10_000_001, 'a'));
  await tab.expectNotice('huge.dfa cannot be opened: it is larger than 10 MB');
  await tab.expectName('old.dfa');
});

pageTest('a file that is dropped on the text or the diagram is opened', async ({ visit }) => {
  const tab = await visit();
  for (const [name, target] of [['one.dfa', tab.editor], ['two.dfa', tab.panel.locator('#automaton')]] as const) {
    await target.evaluate((element, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, { name, text: SMALL });
    await tab.expectName(name);
    await tab.expectStates(['é']);
  }
  await tab.switchTo('six-to-four.dfa');
  await tab.expectText(SIX_STATES);
});

pageTest('two tabs follow each other, and keep both texts when they collide', async ({ context, visit }) => {
  const one = await visit();
  await one.expectText(SIX_STATES);
  const two = await visit();
  await two.append('# two');
  await one.expectText(`${SIX_STATES}# two`);

  // As a tab that the browser has put to sleep.
  await context.addInitScript(() => {
    addEventListener('storage', (event) => {
      event.stopImmediatePropagation();
    });
  });
  await two.page.reload();
  await two.expectText(`${SIX_STATES}# two`);
  await one.append(' and one');
  await one.keys('ControlOrMeta+s');
  await one.expectNotice('is kept in this browser');
  await two.append(' again');
  await two.expectNotice('Another tab has changed six-to-four.dfa too');
  await two.expectName('six-to-four-2.dfa');
  await one.expectText(`${SIX_STATES}# two and one`);
  await one.switchTo('six-to-four-2.dfa');
  await one.expectText(`${SIX_STATES}# two again`);
});

pageTest('a full storage is said, and the work stays in the tab', async ({ visit }) => {
  const tab = await visit();
  await tab.expectText(SIX_STATES);
  await tab.page.evaluate(() => {
    for (let size = 1 << 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {
        // A smaller piece may fit.
      }
    }
  });
  const addition = `# ${'more '.repeat(10)}`;
  await tab.append(addition);
  await tab.page.getByRole('alert').getByText('storage is full').waitFor();
  await tab.open('small.dfa', SMALL);
  await tab.expectName('small.dfa');
  await tab.switchTo('six-to-four.dfa');
  await tab.expectText(SIX_STATES + addition);
});

pageTest('a forbidden storage is said, and a link still works', async ({ context, visit }) => {
  const forbid = (name: string): string =>
    `Object.defineProperty(window, '${name}', { get() { throw new DOMException('', 'SecurityError'); } });`;
  await context.addInitScript(forbid('localStorage') + forbid('sessionStorage'));
  const link = linkTo('small.dfa', SMALL);
  const tab = await visit(link);
  await tab.page.getByRole('alert').getByText('does not let this page keep anything').waitFor();
  await tab.expectStates(['é']);
  assert.equal(tab.page.url(), tab.site + link);
});
