/** Makes a link that holds the file, and follows one. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Desk } from '../desk.ts';
import { fromFragment, toFragment } from '../files/link.ts';
import { bringForward } from '../layout.ts';
import { say } from '../notices.ts';
import { openDialog } from '../ui/dialog.tsx';
import { sayIfRenamed } from './open.ts';

/** Chats and mail programs may cut a longer one. */
const SAFE_LENGTH = 2000;

export async function share(desk: Desk): Promise<void> {
  const file = desk.save();
  if (!file) return;
  const address = `${location.origin}${location.pathname}#${await toFragment(file)}`;
  const namesAFile = /assert\s+equivalent/.test(file.text);
  await openDialog({ title: 'Share' }, () => <Sharing address={address} namesAFile={namesAFile} />);
}

/** Opens the file in the address, or else what someone has made of it before. Throws what is wrong with the link. */
export async function followLink(desk: Desk): Promise<void> {
  const link = location.hash.slice(1);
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
  if (isKept && location.hash.slice(1) === link) history.replaceState(null, '', location.pathname + location.search);
}

function Sharing({ address, namesAFile }: { address: string; namesAFile: boolean }): JSX.Element {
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
