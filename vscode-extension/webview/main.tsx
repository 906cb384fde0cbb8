/** The panel's page. It draws what the server says, and computes nothing about automata. */
import { type JSX, render } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Subject, ToPage } from '../src/panel/messages.ts';
import { Chooser } from './chooser.tsx';
import { Button } from './controls.tsx';
import { listen, saveFor, tell } from './host.ts';
import { Workbench } from './workbench.tsx';

function keyOf({ uri, automaton }: Subject): string {
  return `${automaton} ${uri}`;
}

function Page(): JSX.Element | null {
  const [subject, setSubject] = useState<ToPage & { type: 'file' | 'nothing' }>();
  const [link, setLink] = useState<ToPage & { type: 'witness' }>();
  useLayoutEffect(() => {
    tell({ type: 'ready' });
    return listen((message) => {
      if (message.type === 'file') saveFor(message.file, message.handover);
      if (message.type === 'witness') setLink(message);
      else if (message.type === 'file' || message.type === 'nothing') setSubject(message);
    });
  }, []);

  if (!subject) return null;
  if (subject.type === 'nothing') {
    return (
      <div class="nothing">
        <p>{subject.why}</p>
        <Button
          look="primary"
          onClick={() => {
            tell({ type: subject.isEditor ? 'showText' : 'newAutomaton' });
          }}
        >
          {subject.isEditor ? 'Open as text' : 'New automaton'}
        </Button>
      </div>
    );
  }
  const { file } = subject;
  return (
    <>
      <Chooser
        among={file}
        choose={(automaton) => {
          tell({ type: 'choose', automaton });
        }}
      />
      <Workbench
        key={keyOf(file)}
        file={file}
        witness={link && keyOf(link.subject) === keyOf(file) ? link.witness : undefined}
        onWitnessShown={() => {
          setLink(undefined);
        }}
      />
    </>
  );
}

render(<Page />, document.body);
