/** The server's comparison, kept up to date with both sides, with their states where they were. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SideIndex } from '../../src/diff/messages.ts';
import type { Diff, Pair, PictureParams } from '../../src/protocol.ts';
import { request } from '../host.ts';
import { NO_PLACES, type Places, remembered } from '../places.ts';

export interface Wish {
  readonly automata: Pair<number>;
  /** The middle of each neighbourhood, where not all can be drawn. */
  readonly around: Pair<string | undefined>;
  /** A difference that came without its walk. */
  readonly walk: number | undefined;
}

export interface LiveDiff {
  readonly diff?: Diff;
  /** Why there is none. */
  readonly refusal?: string;
  /** Counts how often each side was laid out afresh. */
  readonly layouts: Pair<number>;
  /** Whether a newer one is on its way. */
  readonly isBusy: boolean;
}

interface Shown extends Omit<LiveDiff, 'isBusy'> {
  readonly places: Pair<Places>;
  readonly wish?: Wish;
  readonly asked?: string;
}

export function both<T>(make: (side: SideIndex) => T): Pair<T> {
  return [make(0), make(1)];
}

/** One request is under way at a time, so that typing builds no queue. */
export function useDiff(revision: number, wish: Wish): LiveDiff {
  const [shown, setShown] = useState<Shown>({ layouts: [0, 0], places: [NO_PLACES, NO_PLACES] });
  const isAsking = useRef(false);
  const wanted = JSON.stringify([revision, wish]);

  const ask = async (): Promise<void> => {
    const isAfresh = both(
      (side) => shown.wish?.automata[side] !== wish.automata[side] || shown.wish.around[side] !== wish.around[side],
    );
    const places = both((side) => (isAfresh[side] ? NO_PLACES : shown.places[side]));
    const pictures = both((side): PictureParams => {
      const { positions, scale } = places[side];
      return { around: wish.around[side], positions, scale };
    });
    const { result: diff, refusal } = await request<Diff>({
      type: 'diff',
      question: { automata: wish.automata, pictures, walk: wish.walk },
    });
    isAsking.current = false;
    if (!diff) {
      // Without a refusal it was overtaken by an edit, and the last one stands until the next.
      setShown(refusal === undefined ? { ...shown, asked: wanted } : { ...shown, diff, refusal, asked: wanted });
      return;
    }
    const remember = (side: SideIndex): Places => {
      const { picture } = diff.sides[side];
      return picture ? remembered(places[side], picture, undefined) : places[side];
    };
    const layouts = both((side) => shown.layouts[side] + Number(isAfresh[side]));
    setShown({ diff, layouts, places: both(remember), wish, asked: wanted });
  };
  useLayoutEffect(() => {
    if (isAsking.current || shown.asked === wanted) return;
    isAsking.current = true;
    void ask();
  });

  return { diff: shown.diff, refusal: shown.refusal, layouts: shown.layouts, isBusy: shown.asked !== wanted };
}
