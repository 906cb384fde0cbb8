/** What a user does in a window, and what they see there. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { eventually } from './wait.ts';
import { Window } from './window.ts';

export interface Finding {
  readonly severity: string;
  readonly code: string;
  /** The underlined text. */
  readonly text: string;
  readonly message: string;
  readonly line: number;
  readonly character: number;
}

/** How long a menu or hover gets to appear before the key is pressed again. */
const POPUP_MS = 3000;

export class Editor extends Window {
  readonly #changedSettings = new Set<string>();

  /** Writes a file into the workspace and gives its path. Give each test's files names of their own. */
  write(name: string, content: string | Uint8Array): string {
    const file = path.join(this.workspace, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    return file;
  }

  /** As text, also if it would open as a drawing. */
  async open(name: string, content: string | Uint8Array): Promise<void> {
    const file = this.write(name, content);
    // Not `showTextDocument`, which keeps the file open for minutes after its tab is closed.
    await this.evaluate(async (vscode, name) => {
      await vscode.commands.executeCommand('vscode.openWith', vscode.Uri.file(name), 'default', { preview: false });
    }, file);
    await eventually(async () => {
      assert.equal(await this.evaluate((vscode) => vscode.window.activeTextEditor?.document.fileName), file);
    });
  }

  /** Opens a file of the workspace through one of the driver's file systems. */
  async openIn(scheme: string, name: string, content: string): Promise<void> {
    this.write(name, content);
    const uri = `${scheme}:/${name}`;
    await this.evaluate(async (vscode, address) => {
      await vscode.commands.executeCommand('vscode.openWith', vscode.Uri.parse(address), 'default', { preview: false });
    }, uri);
    await eventually(async () => {
      assert.equal(await this.evaluate((vscode) => vscode.window.activeTextEditor?.document.uri.toString()), uri);
    });
  }

  async openUntitled(language: string, content: string): Promise<void> {
    await this.evaluate(
      async (vscode, options) => {
        await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(options));
      },
      { language, content },
    );
  }

  /** Runs a command by its id. */
  async execute(id: string, ...parameters: unknown[]): Promise<void> {
    await this.evaluate(
      async (vscode, call) => {
        await vscode.commands.executeCommand(call.id, ...call.parameters);
      },
      { id, parameters },
    );
  }

  /** Runs a command by its title, through the palette. */
  async palette(title: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: POPUP_MS });
      const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
      await row.click({ timeout: POPUP_MS });
    });
  }

  /** Changes a user setting until the test ends. */
  async configure(key: string, value: unknown): Promise<void> {
    this.#changedSettings.add(key);
    await this.evaluate((vscode, set) => vscode.workspace.getConfiguration().update(set.key, set.value, true), {
      key,
      value,
    });
  }

  async text(): Promise<string> {
    const text = await this.evaluate((vscode) => vscode.window.activeTextEditor?.document.getText());
    return text ?? assert.fail('no text editor is active');
  }

  async expectText(expected: string): Promise<void> {
    await eventually(async () => {
      assert.equal(await this.text(), expected);
    });
  }

  async moveCursor({ line, character }: { line: number; character: number }): Promise<void> {
    await this.evaluate(
      async (vscode, at) => {
        const editor = vscode.window.activeTextEditor;
        if (!editor) throw new Error('no text editor is active');
        editor.selection = new vscode.Selection(at.line, at.character, at.line, at.character);
        await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
      },
      { line, character },
    );
  }

  /** The active file's diagnostics as they stand, from top to bottom. */
  findings(): Promise<Finding[]> {
    return this.evaluate((vscode) => {
      const document = vscode.window.activeTextEditor?.document;
      if (!document) throw new Error('no text editor is active');
      return vscode.languages
        .getDiagnostics(document.uri)
        .sort((left, right) => left.range.start.compareTo(right.range.start))
        .map(({ severity, code, range, message }) => ({
          severity: vscode.DiagnosticSeverity[severity].toLowerCase(),
          code: String(typeof code === 'object' ? code.value : code),
          text: document.getText(range),
          message,
          line: range.start.line,
          character: range.start.character,
        }));
    });
  }

  /** Waits until the diagnostics are just these, each written like `warning equivalent-states: q2`. */
  expectFindings<const Expected extends readonly string[]>(
    expected: Expected,
  ): Promise<{ [Index in keyof Expected]: Finding }> {
    return eventually(async () => {
      const findings = await this.findings();
      assert.deepEqual(findings.map(({ severity, code, text }) => `${severity} ${code}: ${text}`), expected);
      return findings as { [Index in keyof Expected]: Finding };
    });
  }

  /** Waits until the diagnostics have just these messages. */
  async expectMessages(expected: readonly string[]): Promise<void> {
    await eventually(async () => {
      assert.deepEqual((await this.findings()).map(({ message }) => message), expected);
    });
  }

  /** Waits until Nerode's log matches, and gives it. */
  async expectLog(pattern: RegExp): Promise<string> {
    await this.execute('nerode.showLog');
    const log = await eventually(async () => {
      const text = await this.evaluate((vscode) =>
        vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === 'output' && uri.path.includes('Nerode'))?.getText(),
      );
      assert.match(text ?? '', pattern);
      return text ?? '';
    });
    await this.execute('workbench.action.closePanel');
    await this.execute('workbench.action.focusActiveEditorGroup');
    return log;
  }

  /** Shows the hover at the cursor, waits until it holds `text`, and gives all its text. */
  hover(text: string): Promise<string> {
    return this.inHover(text, (hover) => hover.innerText({ timeout: POPUP_MS }));
  }

  /** Clicks the link of that `label`, in the part of the hover that `within` selects. */
  async followHoverLink(within: string, label: string): Promise<void> {
    await this.inHover(label, (hover) =>
      hover.locator(`${within} a`).getByText(label, { exact: true }).first().click({ timeout: POPUP_MS }),
    );
  }

  /** A hover may close by itself at any moment, so it is shown again until `use` succeeds. */
  inHover<T>(text: string, use: (hover: Locator) => Promise<T>): Promise<T> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    return eventually(async () => {
      // A pointer that rests on the text closes it too.
      await this.page.mouse.move(0, 0);
      await this.#summon(hover, () => this.execute('editor.action.showHover'));
      return use(hover);
    });
  }

  /** Opens the quick-fix menu at the cursor, and gives the entry that holds `title`. */
  async quickFixMenu(title: string): Promise<Locator> {
    const entry = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await this.#summon(entry, () => this.page.keyboard.press('Control+.'));
    return entry;
  }

  async chooseQuickFix(title: string): Promise<void> {
    await eventually(async () => {
      const entry = await this.quickFixMenu(title);
      // A transparent layer guards the menu against clicks until the pointer has moved.
      await entry.hover({ force: true, timeout: POPUP_MS });
      await entry.click({ timeout: POPUP_MS });
    });
  }

  /** Takes an entry of the quick-fix menu, and waits for the text to change. */
  async quickFix(title: string): Promise<void> {
    const before = await this.text();
    await this.chooseQuickFix(title);
    await eventually(async () => {
      assert.notEqual(await this.text(), before);
    });
  }

  /** Leaves Restricted Mode. */
  async grantTrust(): Promise<void> {
    await this.execute('workbench.trust.manage');
    await this.page.getByRole('button', { name: /^Trust\b/ }).first().click();
  }

  /** Opens the list of notifications and gives its entries. Toasts would not do: a quick fourth is not shown. */
  async notifications(): Promise<Locator> {
    await this.execute('notifications.showList');
    return this.page.locator('.notifications-center .notification-list-item');
  }

  /** Leaves the window as the next test expects it: no file open, nothing showing, the settings as they were. */
  async reset(): Promise<void> {
    await this.page.keyboard.press('Escape');
    while (await this.evaluate((vscode) => vscode.window.tabGroups.all.some(({ tabs }) => tabs.length > 0))) {
      await this.execute('workbench.action.revertAndCloseActiveEditor');
      await this.execute('workbench.action.joinAllGroups');
    }
    for (const key of this.#changedSettings) await this.configure(key, undefined);
    this.#changedSettings.clear();
    await this.execute('workbench.action.closePanel');
    await this.execute('notifications.clearAll');
  }

  /** The editor drops a request for a popup when something else, such as new diagnostics, arrives meanwhile. */
  async #summon(popup: Locator, request: () => Promise<void>): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await request();
      await popup.waitFor({ timeout: POPUP_MS });
    });
  }
}
