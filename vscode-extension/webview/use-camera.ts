/** The camera of one canvas. It fits the picture until someone moves it or draws, and an edit alone leaves it be. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Camera, fitted, including, sees, seesAll, type Size, zoomed } from './camera.ts';
import type { Point } from './geometry.ts';
import { useSaved } from './host.ts';
import type { Scene } from './scene.ts';

export const ZOOM_STEP = 1.3;
const OF_EMPTY_CANVAS: Camera = { x: 0, y: 0, scale: 1.1 };

export interface Viewport {
  readonly camera: Camera;
  readonly size: Size;
  readonly isFitted: boolean;
  readonly set: (camera: Camera) => void;
  readonly fit: () => void;
  /** About the middle. */
  readonly zoom: (factor: number) => void;
  readonly bringIntoView: (point: Point | undefined) => void;
}

interface Fit {
  readonly camera: Camera;
  readonly width: number;
  readonly scene: Scene;
}

/** `version` is the document's, which may be ahead of the scene's. */
export function useViewport(
  id: string,
  frame: { current: Element | null },
  scene: Scene | undefined,
  version: number,
): Viewport {
  const size = useSize(frame);
  const [chosen, set] = useSaved<Camera | null>(`camera of ${id}`, null);
  const last = useRef<Fit | null>(null);
  const [, rerender] = useState({});
  const fit = (): void => {
    last.current = null;
    set(null);
    rerender({});
  };

  const layout = useRef(scene?.layout);
  useLayoutEffect(() => {
    if (layout.current !== undefined && scene && layout.current !== scene.layout) fit();
    layout.current = scene?.layout;
  }, [scene?.layout]);

  if (!scene?.shapes.length) last.current = null;
  else if (size.width > 0 && !stillServes(last.current, scene, size, version)) {
    last.current = { camera: fitted(scene.bounds, size), width: size.width, scene };
  }
  const camera = chosen ?? last.current?.camera ?? OF_EMPTY_CANVAS;
  return {
    camera,
    size,
    isFitted: !chosen && last.current?.scene === scene,
    set,
    fit,
    zoom(factor) {
      set(zoomed(camera, factor, { x: size.width / 2, y: size.height / 2 }));
    },
    bringIntoView(point) {
      if (point && size.width > 0 && !sees(camera, size, point)) set(including(camera, size, point));
    },
  };
}

/** After an edit a fit is kept for as long as it shows everything. */
function stillServes(fit: Fit | null, scene: Scene, size: Size, version: number): boolean {
  if (!fit) return false;
  const isEdited = fit.scene.version !== version;
  return isEdited && fit.width === size.width && seesAll(fit.camera, size, scene.bounds);
}

function useSize(element: { current: Element | null }): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry) setSize({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    if (element.current) observer.observe(element.current);
    return () => {
      observer.disconnect();
    };
  }, []);
  return size;
}
