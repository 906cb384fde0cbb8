/** The pictures of one document's fences. markdown-it cannot wait, so it takes what is there. */
import { messageOf } from '../notifications.ts';
import type { Printed } from '../protocol.ts';
import type { Server } from '../server.ts';
import type { Fence } from './fences.ts';

const REFRESHES_AFTER_CODE = 2;

function keyOf({ kind, text }: Fence): string {
  return `${kind} ${text}`;
}

export class Drawings {
  #wanted: readonly Fence[] = [];
  #drawn = new Map<string, Printed>();
  /** By the fence's line. It stands in while an edited fence is drawn again. */
  #lastShown = new Map<number, Printed>();
  #isDrawing = false;
  /** Whether the last rendering lacked a picture. */
  isBehind = false;
  /** A preview that is still loading may lose a later rendering, so one that had to show code is refreshed anyway. */
  owedRefreshes = 0;

  constructor(
    private readonly server: Server,
    private readonly onDidDrawAll: () => void,
  ) {}

  /** Has these drawn, and forgets all others. */
  want(fences: readonly Fence[]): void {
    this.#wanted = fences;
    const keys = new Set(fences.map(keyOf));
    const lines = new Set(fences.map(({ line }) => line));
    this.#drawn = new Map([...this.#drawn].filter(([key]) => keys.has(key)));
    this.#lastShown = new Map([...this.#lastShown].filter(([line]) => lines.has(line)));
    void this.#drawMissing();
  }

  show(fence: Fence): Printed | undefined {
    const drawing = this.#drawn.get(keyOf(fence));
    if (drawing) this.#lastShown.set(fence.line, drawing);
    else this.isBehind = true;
    const shown = this.#lastShown.get(fence.line);
    if (!shown) this.owedRefreshes = REFRESHES_AFTER_CODE;
    return shown;
  }

  /** A new server may succeed where the last one failed. */
  retryFailures(): void {
    const failures = [...this.#drawn].filter(([, drawing]) => drawing.error?.line === null);
    for (const [key] of failures) this.#drawn.delete(key);
    this.isBehind ||= failures.length > 0;
    void this.#drawMissing();
  }

  #firstMissing(): Fence | undefined {
    return this.#wanted.find((fence) => !this.#drawn.has(keyOf(fence)));
  }

  /** One at a time, so that typing builds no queue. */
  async #drawMissing(): Promise<void> {
    if (this.#isDrawing || !this.#firstMissing()) return;
    this.#isDrawing = true;
    for (let fence = this.#firstMissing(); fence; fence = this.#firstMissing()) {
      const drawing = await this.server
        .print({ text: fence.text, kind: fence.kind, format: 'svg' })
        .catch((error: unknown) => ({ printed: null, error: { message: messageOf(error), line: null } }));
      this.#drawn.set(keyOf(fence), drawing);
    }
    this.#isDrawing = false;
    this.onDidDrawAll();
  }
}
