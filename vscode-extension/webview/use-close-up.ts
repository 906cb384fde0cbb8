import { useEffect, useRef } from 'preact/hooks';
import { centred } from './camera.ts';
import { placeOf, type Scene } from './scene.ts';
import type { Viewport } from './use-camera.ts';

const LEAST_LEGIBLE_SCALE = 0.35;
const CLOSE_UP_SCALE = 0.7;

/** A picture whose names are too small to read when it fits begins near `state`. Whoever fits it again is left be. */
export function useCloseUp(viewport: Viewport, scene: Scene | undefined, state: string | undefined): void {
  const handledLayout = useRef<number | undefined>(undefined);
  useEffect(() => {
    const { camera, size } = viewport;
    const point = scene && state !== undefined ? placeOf(scene, { state }) : undefined;
    if (!scene || !point || size.width === 0 || !viewport.isFitted || handledLayout.current === scene.layout) return;
    handledLayout.current = scene.layout;
    if (camera.scale < LEAST_LEGIBLE_SCALE) viewport.set(centred(point, CLOSE_UP_SCALE, size));
  });
}
