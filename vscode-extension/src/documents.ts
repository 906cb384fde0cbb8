/** Which documents go to the server. It decides from their content whether they hold an automaton. */
import { languages, type TextDocument, type Uri, workspace } from 'vscode';
import { endingOf } from './file-names.ts';
import { ENDINGS, LANGUAGES, SHARED_ENDINGS } from './generated/catalog.ts';
import type { SharedEnding } from './signs/index.ts';

interface Filter {
  readonly scheme: string;
}

function ownSchemes(): string[] {
  return ['file', 'untitled', ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)];
}

/**
 * Copies, such as the old side of a diff, would double every finding. They are on no file system, or on a read-only
 * one that holds no workspace folder. VS Code's own settings are nobody's automata.
 */
function holdsOriginals(scheme: string): boolean {
  if (ownSchemes().includes(scheme)) return true;
  return scheme !== 'vscode-userdata' && workspace.fs.isWritableFileSystem(scheme) === true;
}

/** File systems cannot be listed, so these are the workspace's and those of the open documents. */
export function schemesInUse(): string[] {
  const open = workspace.textDocuments.map(({ uri }) => uri.scheme);
  return [...new Set([...ownSchemes(), ...open])].filter(holdsOriginals);
}

export function ownDocuments(schemes: readonly string[]): (Filter & { language: string })[] {
  return LANGUAGES.flatMap((language) => schemes.map((scheme) => ({ language, scheme })));
}

/** Other tools' files are chosen by name, so that they keep the language that another extension gives them. */
export function allDocuments(schemes: readonly string[]): Filter[] {
  const patterns = ENDINGS.flatMap((ending) => [`**/*.${ending}`, `**/*.${ending.toUpperCase()}`]);
  const saved = schemes.filter((scheme) => scheme !== 'untitled');
  return [...ownDocuments(schemes), ...saved.flatMap((scheme) => patterns.map((pattern) => ({ scheme, pattern })))];
}

export function isAlwaysServed(document: TextDocument): boolean {
  const { scheme } = document.uri;
  return holdsOriginals(scheme) && languages.match(allDocuments([scheme]), document) > 0;
}

/** Of a document that is served only if it shows signs of an automaton. An unsaved one goes by its language. */
export function sharedEndingOf(document: TextDocument): SharedEnding | undefined {
  const { uri, isUntitled, languageId } = document;
  const ending = endingOf(uri) || (isUntitled ? languageId : '');
  const shared = SHARED_ENDINGS.find((known) => known === ending);
  return shared && holdsOriginals(uri.scheme) && !isInOwnLanguage(document) ? shared : undefined;
}

/** Selects just this document. A pattern has no sure way to quote its own signs, so `?` stands for those. */
export function selectorOf({ uri }: TextDocument): { scheme: string; pattern: string }[] {
  return [{ scheme: uri.scheme, pattern: uri.fsPath.replaceAll('\\', '/').replace(/[*[\]{}]/g, '?') }];
}

/** As opposed to a file system that an extension provides. */
export function isOnDisk({ scheme }: Uri): boolean {
  return scheme === 'file' || scheme === 'vscode-remote';
}

export function findDocument(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

export function isInOwnLanguage(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}
