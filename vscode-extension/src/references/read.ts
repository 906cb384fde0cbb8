/** Answers `nerode/readFile`: the files that assertions name, for a server that cannot read them itself. */
import { type FileStat, FileSystemError, FileType, Uri, workspace } from 'vscode';
import { toBase64 } from '../base64.ts';
import { findDocument, isOnDisk } from '../documents.ts';
import { nameOf } from '../file-names.ts';
import type { FileContent, ReadFileParams } from '../generated/requests.ts';
import type { Host } from '../host.ts';
import { locate } from './locate.ts';
import { isMissing, requireReach } from './reach.ts';

const MOST_MEBIBYTES = 64;
/** Times and size miss a file that is replaced by one like it, so a file up to this size is sent each time. */
const SMALL_BYTES = 64 * 1024;
/** A document’s diagnostics wait for its files, and a remote file system may never answer. */
const MOST_SECONDS = 30;

/** By the code of a `FileSystemError`. Its message may hold anything. */
const REASONS: Partial<Record<string, string>> = {
  FileNotFound: 'no such file or directory',
  FileNotADirectory: 'not a directory',
  NoPermissions: 'permission denied',
};

/** The message of an error completes "cannot be compared:". */
export async function readReference(params: ReadFileParams, host: Host): Promise<FileContent> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, MOST_SECONDS * 1000, new Error(`its file system gave no answer in ${MOST_SECONDS} seconds`));
  });
  try {
    return await Promise.race([read(params, host), silence]);
  } finally {
    clearTimeout(timer);
  }
}

async function read({ textDocument, path, stamp }: ReadFileParams, host: Host): Promise<FileContent> {
  const file = locate(Uri.parse(textDocument.uri), path);
  if (!workspace.isTrusted) await requireReach(file, host);
  try {
    return await readSaved(file, stamp);
  } catch (error) {
    if (!(error instanceof FileSystemError)) throw error;
    // Unsaved changes count in place of their file, also when that is gone.
    const document = isMissing(error) ? findDocument(file) : undefined;
    if (!document?.isDirty) throw new Error(REASONS[error.code] ?? 'it cannot be read', { cause: error });
    const base64 = encode(new TextEncoder().encode(document.getText()));
    return { uri: file.toString(), stamp: `unsaved ${Date.now()}`, base64 };
  }
}

async function readSaved(file: Uri, knownStamp: string | null): Promise<FileContent> {
  const stat = await workspace.fs.stat(file);
  // VS Code gives this type to a link that leads nowhere.
  if (stat.type === FileType.SymbolicLink) throw FileSystemError.FileNotFound(file);
  // A pipe or a device could block for ever.
  if ((stat.type & FileType.File) === 0) throw new Error('it is not a regular file');
  requireRoom(stat.size);
  const uri = (await spelledAsOpened(file, stampOf(stat))).toString();
  // The server keeps the URI with the bytes, and its spelling may change when the file is opened.
  const stamp = `${stampOf(stat)} ${uri}`;
  if (stamp === knownStamp && stat.size > SMALL_BYTES) return { uri, stamp, base64: null };
  // The kernel's own files pass for empty regular ones, and some of them block too.
  const bytes = stat.size === 0 && isOnDisk(file) ? new Uint8Array() : await workspace.fs.readFile(file);
  return { uri, stamp, base64: encode(bytes) };
}

function stampOf({ ctime, mtime, size }: FileStat): string {
  return `${ctime} ${mtime} ${size}`;
}

/** Where case makes no difference, the file may be open under another spelling, by which the server knows it. */
async function spelledAsOpened(file: Uri, stamp: string): Promise<Uri> {
  if (findDocument(file)) return file;
  const folded = file.toString().toLowerCase();
  const opened = workspace.textDocuments.find(({ uri }) => uri.toString().toLowerCase() === folded)?.uri;
  if (!opened) return file;
  const stampOfOpened = await workspace.fs.stat(opened).then(stampOf, () => undefined);
  // Two files may have one stamp by chance, but then each is listed under its own name.
  return stampOfOpened === stamp && !(await isListed(file)) ? opened : file;
}

async function isListed(file: Uri): Promise<boolean> {
  const siblings = await workspace.fs.readDirectory(Uri.joinPath(file, '..'));
  return siblings.some(([name]) => name === nameOf(file));
}

function requireRoom(bytes: number): void {
  if (bytes > MOST_MEBIBYTES * 2 ** 20) throw new Error(`it is larger than the limit of ${MOST_MEBIBYTES} MiB`);
}

function encode(bytes: Uint8Array): string {
  requireRoom(bytes.length);
  return toBase64(bytes);
}
