/** The driver shows a window's workspace under these too: as a file system, and as a read-only one, like Git's. */
export const VIRTUAL_SCHEME = 'virtual';
export const COPY_SCHEME = 'copy';
