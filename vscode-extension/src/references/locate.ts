/** Where the path in an assertion leads. This looks at no file. */
import { Uri, workspace } from 'vscode';

const UNSAVED = 'this file is not saved, so a relative path has no folder to start from';
const DRIVE = /^\/[a-z]:(?=\/|$)/i;

/** On the file system of the `document` that holds the assertion. */
export function locate(document: Uri, written: string): Uri {
  const slashed = written.replaceAll('\\', '/');
  const hasDrive = /^[a-z]:\//i.test(slashed);
  const isUnsaved = document.scheme === 'untitled';
  if (!hasDrive && !slashed.startsWith('/')) {
    if (isUnsaved) throw new Error(UNSAVED);
    return at(document, `${document.path}/../${slashed}`);
  }
  const base = isUnsaved ? (workspace.workspaceFolders?.[0]?.uri ?? Uri.file('/')) : document;
  const isLocal = base.scheme === 'file';
  if (hasDrive) return at(isLocal ? Uri.file('/') : base, `/${slashed}`);
  const ownDrive = DRIVE.exec(base.path)?.[0] ?? '';
  const isWindows = isLocal && (ownDrive !== '' || base.authority !== '');
  if (!isWindows || !slashed.startsWith('//')) return at(base, ownDrive + slashed);
  const share = Uri.file(slashed);
  return at(share, share.path);
}

/** The folders and the name. A drive is the first, in lower case, as VS Code spells it. */
export function partsOf(path: string): string[] {
  return path.replace(DRIVE, (drive) => drive.toLowerCase()).split('/').filter((part) => part !== '');
}

/** Without `.` and `..`, so that what is checked is what is read. */
function at(base: Uri, path: string): Uri {
  const kept: string[] = [];
  const rootParts = DRIVE.test(path) ? 1 : 0;
  for (const part of partsOf(path)) {
    if (part === '..' && kept.length > rootParts) kept.pop();
    if (part !== '..' && part !== '.') kept.push(part);
  }
  return base.with({ path: `/${kept.join('/')}`, fragment: '' });
}
