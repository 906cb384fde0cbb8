/** Of a file of the site. The query is this build's, so that a cache never mixes two builds. */
export function addressOf(file: string): string {
  const script = new URL(import.meta.url);
  return new URL(`${file}${script.search}`, script).href;
}
