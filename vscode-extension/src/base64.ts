export function toBase64(bytes: Uint8Array): string {
  // A multiple of three, so that no piece is padded, and few enough to be a call's arguments.
  const step = 3 * 4096;
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += step) {
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(start, start + step))));
  }
  return pieces.join('');
}
