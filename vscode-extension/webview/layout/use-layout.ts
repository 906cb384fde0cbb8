import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Diagram } from '../../src/protocol.ts';
import type { Palette } from '../palette.ts';
import { type Geometry, geometryOf } from './geometry.ts';
import { type Style, toDot } from './graph.ts';
import { Graphviz } from './graphviz.ts';

/** A tidy layout of a tangled graph can take minutes. */
const PATIENCE_MS = { tidy: 8000, rough: 30_000 };

export interface Scene {
  readonly diagram: Diagram;
  readonly palette: Palette;
  readonly geometry: Geometry;
}

export interface Layout {
  /** The last diagram that was laid out. */
  readonly scene: Scene | undefined;
  readonly isBusy: boolean;
  readonly hasFailed: boolean;
}

/** Lays out one diagram at a time, and then the newest. An edit that moves nothing needs no layout. */
export function useLayout(diagram: Diagram | undefined, palette: Palette, style: Style): Layout {
  const graphviz = useMemo(() => new Graphviz(), []);
  const dot = useMemo(() => diagram && toDot(diagram, palette, style), [diagram, palette, style]);
  const [last, setLast] = useState<{ dot?: string; scene?: Scene; hasFailed?: boolean }>({});
  const isRunning = useRef(false);

  useEffect(
    () => () => {
      graphviz.stop();
    },
    [],
  );
  useEffect(() => {
    if (!diagram || !dot || dot === last.dot || isRunning.current) return;
    isRunning.current = true;
    void (async () => {
      const json =
        (await graphviz.lay(dot, PATIENCE_MS.tidy)) ??
        (await graphviz.lay(toDot(diagram, palette, 'rough'), PATIENCE_MS.rough));
      isRunning.current = false;
      setLast(
        json === null ? { dot, hasFailed: true } : { dot, scene: { diagram, palette, geometry: geometryOf(json) } },
      );
    })();
  });

  const isCurrent = dot === last.dot;
  if (diagram && isCurrent && last.scene && (last.scene.diagram !== diagram || last.scene.palette !== palette)) {
    setLast({ dot, scene: { ...last.scene, diagram, palette } });
  }
  return {
    scene: diagram && last.scene,
    isBusy: diagram !== undefined && !isCurrent,
    hasFailed: isCurrent && last.hasFailed === true,
  };
}
