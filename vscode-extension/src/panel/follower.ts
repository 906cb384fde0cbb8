/** Keeps the panel's page in step with a document, and passes its questions on to the server. It knows no editor. */
import { messageOf } from '../notifications.ts';
import type { Answer, Choice, Method, Position, Question, Range, Witness } from '../protocol.ts';
import type { Change, Changed, Errand, FromPage, Handover, Subject, ToPage } from './messages.ts';

const NO_FILE = 'Open a file that holds an automaton, and its diagram appears here.';

export interface Shown {
  readonly uri: string;
  readonly name: string;
  readonly cursor: Position | undefined;
}

/** What VS Code and the web page each do in their own way. */
export interface Surroundings {
  /** Whether the page is the editor of one document, and so follows no other. */
  readonly isEditor: boolean;
  isVisible(): boolean;
  /** The document that is followed, while it is open. */
  shown(): Shown | undefined;
  send(message: ToPage): void;
  /** Null if the document holds no such automaton, and undefined if it changed before there was an answer. */
  ask<M extends Method>(method: M, uri: string, question: Question<M> & Choice): Promise<Answer<M> | null | undefined>;
  /** Throws the reason for a refusal. */
  carryOut(change: Change, subject: Subject): Promise<Changed>;
  reveal(uri: string, range: Range, takeFocus: boolean): Promise<void> | void;
  run(errand: Errand): Promise<void>;
}

interface Reply {
  readonly result?: unknown;
  readonly refusal?: string;
}

export class Follower {
  /** Its number. It stays while the cursor is between automata. */
  #automaton = 1;
  /** Whether a link or the list chose it. Then it stays until the cursor moves. */
  #isChosen = false;
  /** Counts what changes the server's answers but not the document's version. */
  #epoch = 0;
  /** Until the page has heard of it. */
  #handover: Handover | undefined;
  #witness: (ToPage & { type: 'witness' }) | undefined;
  #isReady = false;
  #isUpdating = false;
  #isOutdated = false;

  constructor(private readonly around: Surroundings) {}

  /** Another document is followed from now on. */
  startAfresh(handover: Handover | undefined): void {
    this.#epoch++;
    this.#automaton = 1;
    this.#isChosen = false;
    this.#handover = handover;
    this.update();
  }

  /** The server's answers may have changed, though the text has not. */
  renew(): void {
    this.#epoch++;
    this.update();
  }

  cursorMoved(): void {
    this.#isChosen = false;
    this.update();
  }

  /** One of the followed file's automata, wherever the cursor is. */
  choose(automaton: number): void {
    if (automaton !== this.#automaton) this.#epoch++;
    this.#automaton = automaton;
    this.#isChosen = true;
    this.update();
  }

  /** Of the followed file. It waits for the page, which may still be loading. */
  showWitness(witness: Witness & Choice): void {
    const shown = this.around.shown();
    if (!shown) return;
    if (witness.automaton !== undefined) this.choose(witness.automaton);
    this.#witness = { type: 'witness', subject: { uri: shown.uri, automaton: this.#automaton }, witness };
    this.update();
  }

  /** One at a time, so that typing builds no queue. */
  update(): void {
    this.#isOutdated = true;
    if (!this.#isUpdating) void this.#catchUp();
  }

  async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.#isReady = true;
        this.update();
        return;
      case 'ask':
        this.around.send({ type: 'answer', id: message.id, ...(await this.#answer(message)) });
        return;
      case 'change':
        this.around.send({ type: 'answer', id: message.id, ...(await this.#change(message)) });
        return;
      case 'choose':
        this.choose(message.automaton);
        return;
      case 'reveal':
      case 'revealError':
        return this.#reveal(message);
      case 'revealRange':
        return this.around.reveal(message.subject.uri, message.range, true);
      default:
        return this.around.run(message);
    }
  }

  async #catchUp(): Promise<void> {
    this.#isUpdating = true;
    while (this.#isOutdated && this.#isReady && this.around.isVisible()) {
      this.#isOutdated = false;
      const news = await this.#news().catch((error: unknown) => this.#nothing(messageOf(error)));
      if (news) this.around.send(news);
      if (this.#witness) this.around.send(this.#witness);
      this.#witness = undefined;
    }
    this.#isUpdating = false;
  }

  #nothing(why: string): ToPage {
    return { type: 'nothing', why, isEditor: this.around.isEditor };
  }

  async #news(): Promise<ToPage | undefined> {
    const shown = this.around.shown();
    if (!shown) return this.#nothing(NO_FILE);
    const { uri } = shown;
    const epoch = this.#epoch;
    const isChosen = this.#isChosen;
    const question = { automaton: this.#automaton, position: shown.cursor };
    let status = await this.around.ask('status', uri, question);
    if (isChosen && status && status.automaton !== question.automaton) {
      status = await this.around.ask('status', uri, { automaton: question.automaton });
    }
    // Whatever changed meanwhile has asked for another update.
    if (status === undefined || epoch !== this.#epoch || isChosen !== this.#isChosen) return undefined;
    if (status === null) return this.#nothing(`${shown.name} holds no automaton.`);
    const error = status.error && { line: status.error.range.start.line, message: status.error.message };
    const { automaton, automata, version } = status;
    const revision = `${epoch}.${version}`;
    this.#automaton = automaton;
    const state = status.state?.name ?? null;
    const handover = this.#handover;
    this.#handover = undefined;
    return { type: 'file', file: { uri, automaton, automata, version, revision, error, state }, handover };
  }

  async #reveal(message: FromPage & { type: 'reveal' | 'revealError' }): Promise<void> {
    const uri = this.around.shown()?.uri;
    if (uri === undefined) return;
    const { automaton } = message.subject;
    const question = message.type === 'reveal' ? { automaton, state: message.state } : { automaton };
    const status = await this.around.ask('status', uri, question);
    const range = (message.type === 'reveal' ? status?.state : status?.error)?.range;
    if (range) await this.around.reveal(uri, range, message.type === 'revealError' || message.takeFocus);
  }

  async #answer({ method, subject: { uri, automaton }, question }: FromPage & { type: 'ask' }): Promise<Reply> {
    try {
      return { result: (await this.around.ask(method, uri, { ...question, automaton })) ?? undefined };
    } catch (error) {
      // The automaton's own picture is drawn in spite of errors.
      if (method === 'picture' && !('quotient' in question)) return { refusal: messageOf(error) };
      // If the text has gained an error meanwhile, the page hears of that instead and keeps what it has.
      const status = await this.around.ask('status', uri, { automaton }).catch(() => undefined);
      return status?.error === null ? { refusal: messageOf(error) } : {};
    }
  }

  async #change({ subject, change }: FromPage & { type: 'change' }): Promise<Reply> {
    try {
      return { result: await this.around.carryOut(change, subject) };
    } catch (error) {
      return { refusal: messageOf(error) };
    }
  }
}
