/** Answers `nerode/readFile` from the list of files. */
import { toBase64 } from '../../../vscode-extension/src/base64.ts';
import type { FileContent, ReadFileParams } from '../../../vscode-extension/src/generated/requests.ts';
import { type Library, uriOf } from './library.ts';

/** Throws what completes "cannot be compared:". */
export function readFile(library: Library, params: ReadFileParams): FileContent {
  const name = params.path.replace(/^(\.\/)+/, '');
  // A file of that name in the list need not be the one in that folder.
  if (/[/\\]/.test(name)) throw new Error('this page has no folders, so name the file alone');
  const [file, namesake] = library.list().filter((kept) => kept.name === name);
  if (!file) throw new Error('it is not among your files on this page, so open it first');
  if (namesake) throw new Error('two of your files have that name');
  const stamp = `${file.stamp} ${file.changed} ${file.text.length}`;
  const base64 = stamp === params.stamp ? null : toBase64(new TextEncoder().encode(file.text));
  return { uri: uriOf(file), stamp, base64 };
}
