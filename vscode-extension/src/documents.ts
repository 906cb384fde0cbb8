/** Which documents go to the server. It decides from their content whether they hold an automaton. */
import path from 'node:path';
import { languages, type TextDocument, type Uri, workspace } from 'vscode';
import { ENDINGS, LANGUAGES, SHARED_ENDINGS } from './generated/catalog.ts';
import type { SharedEnding } from './signs/index.ts';

// Other schemes hold copies, such as the old side of a diff, which would double every finding.
const SCHEMES = ['file', 'untitled'];

export const OWN_DOCUMENTS = LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

/** Other tools' files are chosen by name, so that they keep the language that another extension gives them. */
export const ALL_DOCUMENTS = [
  ...OWN_DOCUMENTS,
  ...ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]).map((ending) => ({
    scheme: 'file',
    pattern: `**/*.${ending}`,
  })),
];

export function isAlwaysServed(document: TextDocument): boolean {
  return languages.match(ALL_DOCUMENTS, document) > 0;
}

/** Of a document that is served only if it shows signs of an automaton. An unsaved one goes by its language. */
export function sharedEndingOf(document: TextDocument): SharedEnding | undefined {
  const { uri, isUntitled, languageId } = document;
  const ending = path.extname(uri.path).slice(1).toLowerCase() || (isUntitled ? languageId : '');
  const shared = SHARED_ENDINGS.find((known) => known === ending);
  return shared && SCHEMES.includes(uri.scheme) && !isInOwnLanguage(document) ? shared : undefined;
}

/** Selects just this document. A pattern has no sure way to quote its own signs, so `?` stands for those. */
export function selectorOf({ uri }: TextDocument): { scheme: string; pattern: string }[] {
  return [{ scheme: uri.scheme, pattern: uri.fsPath.replaceAll(path.sep, '/').replace(/[*[\]{}]/g, '?') }];
}

export function findDocument(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

export function isInOwnLanguage(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}
