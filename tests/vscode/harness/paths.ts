import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../../..');

/** Where `cargo xtask test vscode` leaves the .vsix, and where screenshots and logs go. */
export const OUTPUT = process.env.NERODE_TEST_DIR ?? path.join(ROOT, 'target/vscode-test');

const cache = process.env.XDG_CACHE_HOME;
export const EDITOR_CACHE = path.join(cache?.length ? cache : path.join(os.homedir(), '.cache'), 'nerode/vscode');

export function example(name: string): string {
  return fs.readFileSync(path.join(ROOT, 'examples', name), 'utf8');
}
