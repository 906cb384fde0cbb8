/** The licence notices of what the extension carries: npm packages in its bundle, crates in its server. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string | null;
  readonly authors?: readonly string[];
}

interface Crate extends Manifest {
  readonly manifest_path: string;
  /** Null for our own crates. */
  readonly source: string | null;
}

/** One notice for each package that holds one of the bundle's `inputs`, which are paths from `root`. */
export function npmNotices(root: string, inputs: readonly string[]): string[] {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const manifest = fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8');
    return notice(JSON.parse(manifest) as Manifest, path.join(root, folder));
  });
}

export type ServerKind = 'native' | 'wasm';

/** One notice for each crate that is linked into one of the `servers`. The native one is this platform's. */
export function crateNotices(root: string, servers: readonly ServerKind[]): string[] {
  const notices = servers
    .flatMap((server) => linkedCrates(root, server))
    .map((crate) => notice(crate, path.dirname(crate.manifest_path)));
  return [...new Set(notices)];
}

function linkedCrates(root: string, server: ServerKind): Crate[] {
  const cargo = (line: string): string =>
    execFileSync('cargo', line.split(' '), { cwd: root, encoding: 'utf8', maxBuffer: Infinity }).trim();
  const host = /^host: (\S+)/m.exec(cargo('--version --verbose'))?.[1] ?? 'host-tuple';
  const target = server === 'wasm' ? 'wasm32-unknown-unknown' : host;
  const crate = server === 'wasm' ? 'nerode-wasm' : 'nerode';
  // Unlike the metadata, the tree leaves out what only tests and macros need.
  const tree = cargo(`tree --package ${crate} --target ${target} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split('\n').map((line) => line.trim().split(' ', 2).join(' ')));
  const { packages } = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${target}`)) as {
    packages: Crate[];
  };
  return packages.filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`));
}

function notice({ name, version, license, authors }: Manifest, folder: string): string {
  if (!license) throw new Error(`${name} ${version} declares no licence, so it cannot be shipped`);
  const texts = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|notice|thirdpartynotices)/i.test(entry.name))
    .map((entry) => fs.readFileSync(path.join(folder, entry.name), 'utf8').trim());
  const credit = authors?.length ? ` Its authors: ${authors.join(', ')}.` : '';
  const body = texts.length > 0 ? texts.join('\n\n') : `The package carries no licence file.${credit}`;
  return section(`${name} ${version} (${license})`, body);
}

function section(heading: string, body: string): string {
  return `${'='.repeat(100)}\n${heading}\n\n${body}\n`;
}
