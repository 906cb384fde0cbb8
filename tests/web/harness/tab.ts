/** The page in one tab, as a user meets it. */
import assert from 'node:assert/strict';
import { buffer } from 'node:stream/consumers';
import { deflateSync } from 'node:zlib';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from '../../vscode/harness/wait.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** As docs/web.md tells a teacher to make one, and not with the page's code. */
export function linkTo(name: string, text: string): string {
  return `#v1.${deflateSync(JSON.stringify({ name, text })).toString('base64url')}`;
}

export class Tab {
  readonly panel: FrameLocator;
  readonly editor: Locator;
  readonly dialog: Locator;

  constructor(
    readonly page: Page,
    readonly site: string,
  ) {
    this.panel = page.frameLocator('iframe');
    this.editor = page.getByRole('textbox', { name: 'Text of the automaton' });
    this.dialog = page.getByRole('dialog').last();
  }

  /** Of a text that fits the window. */
  text(): Promise<string> {
    return this.editor.evaluate((content) => {
      const copy = content.cloneNode(true) as Element;
      for (const widget of Array.from(copy.querySelectorAll('.inlay, .cm-placeholder'))) widget.remove();
      return Array.from(copy.querySelectorAll('.cm-line'), (line) => line.textContent).join('\n');
    });
  }

  async expectText(expected: string | RegExp): Promise<void> {
    await eventually(async () => {
      if (typeof expected === 'string') assert.equal(await this.text(), expected);
      else assert.match(await this.text(), expected);
    });
  }

  /** Waits until the elements have just these texts. */
  async expect(elements: Locator | string, texts: readonly string[]): Promise<void> {
    const locator = typeof elements === 'string' ? this.page.locator(elements) : elements;
    await eventually(async () => {
      assert.deepEqual(await locator.allTextContents(), texts);
    });
  }

  expectStanding(text: string): Promise<void> {
    return this.expect('.standing', [text]);
  }

  expectName(name: string): Promise<void> {
    return this.expect('.current', [name]);
  }

  async expectStates(names: readonly string[]): Promise<void> {
    await this.expect(this.panel.locator('#automaton .state-name'), names);
    await this.panel.locator('#automaton[aria-busy=false]').waitFor();
  }

  /** And dismisses it. */
  async expectNotice(text: string | RegExp): Promise<void> {
    await this.page.locator('.notice', { hasText: text }).getByRole('button', { name: 'Dismiss' }).click();
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  choice(name: string | RegExp): Locator {
    return this.dialog.getByRole('button', { name }).first();
  }

  state(name: string): Locator {
    return this.panel.locator('#automaton .state').filter({ has: this.panel.locator('.state-name').getByText(name, { exact: true }) });
  }

  /** Given as shares of the canvas's width and height. */
  async spot(across: number, down: number): Promise<Point> {
    const box = (await this.panel.locator('#automaton .frame > svg').boundingBox()) ?? assert.fail('there is no canvas');
    return { x: box.x + across * box.width, y: box.y + down * box.height };
  }

  async keys(keys: string): Promise<void> {
    for (const key of keys.split(' ')) await this.page.keyboard.press(key);
  }

  async append(text: string): Promise<void> {
    await this.editor.press('ControlOrMeta+End');
    await this.page.keyboard.insertText(text);
  }

  async pasteOverAll(text: string): Promise<void> {
    await this.editor.press('ControlOrMeta+a');
    await this.editor.evaluate((editor, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, text);
  }

  open(name: string, content: string | Uint8Array): Promise<void> {
    return this.openAll({ [name]: content });
  }

  async openAll(files: Record<string, string | Uint8Array>): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Open').click();
    const payloads = Object.entries(files).map(([name, content]) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) }));
    await (await chooser).setFiles(payloads);
  }

  async download(choice: string | RegExp, from = this.button('Download')): Promise<{ name: string; bytes: Buffer }> {
    await from.click();
    const started = this.page.waitForEvent('download');
    await this.choice(choice).click();
    const download = await started;
    return { name: download.suggestedFilename(), bytes: await buffer(await download.createReadStream()) };
  }

  async fileNames(): Promise<string[]> {
    await this.button(/^Your files/).click();
    const names = await this.dialog.locator('.file .label').allTextContents();
    await this.choice('Close').click();
    return names.sort();
  }

  async switchTo(name: string): Promise<void> {
    await this.button(/^Your files/).click();
    await this.dialog.locator('.file').getByText(name, { exact: true }).click();
    await this.expectName(name);
  }
}
