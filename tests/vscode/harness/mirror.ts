/** A file system of the driver's that shows a folder of the disk as its root. */
import { Disposable, EventEmitter, FileChangeType, type FileChangeEvent, type FileSystemProvider, Uri, workspace } from 'vscode';

export function mirror(folder: string): FileSystemProvider {
  const onDisk = (uri: Uri): Uri => Uri.joinPath(Uri.file(folder), uri.path);
  const changed = new EventEmitter<FileChangeEvent[]>();
  return {
    onDidChangeFile: changed.event,
    watch: () => Disposable.from(),
    stat: (uri) => workspace.fs.stat(onDisk(uri)),
    readDirectory: (uri) => workspace.fs.readDirectory(onDisk(uri)),
    readFile: (uri) => workspace.fs.readFile(onDisk(uri)),
    createDirectory: (uri) => workspace.fs.createDirectory(onDisk(uri)),
    delete: (uri, options) => workspace.fs.delete(onDisk(uri), options),
    rename: (from, to, options) => workspace.fs.rename(onDisk(from), onDisk(to), options),
    async writeFile(uri, content) {
      await workspace.fs.writeFile(onDisk(uri), content);
      changed.fire([{ type: FileChangeType.Changed, uri }]);
    },
  };
}
