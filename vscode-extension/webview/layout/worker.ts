/** Runs Graphviz off the page's thread. It answers once when it is ready, and then once for each graph. */
import { instance } from '@viz-js/viz';

void instance().then((viz) => {
  onmessage = ({ data }: MessageEvent<string>): void => {
    try {
      postMessage(viz.render(data, { format: 'json0' }).output ?? null);
    } catch {
      postMessage(null);
    }
  };
  postMessage(null);
}, reportError);
