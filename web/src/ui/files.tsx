/** The list of someone's files. */
import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Desk } from '../desk.ts';
import type { Kept } from '../files/library.ts';
import { attempt } from '../notices.ts';
import { useValue } from '../value.ts';
import { openDialog } from './dialog.tsx';
import { askForText, pick } from './questions.tsx';

export async function chooseFile(desk: Desk): Promise<void> {
  desk.save();
  const file = await openDialog<Kept>({ title: 'Your files' }, (close) => <Files desk={desk} choose={close} />);
  if (file) desk.show(file);
}

function Files({ desk, choose }: { desk: Desk; choose: (file: Kept) => void }): JSX.Element {
  const { library } = desk;
  const open = useValue(desk.file);
  const [files, setFiles] = useState(() => library.list());
  useLayoutEffect(
    () =>
      library.changed.listen(() => {
        setFiles(library.list());
      }),
    [],
  );
  const rename = ({ id, name }: Kept): Promise<void> =>
    askForText({ title: 'Rename the file' }, name, (wanted) => {
      desk.rename(id, wanted);
    });
  const remove = async ({ id, name }: Kept): Promise<void> => {
    const forGood = { label: 'Delete it', description: 'this cannot be undone' };
    if ((await pick({ title: `Delete ${name}?` }, [{ label: 'Keep it' }, forGood])) === forGood) desk.remove(id);
  };
  const button = (label: string, file: Kept, run: (file: Kept) => Promise<void>): JSX.Element => (
    <button
      type="button"
      aria-label={`${label} ${file.name}`}
      onClick={() => {
        attempt(run(file));
      }}
    >
      {label}
    </button>
  );
  return (
    <>
      <ul class="files">
        {files.map((file) => (
          <li key={file.id}>
            <button
              type="button"
              class="file"
              autofocus={file.id === open?.id}
              aria-current={file.id === open?.id}
              onClick={() => {
                choose(file);
              }}
            >
              <span class="label">{file.name}</span>{' '}
              <span class="muted">{library.isStored(file.id) ? timeOf(file) : 'only in this tab'}</span>
            </button>
            {button('Rename', file, rename)}
            {button('Delete', file, remove)}
          </li>
        ))}
      </ul>
      <p class="muted">They are kept in this browser only. Download what you must not lose.</p>
    </>
  );
}

function timeOf({ changed }: Kept): string {
  return new Date(changed).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
