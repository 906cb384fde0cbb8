/** Builds the static site around a built WebAssembly server, and may serve it. `cargo xtask web` calls it. */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { buildSite, LICENCES } from './build.ts';
import { serve } from './serve.ts';

/** A browser keeps files by address, so the same port finds them again. */
const USUAL_PORT = 8137;

const { values } = parseArgs({ options: { wasm: { type: 'string' }, folder: { type: 'string' }, serve: { type: 'boolean' } } });
const { wasm, folder } = values;
if (!wasm || !folder) throw new Error('usage: npm run web -- --wasm FILE --folder DIR [--serve]');

const files = await buildSite(wasm, folder);
const zipped = (name: string): number => gzipSync(fs.readFileSync(path.join(folder, name))).length;
const total = files.filter((name) => name !== LICENCES).reduce((sum, name) => sum + zipped(name), 0);
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;
console.log(`Built ${folder}. A visit downloads ${megabytes(total)} gzipped, of which the checker is ${megabytes(zipped('nerode.wasm'))}.`);

if (values.serve) {
  const site = await serve(folder, { port: USUAL_PORT }).catch(() => serve(folder));
  console.log(`Serving it at ${site.address} until Ctrl+C.`);
}
