/** Serves the site on loopback, with no more headers than a plain static host sends. */
import { once } from 'node:events';
import fs from 'node:fs/promises';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};

export interface Site {
  readonly address: string;
  close(): void;
}

/** `base` is the path of the site, from slash to slash. Without a port it takes a free one. */
export async function serve(folder: string, { port = 0, base = '/' } = {}): Promise<Site> {
  const answer = async (address: string, response: http.ServerResponse): Promise<void> => {
    const [pathname = ''] = address.split('?');
    const name = pathname.slice(base.length) || 'index.html';
    const type = TYPES[path.extname(name)];
    // The site has no folders, so no name leads out of it.
    const isOurs = pathname.startsWith(base) && /^\w+\.\w+$/.test(name) && type !== undefined;
    const content = isOurs ? await fs.readFile(path.join(folder, name)).catch(() => undefined) : undefined;
    if (content) response.writeHead(200, { 'Content-Type': type }).end(content);
    else response.writeHead(404).end('Not found');
  };
  const server = http.createServer((request, response) => void answer(request.url ?? '', response));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    close() {
      server.close().closeAllConnections();
    },
  };
}
