/** Buttons that several views share. */
import type { ComponentChildren, JSX } from 'preact';
import type { Point } from './geometry.ts';

const ICONS = {
  first: 'M4 3.5v9M12 3.5 7.5 8l4.5 4.5',
  back: 'M10 3.5 5.5 8l4.5 4.5',
  next: 'M6 3.5 10.5 8 6 12.5',
  last: 'M12 3.5v9M4 3.5 8.5 8 4 12.5',
  plus: 'M3.5 8h9M8 3.5v9',
  minus: 'M3.5 8h9',
  fit: 'M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3',
  afresh: 'M13 8a5 5 0 1 1-1.6-3.7M12 1.8v3H9',
  keys: 'M1.5 4.5h13v8h-13zM4 7h.1M6.7 7h.1M9.3 7h.1M12 7h.1M5.5 10h5',
  close: 'M4 4l8 8M12 4l-8 8',
} as const;

export const ARROW_KEYS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface IconButtonProps {
  readonly icon: keyof typeof ICONS;
  readonly label: string;
  readonly isIdle?: boolean;
  readonly onClick: () => void;
}

/** An idle one stays focusable, so that stepping to the end does not lose the keyboard's place. */
export function IconButton({ icon, label, isIdle, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon"
      title={label}
      aria-label={label}
      aria-disabled={isIdle}
      onClick={isIdle ? undefined : onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

interface StepperProps {
  readonly noun: string;
  readonly at: number;
  readonly last: number;
  readonly go: (to: number) => void;
}

export function Stepper({ noun, at, last, go }: StepperProps): JSX.Element {
  const button = (icon: keyof typeof ICONS, label: string, to: number): JSX.Element => (
    <IconButton
      icon={icon}
      label={`${label} ${noun}`}
      isIdle={to === at || to < 0 || to > last}
      onClick={() => {
        go(to);
      }}
    />
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const to = new Map([
      ['ArrowLeft', at - 1],
      ['ArrowRight', at + 1],
      ['Home', 0],
      ['End', last],
    ]).get(event.key);
    if (to === undefined) return;
    event.preventDefault();
    go(Math.min(Math.max(to, 0), last));
  };
  return (
    <div class="stepper" role="group" aria-label={`Step by ${noun}`} onKeyDown={onKeyDown}>
      {button('first', 'First', 0)}
      {button('back', 'Previous', at - 1)}
      <output>{`${noun} ${at} of ${last}`}</output>
      {button('next', 'Next', at + 1)}
      {button('last', 'Last', last)}
    </div>
  );
}

interface ButtonProps {
  readonly look: 'plain' | 'primary' | 'link';
  readonly onClick: () => void;
  readonly children: ComponentChildren;
}

export function Button({ look, onClick, children }: ButtonProps): JSX.Element {
  return (
    <button type="button" class={look} onClick={onClick}>
      {children}
    </button>
  );
}

interface SwitchProps {
  /** Undefined where it does not apply. */
  readonly isOn: boolean | undefined;
  readonly title: string;
  readonly set: (isOn: boolean) => void;
  readonly children: ComponentChildren;
}

export function Switch({ isOn, title, set, children }: SwitchProps): JSX.Element {
  return (
    <button
      type="button"
      role="switch"
      aria-checked={isOn === true}
      disabled={isOn === undefined}
      title={title}
      onClick={() => {
        set(!isOn);
      }}
    >
      <span class="track" />
      {children}
    </button>
  );
}

export function Hint({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="hint">{children}</p>;
}

/** Whether advice should be for a finger, and not for a mouse and keys. */
export function isTouch(): boolean {
  return matchMedia('(pointer: coarse)').matches;
}
