import type { JSX } from 'preact';

const PATHS = {
  new: 'M8 3v10M3 8h10',
  examples: 'M8 4.5C6.5 3.2 4.2 3 2 3.3v9c2.2-.3 4.5 0 6 1.2 1.5-1.2 3.8-1.5 6-1.2v-9c-2.2-.3-4.5-.1-6 1.2zv9',
  open: 'M2 12.5v-9h4l1.5 1.5H13v2M2 12.5 4 7h10.5l-2 5.5z',
  download: 'M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  share: 'M6.7 9.3l2.6-2.6M7.3 4.6l1.1-1.1a2.9 2.9 0 0 1 4.1 4.1l-1.1 1.1M8.7 11.4l-1.1 1.1a2.9 2.9 0 0 1-4.1-4.1l1.1-1.1',
  help: 'M8 1.8a6.2 6.2 0 1 0 .01 0M6.2 6.4a1.8 1.8 0 1 1 2.7 1.5c-.6.4-.9.7-.9 1.4M8 11.4v.1',
  more: 'M4.5 6.5 8 10l3.5-3.5',
  undo: 'M5.5 3.5l-3 3 3 3M2.5 6.5H10a3.2 3.2 0 0 1 0 6.4H7',
  redo: 'M10.5 3.5l3 3-3 3M13.5 6.5H6a3.2 3.2 0 0 0 0 6.4h3',
  close: 'M4 4l8 8M12 4l-8 8',
  error: 'M8 2a6 6 0 1 0 .01 0M6 6l4 4M10 6l-4 4',
  warning: 'M8 2.3 14.3 13.3H1.7zM8 6.5v3M8 11.4v.1',
  info: 'M8 2a6 6 0 1 0 .01 0M8 7.5V11M8 5.2v.1',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  readonly icon: IconName;
  readonly label: string;
  readonly onClick: () => void;
}

export function IconButton({ icon, label, onClick }: Props): JSX.Element {
  return (
    <button type="button" class="square" title={label} aria-label={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
