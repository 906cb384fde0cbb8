/** The files that assertions name, which are those of the list. */
import { toBase64 } from '../../../vscode-extension/src/base64.ts';
import type { FileContent, ReadFileParams } from '../../../vscode-extension/src/generated/requests.ts';
import { type Library, uriOf } from './library.ts';

const REFERENCE = /\bassert[ \t]+equivalent[ \t:]+(?:"([^"\n]*)"|'([^'\n]*)'|([^\s#]+))/gi;

/** Only for warnings: it also finds those in comments. */
export function referencesIn(text: string): string[] {
  const paths = Array.from(text.matchAll(REFERENCE), ([, double, single, bare]) => double ?? single ?? bare ?? '');
  // `#2` chooses among the automata of a document.
  return paths.map((path) => nameOf(path).replace(/#\d+$/, '')).filter((name) => name !== '');
}

function nameOf(path: string): string {
  return path.replace(/^(\.\/)+/, '');
}

/** Answers `nerode/readFile`. Throws what completes "cannot be compared:". */
export function readFile(library: Library, params: ReadFileParams): FileContent {
  const name = nameOf(params.path);
  // A file of that name in the list need not be the one in that folder.
  if (/[/\\]/.test(name)) throw new Error('this page has no folders, so name the file alone');
  const [file, namesake] = library.list().filter((kept) => kept.name === name);
  if (!file) throw new Error('it is not among your files on this page, so open it first');
  if (namesake) throw new Error('two of your files have that name');
  const stamp = `${file.stamp} ${file.changed} ${file.text.length}`;
  const base64 = stamp === params.stamp ? null : toBase64(new TextEncoder().encode(file.text));
  return { uri: uriOf(file), stamp, base64 };
}
