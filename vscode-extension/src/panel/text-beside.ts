/** The text editor that goes with a page. */
import {
  commands,
  Range,
  Selection,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  ViewColumn,
  type WebviewPanel,
  window,
} from 'vscode';
import type * as protocol from '../protocol.ts';

export class TextBeside {
  /** `isEditor` if the page is the document's own editor, and not a panel beside it. */
  constructor(
    private readonly view: WebviewPanel,
    private readonly isEditor: boolean,
  ) {}

  async show(document: TextDocument, takeFocus: boolean): Promise<TextEditor> {
    const visible = editorOf(document);
    if (visible && !takeFocus) return visible;
    const viewColumn = visible?.viewColumn ?? columnBeside(this.view);
    return window.showTextDocument(document, { viewColumn, preserveFocus: !takeFocus });
  }

  async reveal(document: TextDocument, place: protocol.Range, takeFocus: boolean): Promise<void> {
    // A click on a state is no wish to see XML.
    if (this.isEditor && !takeFocus && !editorOf(document)) return;
    const editor = await this.show(document, takeFocus);
    const range = toRange(place);
    editor.selection = new Selection(range.end, range.start);
    editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** A command such as Undo goes to the editor that has the focus, so a panel lends it to the text. */
  async execute(document: TextDocument, command: string): Promise<void> {
    if (this.isEditor) {
      if (this.view.active) await commands.executeCommand(command);
      return;
    }
    await this.show(document, true);
    await commands.executeCommand(command);
    this.view.reveal();
  }
}

export function toRange({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function editorOf(document: TextDocument): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor?.document === document);
}

/** A column where a text does not hide the panel. */
export function columnBeside(view: WebviewPanel | undefined): ViewColumn {
  return view?.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
}
