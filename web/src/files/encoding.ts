/** From a file's bytes to text and back. It repeats the rules of `syntax/src/text/encoding.rs`: change both together. */

export const SCHEMES = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'] as const;
type Scheme = (typeof SCHEMES)[number];

/** How a text is written as a file. In the page its lines always end in a line feed. */
export interface Encoding {
  readonly scheme: Scheme;
  readonly hasMark: boolean;
  readonly hasCrlf: boolean;
}

export const PLAIN: Encoding = { scheme: 'utf-8', hasMark: false, hasCrlf: false };

const MARKS: readonly (readonly [Scheme, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Throws why the bytes are no text, in words that complete "cannot be opened:". */
export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const startsWith = (mark: readonly number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith([0xff, 0xfe, 0, 0]) || startsWith([0, 0, 0xfe, 0xff])) throw new Error('it is in UTF-32; save it as UTF-8');
  const marked = MARKS.find(([, mark]) => startsWith(mark));
  const hasMark = marked !== undefined;
  const body = bytes.subarray(marked?.[1].length ?? 0);
  let scheme = marked?.[0] ?? schemeByZeros(body);
  if (scheme === 'utf-8') refuseZeros(lenient(body, scheme));
  let text = strict(body, scheme);
  if (text === undefined) {
    if (scheme !== 'utf-8') throw new Error('it starts as UTF-16, but is damaged or is not text');
    refuseDamagedUtf8(body, hasMark);
    scheme = 'windows-1252';
    text = Array.from(body, (byte) => WINDOWS_1252[byte]).join('');
  }
  refuseZeros(text);
  const hasCrlf = 2 * text.split('\r\n').length > text.split('\n').length + 1;
  return { text: withLineFeeds(text), encoding: { scheme, hasMark, hasCrlf } };
}

/** Undefined if the encoding lacks one of the characters. */
export function encode(text: string, { scheme, hasMark, hasCrlf }: Encoding): Uint8Array<ArrayBuffer> | undefined {
  const whole = `${hasMark ? '\ufeff' : ''}${hasCrlf ? text.replaceAll('\n', '\r\n') : text}`;
  if (scheme === 'utf-8') return new TextEncoder().encode(whole);
  if (scheme === 'windows-1252') {
    const bytes = Array.from(whole, (character) => WINDOWS_1252.indexOf(character));
    return bytes.includes(-1) ? undefined : Uint8Array.from(bytes);
  }
  const units = new DataView(new ArrayBuffer(2 * whole.length));
  for (let index = 0; index < whole.length; index++) {
    units.setUint16(2 * index, whole.charCodeAt(index), scheme === 'utf-16le');
  }
  return new Uint8Array(units.buffer);
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Each byte's character. It is Latin-1 but for the 32 bytes from 0x80. */
const WINDOWS_1252 = Array.from(
  { length: 256 },
  (_, byte) => '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'[byte - 0x80] ?? String.fromCharCode(byte),
).join('');

function strict(bytes: Uint8Array, scheme: Scheme): string | undefined {
  try {
    return new TextDecoder(scheme, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function lenient(bytes: Uint8Array, scheme: Scheme): string {
  return new TextDecoder(scheme, { ignoreBOM: true }).decode(bytes);
}

/** In UTF-16, the spaces and line ends that every file has put their zero bytes all on one side. */
function schemeByZeros(bytes: Uint8Array): Scheme {
  const head = bytes.subarray(0, 1024);
  const hasZeros = (side: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === side).length * 8 > head.length;
  if (bytes.length % 2 === 1 || hasZeros(0) === hasZeros(1)) return 'utf-8';
  return hasZeros(0) ? 'utf-16be' : 'utf-16le';
}

/** Windows-1252 text is all but never valid UTF-8 beyond ASCII, so such a file is damaged UTF-8. */
function refuseDamagedUtf8(bytes: Uint8Array, hasMark: boolean): void {
  const text = lenient(bytes, 'utf-8');
  const hasOwnReplacement = bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd);
  if (!hasMark && !hasOwnReplacement && !/[\u0080-\ufffc\ufffe\uffff]/.test(text)) return;
  const again = new TextEncoder().encode(text);
  const damage = again.findIndex((byte, at) => byte !== bytes[at]);
  const line = bytes.subarray(0, damage).filter((byte) => byte === 0x0a).length + 1;
  throw new Error(`line ${line} is not valid UTF-8`);
}

function refuseZeros(text: string): void {
  const at = text.indexOf('\0');
  if (at >= 0) throw new Error(`it is not text: line ${text.slice(0, at).split('\n').length} has a zero byte`);
}
