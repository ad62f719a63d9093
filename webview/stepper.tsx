import type { JSX } from 'preact';

interface Props {
  label: string;
  value: number;
  least: number;
  most: number;
  /** What follows the number, such as "of 12". */
  suffix: string;
  onChange: (value: number) => void;
}

export function Stepper({ label, value, least, most, suffix, onChange }: Props): JSX.Element {
  const go = (target: number): void => {
    if (Number.isFinite(target)) onChange(Math.max(least, Math.min(most, Math.round(target))));
  };
  const noun = label.toLowerCase();
  return (
    <span class="stepper">
      {label}
      <button aria-label={`Previous ${noun}`} disabled={value <= least} onClick={() => go(value - 1)}>
        ‹
      </button>
      <input
        type="number"
        aria-label={label}
        min={least}
        max={most}
        key={value}
        defaultValue={value}
        onChange={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <button aria-label={`Next ${noun}`} disabled={value >= most} onClick={() => go(value + 1)}>
        ›
      </button>
      <span class="muted">{suffix}</span>
    </span>
  );
}
