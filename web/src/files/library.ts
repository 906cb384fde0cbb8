/**
 * Someone's files, each under a key of its own in the browser's storage, which all tabs share. What the storage
 * refuses stays in this tab.
 */
import { Signal, Value } from '../value.ts';
import { type Encoding, PLAIN, SCHEMES } from './encoding.ts';
import { fitName, freeName } from './names.ts';

const PREFIX = 'nerode:file:';

export interface Draft {
  readonly name: string;
  readonly text: string;
  readonly encoding?: Encoding;
  /** The fragment of the link that it came from. */
  readonly link?: string;
}

export interface Kept extends Draft {
  readonly id: string;
  readonly encoding: Encoding;
  /** The name that it came with, if another file had that. */
  readonly takenName?: string;
  /** Names the stored version that this one is, or was made from. */
  readonly stamp: string;
  /** In milliseconds since 1970. */
  readonly changed: number;
}

export class Library {
  /** Why some files are only in this tab. */
  readonly trouble = new Value<'full' | 'forbidden' | undefined>(undefined);
  /** A file has come, gone or changed, in any tab. */
  readonly changed = new Signal<string | undefined>();
  readonly #refused = new Map<string, Kept>();

  constructor() {
    addEventListener('storage', ({ key }) => {
      if (key === null || key.startsWith(PREFIX)) this.changed.fire(key?.slice(PREFIX.length));
    });
  }

  /** The last changed comes first. */
  list(): Kept[] {
    const stored = Object.keys(storage() ?? {}).filter((key) => key.startsWith(PREFIX));
    const ids = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...this.#refused.keys()]);
    return [...ids].flatMap((id) => this.get(id) ?? []).sort((one, other) => other.changed - one.changed);
  }

  get(id: string): Kept | undefined {
    return this.#refused.get(id) ?? stored(id);
  }

  isStored(id: string): boolean {
    return !this.#refused.has(id);
  }

  /** Under a name that no other file has. */
  add({ name, text, encoding = PLAIN, link }: Draft): Kept {
    const taken = this.list().map((file) => file.name);
    const wanted = fitName(name);
    const free = freeName(wanted, taken);
    const takenName = free === wanted ? undefined : wanted;
    return this.#write({ id: randomName(), name: free, takenName, text, encoding, link, stamp: '', changed: 0 });
  }

  /** If another tab has changed the file meanwhile, that version stays, and this one becomes a new file. */
  save(file: Kept): Kept {
    const there = stored(file.id);
    if (!there || there.stamp === file.stamp) return this.#write(file);
    this.#refused.delete(file.id);
    return this.add(file);
  }

  remove(id: string): void {
    storage()?.removeItem(PREFIX + id);
    this.#refused.delete(id);
    if (this.#refused.size === 0) this.trouble.set(undefined);
    // There may be room for them now.
    for (const file of [...this.#refused.values()]) this.save(file);
    this.changed.fire(id);
  }

  #write(file: Kept): Kept {
    const changed = Date.now();
    let written = { ...file, changed, stamp: randomName() };
    try {
      localStorage.setItem(PREFIX + file.id, JSON.stringify(written));
      this.#refused.delete(file.id);
      if (this.#refused.size === 0) this.trouble.set(undefined);
    } catch (error) {
      written = { ...file, changed };
      this.#refused.set(file.id, written);
      this.trouble.set(error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'forbidden');
    }
    this.changed.fire(file.id);
    return written;
  }
}

/** The server knows a file by this, and reads its name from the end. */
export function uriOf({ id, name }: Kept): string {
  return `nerode:/${id}/${encodeURIComponent(name)}`;
}

function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** Other pages of the host share the storage, so nothing in it is taken on trust. */
function stored(id: string): Kept | undefined {
  try {
    const json = storage()?.getItem(PREFIX + id) ?? '{}';
    const { name, takenName, text, encoding, link, stamp, changed } = JSON.parse(json) as Partial<Kept>;
    if (typeof name !== 'string' || typeof text !== 'string' || !/^\w+$/.test(id)) return undefined;
    const known = encoding && SCHEMES.includes(encoding.scheme) ? encoding : PLAIN;
    return { id, name, takenName, text, encoding: known, link, stamp: String(stamp), changed: Number(changed) || 0 };
  } catch {
    return undefined;
  }
}

function randomName(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}
