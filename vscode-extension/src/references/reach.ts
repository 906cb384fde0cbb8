/** Which files an assertion in an untrusted workspace may name. No answer depends on a file outside it. */
import { FileSystemError, FileType, Uri, workspace } from 'vscode';
import type { Host } from '../host.ts';
import { partsOf } from './locate.ts';

const OUT_OF_REACH = 'it lies outside the workspace, which is not trusted';
const BEHIND_A_LINK = 'it may lie behind a symbolic link, and the workspace is not trusted';

/** Throws the reason for a refusal. A file that is missing gets none. */
export async function requireReach(file: Uri, host: Host): Promise<void> {
  const way = wayFromFolder(file);
  if (!way) throw new Error(OUT_OF_REACH);
  // From the folder down, so that nothing behind a link is looked at.
  let place = way.folder;
  for (const part of way.parts) {
    place = Uri.joinPath(place, part);
    try {
      if (!(await host.isLink(place))) continue;
    } catch (error) {
      // Any other error may be about a link's target, and so would tell of it.
      if (isMissing(error)) return;
    }
    throw new Error(BEHIND_A_LINK);
  }
}

export async function isReportedAsLink(uri: Uri): Promise<boolean> {
  const { type } = await workspace.fs.stat(uri);
  return (type & FileType.SymbolicLink) !== 0;
}

export function isMissing(error: unknown): boolean {
  return error instanceof FileSystemError && error.code === 'FileNotFound';
}

/** From the innermost workspace folder that holds the file. */
function wayFromFolder(file: Uri): { folder: Uri; parts: string[] } | undefined {
  const parts = partsOf(file.path);
  const ways = (workspace.workspaceFolders ?? []).flatMap(({ uri: folder }) => {
    const leading = partsOf(folder.path);
    const isSameSystem = folder.scheme === file.scheme && folder.authority.toLowerCase() === file.authority.toLowerCase();
    const holdsFile = isSameSystem && leading.every((part, index) => part === parts[index]);
    return holdsFile ? [{ folder, parts: parts.slice(leading.length) }] : [];
  });
  return ways.sort((one, other) => one.parts.length - other.parts.length)[0];
}
