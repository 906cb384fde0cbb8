/** What a screen reader says once a gesture is in the file. */
import type { Gesture } from '../../src/protocol.ts';

/** `state` is the new, renamed or surviving one. */
export function reportOf(gesture: Gesture, state: string | null): string {
  switch (gesture.type) {
    case 'addState':
      return `Added ${state ?? 'a state'}.`;
    case 'define':
      return `Defined ${gesture.state}.`;
    case 'rename':
      return `Renamed ${gesture.state} to ${gesture.name}.`;
    case 'setAccepting':
      return `${gesture.state} ${gesture.accepting ? 'accepts' : 'no longer accepts'}.`;
    case 'setOutput':
      return `${gesture.state} gives ${gesture.output.trim() || 'the empty output'}.`;
    case 'moveStart':
      return `${gesture.state} is the start.`;
    case 'setStart':
      return `${gesture.state} is ${gesture.start ? 'a start' : 'no longer a start'}.`;
    case 'deleteState':
      return `Deleted ${gesture.state}.`;
    case 'connect':
    case 'relabel':
      return `${gesture.from} goes to ${gesture.to} on ${gesture.symbols}.`;
    case 'redirect':
      return `The arrow from ${gesture.from} now goes to ${gesture.target}.`;
    case 'deleteArrow':
      return `Deleted the arrow from ${gesture.from} to ${gesture.to}.`;
    case 'merge':
      return `Merged ${gesture.state} and ${gesture.into}.`;
    case 'move':
      return 'Moved.';
    case 'layOut':
      return 'Laid out afresh.';
  }
}
