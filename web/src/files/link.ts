/**
 * A file in a link's fragment: `v1.`, then base64url of zlib of the JSON `{"name", "text"}`. Links are handed out, so
 * this form must be read for ever. Another form gets another mark.
 */
import { toBase64 } from '../../../vscode-extension/src/base64.ts';
import { withLineFeeds } from './encoding.ts';
import { fitName } from './names.ts';

const MARK = 'v1.';
export const LONGEST_FRAGMENT = 64_000;
export const MOST_INFLATED_BYTES = 1_000_000;
/** Deflate packs about a thousand to one at best, so one piece cannot overshoot the limit by much. */
const PIECE_BYTES = 256;

const DAMAGED = 'This link is damaged, or was cut short on its way. Ask for the whole link, or for the file.';
const TOO_LARGE = 'This link holds more than the page takes from a link. Ask for the file instead.';

export interface Shared {
  readonly name: string;
  readonly text: string;
}

/** Without the `#`. Throws if the file is too large for a link. */
export async function toFragment({ name, text }: Shared): Promise<string> {
  const json = new Blob([JSON.stringify({ name, text })]);
  if (json.size <= MOST_INFLATED_BYTES) {
    const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
    const base64 = toBase64(new Uint8Array(packed));
    const fragment = MARK + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
    if (fragment.length <= LONGEST_FRAGMENT) return fragment;
  }
  throw new Error(`${name} is too large for a link. Download it, and hand out the file.`);
}

/** Without what follows it in a sentence, such as `).` or `%20`. Its checksum tells whether the rest is whole. */
export function trimFragment(fragment: string): string {
  return /^v\d+\.[\w-]*/.exec(fragment)?.[0] ?? fragment;
}

/** Throws what is wrong with the link. */
export async function fromFragment(fragment: string): Promise<Shared> {
  if (fragment.length > LONGEST_FRAGMENT) throw new Error(TOO_LARGE);
  if (!fragment.startsWith(MARK)) {
    throw new Error(/^v\d+\./.test(fragment) ? 'This link was made by a newer release of Nerode than this page.' : DAMAGED);
  }
  let content: unknown;
  try {
    const base64 = fragment.slice(MARK.length).replaceAll('-', '+').replaceAll('_', '/');
    const json = await inflate(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    content = json === undefined ? undefined : JSON.parse(json);
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  if (content === undefined) throw new Error(TOO_LARGE);
  const { name, text } = (content ?? {}) as Record<string, unknown>;
  if (typeof name !== 'string' || typeof text !== 'string') throw new Error(DAMAGED);
  return { name: fitName(name), text: withLineFeeds(text) };
}

/** Undefined as soon as it is past the limit. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed < packed.length) controller.enqueue(packed.subarray(fed, fed + PIECE_BYTES));
      else controller.close();
      fed += PIECE_BYTES;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MOST_INFLATED_BYTES) {
      await reader.cancel().catch(() => undefined);
      return undefined;
    }
    text += decoder.decode(read.value, { stream: true });
  }
  return text + decoder.decode();
}
