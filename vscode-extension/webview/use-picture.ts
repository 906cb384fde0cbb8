/** The automaton's picture, kept up to date with the file, with its states where they were. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Followed } from '../src/panel/messages.ts';
import type { Answer, PictureParams } from '../src/protocol.ts';
import { request, useSaved } from './host.ts';
import { corrected, NO_PLACES, type Places, remembered } from './places.ts';

export interface LivePicture {
  readonly picture: Answer<'picture'> | undefined;
  readonly refusal: string | undefined;
  /** Counts how often it was laid out afresh. */
  readonly layout: number;
  /** Whether a newer one is on its way. */
  readonly isBusy: boolean;
  readonly changePlaces: (change: (places: Places) => Places) => void;
}

interface Shown extends Partial<Pick<LivePicture, 'picture' | 'refusal'>> {
  readonly layout: number;
  readonly asked?: string;
  readonly around?: string;
}

/** Nothing is asked while `isHeld`: a gesture's outcome says where its state belongs. */
export function usePicture(file: Followed, question: PictureParams, isHeld: boolean): LivePicture {
  const [savedPlaces, save] = useSaved('places', NO_PLACES);
  const memory = useRef({ places: savedPlaces, changes: 0, isAsking: false }).current;
  const [shown, setShown] = useState<Shown>({ layout: 0 });
  const [, rerender] = useState({});
  const wanted = JSON.stringify([question, file.revision, memory.changes]);

  const changePlaces: LivePicture['changePlaces'] = (change) => {
    memory.places = change(memory.places);
    memory.changes++;
    rerender({});
  };

  const ask = async (): Promise<void> => {
    const { changes } = memory;
    const isElsewhere = typeof shown.picture?.diagram.around === 'string' && shown.around !== question.around;
    const places = isElsewhere ? NO_PLACES : memory.places;
    const isAfresh = places === NO_PLACES;
    const last = isAfresh ? undefined : shown.picture;
    const { result: picture, refusal } = await request<Answer<'picture'>>({
      type: 'ask',
      subject: file,
      method: 'picture',
      question: { ...question, positions: places.positions, scale: places.scale },
    });
    memory.isAsking = false;
    const better = picture && corrected(places, picture, last);
    if (changes !== memory.changes) rerender({});
    else if (better) changePlaces(() => better);
    else if (picture) {
      memory.places = remembered(places, picture, last);
      save(memory.places);
      setShown({ picture, layout: shown.layout + Number(isAfresh), asked: wanted, around: question.around });
    } else setShown(refusal === undefined ? { ...shown, asked: wanted } : { refusal, layout: shown.layout, asked: wanted });
  };
  useLayoutEffect(() => {
    if (isHeld || memory.isAsking || shown.asked === wanted) return;
    memory.isAsking = true;
    void ask();
  });

  return { picture: shown.picture, refusal: shown.refusal, layout: shown.layout, isBusy: shown.asked !== wanted, changePlaces };
}
