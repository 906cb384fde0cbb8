/** A notification turns "[text](target)" into a link, and a path or a state's name may hold anything. */
export function inert(message: string): string {
  return message.replaceAll('](', '] (');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
