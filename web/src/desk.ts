/** The file that is being worked on: in the editor, before the server, and kept in the library. */
import type { Editor } from './editor/editor.ts';
import { type Draft, type Kept, type Library, uriOf } from './files/library.ts';
import { fitName } from './files/names.ts';
import { recall, remember } from './memory.ts';
import { dismissFileNotices, say, sayOfPage } from './notices.ts';
import { Signal, Value } from './value.ts';

const SAVE_AFTER_MS = 300;

export const BLANK: Draft = { name: 'untitled.dfa', text: '' };

export class Desk {
  /** As it was last saved. */
  readonly file = new Value<Kept | undefined>(undefined);
  /** The server has another document now, or the same under another name. */
  readonly served = new Signal<'another' | 'renamed'>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isSaving = false;

  constructor(
    readonly library: Library,
    readonly editor: Editor,
  ) {
    const save = (): void => {
      this.save();
    };
    editor.updated.listen(({ docChanged }) => {
      if (docChanged) this.#timer ??= setTimeout(save, SAVE_AFTER_MS);
    });
    library.changed.listen((id) => {
      if (id !== this.file.now?.id) editor.checker.filesChanged();
      if (!this.#isSaving && (id === undefined || id === this.file.now?.id)) this.#catchUp();
    });
    addEventListener('pagehide', save);
    addEventListener('blur', save);
    document.addEventListener('visibilitychange', save);
    // A page that comes back from the browser's history has missed what other tabs did.
    addEventListener('pageshow', ({ persisted }) => {
      if (persisted) this.#catchUp();
    });
    addEventListener('beforeunload', (event) => {
      save();
      if (library.trouble.now) event.preventDefault();
    });
  }

  /** The one that this tab had before a reload, else the last changed. */
  lastFile(): Kept | undefined {
    const id = recall('tab', 'open');
    return (id ? this.library.get(id) : undefined) ?? this.library.list()[0];
  }

  show({ id }: Kept): void {
    this.save();
    const file = this.library.get(id);
    if (!file || id === this.file.now?.id) return;
    dismissFileNotices();
    this.editor.load(id, file.text);
    this.#serve(file, 'another');
  }

  /** Overwrites nothing: it becomes a file of its own, unless just that file is there already. */
  open(draft: Draft): Kept {
    const file = this.keep(draft);
    this.show(file);
    return file;
  }

  /** As `open`, without showing it. */
  keep(draft: Draft): Kept {
    this.save();
    const name = fitName(draft.name);
    const isTwin = (file: Kept): boolean =>
      file.name === name &&
      file.text === draft.text &&
      file.link === draft.link &&
      (!draft.encoding || JSON.stringify(file.encoding) === JSON.stringify(draft.encoding));
    return this.library.list().find(isTwin) ?? this.library.add(draft);
  }

  /** Gives the file with all that has been typed. */
  save(): Kept | undefined {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const file = this.file.now;
    const { text } = this.editor;
    if (file && file.text !== text) this.#store({ ...file, text });
    return this.file.now;
  }

  /** Throws why it cannot have that name. */
  rename(id: string, wanted: string): void {
    this.save();
    const name = fitName(wanted);
    if (this.library.list().some((file) => file.name === name && file.id !== id)) {
      throw new Error(`You have another file called ${name}.`);
    }
    const file = this.library.get(id);
    if (!file) throw new Error('It has been deleted in another tab.');
    const renamed = { ...file, name, takenName: undefined };
    if (id === this.file.now?.id) this.#store(renamed);
    else this.library.save(renamed);
  }

  remove(id: string): void {
    const isOpen = id === this.save()?.id;
    if (isOpen) this.file.set(undefined);
    this.library.remove(id);
    if (isOpen) this.show(this.library.list()[0] ?? this.library.add(BLANK));
  }

  #store(file: Kept): void {
    this.#isSaving = true;
    const saved = this.library.save(file);
    this.#isSaving = false;
    if (saved.id !== file.id) sayOfPage('warning', `Another tab has changed ${file.name} too. This tab’s text is now ${saved.name}.`);
    this.#become(saved);
  }

  /** Takes over what another tab has made of the file. Unsaved typing goes first, and becomes a file of its own. */
  #catchUp(): void {
    const mine = this.save();
    if (!mine) return;
    const theirs = this.library.get(mine.id);
    if (!theirs) {
      say('warning', `${mine.name} has been deleted in another tab. An edit here brings it back.`);
    } else if (theirs.stamp !== mine.stamp) {
      this.editor.replaceText(theirs.text);
      this.#become(theirs);
    }
  }

  #become(file: Kept): void {
    if (uriOf(file) === this.editor.checker.served.uri) this.file.set(file);
    else this.#serve(file, 'renamed');
  }

  #serve(file: Kept, how: 'another' | 'renamed'): void {
    this.file.set(file);
    this.editor.checker.open(uriOf(file), file.name, this.editor.view.state.doc);
    remember('tab', 'open', file.id);
    document.title = `${file.name} – Nerode`;
    this.served.fire(how);
  }
}
