/** Drawing in the panel, by mouse and by keys. Points are in the window's pixels. */
import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import type { Editor } from './editor.ts';
import { Panel } from './panel.ts';
import { eventually } from './wait.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export class Canvas extends Panel {
  readonly surface = this.frame.locator('#automaton .frame > svg');

  static override async open(editor: Editor, name: string, content: string): Promise<Canvas> {
    await Panel.open(editor, name, content);
    return new Canvas(editor);
  }

  /** Opens a file in the editor that VS Code chooses for it. */
  static async openByDefault(editor: Editor, name: string, content: string | Uint8Array): Promise<Canvas> {
    await editor.evaluate(async (vscode, file) => {
      await vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file), { preview: false });
    }, editor.write(name, content));
    return new Canvas(editor);
  }

  /** Waits until the picture shows every gesture so far. */
  async settle(): Promise<void> {
    await this.frame.locator('#automaton[aria-busy=false]').waitFor();
  }

  /** Given as shares of the canvas's width and height. */
  async spot(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = await boxOf(this.surface);
    return { x: Math.round(x + across * width), y: Math.round(y + down * height) };
  }

  centre(state: string): Promise<Point> {
    return middleOf(this.state(state).locator('.disc'));
  }

  /** A point of the rim where no arrow's head lies. */
  async rim(state: string): Promise<Point> {
    const { x, y } = await this.centre(state);
    const offset = await this.state(state)
      .locator('.disc')
      .evaluate((disc) => {
        const box = disc.getBoundingClientRect();
        const offsets = [1, 2, 3, 4, 5, 6].map((angle) => ({
          x: (box.width / 2 + 2) * Math.cos(angle),
          y: (box.height / 2 + 2) * Math.sin(angle),
        }));
        return offsets.find((it) =>
          document.elementFromPoint(box.x + box.width / 2 + it.x, box.y + box.height / 2 + it.y)?.matches('.rim'),
        );
      });
    assert.ok(offset, `${state} has no free rim`);
    return { x: x + offset.x, y: y + offset.y };
  }

  arrow(from: string, to: string): Locator {
    return this.frame.locator(`#automaton .edge[aria-label^="Arrow from ${from} to ${to} "]`);
  }

  head(from: string, to: string): Promise<Point> {
    return middleOf(this.arrow(from, to).locator('.head'));
  }

  label(from: string, to: string): Promise<Point> {
    return middleOf(this.arrow(from, to).locator('text'));
  }

  async click({ x, y }: Point): Promise<void> {
    await this.editor.page.mouse.click(x, y);
  }

  async doubleClick({ x, y }: Point): Promise<void> {
    await this.editor.page.mouse.dblclick(x, y);
  }

  async drag(from: Point, to: Point, whileHeld?: () => Promise<void>): Promise<void> {
    const { mouse } = this.editor.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 3 });
    await whileHeld?.();
    await mouse.up();
  }

  async connect(from: string, symbols: string, to: string): Promise<void> {
    await this.drag(await this.rim(from), await this.centre(to));
    await this.enter(symbols);
  }

  /** Types into the field that has just opened. */
  async enter(text: string): Promise<void> {
    await this.frame.locator('.field:focus').waitFor();
    await this.editor.page.keyboard.type(`${text}\n`);
    await this.settle();
  }

  /** Without waiting for what any of them does. */
  async keys(keys: string): Promise<void> {
    for (const key of keys.split(' ')) await this.editor.page.keyboard.press(key);
  }

  async expectAt(state: string, point: Point): Promise<void> {
    await eventually(async () => {
      const { x, y } = await this.centre(state);
      assert.ok(Math.hypot(x - point.x, y - point.y) < 2.5, `${state} is at ${x}, ${y}, not ${point.x}, ${point.y}`);
    });
  }

  /** Of the open document whose name ends so. No text editor need show it. */
  async textOf(name: string): Promise<string> {
    const text = await this.editor.evaluate(
      (vscode, ending) => vscode.workspace.textDocuments.findLast(({ uri }) => uri.path.endsWith(ending))?.getText(),
      name,
    );
    return text ?? assert.fail(`${name} is not open`);
  }

  async expectFile(name: string, expected: string): Promise<void> {
    await eventually(async () => {
      assert.equal(await this.textOf(name), expected);
    });
    await this.settle();
  }
}

async function boxOf(element: Locator) {
  return (await element.boundingBox()) ?? assert.fail('it is not shown');
}

async function middleOf(element: Locator): Promise<Point> {
  const { x, y, width, height } = await boxOf(element);
  return { x: x + width / 2, y: y + height / 2 };
}
