/** A file's last commit, through VS Code's own Git extension. Each error's message is for the user. */
import { type Event, extensions, type TextDocument, type Uri, workspace } from 'vscode';
import { nameOf } from '../file-names.ts';

/** The parts of that extension's API that are used. */
interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): Git;
}

interface Git {
  readonly state: 'uninitialized' | 'initialized';
  readonly onDidChangeState: Event<unknown>;
  getRepository(uri: Uri): Repository | null;
  toGitUri(uri: Uri, ref: string): Uri;
}

export interface Repository {
  readonly state: {
    readonly HEAD?: { readonly commit?: string };
    readonly indexChanges: readonly { readonly originalUri: Uri; readonly renameUri?: Uri }[];
    readonly onDidChange: Event<void>;
  };
  status(): Promise<void>;
}

export async function repositoryOf(file: Uri): Promise<Repository> {
  if (file.scheme === 'untitled') throw new Error(`${nameOf(file)} has never been saved, so it has no commit.`);
  if (file.scheme !== 'file') {
    throw new Error(`Git cannot reach ${nameOf(file)} in a browser or a virtual workspace. Compare it with a file instead.`);
  }
  const repository = (await git()).getRepository(file);
  if (!repository) throw new Error(`${nameOf(file)} is in no Git repository that is open in this window.`);
  return repository;
}

/** It is read-only, and named by the commit's hash, so its text never changes. */
export async function openLastCommit(document: TextDocument, repository: Repository): Promise<TextDocument> {
  const file = document.uri;
  // A repository that has just been opened does not know its HEAD yet.
  if (!repository.state.HEAD?.commit) await repository.status();
  const commit = repository.state.HEAD?.commit;
  if (commit === undefined) throw new Error(`The repository of ${nameOf(file)} has no commit yet.`);
  const renaming = repository.state.indexChanges.find(({ renameUri }) => renameUri?.toString() === file.toString());
  const uri = (await git()).toGitUri(renaming?.originalUri ?? file, commit);
  const isOpen = workspace.textDocuments.some((open) => open.uri.toString() === uri.toString());
  if (!isOpen && !(await exists(uri))) {
    throw new Error(`${nameOf(file)} is not in the last commit: Git does not track it, or it is new.`);
  }
  return openInEncodingOf(document, uri);
}

async function git(): Promise<Git> {
  if (!workspace.isTrusted) {
    throw new Error('Git is off in Restricted Mode. Trust the workspace to compare with a commit.');
  }
  const extension = await extensions.getExtension<GitExtension>('vscode.git')?.activate();
  if (!extension) {
    throw new Error('VS Code’s Git extension is disabled, or missing as in a browser. Compare with a file instead.');
  }
  if (!extension.enabled) {
    throw new Error('VS Code’s Git extension is off, or finds no Git. See the setting git.enabled.');
  }
  const api = extension.getAPI(1);
  if (api.state !== 'initialized') await next(api.onDidChangeState);
  return api;
}

function next(event: Event<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const listener = event(() => {
      listener.dispose();
      resolve();
    });
  });
}

function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/**
 * VS Code decodes a commit by its byte order mark and the settings. An encoding that was chosen for just this file
 * has to be passed on, which VS Code allows from version 1.100.
 */
function openInEncodingOf(document: TextDocument, uri: Uri): Thenable<TextDocument> {
  const { encoding } = document as { encoding?: string };
  if (encoding === undefined || encoding.startsWith('utf')) return workspace.openTextDocument(uri);
  const newer = workspace as unknown as { openTextDocument(uri: Uri, options: object): Thenable<TextDocument> };
  return newer.openTextDocument(uri, { encoding });
}
