/** A modal dialog. The browser holds the focus inside it, closes it on Escape, and gives the focus back. */
import { type ComponentChildren, render } from 'preact';
import { IconButton } from './icon.tsx';

const MARGIN = 8;

export interface Heading {
  readonly title: string;
  /** The place in the text that it is about. */
  readonly near?: { readonly left: number; readonly top: number; readonly bottom: number } | null;
}

/** Gives what `close` was called with, or undefined if it was dismissed. */
export function openDialog<T = never>({ title, near }: Heading, content: (close: (result?: T) => void) => ComponentChildren): Promise<T | undefined> {
  const dialog = document.createElement('dialog');
  dialog.setAttribute('aria-label', title);
  let answer: (result: T | undefined) => void;
  const answered = new Promise<T | undefined>((resolve) => (answer = resolve));
  const close = (chosen?: T): void => {
    dialog.close();
    // Its event comes later, maybe after the next key.
    answer(chosen);
  };
  const dismiss = (): void => {
    close();
  };
  render(
    <>
      <header>
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={dismiss} />
      </header>
      <div class="content">{content(close)}</div>
    </>,
    dialog,
  );
  // Its children cover it, so this is its backdrop. A selection that is dragged out of a field is no click on that.
  let isPressedOutside = false;
  dialog.addEventListener('pointerdown', ({ target }) => (isPressedOutside = target === dialog));
  dialog.addEventListener('click', ({ target }) => {
    if (isPressedOutside && target === dialog) dismiss();
  });
  document.body.append(dialog);
  dialog.showModal();
  if (near) place(dialog, near);
  dialog.addEventListener('close', () => {
    render(null, dialog);
    dialog.remove();
    answer(undefined);
  });
  return answered;
}

function place(dialog: HTMLDialogElement, { left, top, bottom }: NonNullable<Heading['near']>): void {
  dialog.classList.add('near');
  const { width, height } = dialog.getBoundingClientRect();
  const within = (wanted: number, most: number): string => `${Math.max(MARGIN, Math.min(wanted, most - MARGIN))}px`;
  const fitsBelow = bottom + height + 2 * MARGIN < innerHeight;
  dialog.style.left = within(left, innerWidth - width);
  dialog.style.top = within(fitsBelow ? bottom + MARGIN : top - height - MARGIN, innerHeight - height);
}
