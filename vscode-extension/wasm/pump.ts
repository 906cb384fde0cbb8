/**
 * Drives the program on the worker's one thread. Before and after each job, the messages that have come meanwhile
 * are taken in. So a job for a text that has changed is dropped, and so is its result.
 */
import type { FromWorker, Start, ToWorker } from './messages.ts';
import { Program } from './program.ts';

/** So many turns in a row may go to new messages before a job has one, or a flood would starve the jobs. */
const MOST_TURNS_FOR_MESSAGES = 1000;

export class Pump {
  #program: Program | undefined;
  #inbox: string[] = [];
  #isScheduled = false;
  #hasJob = false;
  #turnsForMessages = 0;

  /** `afterMessages` calls its argument once the worker has had a turn to receive. */
  constructor(
    private readonly post: (message: FromWorker) => void,
    private readonly afterMessages: (next: () => void) => void,
  ) {}

  receive(message: ToWorker): void {
    if (typeof message === 'string') {
      this.#inbox.push(message);
      this.#schedule();
    } else {
      void this.#start(message);
    }
  }

  async #start(start: Start): Promise<void> {
    try {
      this.#program = await Program.load(start, this.post);
      this.#schedule();
    } catch (error) {
      this.#stop(`it cannot be loaded (${String(error)})`);
    }
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    this.afterMessages(() => {
      this.#isScheduled = false;
      const program = this.#program;
      try {
        if (program) this.#takeTurn(program);
      } catch (error) {
        this.#stop(program?.explain(error));
      }
    });
  }

  #takeTurn(program: Program): void {
    const isJobsTurn = this.#inbox.length === 0 || this.#turnsForMessages >= MOST_TURNS_FOR_MESSAGES;
    if (this.#hasJob && isJobsTurn) {
      this.#hasJob = false;
      this.#turnsForMessages = 0;
      program.runJob();
      this.#schedule();
      return;
    }
    for (const json of this.#inbox.splice(0)) program.receive(json);
    const status = program.advance();
    this.#hasJob = status === 'hasJob';
    this.#turnsForMessages = this.#hasJob ? this.#turnsForMessages + 1 : 0;
    if (status === 'exited') this.#stop(undefined);
    else if (this.#hasJob) this.#schedule();
  }

  #stop(cause: string | undefined): void {
    this.#program = undefined;
    this.post({ kind: 'stopped', cause });
  }
}
