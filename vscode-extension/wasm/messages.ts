/** What passes between the server's worker and the thread that started it. */

export interface Start {
  readonly kind: 'start';
  readonly program: WebAssembly.Module | Uint8Array<ArrayBuffer>;
  readonly maxMebibytes: number;
}

/** A string is one message of the protocol, without its header. */
export type ToWorker = Start | string;

export type FromWorker =
  | string
  | { readonly kind: 'log'; readonly line: string }
  /** The `cause` completes "The server stopped:". There is none after `exit`. */
  | { readonly kind: 'stopped'; readonly cause?: string };
