/** Makes a link that holds the file, and follows one. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Desk } from '../desk.ts';
import type { Kept } from '../files/library.ts';
import { fromFragment, toFragment, trimFragment } from '../files/link.ts';
import { endingOf, KNOWN_ENDINGS, stemOf } from '../files/names.ts';
import { referencesIn } from '../files/references.ts';
import { bringForward } from '../layout.ts';
import { attempt, say } from '../notices.ts';
import { openDialog } from '../ui/dialog.tsx';
import { askForText } from '../ui/questions.tsx';
import { sayIfRenamed } from './open.ts';

/** Chats and mail programs may cut a longer one. */
const SAFE_LENGTH = 2000;
const UNTITLED = /^untitled(-\d+)?$/;

export async function share(desk: Desk): Promise<void> {
  const file = desk.save();
  if (!file) return;
  const address = `${location.origin}${location.pathname}#${await toFragment(file)}`;
  const wish = await openDialog<'rename'>({ title: 'Share' }, (close) => <Sharing address={address} file={file} close={close} />);
  if (wish !== 'rename') return;
  await askForText({ title: 'Name the file' }, file.name, (wanted) => {
    // The ending tells the format.
    const ending = file.name.slice(stemOf(file.name).length);
    desk.rename(file.id, KNOWN_ENDINGS.includes(endingOf(wanted.trim())) ? wanted : wanted.trim() + ending);
  });
  await share(desk);
}

/** Each link that is followed is a step in the browser's history, which leads back to the file that was shown there. */
export function followHistory(desk: Desk): void {
  desk.served.listen(() => {
    history.replaceState(desk.file.now?.id, '');
  });
  addEventListener('hashchange', () => {
    attempt(followLink(desk));
  });
  addEventListener('popstate', ({ state }) => {
    if (typeof state !== 'string' || location.hash !== '') return;
    const file = desk.library.get(state);
    if (file) desk.show(file);
    else say('news', 'The file that was shown here has been deleted.');
  });
}

/** Opens the file in the address, or else what someone has made of it before. Throws what is wrong with the link. */
export async function followLink(desk: Desk): Promise<void> {
  const { hash } = location;
  const link = trimFragment(hash.slice(1));
  if (link === '') return;
  const draft = { ...(await fromFragment(link)), link };
  desk.save();
  const copies = desk.library.list().filter((file) => file.link === link);
  const edited = copies.find((file) => file.text !== draft.text);
  const untouched = copies.find((file) => file.text === draft.text);
  const openOriginal = (): void => {
    if (untouched && desk.library.get(untouched.id)?.text === draft.text) desk.show(untouched);
    else sayIfRenamed(draft, desk.open(draft));
  };
  if (edited) {
    desk.show(edited);
    say('news', `You have worked on this link before. This is your ${edited.name}.`, { label: 'Open the original', run: openOriginal });
  } else {
    openOriginal();
  }
  bringForward('text');
  // The address would not hold the edits to come. It stays only as the one way back to a file that is not kept.
  const isKept = desk.file.now !== undefined && desk.library.isStored(desk.file.now.id);
  if (isKept && location.hash === hash) history.replaceState(desk.file.now.id, '', location.pathname + location.search);
}

interface Props {
  readonly address: string;
  readonly file: Kept;
  readonly close: (wish: 'rename') => void;
}

function Sharing({ address, file, close }: Props): JSX.Element {
  const namesAFile = referencesIn(file.text).length > 0;
  const [outcome, setOutcome] = useState('');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(address);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser does not let the page copy it. Select the link and copy it yourself.');
    }
  };
  return (
    <>
      <p>The link itself holds the file as it is now, with its assertions. Whoever follows it can read all of it.</p>
      <div class="row">
        <input
          readOnly
          aria-label="Link"
          value={address}
          onFocus={({ currentTarget }) => {
            currentTarget.select();
          }}
        />
        <button type="button" class="primary" autofocus onClick={() => void copy()}>
          Copy
        </button>
      </div>
      {UNTITLED.test(stemOf(file.name)) && (
        <p>
          They will get it as {file.name}.{' '}
          <button
            type="button"
            class="link"
            onClick={() => {
              close('rename');
            }}
          >
            Give it a name
          </button>
        </p>
      )}
      {namesAFile && <p class="caution">It does not hold the file that <code>assert equivalent</code> names.</p>}
      {address.length > SAFE_LENGTH && (
        <p class="caution">It has {address.length.toLocaleString('en')} characters, and some programs cut long links.</p>
      )}
      <p class="muted" role="status">
        {outcome}
      </p>
    </>
  );
}
