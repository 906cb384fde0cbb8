/** Dialogs that ask for a choice or a name. */
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../vscode-extension/src/notifications.ts';
import { Message } from '../../../vscode-extension/webview/text.tsx';
import { type Heading, openDialog } from './dialog.tsx';

interface Choice {
  readonly label: string;
  readonly description?: string;
}

export function pick<T extends Choice>(heading: Heading, choices: readonly T[], note?: ComponentChildren): Promise<T | undefined> {
  return openDialog<T>(heading, (close) => (
    <>
      {note}
      <div class="choices" onKeyDown={stepThroughButtons}>
        {choices.map((choice, index) => (
          <button
            type="button"
            autofocus={index === 0}
            onClick={() => {
              close(choice);
            }}
          >
            <span class="label">{withCode(choice.label)}</span>{' '}
            {choice.description !== undefined && <span class="muted">{choice.description}</span>}
          </button>
        ))}
      </div>
    </>
  ));
}

/** The server's titles have names between backticks. */
function withCode(label: string): JSX.Element | string {
  return label.includes('`') ? <Message text={label} /> : label;
}

function stepThroughButtons(event: KeyboardEvent): void {
  const buttons = Array.from((event.currentTarget as Element).querySelectorAll('button'));
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const places: Partial<Record<string, number>> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 };
  const next = places[event.key];
  if (next === undefined) return;
  event.preventDefault();
  buttons.at(next % buttons.length)?.focus();
}

type Take = (text: string) => Promise<void> | void;

/** It stays open, with the reason, for as long as `take` throws. */
export async function askForText(heading: Heading, initial: string, take: Take): Promise<void> {
  await openDialog(heading, (close) => <TextQuestion initial={initial} take={take} close={close} />);
}

function TextQuestion({ initial, take, close }: { initial: string; take: Take; close: () => void }): JSX.Element {
  const [refusal, setRefusal] = useState<string>();
  const submit = async (form: HTMLFormElement): Promise<void> => {
    const text = form.querySelector('input')?.value ?? initial;
    try {
      if (text !== initial) await take(text);
      close();
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void submit(event.currentTarget);
      }}
    >
      <div class="row">
        <input
          autofocus
          required
          aria-label="New name"
          autocapitalize="off"
          autocomplete="off"
          spellcheck={false}
          defaultValue={initial}
          onFocus={({ currentTarget }) => {
            currentTarget.select();
          }}
        />
        <button type="submit" class="primary">
          Rename
        </button>
      </div>
      <p class="refusal" role="alert">
        {refusal !== undefined && <Message text={refusal} />}
      </p>
    </form>
  );
}
