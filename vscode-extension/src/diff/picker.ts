/** Asks what a file is to be compared with. */
import { type QuickPickItem, QuickPickItemKind, TabInputCustom, TabInputText, Uri, window, workspace } from 'vscode';
import { findDocument, isOnDisk } from '../documents.ts';
import { nameOf } from '../file-names.ts';
import { ENDINGS } from '../generated/catalog.ts';
import type { Server } from '../server.ts';

const MOST_FILES = 1000;
const VIRTUAL_SEARCH_SECONDS = 3;

interface Item extends QuickPickItem {
  readonly choice?: Uri | 'commit' | 'browse';
}

const UNLISTED: Item = {
  label: '$(warning) Browse for a file that is not listed…',
  detail: `The search of the workspace gave no answer in ${VIRTUAL_SEARCH_SECONDS} seconds, so only open files are listed.`,
  choice: 'browse',
  alwaysShow: true,
};

/** Undefined if nothing is chosen. `hasSeveral` if the file holds several automata, and so can be both sides. */
export async function pickOther(server: Server, file: Uri, hasSeveral: boolean): Promise<Uri | 'commit' | undefined> {
  const picked = await window.showQuickPick(itemsFor(server, file, hasSeveral), {
    title: `Compare ${plain(nameOf(file))} with…`,
    placeHolder: 'Choose the other automaton',
    matchOnDescription: true,
  });
  if (picked?.choice !== 'browse') return picked?.choice;
  const defaultUri = file.scheme === 'untitled' ? undefined : Uri.joinPath(file, '..');
  const browsed = await window.showOpenDialog({ defaultUri, openLabel: 'Compare', title: 'Compare with' });
  return browsed?.[0];
}

async function itemsFor(server: Server, file: Uri, hasSeveral: boolean): Promise<Item[]> {
  const listed = new Set([file.toString()]);
  const section = (label: string, uris: readonly Uri[]): Item[] => {
    const items: Item[] = [];
    for (const uri of uris) {
      if (listed.has(uri.toString())) continue;
      listed.add(uri.toString());
      const place = workspace.asRelativePath(uri);
      items.push({ label: plain(nameOf(uri)), description: place === nameOf(uri) ? '' : plain(place), choice: uri });
    }
    return items.length === 0 ? [] : [{ label, kind: QuickPickItemKind.Separator }, ...items];
  };
  const found = await workspaceFiles();
  found?.sort((one, other) => one.path.localeCompare(other.path));
  const commit: Item = { label: '$(git-commit) The last commit', choice: 'commit' };
  const itself: Item = { label: 'Another automaton in this file', choice: file };
  return [
    ...(file.scheme === 'file' ? [commit] : []),
    ...(hasSeveral ? [itself] : []),
    { label: '$(folder-opened) Browse…', choice: 'browse' },
    ...section('open', openFiles(server)),
    ...(found ? section('workspace', found) : [UNLISTED]),
  ];
}

/** Undefined if the search takes too long. */
async function workspaceFiles(): Promise<Uri[] | undefined> {
  const endings = ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]);
  const search = workspace.findFiles(`**/*.{${endings.join(',')}}`, undefined, MOST_FILES);
  if (workspace.workspaceFolders?.some(({ uri }) => isOnDisk(uri))) return search;
  // For a file system that offers no search, VS Code waits until it does.
  const nothing = new Promise<undefined>((resolve) => setTimeout(resolve, VIRTUAL_SEARCH_SECONDS * 1000, undefined));
  return Promise.race([search, nothing]);
}

/** Those in a tab that may hold an automaton. */
function openFiles(server: Server): Uri[] {
  const inputs = window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  const uris = inputs.flatMap((input) =>
    input instanceof TabInputText || input instanceof TabInputCustom ? [input.uri] : [],
  );
  return uris.filter((uri) => {
    const document = findDocument(uri);
    return document !== undefined && server.serves(document);
  });
}

/** A quick pick would make an icon of `$(name)`. */
function plain(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
