/** The text, with one history for typing, fixes and drawing. */
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { searchKeymap } from '@codemirror/search';
import { type ChangeSpec, EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from '@codemirror/view';
import type { WorkspaceEdit } from 'vscode-languageserver-protocol';
import { LANGUAGES } from '../../../vscode-extension/src/generated/catalog.ts';
import { type TextEdit, textEditsOf } from '../../../vscode-extension/src/panel/gesture.ts';
import { endingOf } from '../files/names.ts';
import type { Checker } from '../server/checker.ts';
import { type Span, toSpan } from '../server/positions.ts';
import { Signal } from '../value.ts';
import { adoptEditorStyles } from './styles.ts';

export class Editor {
  readonly view: EditorView;
  readonly updated = new Signal<ViewUpdate>();
  /** Another file's text has taken the place of the last. */
  readonly loaded = new Signal();
  readonly #features: Extension[] = [];
  /** By the file's id, so that its history outlasts a look at another. */
  readonly #earlier = new Map<string, EditorState>();
  #id: string | undefined;

  constructor(readonly checker: Checker) {
    adoptEditorStyles();
    this.view = new EditorView();
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Before the first file is loaded. */
  use(...features: Extension[]): void {
    this.#features.push(...features);
  }

  load(id: string, text: string): void {
    if (this.#id !== undefined) this.#earlier.set(this.#id, this.view.state);
    this.#id = id;
    const earlier = this.#earlier.get(id);
    this.view.setState(earlier?.doc.toString() === text ? earlier : EditorState.create({ doc: text, extensions: this.#extensions() }));
    this.view.scrollDOM.scrollTo(0, 0);
    this.loaded.fire();
  }

  /** As one step to undo, and only to the version that they were made for. */
  apply(edits: readonly TextEdit[], version: number | null): boolean {
    if (version !== this.checker.served.version) return false;
    const { doc } = this.view.state;
    this.#change(edits.map(({ range, newText }) => ({ ...toSpan(doc, range), insert: newText })));
    return true;
  }

  applyWorkspaceEdit(edit: WorkspaceEdit): boolean {
    const [change, ...others] = edit.documentChanges ?? [];
    if (!change) return textEditsOf(edit).length === 0;
    if (others.length > 0 || !('edits' in change) || change.textDocument.uri !== this.checker.served.uri) return false;
    return this.apply(textEditsOf(edit), change.textDocument.version);
  }

  /** Changes only the lines that differ, so that the cursor stays. */
  replaceText(text: string): void {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let same = 0;
    while (same < shorter && old[same] === text[same]) same++;
    const { from } = this.view.state.doc.lineAt(same);
    let tail = 0;
    while (tail < shorter - same && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const { to } = this.view.state.doc.lineAt(old.length - tail);
    if (old !== text) this.#change({ from, to, insert: text.slice(from, text.length - (old.length - to)) });
  }

  reveal({ from, to }: Span, takeFocus: boolean): void {
    this.view.dispatch({ selection: { anchor: to, head: from }, effects: EditorView.scrollIntoView(from, { yMargin: 60 }) });
    if (takeFocus) this.view.focus();
  }

  #change(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  /** Tab is left to the browser, so the keyboard is never trapped. */
  #extensions(): Extension {
    const hasHashComments = (): boolean => LANGUAGES.includes(endingOf(this.checker.served.name));
    return [
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.checker.change(update.changes, update.state.doc);
        this.updated.fire(update);
      }),
      lineNumbers(),
      this.#features,
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      placeholder('Draw in the diagram, or type a table or edges such as  q0 a -> q1'),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorState.languageData.of(() => (hasHashComments() ? [{ commentTokens: { line: '#' } }] : [])),
      // Some browsers would leave it out of the order of Tab.
      EditorView.contentAttributes.of({ 'aria-label': 'Text of the automaton', tabindex: '0' }),
    ];
  }
}
