/** The parts of a file's name. A URI's path has forward slashes on every system. */
import type { Uri } from 'vscode';

export function nameOf({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The name without its ending. A leading dot begins none. */
export function stemOf(uri: Uri): string {
  const name = nameOf(uri);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(0, dot) : name;
}

/** In lower case, without the dot. */
export function endingOf(uri: Uri): string {
  return nameOf(uri).slice(stemOf(uri).length + 1).toLowerCase();
}
