/** The server's WebAssembly module. `wasm/src/lib.rs` is the other side of these functions. */
import type { FromWorker, Start } from './messages.ts';

const PAGES_A_MEBIBYTE = 16;
/** As `xtask/src/wasm/mod.rs` links it. */
const INITIAL_MEBIBYTES = 8;
const LEAST_MEBIBYTES = 16;
const ADDRESSABLE_MEBIBYTES = 4096;

const STATUSES = ['idle', 'hasJob', 'exited'] as const;
export type Status = (typeof STATUSES)[number];

interface Exports {
  start(): void;
  make_room(length: number): number;
  receive(): void;
  advance(): 0 | 1 | 2;
  run_job(): void;
}

export class Program {
  #exports!: Exports;
  #panic: string | undefined;
  readonly #memory: WebAssembly.Memory;
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder();

  private constructor(private readonly maxMebibytes: number) {
    this.#memory = new WebAssembly.Memory({
      initial: INITIAL_MEBIBYTES * PAGES_A_MEBIBYTE,
      maximum: maxMebibytes * PAGES_A_MEBIBYTE,
    });
  }

  static async load({ program, maxMebibytes }: Start, post: (message: FromWorker) => void): Promise<Program> {
    const limit = Math.min(Math.max(Math.floor(maxMebibytes), LEAST_MEBIBYTES), ADDRESSABLE_MEBIBYTES);
    const loaded = new Program(limit);
    const nerode = {
      send_message(address: number, length: number): void {
        post(loaded.#text(address, length));
      },
      write_log(address: number, length: number): void {
        post({ kind: 'log', line: loaded.#text(address, length).trimEnd() });
      },
      panicked(address: number, length: number): void {
        loaded.#panic = loaded.#text(address, length);
      },
    };
    const module = program instanceof Uint8Array ? await WebAssembly.compile(program) : program;
    const instance = await WebAssembly.instantiate(module, { env: { memory: loaded.#memory }, nerode });
    loaded.#exports = instance.exports as unknown as Exports;
    loaded.#exports.start();
    return loaded;
  }

  /** Hands over one message. `advance` then deals with it. */
  receive(json: string): void {
    const bytes = this.#encoder.encode(json);
    const address = this.#exports.make_room(bytes.length);
    this.#bytes(address, bytes.length).set(bytes);
    this.#exports.receive();
  }

  /** Does all that is quick. */
  advance(): Status {
    return STATUSES[this.#exports.advance()];
  }

  /** Does one analysis or one request, however long it takes. */
  runJob(): void {
    this.#exports.run_job();
  }

  /** Why a call threw. The program cannot go on after that. */
  explain(error: unknown): string {
    if (this.#panic !== undefined) return `it has a fault (${this.#panic.replaceAll('\n', ' ')})`;
    // Of the ways in which Rust gives up, only a failed allocation says nothing first.
    const hasAborted = error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
    if (hasAborted) return `it ran out of memory (the limit is ${this.maxMebibytes} MiB)`;
    return `it has a fault (${String(error)})`;
  }

  /** Numbers come signed, so those past 2 GiB are negative. */
  #bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, address >>> 0, length >>> 0);
  }

  #text(address: number, length: number): string {
    return this.#decoder.decode(this.#bytes(address, length));
  }
}
