/** The diagram panel, as a user meets it. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { FrameLocator, Locator } from 'playwright-core';
import type { Editor } from './editor.ts';
import { eventually } from './wait.ts';

export class Panel {
  /** The page lies in a frame within a frame. */
  readonly frame: FrameLocator;

  constructor(protected readonly editor: Editor) {
    this.frame = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** Opens a file, and its diagram from the title bar. */
  static async open(editor: Editor, name: string, content: string): Promise<Panel> {
    await editor.open(name, content);
    const panel = new Panel(editor);
    await panel.titleButton().click();
    await panel.frame.locator('.state').first().waitFor({ state: 'attached' });
    return panel;
  }

  titleButton(): Locator {
    return this.editor.page.locator('.editor-actions').getByRole('button', { name: /^Show Diagram/ });
  }

  state(name: string): Locator {
    return this.frame
      .locator('#automaton .state')
      .filter({ has: this.frame.locator('.state-name').getByText(name, { exact: true }) });
  }

  async press(name: string, role: 'button' | 'tab' | 'switch' = 'button'): Promise<void> {
    await this.frame.getByRole(role, { name, exact: true }).first().click();
  }

  async chooseExport(format: string): Promise<void> {
    await this.press('Export…');
    // The hidden list still holds its last rows, which are reused for other entries when it opens.
    await this.editor.page.getByPlaceholder('Choose a format').waitFor();
    await this.editor.page.locator('.quick-input-list').getByText(format, { exact: true }).click();
  }

  /** Saves under the suggested name, which must be `name`, and gives the file's text. */
  async export(format: string, name: string): Promise<string> {
    await this.chooseExport(format);
    const [dialog, file] = [this.editor.page.locator('.quick-input-widget'), path.join(this.editor.workspace, name)];
    await eventually(async () => {
      assert.equal(await dialog.locator('.quick-input-box input').inputValue(), file);
    });
    await dialog.getByRole('button', { name: 'OK' }).click();
    return eventually(() => fs.readFileSync(file, 'utf8') || assert.fail('the file is empty'));
  }

  /** Waits until the elements have just these texts. */
  async expect(selector: string, texts: readonly string[]): Promise<void> {
    await eventually(async () => {
      assert.deepEqual(await this.frame.locator(selector).allTextContents(), texts);
    });
  }

  /** `which` narrows them down, as `.cursor` does. */
  expectStates(names: readonly string[], which = '', picture = '#automaton'): Promise<void> {
    return this.expect(`${picture} .state${which} .state-name`, names);
  }

  async expectText(text: string | RegExp): Promise<void> {
    await this.frame.locator('body', { hasText: text }).waitFor();
  }
}
