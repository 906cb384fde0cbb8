/** What stands in and beside the text, and is no part of it. */
import { GutterMarker, WidgetType } from '@codemirror/view';
import type { Command } from 'vscode-languageserver-protocol';
import type { Verdict } from '../../../vscode-extension/src/protocol.ts';

function element<K extends 'span' | 'div' | 'button'>(tag: K, className: string, text: string): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export class HintWidget extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: HintWidget): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    return element('span', 'inlay', this.label);
  }

  /** A click puts the cursor at the end of the row. */
  override ignoreEvent(): boolean {
    return false;
  }
}

export class LensWidget extends WidgetType {
  constructor(
    private readonly command: Command,
    private readonly run: (command: Command) => void,
  ) {
    super();
  }

  override eq(other: LensWidget): boolean {
    return JSON.stringify(other.command) === JSON.stringify(this.command);
  }

  toDOM(): HTMLElement {
    const { title, command } = this.command;
    if (command === '') return element('div', 'lens', title);
    const button = element('button', 'link', title);
    button.addEventListener('click', () => {
      this.run(this.command);
    });
    const line = element('div', 'lens', '');
    line.append(button);
    return line;
  }
}

const SIGNS = { holds: '✓', fails: '✗', unchecked: '?' };

export class VerdictMarker extends GutterMarker {
  constructor(private readonly verdict: Verdict) {
    super();
  }

  override eq(other: VerdictMarker): boolean {
    return other.verdict === this.verdict;
  }

  override toDOM(): Node {
    return element('span', `sign ${this.verdict}`, SIGNS[this.verdict]);
  }
}
