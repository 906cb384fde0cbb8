import type { ToWorker } from './messages.ts';
import { Pump } from './pump.ts';

// A timer would do, but browsers slow down timers that follow each other, and those of a hidden tab.
const turns = new MessageChannel();
const pump = new Pump(
  (message) => {
    postMessage(message);
  },
  (next) => {
    turns.port1.onmessage = next;
    turns.port2.postMessage(null);
  },
);
onmessage = ({ data }: MessageEvent<ToWorker>) => {
  pump.receive(data);
};
