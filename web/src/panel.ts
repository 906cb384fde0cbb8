/** The diagram panel of VS Code, in a frame, with this page as its host. */
import { redo, undo } from '@codemirror/commands';
import { Follower } from '../../vscode-extension/src/panel/follower.ts';
import { applyDrawn } from '../../vscode-extension/src/panel/gesture.ts';
import type { Link } from '../../vscode-extension/src/panel/link.ts';
import type { Change, Changed, Errand, Followed, FromPage, Subject } from '../../vscode-extension/src/panel/messages.ts';
import { convert, exportPictures, saveNow } from './actions/download.tsx';
import { startNew } from './actions/open.ts';
import { addressOf } from './addresses.ts';
import type { Desk } from './desk.ts';
import { bringForward, layout } from './layout.ts';
import { attempt } from './notices.ts';
import { toPosition, toSpan } from './server/positions.ts';

const APPLY_ACTION = 'nerode.applyAction';

export class Panel {
  /** A frame keeps the panel's styles, keys and focus to itself, as a webview does. */
  readonly frame = Object.assign(document.createElement('iframe'), { title: 'Diagram', src: addressOf('panel.html') });
  readonly #follower: Follower;
  #followed: Followed | undefined;

  constructor(private readonly desk: Desk) {
    const { editor } = desk;
    const { checker, view } = editor;
    const follower = new Follower({
      isEditor: false,
      isVisible: () => checker.state.now !== 'loading' && layout.now !== 'text',
      shown: () => ({ ...checker.served, cursor: toPosition(view.state.doc, view.state.selection.main.head) }),
      send: (message) => {
        if (message.type === 'file') this.#followed = message.file;
        else if (message.type === 'nothing') this.#followed = undefined;
        this.frame.contentWindow?.postMessage(message, location.origin);
      },
      ask: (method, uri, question) => checker.ask(method, uri, question),
      carryOut: (change, subject) => this.#carryOut(change, subject),
      reveal(uri, range, takeFocus) {
        if (uri !== checker.served.uri) return;
        if (takeFocus) bringForward('text');
        editor.reveal(toSpan(view.state.doc, range), takeFocus);
      },
      run: (errand) => this.#run(errand),
    });
    this.#follower = follower;
    addEventListener('message', ({ source, origin, data }: MessageEvent<FromPage>) => {
      if (source === this.frame.contentWindow && origin === location.origin) attempt(follower.receive(data));
    });
    const renew = (): void => {
      follower.renew();
    };
    checker.state.listen(renew);
    // Diagnostics come twice for one version when a file that an assertion names has changed.
    let diagnosed: number | undefined;
    checker.diagnosed.listen(() => {
      if (diagnosed === checker.served.version) renew();
      diagnosed = checker.served.version;
    });
    layout.listen(() => {
      follower.update();
    });
    desk.served.listen((how) => {
      follower.startAfresh(how === 'renamed' ? how : undefined);
    });
    editor.updated.listen(({ docChanged, selectionSet }) => {
      if (selectionSet) follower.cursorMoved();
      else if (docChanged) follower.update();
    });
  }

  /** The automaton of the open file that is in view, which need not be the one at the cursor. */
  get drawn(): Followed | undefined {
    const isInView = layout.now !== 'text' && this.#followed?.uri === this.desk.editor.checker.served.uri;
    return isInView ? this.#followed : undefined;
  }

  showWitness(link: Link): void {
    if (link.uri !== this.desk.editor.checker.served.uri) return;
    bringForward('diagram');
    this.#follower.showWitness(link);
    this.frame.contentWindow?.focus();
  }

  async #carryOut(change: Change, { uri, automaton }: Subject): Promise<Changed> {
    const { editor } = this.desk;
    const { checker, view } = editor;
    if (uri !== checker.served.uri) throw new Error('The file is no longer open.');
    switch (change.type) {
      case 'gesture': {
        const { version, gesture } = change;
        const drawn = await checker.ask('gesture', uri, { automaton, version, gesture });
        return applyDrawn(drawn, version, { version: () => checker.served.version, apply: (edits) => editor.apply(edits, version) });
      }
      case 'fix':
        await checker.execute({ command: APPLY_ACTION, arguments: [change.ticket] });
        break;
      case 'undo':
        undo(view);
        break;
      case 'redo':
        redo(view);
        break;
      case 'save':
        saveNow(this.desk);
    }
    return { outcome: 'done', state: null, version: checker.served.version };
  }

  async #run(errand: Errand): Promise<void> {
    switch (errand.type) {
      case 'convert':
        return convert(this.desk, errand.subject, errand.kind);
      case 'export':
        return exportPictures(this.desk, errand.subject, errand.pictures);
      case 'applyQuotient': {
        const { uri, automaton } = errand.subject;
        const ticket = { uri, automaton, version: errand.version, action: 'quotient' };
        return this.desk.editor.checker.execute({ command: APPLY_ACTION, arguments: [ticket] });
      }
      case 'newAutomaton':
        return startNew(this.desk);
      case 'showText':
        bringForward('text');
    }
  }
}
