/** Which documents go to the server. It decides from their content whether they hold an automaton. */
import { languages, type TextDocument } from 'vscode';
import { ENDINGS, LANGUAGES } from './generated/catalog.ts';

// Other schemes hold copies, such as the old side of a diff, which would double every finding.
export const OWN_DOCUMENTS = LANGUAGES.flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

/** Other tools' files are chosen by name, so that they keep the language that another extension gives them. */
export const ALL_DOCUMENTS = [
  ...OWN_DOCUMENTS,
  ...ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]).map((ending) => ({
    scheme: 'file',
    pattern: `**/*.${ending}`,
  })),
];

export function isServed(document: TextDocument): boolean {
  return languages.match(ALL_DOCUMENTS, document) > 0;
}

export function isInOwnLanguage(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}
