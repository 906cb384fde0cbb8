/** Small things that the page remembers. They are forgotten if the storage fails, which the library reports. */

type Lasting = 'tab' | 'browser';

export function recall(lasting: Lasting, key: string): string | undefined {
  try {
    return storageOf(lasting).getItem(`nerode:${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(lasting: Lasting, key: string, value: string): void {
  try {
    storageOf(lasting).setItem(`nerode:${key}`, value);
  } catch {
    // Nothing that anyone wrote is lost with it.
  }
}

function storageOf(lasting: Lasting): Storage {
  return lasting === 'tab' ? sessionStorage : localStorage;
}
